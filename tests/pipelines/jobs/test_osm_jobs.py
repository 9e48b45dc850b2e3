"""One extract gives every job its settlements, and every map its base."""

import io
import shutil

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from PIL import Image

import t2survey
from measure.errors import InputError
from measure.shapes import circle
from measure.territory.grid import SquareGrid
from pipelines.jobs.plan.road_tags import driving
from pipelines.jobs.plan.roads import Plane, Roads
from pipelines.render.figures.basemap import session_base_map
from pipelines.render.figures.canvas import MapCanvas
from pipelines.session.folder import open_session
from tests.support.licences import LAT, LON, square_rows, write_licence, write_survey
from tests.support.osm_land import small_land

LAND = small_land(LAT, LON)


def with_settings(folder, old, new):
    path = folder / "session.toml"
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace(old, new) if old else text + new, encoding="utf-8")


@pytest.fixture(scope="module")
def surveyed(tmp_path_factory):
    """Covered to 30 km, with one square of the town surveyed under the town's Russian name."""
    folder = tmp_path_factory.mktemp("osm") / "s"
    cells = SquareGrid(LAT, LON).cells_of(circle(*LAND.at(5, 5), 0.01))[:1]
    write_survey(folder, rows=square_rows("Оргель", cells, lambda cell: True))
    LAND.write(folder / "land.osm")
    with_settings(folder, "[inputs]\n", '[inputs]\nosm = "land.osm"\n')
    t2survey.process(folder)
    return folder


@pytest.fixture
def folder(surveyed, tmp_path):
    return shutil.copytree(surveyed, tmp_path / "s")


def test_an_area_takes_its_outline_and_people_and_verify_leaves_the_cache_alone(folder):
    results = t2survey.process(folder)
    (area,) = results["areas"].to_dict("records")
    assert area["population"] == 9000 and area["squares"] == 1 and area["squares_total"] >= 4
    assert "land.osm" in results.manifest["inputs"]
    shutil.rmtree(folder / ".cache")
    assert t2survey.verify(folder).ok
    assert not (folder / ".cache").exists()


def test_a_missing_population_widens_the_range_and_a_census_closes_it(folder, tmp_path):
    def judged(**keys):
        licence = write_licence(tmp_path, territory=circle(LAT, LON, 40), min_population_percent=95, **keys)
        return t2survey.comply(folder, licence, formats=[])

    answer = judged()
    (people,) = answer.conditions
    assert (people.found, people.high, people.verdict) == (pytest.approx(93.0), 100, "undecided")
    assert {"osm_settlements", "population_missing"} <= {finding.code for finding in answer.findings}
    rows = "Orhel,,8000\nLunca,,700\nDeparte,,1000\nVale,East,100\nVale,West,200\n"
    (tmp_path / "census.csv").write_text(f"name,region,population\n{rows}", encoding="utf-8")
    (people,) = judged(census="census.csv").conditions
    assert (people.found, people.verdict) == (pytest.approx(90.0), "not_met")


def test_a_licence_names_settlements_of_the_extract(folder, tmp_path):
    answer = t2survey.comply(folder, write_licence(tmp_path, must_serve=["Оргель", "West/Vale"]), formats=[])
    assert sorted(answer.land.must_serve["name"]) == ["Orhel", "Vale (West)"]
    for keys, told in (({"must_serve": ["Vale"]}, "Several"), ({"min_population_percent": 90}, "territory")):
        with pytest.raises(InputError, match=told):
            t2survey.comply(folder, write_licence(tmp_path, **keys), formats=[])


def test_population_counts_the_extracts_settlements(folder):
    answer = t2survey.population(folder, formats=[])
    people = answer.settlements.set_index("name")["count"]
    assert people["Orhel"] == 9000 and np.isnan(people["Lunca"])
    assert "osm_settlements" in {finding.code for finding in answer.findings}


def drawn(folder, lang="en"):
    lats, lons = zip(LAND.at(-12, -12), LAND.at(12, 12), strict=True)
    canvas = MapCanvas(lats, lons, lang, session_base_map(open_session(folder)))
    return canvas, canvas.picture()


@pytest.mark.parametrize(
    ("lang", "town", "road"), [("en", "Orhel", "Main road"), ("ru", "Оргель", "Главная дорога")]
)
def test_a_map_names_places_in_its_language_and_credits_them(folder, lang, town, road):
    canvas, _ = drawn(folder, lang)
    texts = [text.get_text() for text in canvas.axes.texts]
    assert {town, "Lunca", "M2"} <= set(texts) and "Departe" not in texts
    assert any("OpenStreetMap" in text for text in texts)
    assert road in [text.get_text() for text in canvas.axes.get_legend().get_texts()]


def test_relief_is_lit_from_the_north_west_unless_switched_off(folder):
    rows, columns = np.mgrid[-100:101, -100:101]
    heights = (3000 - 25 * np.hypot(rows, columns)).clip(0).astype("float32")
    grid = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.002, 0, LON - 0.201, 0, -0.002, LAT + 0.201)}
    with rasterio.open(folder / "cone.tif", "w", "GTiff", 201, 201, 1, dtype="float32", **grid) as file:
        file.write(heights, 1)
    with_settings(folder, 'osm = "land.osm"\n', "")
    with_settings(folder, "", '\n[prediction]\nterrain = "cone.tif"\n')
    canvas, picture = drawn(folder)
    image = Image.open(io.BytesIO(picture.png)).convert("L")

    def grey(east_km, north_km):
        x, y = canvas.axes.transData.transform(canvas.xy(*LAND.at(east_km, north_km)))
        return np.median(image.crop((x - 9, image.height - y - 9, x + 9, image.height - y + 9)))

    assert grey(-5, 5) > 245 and 190 < grey(5, -5) < 225
    assert canvas._base_map.relief_notice() is None
    with_settings(folder, "", "[report]\nrelief = false\n")
    assert session_base_map(open_session(folder)) is None


@pytest.mark.parametrize("is_there", [True, False])
def test_a_report_says_when_spoilt_or_lost_terrain_costs_it_the_relief(folder, is_there):
    with_settings(folder, "", '\n[prediction]\nterrain = "hills.tif"\n')
    if is_there:
        (folder / "hills.tif").write_bytes(b"II*\0 cut short")
    base_map = session_base_map(open_session(folder))
    MapCanvas([LAT], [LON], "en", base_map)
    assert "cannot be read: hills.tif." in base_map.relief_notice().en
    if is_there:
        assert t2survey.report(folder, formats="html").notices.count(base_map.relief_notice()) == 1
        assert base_map.relief_notice() in t2survey.compare(folder, formats=["html"]).notices


def test_a_placeholder_is_no_name_for_a_road():
    line = shapely.LineString([(LON, LAT), (LON + 0.1, LAT)])
    names = pd.DataFrame({"ref": ["FIXME"], "name": ["fixme"], "name:en": [""], "name:ru": [""]})
    how = driving({"highway": "residential"})
    roads = Roads(np.array([line]), [how], names, Plane(LAT, LON), True, ())
    assert (roads.is_named(0), roads.name(0)) == (False, how.unnamed)


def test_the_web_report_carries_the_locality_and_its_credit(folder, tmp_path):
    t2survey.report(folder, lang="ru", formats="html", out=tmp_path / "out")
    page = (tmp_path / "out" / "report_ru.html").read_text(encoding="utf-8")
    assert "Lunca" in page and "участники OpenStreetMap" in page
