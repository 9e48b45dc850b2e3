import shutil

import numpy as np
import pytest

from measure.errors import InputError
from measure.geodesy import destination
from pipelines.stages.run import compute
from tests.support.drives import STATION, Van, codes, stamp, true_field, write_session


def driven(folder, van, tables="", **session):
    return compute(write_session(folder, van.write(folder) + tables, **session))


def true_radius_km(survey, correction_db=0):
    return 10 * 10 ** ((55 + correction_db - survey["stations"]["e_med_dbuv_m"][0]) / 40)


@pytest.mark.parametrize("station", [STATION, (66.0, 179.9)])
def test_a_route_gives_the_true_radius_share_and_exponent(tmp_path, station):
    survey = driven(tmp_path, Van(station=station).drive(90, 16, sweeping=True), station=station)
    summary, radius_km = survey["route_summary"].iloc[0], true_radius_km(survey)
    assert survey["route_radii"]["radius_km"].tolist() == pytest.approx([radius_km], abs=0.03)
    assert summary["percent_above"] == pytest.approx(100 * (radius_km - 2) / 14, abs=0.5)
    assert (summary["length_km"], summary["exponent"]) == pytest.approx((14, 4), abs=0.1)
    for name in ("route_segments", "route_distances"):
        assert survey[name]["level_db"].tolist() == pytest.approx(
            true_field(survey[name]["distance_km"]), abs=0.3
        )
    assert survey["route_cells"]["length_m"].sum() == pytest.approx(summary["length_km"] * 1000)
    assert {"route_sparse", "route_no_height_correction"} <= codes(survey)
    assert len(survey["places"]) == len(survey["radials"]) == 0


@pytest.mark.parametrize(("written", "correction_db"), [("10", 10), ('"rrc-04"', 15.97)])
def test_a_stated_height_correction_is_applied_and_recorded(tmp_path, written, correction_db):
    survey = driven(
        tmp_path, Van(90, 15).drive(90, 28, sweeping=True), f"[route]\nheight_correction_db = {written}"
    )
    windows = survey["route_windows"]
    assert (windows["level_db"] - windows["measured_db"]).tolist() == pytest.approx(
        [correction_db] * len(windows), abs=0.01
    )
    assert survey["route_summary"]["height_correction_db"][0] == pytest.approx(correction_db, abs=0.01)
    assert survey["route_radii"]["radius_km"][0] == pytest.approx(
        true_radius_km(survey, correction_db), abs=0.05
    )
    assert "route_no_height_correction" not in codes(survey)


def test_the_rrc04_correction_is_refused_for_other_heights(tmp_path):
    with pytest.raises(InputError, match="height_correction_db"):
        driven(
            tmp_path,
            Van().drive(90, 3, sweeping=True),
            '[route]\nheight_correction_db = "rrc-04"\nantenna_height_m = 3',
        )


def test_a_threshold_that_holds_at_the_vans_height_gets_no_correction(tmp_path):
    log = "".join(f"{stamp(at)},{47.1 + at / 1e4},29.35,40\n" for at in range(100))
    (tmp_path / "meter.csv").write_text(f"time,lat,lon,field_dbuv_m\n{log}", encoding="utf-8")
    signal = '[signal]\nsystem = "drm"\nfrequency_mhz = 95.7\nmodulation = "4-QAM"\ncode_rate = "0.33"\n'
    tables = '[inputs]\nreceiver = ["meter.csv"]\n[route]\nheight_correction_db = 10'
    for reception, level_db in (("fixed", 50), ("mobile", 40)):
        survey = compute(write_session(tmp_path, tables, signal=f'{signal}reception = "{reception}"'))
        assert survey["route_summary"]["level_db"][0] == pytest.approx(level_db)
    assert "route_correction_unused" in codes(survey)


def test_a_road_that_winds_along_a_sectors_edge_gives_one_radius(tmp_path):
    van = Van(14, 6)
    for distance_km in range(7, 14):
        van.drive(15 + (-1) ** distance_km, distance_km, sweeping=True)
    survey = driven(tmp_path, van)
    assert survey["route_radii"]["radius_km"].tolist() == pytest.approx([true_radius_km(survey)], abs=0.03)


def test_levels_near_the_analysers_noise_are_flagged(tmp_path):
    van, tables = Van(90, 8).drive(90, 12, sweeping=True), "[setups.v]\nnoise_floor_dbuv = {}"
    inputs = van.write(tmp_path).replace('["sweeps.csv"]', '[{ path = "sweeps.csv", setup = "v" }]')
    quiet, noisy = (compute(write_session(tmp_path, inputs + tables.format(floor))) for floor in (0, 31))
    assert "route_near_noise" in codes(noisy) - codes(quiet)


def test_an_edge_that_the_route_never_met_is_not_extrapolated(tmp_path):
    van = Van().drive(90, 5, sweeping=True).drive(0, 14, logging=False).drive(0, 16, sweeping=True)
    radii = driven(tmp_path, van)["route_radii"]
    assert (radii["edge"].tolist(), radii["radius_km"].isna().all()) == (["nearer", "beyond"], True)


def test_sweeps_at_a_stop_or_without_a_fix_give_the_route_no_level(tmp_path):
    van = Van().drive(90, 3, sweeping=True).stand(200, sweeping=True, gain_db=30).drive(90, 4, sweeping=True)
    survey = driven(tmp_path, van.drive(90, 6, sweeping=True, logging=False).drive(90, 7, sweeping=True))
    windows, unknown = (survey["route_windows"].query(f"state == '{one}'") for one in ("measured", "unknown"))
    assert windows["level_db"].tolist() == pytest.approx(true_field(windows["distance_km"]), abs=0.3)
    assert not windows["distance_km"].between(4.05, 5.95).any()
    assert unknown["length_m"].sum() == pytest.approx(2000, abs=100)
    assert "route_unplaced" in codes(survey)


def test_a_survey_by_the_method_has_no_route(tmp_path):
    survey = compute(
        write_session(tmp_path, Van().measure().drive(90, 3).measure().write(tmp_path, wander_m=5))
    )
    assert survey["route_windows"].empty
    assert not any(code.startswith("route") for code in codes(survey))


def test_dense_samples_average_out_rayleigh_fading_and_are_not_sparse(tmp_path):
    seconds = np.arange(4000) / 25
    distance_km = 5 + seconds * 0.01
    faded_db = true_field(distance_km) + 10 * np.log10(
        np.random.default_rng(1).exponential(size=len(seconds))
    )
    rows = zip(map(stamp, seconds), *destination(*STATION, 45, distance_km), faded_db - 20, strict=True)
    log = "time,lat,lon,level_dbuv,snr_db\n" + "".join(
        f"{time},{lat},{lon},{level},25\n" for time, lat, lon, level in rows
    )
    (tmp_path / "meter.csv").write_text(log, encoding="utf-8")
    survey = compute(write_session(tmp_path, '[inputs]\nreceiver = ["meter.csv"]'))
    windows = survey["route_windows"].iloc[1:-1]
    errors_db = windows["level_db"] - true_field(windows["distance_km"])
    assert windows["length_m"].mean() == pytest.approx(40 * 299.8 / 498, abs=0.1)
    assert abs(errors_db.mean()) < 0.2 and errors_db.std() < 0.8 and not windows["sparse"].any()
    assert survey["route_distances"]["snr_db"].tolist() == pytest.approx(
        [25] * len(survey["route_distances"])
    )


def test_a_receivers_snr_joins_the_analysers_route_by_time(tmp_path):
    log = "time,snr_db\n" + "".join(f"{stamp(at)},{30 - at / 10}\n" for at in range(140))
    (tmp_path / "meter.csv").write_text(log, encoding="utf-8")
    windows = driven(tmp_path, Van().drive(90, 4, sweeping=True), 'receiver = ["meter.csv"]')["route_windows"]
    assert windows["snr_db"].tolist() == pytest.approx(
        (30 - (windows["distance_km"] - 2) / 0.15).tolist(), abs=0.3
    )


def test_a_route_is_compared_with_the_prediction_where_there_is_one(tmp_path):
    inputs = Van(90, 8).drive(90, 12, sweeping=True).write(tmp_path)
    assert "route_not_compared" in codes(compute(write_session(tmp_path, inputs)))
    errors_db = [
        compute(
            write_session(
                tmp_path,
                f'erp_dbw = {erp_dbw}\nantenna_height_m = 150\n{inputs}[prediction]\nmodel = "free-space"',
            )
        )["route_summary"]["error_mean_db"][0]
        for erp_dbw in (30, 40)
    ]
    free_space_dbuv_m = 106.9 - 20 * np.log10(np.linspace(8, 12))
    assert errors_db[0] == pytest.approx(np.mean(true_field(np.linspace(8, 12)) - free_space_dbuv_m), abs=0.3)
    assert errors_db[0] - errors_db[1] == pytest.approx(10)


def test_the_powder_measurements_run_through_as_relative_and_sparse(tmp_path, shared):
    shutil.copy(shared("corpus_field/powder_462mhz.csv"), tmp_path / "powder.csv")
    mapping = '[columns]\ntime = "time"\nlat = "lat"\nlon = "lon"\nrelative_db = "rss_honors_db"'
    (tmp_path / "honors.toml").write_text(mapping, encoding="utf-8")
    inputs = '[inputs]\nreceiver = [{ path = "powder.csv", mapping = "honors.toml" }]'
    survey = compute(write_session(tmp_path, inputs, station=(40.76440, -111.83699)))
    summary = survey["route_summary"].iloc[0]
    assert (summary["unit"], summary["percent_sparse"]) == ("dB", 100)
    assert summary["samples"] > 3000 and 2 < summary["exponent"] < 5
    assert survey["route_radii"]["radius_km"].isna().all() and survey["route_windows"]["above"].isna().all()
    assert {"route_sparse", "route_relative"} <= codes(survey)


def test_a_survey_file_with_no_times_is_a_route_in_the_order_written(tmp_path, shared):
    shutil.copy(shared("corpus/receiver/survey_csv/bucharest_dvbt2_rssi.csv"), tmp_path / "survey.csv")
    survey = compute(write_session(tmp_path, '[inputs]\nreceiver = ["survey.csv"]', station=(44.47, 26.07)))
    assert survey["route_windows"]["level_db"].between(-73.53, -47.63).all()
    assert survey["route_summary"]["samples"][0] > 70
