"""Ruling R22: what is impossible, or far out and unexplained, is named, and nothing on it is final."""

import csv
import shutil

import numpy as np
import pytest

from benchmarks.doubts import CODES, honest_survey, is_caught
from measure.method.outliers import spikes
from pipelines.stages.run import compute
from tests.support.office import only, position, processed, row, write_session, write_sweeps
from tests.support.verdicts import edited, is_final, sound_rows


def found(tables, *codes):
    return [finding for finding in tables.findings if finding.code in (codes or CODES)]


def worked(folder, rows, **parts):
    return compute(write_session(folder, rows, **{"calculated_km": 20} | parts))


def shifted(rows, place, column, by):
    (old,) = [each[column] for each in rows if each["place"] == place]
    return edited(rows, place, **{column: old + by})


def with_twins(rows, place, step_deg=0.0002):
    (own,) = [each for each in rows if each["place"] == place]
    return rows + [
        own | {"place": f"{place}{tag}", "lon": own["lon"] + n * step_deg} for n, tag in ((1, "b"), (2, "c"))
    ]


def test_a_sound_survey_is_quiet_and_final(tmp_path):
    tables = worked(tmp_path, with_twins(sound_rows(), "1-3"))
    assert not found(tables) and is_final(tables)


@pytest.mark.parametrize(
    ("zone", "by_db"), [(3, 60), (3, 20), (3, -20), (7, 20), (1, 30), (1, -30), (5, -45)]
)
def test_a_mistyped_zone_is_named_with_its_effect(tmp_path, zone, by_db):
    tables = worked(tmp_path, shifted(sound_rows(), f"1-{zone}", "field_dbuv_m", by_db))
    (doubt,) = found(tables)
    assert f"journal.csv, line {zone + 1}, `field_dbuv_m`" in doubt.message.en
    assert "and 20.0 km without" in doubt.message.en and "без них: 20,0 км" in doubt.message.ru
    assert list(tables["radials"]["doubted"]) == [True, False, False, False] and not is_final(tables)


def test_one_typo_does_not_hide_another(tmp_path):
    rows = shifted(shifted(sound_rows(), "1-3", "field_dbuv_m", 25), "1-5", "field_dbuv_m", 25)
    assert {doubt.where.place for doubt in found(worked(tmp_path, rows))} == {"1-3", "1-5"}


def test_an_acceptance_lapses_when_the_level_changes(tmp_path):
    rows = shifted(sound_rows(), "1-3", "field_dbuv_m", 20)
    more = f'[accepted]\n{found(worked(tmp_path, rows))[0].key} = "On a hilltop"'
    assert is_final(worked(tmp_path, rows, more=more))
    assert not is_final(worked(tmp_path, shifted(rows, "1-3", "field_dbuv_m", 1), more=more))


def test_a_place_is_held_against_its_zone(tmp_path):
    rows = shifted(with_twins(sound_rows(), "1-3"), "1-3b", "field_dbuv_m", -30)
    (doubt,) = found(worked(tmp_path, rows))
    assert doubt.where.place == "1-3b" and "zone's other places" in doubt.message.en


def test_a_lone_place_that_passes_its_square_is_held_against_the_other_squares(tmp_path):
    rows = [row(f"v{n}", 50 + n % 3, 3 * n, area="V", square=f"S{n}") for n in range(9)]
    (doubt,) = found(worked(tmp_path, shifted(rows, "v4", "field_dbuv_m", 30)))
    assert doubt.where.place == "v4" and "Square S4 is served" in doubt.message.en


@pytest.mark.parametrize("pattern", [False, True])
def test_first_zones_hold_only_with_a_pattern(tmp_path, pattern):
    rows = [
        each | {"field_dbuv_m": each["field_dbuv_m"] - 18 * (each["radial"] == "1")} for each in sound_rows()
    ]
    omni = "".join(f"{azimuth},0\n" for azimuth in range(0, 360, 10))
    (tmp_path / "omni.csv").write_text(f"azimuth_deg,attenuation_db\n{omni}", encoding="utf-8")
    (doubt,) = found(worked(tmp_path, rows, station='pattern = "omni.csv"' * pattern))
    assert (doubt.where.place, doubt.holds) == ("1-1", "doubt" if pattern else None)


def test_a_lone_level_above_free_space_is_impossible(tmp_path):
    assert not found(worked(tmp_path, [row("p", 92)], station="erp_dbw = 30"))
    (doubt,) = found(worked(tmp_path, [row("p", 107)], station="erp_dbw = 30"))
    assert "20 dB above" in doubt.message.en  # 1 kW gives 86.9 dBµV/m at 10 km


@pytest.mark.parametrize(
    ("place", "by_deg"), [("1-3", 0.1), ("1-5", -0.1), ("2-4", 0.1), ("2-1", 0.1), ("1-7", 0.1)]
)
def test_a_mistyped_latitude_holds_its_radial(tmp_path, place, by_deg):
    tables = worked(tmp_path, shifted(sound_rows(), place, "lat", by_deg))
    (doubt,) = found(tables, "position_far_out")
    assert doubt.where.place == place and "`lat`, `lon`" in doubt.message.en and doubt.holds == "doubt"


def test_a_place_far_from_its_zone_is_named(tmp_path):
    (doubt,) = found(worked(tmp_path, shifted(with_twins(sound_rows(), "1-3"), "1-3c", "lon", 1)))
    assert (doubt.code, doubt.where.place, doubt.holds) == ("position_far_out", "1-3c", "doubt")


def test_zones_added_later_are_not_out_of_order(tmp_path):
    assert not found(worked(tmp_path, sound_rows(distances_km=(2, 13, 16, 19, 22, 25, 28, 20.5, 31))))


def test_a_position_filled_down_only_warns(tmp_path):
    tables = worked(tmp_path, with_twins(sound_rows(), "1-3", step_deg=0))
    (warning,) = found(tables)
    assert "lines 4, 30–31, `lat`, `lon`" in warning.message.en and is_final(tables)


@pytest.mark.parametrize("radius", ["200", "2.0"])
def test_a_mistyped_calculated_radius_is_named(tmp_path, radius):
    file = write_session(tmp_path, sound_rows(), calculated_km=20) / "calculated.csv"
    file.write_text(file.read_text("utf-8").replace("\n40,20", f"\n40,{radius}"), "utf-8")
    tables = compute(tmp_path)
    (doubt,) = found(tables)
    assert (doubt.where.file, doubt.where.line) == ("calculated.csv", 6)
    assert "1257 km² without" in doubt.message.en and not is_final(tables)


def test_a_boundary_that_is_rough_all_round_has_no_spikes():
    rng = np.random.default_rng(1)
    assert not any(spikes(rng.uniform(5, 40, 72), 1.2) for _ in range(100))


@pytest.mark.parametrize(
    "line",
    [
        "antenna_factor = 124",
        "antenna_factor = -3",
        "preamp_gain_db = -20",
        "cable_loss = 35",
        "uncertainty_db = 0",
    ],
)
def test_an_impossible_equipment_value_is_named(tmp_path, line):
    rows = [row("p", None, level_dbuv=40)]
    file = write_session(tmp_path, rows, equipment=line) / "session.toml"
    if line.startswith("antenna"):
        file.write_text(file.read_text("utf-8").replace("antenna_factor = 12\n", ""), "utf-8")
    tables = compute(tmp_path)
    (doubt,) = found(tables, "equipment_value_impossible")
    assert file.read_text("utf-8").splitlines()[doubt.where.line - 1] == line
    assert tables["places"]["doubted"].all()


@pytest.mark.parametrize(("sign", "served"), [("—", None), ("-", True), ("−", True)])
def test_a_long_dash_is_not_checked(tmp_path, sign, served):
    results = processed(tmp_path, [row("p", lber="—", artefacts=sign)])
    assert only(results, "places")["served"] is served


def traced(place, traces, **cells):
    return row(place, None, traces=traces, **cells)


def test_an_excluded_attempts_file_stays_out(tmp_path):
    write_sweeps(tmp_path / "p/first.csv", lambda _: 10)
    write_sweeps(tmp_path / "p/second.csv", lambda _: 40)
    repeat = traced("p", "p/*.csv", attempt=2)
    tables = worked(tmp_path, [traced("p", "p/first.csv", exclude="loose cable"), repeat])
    alone = worked(tmp_path, [repeat | {"traces": "p/second.csv"}])
    assert tables["places"]["e_dbuv_m"].iloc[1] == alone["places"]["e_dbuv_m"].iloc[0]
    assert "p/first.csv" in found(tables, "traces_of_other_attempt")[0].message.en
    both = worked(tmp_path, [traced("p", "p/*.csv", exclude="loose cable"), repeat])
    assert found(both, "traces_of_both_attempts")[0].is_open


def test_copied_sweeps_count_once(tmp_path):
    for name, count in (("p/a.csv", 15), ("p/a - Copy.csv", 15), ("q/b.csv", 20)):
        write_sweeps(tmp_path / name, lambda _: 40, count)
    tables = worked(tmp_path, [traced("p", "p/*.csv"), traced("q", "q/*.csv")])
    assert list(tables["places"]["sweeps"]) == [15, 5]
    assert [each.where.place for each in found(tables, "sweeps_copied", "traces_shared")] == ["p", "q"]


def test_a_copied_log_counts_once(tmp_path):
    for name in ("a.csv", "b.csv"):
        write_sweeps(tmp_path / "logs" / name, lambda _: 40)
    tables = worked(tmp_path, [row("p", None, start="2026-05-14 09:00:00")], more='traces = "logs/*.csv"')
    assert list(tables["places"]["sweeps"]) == [30] and found(tables, "sweeps_copied")


@pytest.mark.parametrize(
    ("second_km", "owned", "placed"), [(11.3, False, False), (11.3, True, True), (10.01, False, True)]
)
def test_gnss_logs_that_disagree_give_no_position(tmp_path, second_km, owned, placed):
    for name, km, step_s in (("a", 10, 1), ("b", second_km, 29)):
        points = "".join(
            '<trkpt lat="{lat}" lon="{lon}">'.format(**position(0, km))
            + f"<time>2026-05-14T09:00:{s:02}Z</time></trkpt>"
            for s in range(0, 60, step_s)
        )
        gpx = f'<gpx version="1.1"><trk><trkseg>{points}</trkseg></trk></gpx>'
        (tmp_path / f"{name}.gpx").write_text(gpx, encoding="utf-8")
    more = (
        'gnss = ["a.gpx", { path = "b.gpx", setup = "van2" }]\n[setups.van2]' if owned else 'gnss = "*.gpx"'
    )
    tables = worked(tmp_path, [row("p", start="2026-05-14 09:00:00", lat=None, lon=None)], more=more)
    assert bool(found(tables, "gnss_logs_disagree")) is not placed
    assert tables["places"]["distance_km"].dropna().round().tolist() == [10] * placed


def test_honest_flat_surveys_are_quiet_and_large_typos_are_caught(tmp_path):
    surveys = [honest_survey(seed, tmp_path) for seed in range(20)]
    assert not any(survey.alarms(tmp_path) for survey in surveys)
    assert all(is_caught(survey, 60, seed, tmp_path) for seed, survey in enumerate(surveys[:5]))


def test_real_hills_are_quiet_with_the_terrain_and_without(tmp_path, shared):
    tile = shared("corpus_field/N44W072.hgt")
    survey = honest_survey(0, tmp_path, tile)
    assert not survey.alarms(tmp_path) and not survey.alarms(tmp_path, tile)
    assert is_caught(survey, 60, 0, tmp_path, tile)


@pytest.mark.parametrize(("level", "radius"), [("94.5", "42.7"), ("54.5", "29.2")])
def test_the_typed_survey_with_one_level_mistyped(tmp_path, shared, level, radius):
    journal = shutil.copytree(shared("faults/verdicts/typed"), tmp_path / "s", copy_function=shutil.copyfile)
    journal.chmod(0o755)
    lines = list(csv.reader((journal / "journal.csv").read_text("utf-8").splitlines()))
    lines[6][lines[0].index("level_dbuv")] = level
    with (journal / "journal.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(lines)
    tables = compute(journal)
    (doubt,) = found(tables)
    assert "line 7, `level_dbuv`" in doubt.message.en and f"is {radius} km with this" in doubt.message.en
    assert tables["stations"]["provisional"].all()


def test_of_two_zones_that_change_places_the_one_that_slid_is_named(tmp_path):
    rows = shifted(sound_rows(distances_km=(2, 21, 26, 31, 36, 41, 46)), "1-3", "lat", -0.1)
    assert [doubt.where.place for doubt in found(worked(tmp_path, rows), "position_far_out")] == ["1-3"]
