"""Who interferes at a point, and which station explains what was seen there."""

import numpy as np
import pytest

from measure.compatibility.diagnosis import Observed, diagnose
from measure.compatibility.emission import emission
from measure.compatibility.fields import field
from measure.compatibility.margins import usable_field
from measure.compatibility.receivers import receivers_at
from measure.compatibility.records import OtherService, requirement
from measure.compatibility.suspects import Symptoms, explain
from tests.support.compatibility import assignment, away, basis, country, dvbt, made_up_sea_curves, station

LAND = basis()
HERE = away(0, 20)
T2 = {"channel": 43, "modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}


def diagnosed(others, wanted=None, at=HERE, measured=np.nan, on=LAND):
    observed = Observed(*(np.array([value]) for value in (*at, measured, np.nan)), [None])
    return diagnose(on, wanted or station(), others, observed)


def explained(others, measured=60.0, wanted=None, **symptoms):
    return explain(diagnosed(others, wanted, measured=measured), 0, Symptoms(**symptoms), 15)


def at_level(id, bearing_deg, dbuv_m, km=60, **keys):
    """A station whose 50 % field at the point is `dbuv_m`."""
    trial = station(id, away(bearing_deg, km, HERE), **keys)
    return trial.raised(dbuv_m - float(field(LAND, trial, *HERE, 50).dbuv_m))


def sfn(km, delay_us=0.0, **mode):
    sent = emission("dvb-t2", **T2, **mode)
    return requirement(
        assignment("A", erp_dbw=30, delay_us=delay_us, emission=sent, sfn="N"),
        assignment("A2", away(180, km), erp_dbw=47, height_m=300, emission=sent, sfn="N"),
    )


def test_the_sum_is_the_usable_field_and_an_sfn_is_listed_by_its_stations():
    network = requirement(*(assignment(f"B{n}", away(90 * n, 100), sfn="B") for n in (1, 2)))
    others = [network, station("next", away(10, 25), emission=dvbt(frequency_mhz=658.0))]
    others += [
        station("apart", away(0, 25), emission=dvbt(frequency_mhz=666.0)),
        station("far", away(0, 1100)),
    ]
    found = diagnosed(others)
    assert [(one.record.id, one.relation) for one in found.arrivals] == [
        ("B1", "co-channel"), ("B2", "co-channel"), ("next", "adjacent"),
    ]  # fmt: skip
    whole = usable_field(LAND, receivers_at(LAND, station(), *HERE), others, adjacent=True)
    assert found.usable_dbuv_m[0] == pytest.approx(whole.dbuv_m)
    assert found.shares.sum() == pytest.approx(1)
    for one, ratio_db, d_db in zip(found.arrivals, (21, 21, -30), (16, 0, 16), strict=True):
        assert one.nuisance_dbuv_m[0] == pytest.approx(one.rare.dbuv_m[0] + ratio_db - d_db)
        assert one.usual.dbuv_m[0] <= one.rare.dbuv_m[0]


@pytest.mark.parametrize(
    ("level", "symptoms", "verdict"),
    [
        # Behind the antenna, a failure at 60 needs 60 − 21 + 16 = 55; the location term is 12.8.
        (55.1, {"failed": True}, "likely"),
        (54.9, {"failed": True}, "possible"),
        (42.3, {"failed": True}, "possible"),
        (42.1, {"failed": True}, "unexplained"),
        (30.1, {"below_db": 30}, "likely"),
        (30.1, {"below_db": 10}, "unexplained"),
        (30.1, {"below_db": 30, "failed": True}, "unexplained"),
    ],
)
def test_a_station_must_be_strong_enough_for_every_symptom(level, symptoms, verdict):
    assert explained([at_level("B", 0, level)], **symptoms).verdict == verdict


def test_a_station_that_is_strong_only_at_one_percent_of_the_time_explains_nothing():
    found = explained([at_level("B", 180, 16.5, km=230)], below_db=30)
    assert (found.verdict, found.suspects[0].strength) == ("unexplained", "rare")


def test_a_bearing_of_the_interferer_picks_the_station_on_it():
    others = [at_level("strong", 90, 55), at_level("weak", 355, 35), at_level("faint", 270, 5)]
    held = {"below_db": 30, "of_interferer": True}
    assert explained(others, bearing_deg=5, **held).source.arrival.record.id == "weak"
    assert explained(others, bearing_deg=11, **held).verdict == "unexplained"
    assert explained(others, bearing_deg=270, **held).verdict == "unexplained"


def test_an_azimuth_of_arrival_from_the_wanted_station_says_nothing_of_the_source():
    others = [at_level("behind", 180, 35), at_level("aside", 90, 50)]
    found = explained(others, below_db=30, bearing_deg=183)
    assert (found.pointing, found.verdict, found.source.arrival.record.id) == ("wanted", "likely", "aside")
    assert {one.on_bearing for one in found.suspects} == {None}
    assert explained(others, below_db=30, bearing_deg=300).verdict == "possible"


def test_the_named_station_goes_first_only_if_it_can_explain_the_signs():
    others = [at_level("B", 0, 50), at_level("C", 90, 35), at_level("D", 270, 0)]
    assert explained(others, below_db=30, named={"C"}).source.arrival.record.id == "C"
    assert explained(others, below_db=30, named={"D"}).source.arrival.record.id == "B"


def test_stations_that_fit_alike_are_all_named():
    others = [at_level("B", 0, 50), at_level("C", 90, 35), at_level("D", 270, 25)]
    assert [one.arrival.record.id for one in explained(others, below_db=30).rivals] == ["C"]
    assert not explained(others, below_db=30, bearing_deg=0).rivals


def test_a_station_on_the_next_channel_is_seen_only_by_what_it_spills():
    beside = {"emission": dvbt(frequency_mhz=658.0), "km": 5}
    assert explained([at_level("B", 0, 60, **beside)], below_db=30).verdict == "unexplained"
    assert explained([at_level("B", 0, 82, **beside)], below_db=30).verdict == "likely"


def test_stations_that_are_too_weak_alone_may_explain_it_together():
    assert explained([at_level(f"B{n}", 60 * n, 15) for n in range(3)], below_db=30).verdict == "together"


def test_a_late_signal_of_the_own_sfn_interferes_and_a_delay_mends_it():
    network = sfn(80, guard_interval="1/16")
    found = diagnosed([], network)
    (late,) = found.arrivals
    assert (late.record.id, late.relation) == ("A2", "own-late")
    assert late.delay_us[0] == pytest.approx(80 / 0.29979, abs=0.1)
    assert found.predicted_dbuv_m == pytest.approx(found.own["A"].dbuv_m)
    assert explained([], wanted=network, failed=True).source.arrival.record.id == "A2"
    assert not diagnosed([], sfn(80, 50, guard_interval="1/16")).arrivals
    assert not diagnosed([], sfn(60, guard_interval="1/16")).arrivals


def test_an_sfn_with_no_guard_interval_is_never_cleared_of_suspicion():
    assert explained([], wanted=sfn(80), failed=True).verdict == "not-checked"


def test_a_pair_with_no_ratio_is_left_out_of_the_sum_and_never_ruled_out():
    radio = station(emission=emission("t-dab", channel="12C"))
    lat, lon = away(0, 40)
    link = OtherService(
        id="S", code="FK", frequency_mhz=227.3, bandwidth_mhz=0.2, lat=lat, lon=lon, erp_dbw=20
    )
    found = diagnosed([link], radio)
    assert np.isnan(found.shares[1, 0])
    assert found.usable_dbuv_m[0] == pytest.approx(found.receivers.e_med_dbuv_m)
    assert explained([link], wanted=radio, failed=True).verdict == "not-checked"


def test_sea_without_curves_is_not_taken_for_land():
    coast, across = (46.0, 31.0), [station("B", (44.0, 31.0))]
    lands = country("North", 45.8, 28, 48, 34), country("South", 43.9, 30.9, 44.1, 31.1)
    verdicts = [
        explain(
            diagnosed(across, station(at=(46.2, 31.0)), coast, 60, on), 0, Symptoms(below_db=30), 15
        ).verdict
        for on in (basis(*lands), basis(*lands, curves=made_up_sea_curves()), LAND)
    ]
    assert verdicts == ["not-checked", "possible", "unexplained"]
