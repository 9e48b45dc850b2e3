import shutil

import numpy as np
import pytest
import shapely

from benchmarks.osm import NODES, SESSION, write_country
from measure.errors import InputError
from measure.geodesy import area_km2
from measure.readers.osm.places import settlements, stated_population
from pipelines.session import osm
from pipelines.session.folder import open_session
from tests.support.osm_land import small_land

LAT, LON = 47.0, 29.0


def session_on(folder, name="land.osm", lat=LAT, lon=LON):
    settings = SESSION.replace("country.osm.pbf", name).replace("47.0", str(lat)).replace("29.0", str(lon))
    (folder / "session.toml").write_text(settings, encoding="utf-8")
    osm._cached_cut.cache_clear()
    return open_session(folder)


@pytest.fixture
def session(tmp_path):
    small_land(LAT, LON).write(tmp_path / "land.osm")
    return session_on(tmp_path)


def test_roads_are_those_a_van_can_use_and_meet_at_shared_points(session):
    roads = osm.session_extract(session).features("road").set_index("type")
    assert sorted(roads.index) == ["primary", "service", "tertiary", "track"]
    assert roads["oneway"]["tertiary"] == "-1"
    assert roads.geometry["tertiary"].coords[0] == roads.geometry["primary"].coords[1]


def test_settlements_have_outlines_people_and_names_of_their_own(session):
    places = settlements(osm.session_extract(session)).set_index("title")
    counts = {"Orhel": 9000, "Departe": 700, "Vale (West)": 200, "Vale (East)": 100, "Lunca": np.nan}
    assert places["count"].to_dict() == pytest.approx(counts, nan_ok=True)
    areas = {name: area_km2(places.geometry[name]) for name in ("Orhel", "Lunca", "Departe")}
    assert areas == pytest.approx({"Orhel": 1.0, "Lunca": 0.36, "Departe": 0}, abs=0.005)


@pytest.mark.parametrize(
    ("tag", "people"),
    [
        ("0", 0),
        ("1,234", 1234),
        ("12\xa0345", 12345),
        *((tag, np.nan) for tag in ("", "~50", "1;2", "1.5", "-3")),
    ],
)
def test_a_population_is_one_whole_number_or_unknown(tag, people):
    assert stated_population(tag) == pytest.approx(people, nan_ok=True)


def test_land_on_both_sides_of_the_antimeridian_is_read(tmp_path):
    land = small_land(65.0, 179.99)
    land.ways.clear(), land.relations.clear()
    land.write(tmp_path / "land.osm")
    places = settlements(osm.session_extract(session_on(tmp_path, lat=65.0, lon=179.99)))
    assert len(places) == 5 and places["lon"].min() < -179 and places["lon"].max() > 179


def test_the_cache_follows_content_and_extent_and_survives_damage(session, tmp_path, monkeypatch):
    cuts, cut = [], osm.cut_extract
    monkeypatch.setattr(osm, "cut_extract", lambda *given: cuts.append(given) or cut(*given))

    def cuts_after(**changes):
        assert len(osm.session_extract(session_on(tmp_path, **changes)).features("road")) >= 4
        return len(cuts)

    shutil.copy(tmp_path / "land.osm", tmp_path / "copy.osm")
    assert [cuts_after(), cuts_after(), cuts_after(name="copy.osm")] == [1, 1, 1]
    (cached,) = (tmp_path / ".cache").iterdir()
    cached.write_bytes(cached.read_bytes()[:-9] + bytes(9))
    assert [cuts_after(), cuts_after(), cuts_after(lat=47.5)] == [2, 2, 3]
    land = small_land(LAT, LON)
    land.way([(1, 1), (2, 2)], highway="trunk")
    land.write(tmp_path / "land.osm")
    assert cuts_after() == 4


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda data: data[:-1000], "cut short"),
        (lambda data: data[:9000] + bytes(20) + data[9020:], "damaged"),
        (lambda data: b"<html>404</html>", "not an OpenStreetMap extract"),
        (lambda data: b"", "not an OpenStreetMap extract"),
        (lambda data: b'<osm version="0.6">\n<node id="1" lat="47', "line 2.*damaged"),
    ],
)
def test_a_spoilt_extract_is_refused(tmp_path, spoil, told):
    path = tmp_path / "country.osm.pbf"
    write_country(path, 0.01)
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=f"country.osm.pbf.*{told}"):
        osm.session_extract(session_on(tmp_path, path.name))


def test_another_country_and_a_missing_file_are_refused(session, tmp_path):
    with pytest.raises(InputError, match="no road or settlement within 120 km"):
        osm.session_extract(session_on(tmp_path, lat=55.0))
    with pytest.raises(InputError, match=r"session.toml, line \d+, inputs.osm: There is no file"):
        osm.session_extract(session_on(tmp_path, "gone.pbf"))


def test_a_pbf_is_cut_to_the_land_around_the_station(tmp_path):
    villages = write_country(tmp_path / "country.osm.pbf", 0.35) // NODES
    extract = osm.session_extract(session_on(tmp_path, "country.osm.pbf"))
    places, roads = extract.features("place")["geometry"], extract.features("road")["geometry"]
    assert extract.bounds == (27.25, 45.75, 30.75, 48.25)
    assert 0 < len(places) < villages and shapely.within(places, shapely.box(*extract.bounds)).all()
    assert len(roads) / (200 * villages) == pytest.approx(3.5 * 2.5 / (6 * 4), abs=0.05)
