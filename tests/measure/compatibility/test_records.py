from dataclasses import replace

import numpy as np
import pytest

from measure.compatibility.channels import channel_named
from measure.compatibility.emission import emission
from measure.compatibility.plan_limits import power_notes
from measure.compatibility.records import OtherService, grouped
from measure.compatibility.sphere import densified, destination, distance_km, inverse
from measure.errors import InputError
from measure.findings import Where
from tests.support.compatibility import allotment, assignment, dvbt


def test_great_circles_cross_the_antimeridian():
    lat, lon = destination(60, 179.5, 80, 500)
    km, out_deg, back_deg = inverse(60, 179.5, lat, lon)
    assert -180 < lon < -170 and (km, out_deg) == pytest.approx((500, 80))
    assert destination(lat, lon, back_deg, km) == pytest.approx((60, 179.5))
    assert distance_km(0, 179.5, 0, -179.5) == pytest.approx(111.195, abs=0.001)


def test_a_densified_ring_keeps_its_corners_and_has_no_long_edge():
    lat, lon = densified(((47, 29), (48, 29), (48, 29), (48, 30)), 10)
    assert distance_km(lat, lon, np.roll(lat, 1), np.roll(lon, 1)).max() <= 10
    assert distance_km(48, 30, lat, lon).min() < 1e-6


def test_patterns_and_heights_are_linear_in_azimuth_across_north():
    one = assignment(attenuation_h_db=(10.0, *[2.0] * 35), effective_heights_m=(100.0, *[200.0] * 35))
    h_dbw, v_dbw = one.erp_toward_dbw([355, 0, 2.5, -5])
    assert h_dbw == pytest.approx([34, 30, 32, 34]) and np.isneginf(v_dbw).all()
    assert one.effective_height_toward_m(355) == 150 and one.erp_dbw == 38
    lowered = one.raised([0, -6, *[-1] * 34])
    assert lowered.erp_toward_dbw([0, 10, 20])[0] == pytest.approx([30, 32, 37])


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"at": (95, 29)}, "lat = 95"),
        ({"erp_dbw": 10_000}, "erp_h_dbw = 10000"),
        ({"height_m": float("nan")}, "height_m = nan"),
        ({"erp_dbw": None}, "no e.r.p."),
        ({"polarisation": "M"}, "does not fit its polarisation"),
        ({"attenuation_h_db": (0.0,) * 35}, "35 values"),
        ({"existing": True, "has_channel": False}, "without a channel"),
        ({"boundary": ((47, 29), (48, 29))}, "fewer than three"),
    ],
)
def test_an_impossible_record_is_refused_at_its_line(keys, told):
    with pytest.raises(InputError, match=f"list.csv, line 7: .*{told}"):
        assignment(where=Where(file="list.csv", line=7), **keys)


def test_an_sfn_is_one_requirement_on_its_existing_members_channel():
    a, b, c = (channel_named(number, "dvb-t") for number in (30, 31, 32))
    old = assignment("old", sfn="N", existing=True, emission=dvbt().on(a), channels=(a, b))
    new = assignment("new", sfn="N", has_channel=False, channels=(a, c))
    link = OtherService(id="link", code="FF", frequency_mhz=800, lat=47, lon=29)
    (network, lone), services = grouped([new, link, assignment("lone"), old])
    assert (network.id, lone.id, services) == ("N", "lone", (link,))
    assert network.existing and network.channels == (a,)
    assert (network.label, grouped([new])[0][0].label) == ("N", "new")
    assert {member.emission.channel for member in network.members} == {a}


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"emission": dvbt(frequency_mhz=658)}, "different frequencies"),
        ({"emission": emission("dvb-t2", rpc=1, frequency_mhz=650)}, "different systems"),
        ({"emission": dvbt(2)}, "differ in their RPC"),
        ({"sfn": None, "id": "N"}, "two different things"),
    ],
)
def test_an_sfn_that_cannot_be_one_is_refused(keys, told):
    first = assignment(sfn="N")
    with pytest.raises(InputError, match=told):
        grouped([first, replace(first, **{"id": "B"} | keys)])


def test_what_the_conference_would_leave_out_is_noted():
    records = [
        assignment("weak", erp_dbw=23.9),
        assignment("fair", erp_dbw=24),
        assignment("huge", erp_dbw=53.1),
    ]
    records += [assignment("vhf", erp_dbw=17, emission=dvbt(1, 200)), *allotment("tiny", radius_km=5).members]
    named = {note.code: note.values["ids"].en for note in power_notes(records)}
    assert named == {"low_power": "weak", "high_power": "huge", "small_allotment": "tiny"}
