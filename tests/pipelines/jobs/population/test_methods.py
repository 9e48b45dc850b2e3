"""Report ITU-R SM.2504: its own examples, and shapes whose answer is known exactly."""

import json

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from measure.shapes import circle
from measure.territory.grid import SquareGrid
from pipelines.jobs.population.count import population
from tests.support.land import PLACES, band_km2, wrapped_box, write_geojson, write_raster
from tests.support.licences import DVB_T2, LAT, LON, at, square_rows, town, write_survey


def rows(answer, method, group="all"):
    table = answer.table
    return table[(table["method"] == method) & (table["group"] == group)].set_index("name")


def whole(answer, method):
    return rows(answer, method).iloc[0]


@pytest.fixture
def gis(tmp_path):
    return lambda name, *features: write_geojson(tmp_path / f"{name}.geojson", features)


def test_annex_1_example_1_gives_82_45_percent(gis):
    """328 settlements of 562,600 people are covered, and 215 of 119,750 are not."""
    towns = []
    for count, people, distance_km in ((328, 562_600, 20), (215, 119_750, 40)):
        sizes = np.diff(np.linspace(0, people, count + 1).round())
        for index, size in enumerate(sizes):
            spot = shapely.Point(at(index * 360 / count, distance_km)[::-1])
            towns.append((spot, {"name": f"{distance_km}-{index}", "population": size}))
    answer = population(gis("coverage", circle(LAT, LON, 30)), settlements=gis("towns", *towns))
    row = whole(answer, "settlements")
    assert (row["total"], row["covered"], round(answer.percent, 2)) == (682_350, 562_600, 82.45)


def test_annex_1_example_2_gives_83_3_percent(tmp_path):
    """35 of 42 inhabited squares are served, of 2060 people. The Report prints 1716 for 1716.7."""
    grid = SquareGrid(LAT, LON)
    column, row = grid.cell_of(*at(0, 10))
    cells = [(column + across, row + up) for across in range(8) for up in range(6)]
    inhabited, empty = cells[:42], cells[42:]
    survey = write_survey(
        tmp_path / "s", rows=square_rows("Villages", cells, lambda cell: cell in inhabited[:35])
    )
    homes = write_geojson(
        tmp_path / "homes.geojson", [shapely.Point(grid.centre(cell)[::-1]) for cell in inhabited]
    )
    for keys in ({"buildings": homes}, {"uninhabited": [grid.name(cell) for cell in empty]}):
        answer = population(survey, total=2060, methods="grid", formats=(), **keys)
        assert (round(answer.percent, 1), round(whole(answer, "grid")["covered"], 1)) == (83.3, 1716.7)
    assert population(survey, total=2060, formats=()).percent == pytest.approx(100 * 35 / 48)


def test_a_table_that_states_what_is_covered_gives_both_examples(tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("name,population,covered\nIn,562600,yes\nOut,119750,no\nTotal,682350,\n")
    assert round(population(settlements=table).percent, 2) == 82.45
    table.write_text("name,population,squares,squares_covered\nVillages,2060,42,35\n")
    assert round(population(settlements=table).percent, 1) == 83.3


@pytest.mark.parametrize(("lat", "lon"), PLACES)
def test_every_method_against_exact_areas(gis, tmp_path, lat, lon):
    """The territory is 2° by 1°, and the coverage takes its southern half. A city straddles the edge."""

    def box(west, south, east, north):
        return wrapped_box(lon + west, lat + south, lon + east, lat + north)

    def km2(south, north, width):
        return band_km2(lat + south, lat + north, width)

    towns = [
        (box(-0.1, -0.1, 0.1, 0.3), {"name": "City", "population": 9000, "type": "city"}),
        (box(0.5, -0.4, 0.6, -0.3), {"name": "In", "population": 400, "type": "village"}),
        (box(-0.6, 0.3, -0.5, 0.4), {"name": "Out", "population": 600, "type": "village"}),
    ]
    answer = population(
        gis("coverage", box(-1.5, -0.7, 1.5, 0)),
        territory=gis("territory", box(-1, -0.5, 1, 0.5)),
        regions=gis(
            "regions", (box(-1, -0.5, 0, 0.5), {"name": "West"}), (box(0, -0.5, 1, 0.5), {"name": "East"})
        ),
        settlements=gis("towns", *towns),
        raster=write_raster(tmp_path / "r.tif", np.full((40, 70), 5.0), lon - 1.21, lat + 0.61, 0.035),
        raster_per_km2=True,
        methods=["settlements", "urban-rural", "density", "raster", "grid"],
    )
    land, city = km2(-0.5, 0, 2) / km2(-0.5, 0.5, 2), 9000 * km2(-0.1, 0, 0.2) / km2(-0.1, 0.3, 0.2)
    rural = 1000 * (km2(-0.5, 0, 2) - km2(-0.1, 0, 0.2)) / (km2(-0.5, 0.5, 2) - km2(-0.1, 0.3, 0.2))
    expected = {"settlements": (city + 400) / 100, "urban-rural": (city + rural) / 100}
    for method, percent in (expected | {"density": 100 * land, "raster": 100 * land}).items():
        assert whole(answer, method)["percent"] == pytest.approx(percent, abs=0.001), method
    # The grid moves the edge by up to half a square in a city 44 km long.
    assert whole(answer, "grid")["percent"] == pytest.approx(expected["settlements"], abs=90 * 0.25 / 44)
    assert whole(answer, "raster")["total"] == pytest.approx(5 * km2(-0.5, 0.5, 2), rel=1e-5)
    assert answer.areas["total"][0] == pytest.approx(km2(-0.5, 0.5, 2), rel=1e-6)
    assert rows(answer, "settlements", "kind")["covered"].to_dict() == pytest.approx(
        {"urban": city, "rural": 400}
    )
    by_region = rows(answer, "settlements", "region")["covered"].to_dict()
    assert by_region == pytest.approx({"West": city / 2, "East": city / 2 + 400})


def test_stated_densities_and_totals(gis):
    files = {"territory": gis("territory", circle(LAT, LON, 40))}
    coverage, area_km2 = gis("coverage", circle(LAT, LON, 20)), np.pi * 40**2
    row = whole(population(coverage, density=10, **files), "density")
    assert (row["total"], row["percent"]) == pytest.approx((10 * area_km2, 25), rel=1e-4)
    files["settlements"] = gis("towns", town("City", 5000, 0, 0, radius_km=4))
    row = whole(population(coverage, rural_density=2, urban_from=1000, **files), "urban-rural")
    assert row["covered"] == pytest.approx(5000 + 2 * np.pi * (20**2 - 4**2), rel=1e-4)
    row = whole(population(coverage, total=8000, urban_from=1000, **files), "urban-rural")
    assert row["covered"] == pytest.approx(5000 + 3000 * (20**2 - 4**2) / (40**2 - 4**2), rel=1e-4)


def test_a_projected_raster_of_counts(gis, tmp_path):
    x, y = Transformer.from_crs(4326, 32635, always_xy=True).transform(LON, LAT)
    values = np.zeros((60, 60), dtype="int32")
    values[30, 30], values[30, 50], values[0, 0] = 70, 30, 999
    raster = write_raster(tmp_path / "r.tif", values, x - 30_000, y + 30_000, 1000, "EPSG:32635")
    land = gis("territory", circle(LAT, LON, 25))
    row = whole(population(gis("coverage", circle(LAT, LON, 10)), territory=land, raster=raster), "raster")
    assert (row["total"], row["covered"]) == (100, 70)


def test_overlapping_stations_count_nobody_twice(gis):
    strong, weak = (circle(LAT, LON, 30), {"name": "Strong"}), (circle(*at(90, 40), 20), {"name": "Weak"})
    towns = gis(
        "towns", town("W", 100, 270, 10), town("Both", 20, 90, 25), town("E", 3, 90, 50), town("X", 7, 0, 45)
    )
    answer = population(gis("coverage", weak, strong), settlements=towns)
    assert whole(answer, "gross")["covered"] == 123
    assert rows(answer, "gross", "station")["covered"].to_dict() == {"Strong": 120, "Weak": 23}
    assert rows(answer, "gross", "station_share")["covered"].to_dict() == {"Strong": 120, "Weak": 3}


def test_a_survey_gives_an_interval_and_each_signal_its_own_count(gis, tmp_path):
    signals = {"one": (DVB_T2, 30), "two": (DVB_T2 | {"channel": 30}, 15)}
    survey = write_survey(tmp_path / "s", signals=signals)
    towns = gis("towns", town("Near", 60, 0, 5), town("Edge", 30, 0, 29), town("Far", 10, 0, 32))
    table = population(survey, settlements=towns, formats=()).table
    figures = table[["signal", "percent", "percent_low", "percent_high"]].round(6).to_numpy().tolist()
    assert figures == [["one", 90, 60, 100], ["two", 60, 60, 60]]
    assert population(survey, settlements=towns, calculated=True, signal="two", formats=()).percent == 100


def test_the_real_towns_of_vermont(shared, gis):
    """Against the same count in Vermont's state plane (EPSG:32145), made here with none of our code."""
    towns, counties = (shared(f"corpus_field/vermont_{name}.geojson") for name in ("towns", "counties"))
    to_plane = Transformer.from_crs(4326, 32145, always_xy=True)

    def flat(shape):
        return shapely.transform(shape, lambda xy: np.column_stack(to_plane.transform(*xy.T))).buffer(0)

    covered, disc = {}, flat(shapely.Point(-71.95, 44.55).buffer(1e-9)).centroid.buffer(25_000, 256)
    for feature in json.loads(towns.read_text(encoding="utf-8"))["features"]:
        shape, about = flat(shapely.geometry.shape(feature["geometry"])), feature["properties"]
        people = about["population"] * shape.intersection(disc).area / shape.area
        covered[about["county"]] = covered.get(about["county"], 0) + people
    coverage = gis("coverage", circle(44.55, -71.95, 25))
    answer = population(coverage, settlements=towns)
    assert whole(answer, "settlements")["total"] == 31_227 + 6_246
    assert answer.percent == pytest.approx(100 * sum(covered.values()) / 37_473, abs=0.02)
    assert rows(answer, "settlements", "region")["covered"].to_dict() == pytest.approx(covered, rel=1e-3)
    by_county = population(
        coverage, settlements=towns, regions=counties, methods=["settlements", "density", "grid"]
    )
    for method in ("settlements", "density"):
        assert sorted(rows(by_county, method, "region")["total"]) == pytest.approx([6_246, 31_227], abs=1)
    assert whole(by_county, "grid")["percent"] == pytest.approx(answer.percent, abs=0.1)
