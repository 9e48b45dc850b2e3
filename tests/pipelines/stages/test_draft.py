import shutil

import numpy as np
import pandas as pd
import pytest

from measure.drive.path import Path, seconds_of
from measure.drive.stops import find_stops
from measure.readers.registry import RawFile, read
from pipelines.jobs.process import process
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from pipelines.stages.run import compute
from tests.support.drives import Van, codes, write_session


def drafted(folder, van, tables="", **logs):
    return compute(write_session(folder, van.write(folder, **logs) + tables))


def distances_km(survey):
    return survey["places"]["distance_km"].round(2).tolist()


@pytest.mark.parametrize(
    "options",
    [
        {"drive_fix_s": None, "traces": "plain"},
        {"seed": 2, "areas": 1, "route_km": 5},
        {"seed": 3, "stations": 2, "places_per_zone": 1},
        {"seed": 4, "radials": 36, "places_per_zone": 1, "drive_fix_s": None, "sweeps": 10},
        {"seed": 5, "radius_km": 4, "lat": 66.0, "lon": 179.99},
        pytest.param({"seed": 34, "radius_km": 6, "areas": 2, "sweeps": 10}, id="a radial through a town"),
        pytest.param(
            {
                "seed": 38,
                "stations": 2,
                "radials": 9,
                "places_per_zone": 1,
                "sweeps": 10,
                "drive_fix_s": None,
            },
            id="radials that point at each other's station",
        ),
    ],
)
def test_a_survey_gives_the_same_radii_with_its_journal_removed(tmp_path, options):
    surveys = []
    for journal in (True, False):
        write_campaign(
            tmp_path / str(journal),
            Options(**{"traces": "continuous", "points": 41} | options, journal=journal),
        )
        surveys.append(compute(tmp_path / str(journal)))
    kept, removed = (survey["radials"].sort_values(["station", "azimuth_deg"]) for survey in surveys)
    assert removed["r_measured_km"].tolist() == pytest.approx(kept["r_measured_km"].tolist(), abs=0.05)
    assert [len(surveys[0][name]) for name in ("places", "zones")] == [
        len(surveys[1][name]) for name in ("places", "zones")
    ]
    assert sorted(surveys[0]["squares"]["square"]) == sorted(surveys[1]["squares"]["square"])


def test_the_shared_case_gives_the_radii_of_the_rows_that_its_logs_can_tell(tmp_path, shared):
    """Typed levels, untimed sweeps and rejections are only in the journal, so they are taken out of it."""
    case = shared("cases/single")
    for name in ("traces", "gnss", "calibration"):
        for file in (file for file in (case / name).iterdir() if file.is_file()):
            (tmp_path / name).mkdir(exist_ok=True)
            shutil.copyfile(file, tmp_path / name / file.name)
    shutil.copyfile(case / "calculated_A.csv", tmp_path / "calculated_A.csv")
    rows = pd.read_csv(case / "journal.csv", dtype=str)
    timed = rows[rows["traces"].str.endswith(".csv", na=False)]
    timed[["place", "radial", "zone", "traces"]].to_csv(tmp_path / "journal.csv", index=False)
    settings, radii_km = (case / "session.toml").read_text(encoding="utf-8"), []
    for text in (settings, settings.replace('journal = "journal.csv"', "")):
        (tmp_path / "session.toml").write_text(text, encoding="utf-8")
        radii_km.append(compute(tmp_path)["radials"]["r_measured_km"].tolist())
    assert len(radii_km[0]) == 3
    assert radii_km[1] == pytest.approx(radii_km[0], abs=0.05)


def test_a_return_to_a_zone_adds_its_place_to_that_zone(tmp_path):
    van = Van(90, 1).measure()
    for distance_km in (4, 5, 6, 7, 5.05):
        van.drive(90, distance_km, logging=False).measure()
    assert drafted(tmp_path, van)["places"]["place"].tolist()[2::3] == ["A-1.3.1", "A-1.3.2"]


def test_rows_of_squares_around_the_station_are_an_area_and_no_radial(tmp_path):
    van = Van(90, 0.5)
    for north_km, east_km in ((row / 2, (1 + column) / 2) for row in range(3) for column in range(6)):
        van.drive(
            np.degrees(np.arctan2(east_km, north_km)), np.hypot(east_km, north_km), logging=False
        ).measure()
    survey = drafted(tmp_path, van)
    assert (len(survey["radials"]), survey["places"]["area"].tolist()) == (0, ["S1"] * 18)


def test_the_saved_draft_can_be_adopted_and_leaves_unchecked_what_logs_cannot_tell(tmp_path):
    inputs = Van().measure().drive(90, 4).measure().drive(91, 6).measure().write(tmp_path)
    first = process(write_session(tmp_path, inputs))
    assert first["places"]["place"].tolist() == ["A-1.1.1", "A-1.2.1", "A-1.3.1"]
    assert first["places"][["arrival_azimuth_deg", "lber", "served"]].isna().all(axis=None)
    assert first["radials"]["n"][0] == pytest.approx(4, abs=0.01)
    shutil.copy(tmp_path / "results" / "journal_draft.csv", tmp_path / "journal.csv")
    adopted = compute(write_session(tmp_path, inputs + 'journal = "journal.csv"'))
    assert adopted["places"][["place", "sweeps", "lat"]].equals(first["places"][["place", "sweeps", "lat"]])
    assert "journal_drafted" not in codes(adopted)


def test_a_break_in_the_sweeps_ends_a_place_however_near_the_next(tmp_path):
    survey = drafted(tmp_path, Van().stand(60, sweeping=True).stand(12).stand(60, sweeping=True))
    assert survey["places"]["sweeps"].tolist() == [30, 30]


def test_a_stop_with_no_sweeps_is_no_place_but_is_pointed_out(tmp_path):
    survey = drafted(tmp_path, Van().measure().drive(90, 3).stand(300).drive(90, 4).measure())
    assert (distances_km(survey), "draft_stops_without_sweeps" in codes(survey)) == ([2, 4], True)


def test_sweeps_at_a_red_light_are_no_place(tmp_path):
    survey = drafted(tmp_path, Van().measure().drive(90, 3).stand(30, sweeping=True).drive(90, 4).measure())
    assert (distances_km(survey), "draft_traffic_stops" in codes(survey)) == ([2, 4], True)


def without_pause(stops):
    van = Van()
    for number, (seconds, gain_db) in enumerate(stops, 1):
        van.drive(90, 2 + number, sweeping=True).stand(seconds, sweeping=True, gain_db=gain_db)
    return van.drive(90, 3 + len(stops), sweeping=True)


def test_where_the_analyser_never_pauses_only_long_stops_are_places(tmp_path):
    survey = drafted(tmp_path, without_pause([(150, 0), (25, 0), (85, 0), (200, 0)]))
    assert (distances_km(survey), survey["places"]["sweeps"].tolist()) == ([3, 6], [30, 30])


def test_a_long_wait_with_the_mast_down_is_no_place(tmp_path):
    survey = drafted(tmp_path, without_pause([(150, 14), (200, 0), (150, 12)]))
    assert (distances_km(survey), "draft_mast_down" in codes(survey)) == ([3, 5], True)


def test_a_routine_of_one_minute_stops_is_a_survey(tmp_path):
    assert distances_km(drafted(tmp_path, without_pause([(60, 0)] * 4 + [(20, 0)] + [(62, 0)] * 3))) == [
        3,
        4,
        5,
        6,
        8,
        9,
        10,
    ]


def test_wandering_fixes_do_not_split_a_place(tmp_path):
    survey = drafted(tmp_path, Van().measure().drive(90, 3).measure(), wander_m=7)
    assert survey["places"]["sweeps"].tolist() == [30, 30]


def test_sweeps_with_no_fix_get_no_position(tmp_path):
    van = Van().measure().drive(90, 3, logging=False).stand(60, sweeping=True, logging=False)
    survey = drafted(tmp_path, van.drive(90, 4, logging=False).measure())
    assert (distances_km(survey), "draft_no_position" in codes(survey)) == ([2, 4], True)


def test_a_wrong_time_zone_drafts_nothing_and_names_the_offset(tmp_path):
    survey = drafted(
        tmp_path, Van().measure().drive(90, 4).measure().drive(90, 6).measure(), sweep_shift_s=3 * 3600
    )
    (mismatch,) = [finding for finding in survey.findings if finding.code == "clock_mismatch"]
    assert (len(survey["places"]), "UTC+03:00" in mismatch.action.en) == (0, True)


def test_a_radial_driven_inward_across_north_is_one_and_a_stray_place_is_a_spot_check(tmp_path):
    van = Van(357, 8).measure().drive(3, 6, logging=False).measure().drive(359, 4, logging=False).measure()
    survey = drafted(
        tmp_path, van.drive(20, 1, logging=False).measure().drive(150, 3, logging=False).measure()
    )
    assert survey["places"]["place"].tolist() == ["A-1.4.1", "A-1.3.1", "A-1.2.1", "A-1.1.1", "P1"]


def test_the_real_drive_has_the_stops_that_its_own_speeds_show(shared):
    file = RawFile.load(shared("corpus/gnss/nmea_drive/ublox_f9k_drive.nmea"))
    track = read(file, "gnss")
    seconds = seconds_of(track.times)
    stops = find_stops(Path(seconds, track.lat, track.lon), 15, 20)
    rmc = [line.split(b",") for line in file.data.splitlines() if line.startswith(b"$GNRMC")]
    clock_s = [int(cells[1][:2]) * 3600 + int(cells[1][2:4]) * 60 + float(cells[1][4:]) for cells in rmc]
    knots = np.interp(seconds % 86_400, clock_s, [float(cells[7]) for cells in rmc])
    inside = [(seconds >= stop.start_s) & (seconds <= stop.end_s) for stop in stops]
    assert stops and all(np.median(knots[part]) < 1 for part in inside)
    long_still = np.convolve(knots < 0.5, np.ones(21), "same") == 21
    assert np.any(inside, axis=0)[long_still].all()


def test_the_real_drives_waits_in_traffic_are_no_places_under_an_analyser_that_never_pauses(tmp_path, shared):
    file = RawFile.load(shared("corpus/gnss/nmea_drive/ublox_f9k_drive.nmea"))
    (tmp_path / "van.nmea").write_bytes(file.data)
    log = "time,field_dbuv_m\n" + "".join(f"{time}Z,70\n" for time in read(file, "gnss").times)
    (tmp_path / "meter.csv").write_text(log, encoding="utf-8")
    inputs = '[inputs]\ngnss = ["van.nmea"]\nreceiver = ["meter.csv"]'
    survey = compute(write_session(tmp_path, inputs, station=(37.4, -122.1)))
    # Only the two minutes in the car park, before it sets off, are long enough to be a place.
    assert survey["places"][["lat", "lon"]].to_numpy() == pytest.approx(
        np.array([[37.4264, -122.0937]]), abs=1e-4
    )
    assert {"draft_never_paused", "draft_traffic_stops"} <= codes(survey)
    assert survey["route_summary"]["length_km"][0] == pytest.approx(3.6, abs=0.1)
