"""A station's victims, and the e.r.p. that clears them."""

import numpy as np
import pytest
import shapely

from measure.compatibility.clearing import clearing
from measure.compatibility.emission import emission
from measure.compatibility.harm import harms_of
from measure.compatibility.records import OtherService, requirement
from tests.support.compatibility import (
    HOME,
    allotment,
    assignment,
    away,
    basis,
    country,
    dvbt,
    real_curves,
    station,
)

LAND = basis()


def victims(source, others, least_db=0.0, on=LAND):
    return {harm.victim.id: harm for harm in harms_of(on, source, others, least_db).victims}


def link(at, **keys):
    return OtherService(id="S", code="FK8", frequency_mhz=650, bandwidth_mhz=1, lat=at[0], lon=at[1], **keys)


def test_the_specified_pair():
    """T8: the margin of a new station, and the radii that an existing one keeps."""
    on, source = basis(curves=real_curves()), station("B", away(0, 150))
    new = victims(source, [station()], on=on)["A"]
    assert new.margin.db == pytest.approx(-3.51, abs=0.1)
    assert new.area.azimuth_deg[new.margin.worst] in (160, 200)
    old = victims(source, [station(existing=True)], on=on)["A"]
    for azimuth, km in ((0, 34.47), (90, 36.44), (180, 30.25)):
        inner, outer = (shapely.Point(away(azimuth, km + step)[::-1]) for step in (-0.2, 0.2))
        assert (old.lost.contains(inner), old.lost.contains(outer)) == (False, True)


def test_the_rise_and_the_area_lost_follow_the_margin():
    others = [station("near", away(0, 150), existing=True), station("far", away(180, 400), existing=True)]
    found = victims(station(), [*others, station("apart", away(90, 50), emission=dvbt(frequency_mhz=658.0))])
    assert [(name, harm.outcome) for name, harm in found.items()] == [("near", "harmed"), ("far", "clear")]
    near, far = found.values()
    assert near.rise_db == pytest.approx(10 * np.log10(1 + 10 ** (-near.margin.db / 10)), abs=0.01)
    assert 0.1 < near.lost_km2 / near.area.area_km2 < 0.3
    assert far.lost_km2 < near.lost_km2 / 50


def test_a_required_victim_does_not_charge_the_station_with_the_harm_of_others():
    others = [station("V", away(0, 500)), station("third", away(0, 620), existing=True)]
    assert victims(station(), others)["V"].lost_km2 < 5


SOURCES = {
    "one": station(),
    "mixed": station(polarisation="M", erp_v_dbw=37.0, attenuation_h_db=tuple(np.arange(36) % 5.0)),
    "sfn": requirement(assignment("A", sfn="N"), assignment("A2", away(90, 30), erp_dbw=33, sfn="N")),
}


@pytest.mark.parametrize(("kind", "least_db"), [("one", 6.0), ("mixed", 0.0), ("sfn", 0.0)])
def test_the_reduction_clears_every_victim_with_little_to_spare(kind, least_db):
    source = SOURCES[kind]
    others = [
        station("north", away(3, 140), existing=True),
        station("east", away(95, 150), erp_dbw=30),
        allotment("area", away(200, 130)),
        link(away(272, 120), protected_dbuv_m=15),
    ]
    before = victims(source, others, least_db)
    assert [harm.outcome for harm in before.values()] == ["harmed"] * 4
    found = clearing(LAND, source, list(before.values()), least_db)
    after = victims(source.attenuated(found.reductions_db), others, least_db)
    assert [harm.outcome for harm in after.values()] == ["clear"] * 4
    assert found.margins_db == pytest.approx({name: harm.margin.db for name, harm in after.items()})
    assert max(found.margins_db.values()) < least_db + (1 if kind == "sfn" else 0.11)
    assert not found.reductions_db[:, [5, 14, 32]].any()


def test_no_azimuth_is_left_open_between_the_test_points_of_a_near_victim():
    source, others = station(erp_dbw=20, height_m=20), [station("V", away(5, 40), existing=True)]
    found = clearing(LAND, source, list(victims(source, others).values()), 0.0)
    assert (found.reductions_db[0, [33, 34, 35, 0, 1, 2, 3]] > 0).all()
    assert victims(source.attenuated(found.reductions_db), others)["V"].outcome == "clear"


def test_a_station_inside_a_victims_area_is_never_clear_though_the_edge_is():
    source, others = station("gap", away(5, 18), erp_dbw=0, height_m=10), [station("V", HOME, existing=True)]
    harm = victims(source, others)["V"]
    assert (harm.outcome, harm.margin.db > 0) == ("overlap", True)
    assert harm.lost.contains(shapely.Point(away(5, 18)[::-1]))
    found = clearing(LAND, source, [harm], 0.0)
    assert (found.left, found.margins_db, found.reductions_db.any()) == (("V",), {}, False)


def test_a_pair_with_no_ratio_is_not_checked():
    source = station(emission=emission("analogue", channel=43))
    found = victims(source, [station("V", away(0, 400), emission=emission("analogue", channel=43))])
    assert found["V"].outcome == "not-checked"


def test_a_victim_whose_area_ends_at_a_sea_without_curves_is_not_clear():
    lands = country("Land", 46.0, 25, 52, 35), country("Land", 45.75, 30.5, 45.9, 31.5)
    source, others = station(at=(50.5, 31.0), erp_dbw=10), [station("V", (46.05, 31.0), existing=True)]
    assert victims(source, others)["V"].outcome == "clear"
    assert victims(source, others, on=basis(*lands))["V"].outcome == "not-checked"


def test_the_antimeridian_changes_nothing():
    def lost_km2(lon):
        other = station("V", (47.0, lon), existing=True)
        return victims(station(at=away(90, 150, (47.0, lon))), [other])["V"].lost_km2

    assert lost_km2(179.9) == pytest.approx(lost_km2(29.0), rel=0.001)
