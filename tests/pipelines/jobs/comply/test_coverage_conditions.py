import shutil

import numpy as np
import pytest
import shapely

from measure.shapes import circle, union
from measure.territory.grid import SquareGrid
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.process import process
from tests.support.land import PLACES, write_raster
from tests.support.licences import (
    DVB_T2,
    LAT,
    LON,
    at,
    factor,
    square_rows,
    town,
    write_licence,
    write_survey,
)

DISC = circle(LAT, LON, 40)
TOWNS = [town("Near", 600, 10, 10), town("Edge", 300, 90, 29), town("Far", 100, 200, 38)]


def surveyed_by_squares(folder, *towns_and_verdicts, **keys):
    grid = SquareGrid(LAT, LON)
    rows = [
        row
        for (shape, named), good in towns_and_verdicts
        for row in square_rows(named["name"], grid.cells_of(shape), lambda cell, good=good: good)
    ]
    return write_survey(folder, rows=rows, areas=[one for one, _ in towns_and_verdicts], **keys)


def codes(condition):
    return [remedy.code for remedy in condition.settle]


def targets(condition, code):
    return [name for remedy in condition.settle if remedy.code == code for name in remedy.targets]


@pytest.mark.parametrize(("lat", "lon"), PLACES)
def test_area_and_interval_are_those_of_the_circles_anywhere_on_earth(check, tmp_path, lat, lon):
    survey = write_survey(tmp_path / "s", lat=lat, lon=lon)
    ring = [(circle(lat, lon, 35), {"name": "All round", "population": 1000})]
    answer = check(survey, territory=circle(lat, lon, 40), towns=ring, min_area_percent=50)
    (area,) = answer.conditions
    expected = [100 * (30 * factor(db) / 40) ** 2 for db in (0, -2, 2)]
    assert [area.found, area.low, area.high] == pytest.approx(expected, abs=0.02)
    assert answer.population_percent == pytest.approx(100 * (30 / 35) ** 2, abs=0.02)


@pytest.mark.parametrize(
    ("required", "verdict"), [(44.6, "met"), (44.8, "undecided"), (70.7, "undecided"), (70.9, "not_met")]
)
def test_only_the_whole_interval_decides(check, required, verdict):
    answer = check(territory=DISC, min_area_percent=required)
    assert answer.verdict == verdict
    assert bool(answer.conditions[0].settle) == (verdict == "undecided")


def test_each_named_settlement_has_its_own_verdict(check, tmp_path):
    survey = surveyed_by_squares(tmp_path / "s", (TOWNS[0], True), (TOWNS[2], False))
    answer = check(survey, towns=TOWNS, must_serve=["near", "Edge", "Far"], min_population_percent=60)
    assert [one.verdict for one in answer.conditions] == ["met", "met", "undecided", "not_met"]
    assert answer.verdict == "not_met"
    assert answer.population_percent == pytest.approx(90)
    assert answer.left_out["name"].tolist() == ["Far", "Edge"]
    assert (answer.conditions[2].found, codes(answer.conditions[2])) == (None, ["squares"])
    assert targets(answer.conditions[2], "squares") == ["Edge"]


def test_a_part_of_a_settlement_may_be_enough(check, tmp_path):
    survey = surveyed_by_squares(tmp_path / "s", (TOWNS[0], True))
    towns = [(circle(*at(10, 10), 0.75), {"name": "Wide"})]
    assert check(survey, towns=towns, must_serve="Wide").verdict == "undecided"
    answer = check(survey, towns=towns, must_serve="Wide", must_serve_percent=40)
    assert (answer.verdict, answer.population_percent) == ("met", None)


def test_the_calibration_that_is_advised_does_decide(check, tmp_path):
    (before,) = check(territory=DISC, min_area_percent=50).conditions
    (advice,) = (one.action.en for one in before.settle if one.code == "calibration")
    assert "±1 dB" in advice
    (after,) = check(
        write_survey(tmp_path / "s", uncertainty_db=1.0), territory=DISC, min_area_percent=50
    ).conditions
    assert after.verdict == "met"
    assert f"{np.floor(after.low * 10) / 10}" in advice


def test_the_survey_of_squares_that_is_advised_does_decide(check, tmp_path):
    keys = {"towns": TOWNS, "min_population_percent": 85, "must_serve": ["Edge"]}
    assert targets(check(**keys).conditions[0], "squares") == ["Edge"]
    rows = square_rows("Edge", SquareGrid(LAT, LON).cells_of(TOWNS[1][0]), lambda cell: True)
    assert check(write_survey(tmp_path / "s", rows=rows, areas=[TOWNS[1]]), **keys).verdict == "met"


def test_a_provisional_boundary_decides_nothing_and_names_the_radials_to_add(check, tmp_path):
    survey = write_survey(tmp_path / "s", azimuths=(0, 90, 180))
    answer = check(survey, territory=DISC, towns=TOWNS, min_area_percent=1, must_serve=["Near", "Far"])
    assert [(one.verdict, one.low, one.high) for one in answer.conditions] == [("undecided", 0, 100)] * 3
    assert targets(answer.conditions[0], "boundary_provisional") == ["A/270°"]


def test_radials_with_no_interval_show_only_their_served_stretches(check, tmp_path):
    survey = write_survey(tmp_path / "s", shares=(0.1, 1.1))
    (area,) = check(survey, territory=DISC, min_area_percent=50).conditions
    assert (area.verdict, area.high) == ("undecided", pytest.approx(100))
    # The first zone speaks as far as 18 km, halfway from 3 km to the failed zone at 33 km.
    assert area.low == pytest.approx(100 * (18 / 40) ** 2, abs=0.01)
    assert len(targets(area, "radial_without_interval")) == 8


@pytest.mark.parametrize(
    ("state", "verdict"),
    [
        ("unsurveyed", "undecided"),
        ("unknown", "undecided"),
        ("too_few_places", "undecided"),
        ("failed", "not_met"),
    ],
)
def test_one_open_square_leaves_its_own_settlement_undecided(check, tmp_path, state, verdict):
    grid = SquareGrid(LAT, LON)
    cells = grid.cells_of(TOWNS[0][0])
    odd = grid.cell_of(*at(10, 10))
    rows = square_rows("Near", [cell for cell in cells if cell != odd], lambda cell: True)
    own = square_rows("Near", [odd], lambda cell: state == "unknown", lber="")
    rows += {"unsurveyed": [], "too_few_places": own[:1]}.get(state, own)
    towns = [TOWNS[0], town("Other", 5, 180, 9)]
    rows += square_rows("Other", grid.cells_of(towns[1][0]), lambda cell: True)
    survey = write_survey(tmp_path / "s", rows=rows, areas=towns)
    near, other = check(survey, towns=towns, must_serve=["Near", "Other"]).conditions
    assert (near.verdict, other.verdict) == (verdict, "met")
    if verdict == "undecided":
        assert targets(near, f"squares_{state}") == [f"Near/{grid.name(odd)}"]


def test_a_radial_that_gives_no_radius_but_found_no_signal_opens_its_sector(check, tmp_path):
    rows = [
        {"place": f"x{zone}", "radial": "shadow", "zone": zone, "field_dbuv_m": 30 + zone, "lber": "nolock"}
        | dict(zip(("lat", "lon"), at(20, 5 * zone), strict=True))
        for zone in (1, 3, 4)
    ]
    survey = write_survey(tmp_path / "s", rows=rows)
    (near,), (other,) = (
        check(survey, towns=[one], min_population_percent=50).conditions
        for one in (town("Near", 5, 20, 10), town("Other", 5, 180, 9))
    )
    assert (near.verdict, other.verdict) == ("undecided", "met")
    assert targets(near, "radial_unused") == ["A/shadow"]


def test_a_failed_spot_check_casts_doubt_on_its_settlement(check, tmp_path):
    lat, lon = at(10, 10)
    complaint = {"place": "complaint", "lat": lat, "lon": lon, "field_dbuv_m": 30, "lber": "nolock"}
    (near,) = check(
        write_survey(tmp_path / "s", rows=[complaint]), towns=TOWNS, min_population_percent=60
    ).conditions
    assert (near.verdict, targets(near, "spot_disagrees")) == ("undecided", ["complaint"])


def test_a_missing_population_is_not_zero(check):
    towns = [TOWNS[0], town("Blank", None, 200, 38)]
    answer = check(towns=towns, min_population_percent=95)
    (people,) = answer.conditions
    assert (people.verdict, people.low, people.high) == ("undecided", 0, 100)
    assert targets(people, "population_missing") == ["Blank"]
    assert check(towns=[TOWNS[0], town("Blank", None, 200, 9)], min_population_percent=95).verdict == "met"


def test_sessions_add_up_and_a_station_left_out_forbids_a_no(check, circular, tmp_path):
    lat, lon = at(90, 40)
    east = write_survey(tmp_path / "east", lat=lat, lon=lon, signal=DVB_T2 | {"channel": 30})
    land = union([circle(LAT, LON, 25), circle(lat, lon, 25)])
    stations = [
        {"id": "West", "channel": 24, "lat": LAT, "lon": LON},
        {"id": "East", "channel": 30, "lat": lat, "lon": lon},
    ]
    shared = [town("Between", 70, 90, 20), town("Beyond", 30, 90, 60)]
    keys = {"territory": land, "towns": shared, "min_area_percent": 100}
    both = check([circular, east], stations=stations, **keys)
    assert (both.verdict, both.served[0].people.covered) == ("met", pytest.approx(100))
    assert check(**keys).verdict == "not_met"
    alone = check(stations=stations, **keys)
    assert alone.verdict == "undecided"
    assert targets(alone.conditions[0], "station_not_surveyed") == ["East"]


def test_two_surveys_of_one_station_that_disagree_decide_less(check, circular, tmp_path):
    smaller = write_survey(tmp_path / "later", 20)
    (area,) = check([circular, smaller], territory=DISC, min_area_percent=40).conditions
    assert (area.verdict, area.found) == ("undecided", pytest.approx(25, abs=0.02))
    assert area.high == pytest.approx(100 * (30 * factor(2) / 40) ** 2, abs=0.02)


@pytest.mark.parametrize(
    ("percent", "radius_km"), [(70, 30 * factor(9.0 - 2.9)), (99, 30 * factor(9.0 - 12.8))]
)
def test_the_licences_share_of_locations_moves_the_threshold(check, circular, percent, radius_km):
    stored = {path: path.read_bytes() for path in (circular / "results").glob("*.parquet")}
    keys = {"min_area_percent": 10, "location_percent": percent, "requires": "coverage"}
    answer = check(territory=circle(LAT, LON, 50), **keys)
    assert answer.area_percent == pytest.approx(100 * (radius_km / 50) ** 2, abs=0.02)
    assert "location_percent_differs" in [finding.code for finding in answer.findings]
    assert all(path.read_bytes() == data for path, data in stored.items())


def test_a_tabulated_threshold_shows_only_one_side_of_another_percentage(check, tmp_path):
    signal = {"system": "fm", "frequency_mhz": 101.1}
    survey = surveyed_by_squares(tmp_path / "fm", (TOWNS[0], True), (TOWNS[2], False), signal=signal)
    keys = {"towns": TOWNS, "must_serve": ["Near", "Far"], "system": "FM"}
    assert [one.verdict for one in check(survey, **keys).conditions] == ["met", "not_met", "met"]
    stricter = check(survey, location_percent=95, **keys).conditions
    assert [one.verdict for one in stricter] == ["undecided", "not_met", "met"]
    assert "location_percent" in codes(stricter[0])


def test_a_survey_for_another_kind_of_reception_decides_nothing(check):
    (area,) = check(territory=DISC, min_area_percent=10, reception="portable-indoor").conditions
    assert (area.verdict, codes(area)) == ("undecided", ["reception"])


def test_each_signal_is_judged_by_itself(check, tmp_path):
    signals = {"one": (DVB_T2, 30), "two": (DVB_T2 | {"channel": 30}, 15)}
    survey = write_survey(tmp_path / "s", signals=signals)
    answer = check(survey, territory=DISC, min_area_percent=40)
    assert [(one.signal, one.verdict) for one in answer.conditions] == [("one", "met"), ("two", "not_met")]
    assert answer.area_percent == pytest.approx(100 * (15 / 40) ** 2, abs=0.02)
    assert (
        check(survey, territory=DISC, min_area_percent=40, stations=[{"id": "A", "channel": 24}]).verdict
        == "met"
    )


def test_stale_results_decide_nothing_and_results_elsewhere_are_read(circular, tmp_path):
    survey = shutil.copytree(circular, tmp_path / "s")
    licence = write_licence(tmp_path, DISC, min_area_percent=10)
    journal = survey / "journal.csv"
    journal.write_text("\n".join(journal.read_text().splitlines()) + "\nplanned")
    (area,) = comply(survey, licence, formats=()).conditions
    assert (area.verdict, codes(area)) == ("undecided", ["stale"])
    process(survey, tmp_path / "elsewhere")
    assert comply(survey, licence, results=tmp_path / "elsewhere", formats=()).verdict == "met"


def test_points_in_a_table_serve_as_settlements(check, tmp_path):
    rows = [
        f"{name};{people};{at(0, km)[0]:.5f};{LON}".replace(".", ",")
        for name, people, km in (("Ёлкино", 75, 5), ("Б", 25, 39))
    ]
    (tmp_path / "пункты.csv").write_bytes(
        "\r\n".join(["Название;Население;Широта;Долгота", *rows]).encode("cp1251")
    )
    answer = check(settlements="пункты.csv", must_serve="елкино", min_population_percent=80)
    assert [(one.verdict, one.found) for one in answer.conditions] == [("not_met", 75), ("undecided", None)]
    assert "suggests 100 %" in answer.conditions[1].remark.en


def test_a_raster_serves_as_the_population(check, tmp_path):
    write_raster(tmp_path / "people.tif", np.full((200, 200), 10.0), LON - 1, LAT + 1, 0.01)
    keys = {"population_raster": "people.tif", "raster_per_km2": True, "min_population_percent": 50}
    (people,) = check(territory=DISC, **keys).conditions
    assert (people.verdict, people.found) == ("undecided", pytest.approx(56.25, abs=0.02))
    assert {"calibration", "radial"} <= set(codes(people))
    beyond = check(territory=union([DISC, shapely.box(LON, LAT, LON + 1.2, LAT + 0.01)]), **keys)
    assert "population_missing" in codes(beyond.conditions[0])
