"""Licences, population and comparisons on the measured map, and the map as a second opinion."""

import json
import random

import numpy as np
import pytest

from measure.errors import InputError
from measure.shapes import circle
from pipelines.jobs.compare.compare import compare
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.population.count import population
from pipelines.jobs.process import process
from tests.support.land import write_raster
from tests.support.licences import LAT, LON, town, write_licence
from tests.support.office import E_MED, processed, row
from tests.support.roads import write_roads
from tests.support.verdicts import edited, figures, judged, sound_rows


def on_map(folder, rows, territory_km=10, **keys):
    return judged(folder, rows, territory_km, basis="map", **keys)


def codes(answer):
    return {finding.code for finding in answer.findings}


def test_a_sound_survey_is_met_and_labelled_and_a_named_village_waits_for_its_squares(tmp_path):
    towns = [town("Village", 100, 30, 5)]
    answer = on_map(tmp_path, sound_rows(), towns=towns, licence={"must_serve": ["Village"]})
    assert (figures(answer)[0], figures(answer, "must_serve")[0]) == ("met", "undecided")
    assert answer.as_json()["basis"] == "map"
    assert "outside the Method" in answer.sentence.en


@pytest.mark.parametrize(
    ("lber", "requires", "verdict"),
    [("nolock", {}, "not_met"), (None, {}, "undecided"), (None, {"requires": "coverage"}, "met")],
)
def test_service_has_to_be_shown(tmp_path, lber, requires, verdict):
    rows = [each | {"lber": lber} for each in sound_rows()]
    assert figures(on_map(tmp_path, rows, licence=requires))[0] == verdict


def test_failed_places_are_a_sample_of_the_land_that_was_not_visited(tmp_path):
    rows = edited(sound_rows(), "1-3", "2-3", "3-3", lber="1e-4")
    verdict, low, found, _ = figures(on_map(tmp_path, rows, licence={"min_area_percent": 99}))
    assert verdict != "met"
    assert low < found == pytest.approx(100 * 13 / 16, abs=1)


def test_a_failure_counts_at_its_own_place_and_not_across_its_sector(tmp_path):
    towns = [town("At", 100, 0, 13, radius_km=0.1), town("Aside", 100, 35, 11, radius_km=0.1)]
    answer = on_map(tmp_path, edited(sound_rows(), "1-2", lber="nolock"), 15, towns=towns)
    shares = answer.left_out.set_index("name")
    assert shares.loc["At", "share_high"] == 0
    assert shares.loc["Aside", "share"] > 0.85


def test_a_few_places_or_stale_results_decide_nothing(tmp_path):
    few = on_map(tmp_path / "few", sound_rows()[:5], 3)
    assert (figures(few)[:2], "map_undeciding" in codes(few)) == (("undecided", 0), True)
    licence = on_map(tmp_path / "stale", sound_rows()).licence.file
    with (tmp_path / "stale" / "journal.csv").open("a", encoding="utf-8") as journal:
        journal.write("\n")
    assert figures(comply(tmp_path / "stale", licence, basis="map", formats=()))[:2] == ("undecided", 0)


def test_a_map_that_contradicts_the_method_is_a_warning(tmp_path):
    chance = random.Random(0)
    keys = {"territory_km": 36, "licence": {"min_area_percent": 55}}
    assert "map_contradicts" not in codes(judged(tmp_path, sound_rows(), **keys))
    bearings = [45 + 90 * (n % 4) + chance.uniform(-30, 30) for n in range(60)]
    spots = [row(f"S{n}", E_MED + 15, deg, chance.uniform(20, 35)) for n, deg in enumerate(bearings)]
    answer = judged(tmp_path, sound_rows() + spots, **keys)
    assert (figures(answer)[0], "map_contradicts" in codes(answer)) == ("not_met", True)


def test_a_map_that_cannot_be_made_leaves_the_method_s_verdict(tmp_path):
    answer = judged(tmp_path, sound_rows(), more='[prediction]\nmodel = "p1812"\n')
    assert (figures(answer)[0], "map_not_checked" in codes(answer)) == ("met", True)


def test_next_places_lie_on_the_roads_and_go_into_the_journal_once(tmp_path):
    folder, roads = tmp_path / "trip", tmp_path / "roads.geojson"
    line = {"type": "LineString", "coordinates": [[LON - 0.4, LAT + 0.12], [LON + 0.4, LAT + 0.12]]}
    roads.write_text(json.dumps({"type": "Feature", "properties": {}, "geometry": line}), encoding="utf-8")
    processed(folder, sound_rows(), calculated_km=20)
    licence = write_licence(folder, circle(LAT, LON, 25), None, min_area_percent=65)
    answer = comply(folder, licence, basis="map", roads=roads, next_places=3, formats=())
    (condition,) = answer.as_json()["conditions"]
    assert [place["lat"] for place in condition["next_places"]] == pytest.approx([LAT + 0.12] * 3)
    assert condition["low"] < condition["expected_low"] < condition["expected_high"] < condition["high"]
    planned = plan(folder, licence=licence, roads=roads, next_places=3)
    assert planned.journal is not None
    assert sorted(planned.places["planned_lon"]) == sorted(place.lon for place in answer.next_places)
    with pytest.raises(InputError, match="older than its files"):
        plan(folder, licence=licence, roads=roads, next_places=3)
    process(folder)
    with pytest.raises(InputError, match="No place is left"):
        plan(folder, licence=licence, roads=roads, next_places=3)


def test_next_places_take_the_extract_s_roads_but_not_its_motorway(tmp_path):
    ways = [
        ([(LAT + north, LON - 0.4), (LAT + north, LON + 0.4)], {"highway": kind})
        for north, kind in ((0.12, "tertiary"), (0.18, "motorway"), (-0.18, "motorway"))
    ]
    processed(tmp_path, sound_rows(), calculated_km=20)
    settings = tmp_path / "session.toml"
    named = settings.read_text("utf-8").replace("[inputs]", '[inputs]\nosm = "land.osm"')
    settings.write_text(named, encoding="utf-8")
    write_roads(tmp_path / "land.osm", ways)
    process(tmp_path)
    licence = write_licence(tmp_path, circle(LAT, LON, 25), None, min_area_percent=65)
    answer = comply(tmp_path, licence, basis="map", next_places=3, formats=())
    assert [place.lat for place in answer.next_places] == pytest.approx([LAT + 0.12] * 3)


def test_the_three_commands_count_alike(tmp_path):
    towns = [town(f"T{n}", 100, 40 * n, 8 + 2 * n) for n in range(9)]
    answer = on_map(tmp_path / "a", sound_rows(), 30, towns=towns)
    processed(tmp_path / "b", sound_rows(8, (1, 5, 6, 7, 9, 10, 11)), calculated_km=8)
    keys = {"settlements": answer.licence.named("settlements"), "basis": "map", "formats": ()}
    counted = population(tmp_path / "a", **keys)
    assert (counted.basis, counted.percent) == ("map", pytest.approx(answer.population_percent))
    changes = compare(tmp_path / "a", tmp_path / "b", **keys).changes.set_index(["quantity", "measure"])
    people = changes.loc["people", "value"]
    assert people["a"] == pytest.approx(9 * counted.percent)
    assert people["gained"] - people["lost"] == pytest.approx(people["net"], abs=1)
    assert changes.loc[("area", "net"), "high"] < 0
    with pytest.raises(InputError):
        population(tmp_path / "a", calculated=True, **keys)


def test_a_lapsed_instrument_leaves_all_open(tmp_path):
    lapsed = (
        '[[equipment.instruments]]\ntype = "FPH"\nvalid_until = 2024-01-09\n[protocol]\ndate = 2026-05-14\n'
    )
    verdict, low, _, high = figures(on_map(tmp_path, sound_rows(), 40, more=lapsed))
    assert (verdict, low, high) == ("undecided", 0, pytest.approx(100))


def test_a_station_of_an_sfn_that_decodes_nowhere_takes_no_credit_from_its_neighbour(tmp_path):
    station_b = (
        f'[[stations]]\nid = "B"\nlat = {LAT}\nlon = {LON + 0.8}\ncalculated_boundary = "calculated.csv"\n'
    )
    rows = [each | {"station": "A", "lber": "nolock"} for each in sound_rows()]
    rows += [
        each | {"station": "B", "place": f"B{each['place']}", "lon": each["lon"] + 0.8}
        for each in sound_rows()
    ]
    assert figures(on_map(tmp_path, rows, more=station_b))[:3] == ("not_met", 0, 0)
    table = population(
        tmp_path,
        territory=tmp_path / "territory.geojson",
        total=100,
        methods="gross",
        basis="map",
        formats=(),
    ).table
    assert set(table["group"]) == {"all", "station", "station_share"}
    assert table["percent_low"].max() < 0.01


def test_a_station_surveyed_twice_counts_once_and_a_raster_like_its_land(tmp_path):
    once = on_map(tmp_path / "a", sound_rows(), 25)
    processed(tmp_path / "b", sound_rows(), calculated_km=20)
    raster = write_raster(tmp_path / "people.tif", np.ones((100, 100)), LON - 0.5, LAT + 0.5, 0.01)
    keys = {"territory": once.licence.named("territory"), "raster": raster, "methods": "raster"}
    twice = population([tmp_path / "a", tmp_path / "b"], basis="map", formats=(), **keys)
    assert twice.percent == pytest.approx(once.area_percent, abs=0.5)


def test_a_failure_that_is_set_aside_still_keeps_its_place_out_of_the_low_end(tmp_path):
    rows = [*sound_rows(), row("S", E_MED + 20, 45, 5, lber="nolock", exclude="a fault")]
    answer = on_map(tmp_path, rows, towns=[town("At", 100, 45, 5, radius_km=0.1)])
    assert answer.left_out[["share_low", "share_high"]].to_numpy().tolist() == [[0, 1]]
