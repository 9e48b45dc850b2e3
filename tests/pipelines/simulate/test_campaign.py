"""Simulated sessions, run through `process` and held against their truth."""

import numpy as np
import pytest

from pipelines.jobs.process import process
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import MISHAPS, TABLE_4_SIGNAL, Options

QUICK = {"points": 101, "drive_fix_s": None}
DVB_T = {"system": "dvb-t", "channel": 7, "bandwidth_mhz": 7, "modulation": "16-QAM", "code_rate": "2/3"}
DRM = {
    "system": "drm",
    "frequency_mhz": 95.7,
    "modulation": "16-QAM",
    "code_rate": "0.5",
    "reception": "PO-H",
}


def surveyed(folder, **keys):
    return write_campaign(folder, Options(**QUICK | keys)), process(folder)


def departures(results):
    return set(results["findings"].query("severity != 'note'")["code"]) - {"simulated"}


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_same_options_give_the_same_files_and_another_seed_others(tmp_path):
    for name, seed in (("first", 1), ("again", 1), ("other", 2)):
        write_campaign(tmp_path / name, Options(seed=seed, radials=1, settlements=3, receiver_log=True))
    assert files(tmp_path / "first") == files(tmp_path / "again") != files(tmp_path / "other")


@pytest.mark.parametrize(
    "keys",
    [
        {"traces": "plain", "lat": -41.3, "lon": 179.9},
        {"traces": "dat", "radials": 1, "lat": 69.5, "lon": -150},
        {
            "traces": "continuous",
            "signal": {**TABLE_4_SIGNAL, "channel": 8, "modulation": "QPSK", "extended": False},
        },
        {"traces": "typed"},
        {"signal": DVB_T | {"reception": "portable-indoor"}, "radials": 1},
        {"signal": {"system": "t-dab", "channel": "12C", "rpc": 4}, "radials": 1},
        {"signal": {"system": "fm", "frequency_mhz": 101.5}, "radials": 1},
        {"signal": DRM, "radials": 1},
    ],
    ids=["antimeridian", "dat", "continuous", "typed", "dvb-t", "t-dab", "fm", "drm"],
)
def test_with_no_shadowing_process_finds_the_true_levels_and_radii(tmp_path, keys):
    truth, results = surveyed(tmp_path, shadowing_db=0, **keys)
    places, radials = results["places"], results["radials"]
    found = places.set_index("place").loc[truth.places["place"]]
    assert found["e_norm_dbuv_m"].to_numpy(float) == pytest.approx(truth.places["e_norm_dbuv_m"], abs=0.4)
    true_km = truth.world.radius_km("A", radials["azimuth_deg"].to_numpy(float))
    assert radials["r_measured_km"].to_numpy(float) == pytest.approx(true_km, rel=0.01)
    if truth.world.planning.cn is None:
        assert np.array_equal(places["e_norm_dbuv_m"], places["e_dbuv_m"])


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_survey_with_no_mishaps_follows_the_method(tmp_path, seed):
    _, results = surveyed(tmp_path, seed=seed, areas=2, receiver_log=True, shadowing_db=1.5)
    # Shadowing can sink a zone just inside the boundary. That is the land's doing, and not the survey's.
    assert departures(results) <= {"problem_area"}
    assert not results["stations"]["provisional"].any()
    assert results["radials"]["complete"].all()
    assert results["zones"]["enough_places"].all()
    assert results["squares"]["enough_places"].all()


@pytest.mark.parametrize("receiver_log", [False, True])
def test_each_mishap_shows_in_the_results(tmp_path, receiver_log):
    truth, results = surveyed(tmp_path, mishaps=MISHAPS, receiver_log=receiver_log)
    places = results["places"].reset_index(drop=True)
    at = {mishap: places.loc[row] for row, mishap in truth.places["mishap"].dropna().items()}
    assert not at["anomaly"]["usable"]
    assert not at["interference"]["usable"]
    assert at["repeat"]["status"] == "excluded"
    assert not at["restart"]["served"]
    assert at["no_signal"]["no_signal"]
    assert (at["few_sweeps"]["sweeps"], at["damaged_trace"]["sweeps"]) == (18, 29)
    assert results["findings"]["message"].str.contains("checksum").any()


def test_an_sfn_is_surveyed_station_by_station(tmp_path):
    _, results = surveyed(tmp_path, stations=2, areas=2, traces="typed")
    assert results["radials"].groupby("station")["r_measured_km"].count().to_dict() == {"A": 4, "B": 4}
    assert "error" not in set(results["findings"]["severity"])


def test_a_fixed_layout_has_exactly_its_size(tmp_path):
    write_campaign(tmp_path, Options(radials=2, zones=3, places_per_zone=2, sweeps=4, traces="dat"))
    assert len(list(tmp_path.rglob("*.DAT"))) == 2 * 3 * 2 * 4


@pytest.mark.parametrize("traces", ["plain", "typed"])
def test_a_route_log_is_not_blamed_for_places_that_need_no_sweeps(tmp_path, traces):
    _, results = surveyed(
        tmp_path, traces=traces, radials=1, route_km=30, mishaps=("anomaly", "interference")
    )
    assert {"arrival_anomaly", "interference"} <= departures(results)
    assert "clock_mismatch" not in departures(results)


def test_a_trace_log_with_a_wrong_clock_is_named(tmp_path):
    write_campaign(tmp_path, Options(**QUICK, traces="continuous", radials=1, mishaps=("anomaly",)))
    journal = tmp_path / "journal.csv"
    journal.write_bytes(journal.read_bytes().replace(b"2026-05-12", b"2026-05-11"))
    messages = process(tmp_path)["findings"].query("code == 'clock_mismatch'")["message"]
    assert any("trace logs" in message and "+24 h" in message for message in messages)
