import json
from html import escape
from xml.etree import ElementTree

import numpy as np
import pyogrio
import pytest
import shapely

from measure.errors import InputError
from measure.geodesy import angle_difference_deg, inverse
from measure.readers.gis import read_features
from pipelines.jobs.plan.plan import plan
from pipelines.stages.run import compute
from tests.support.ground import SIGNAL, at, codes, ridge, station, write_geotiff, write_hgt, write_session
from tests.support.land import write_geojson

JOURNAL = {"journal": "journal.csv"}
BEAM = {"antenna_size_m": 12, "vertical_beamwidth_deg": 3, "tilt_deg": 0.5}
NAME = "Ёлкино <b>&</b>"

pytestmark = pytest.mark.usefixtures("no_map")


def departures(folder):
    """What `process` holds against the layout. Its other findings only say that nothing is measured."""
    found = compute(folder).findings
    return [
        each.message.en
        for each in found
        if each.severity != "note" and each.clause.startswith(("§11", "App. 5"))
    ]


def box(azimuth_deg, distance_km, side_deg=0.012):
    lat, lon = at(azimuth_deg, distance_km)
    return shapely.box(lon, lat, lon + side_deg, lat + side_deg)


def line(*points):
    return shapely.LineString([at(*point)[::-1] for point in points])


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planned")
    areas = [
        (box(45, 6), NAME, 900),
        (box(200, 9), "Small", 40),
        (box(0, 60), "Far", 500),
        (box(9, 5).centroid, "Dot", 70),
    ]
    write_geojson(
        folder / "areas.geojson",
        [(shape, {"name": name, "population": people}) for shape, name, people in areas],
    )
    write_session(folder, [station(**BEAM)], inputs=JOURNAL | {"areas": "areas.geojson"}, simulated=True)
    return folder, plan(folder, lang="en")


def test_the_plan_passes_the_checks_of_process(planned):
    folder, found = planned
    tables = compute(folder)
    assert departures(folder) == []
    assert tables["places"]["status"].eq("planned").all()
    assert tables["places"]["place"].tolist() == found.places["place"].tolist()
    assert found.radials["azimuth_deg"].tolist() == pytest.approx(range(0, 360, 45), abs=0.01)
    assert found.radials["second_km"].to_numpy() == pytest.approx(
        0.65 * tables["boundary"]["r_calculated_km"][0], abs=0.01
    )
    assert found.radials["first_km"].min() > 0.09 / np.tan(np.radians(2))


def test_a_zone_has_five_places_within_100_m(planned):
    for _, zone in planned[1].places.groupby(["radial", "zone"]):
        lats, lons = zone["planned_lat"].to_numpy(), zone["planned_lon"].to_numpy()
        apart_km = inverse(lats[:, None], lons[:, None], lats, lons)[0][np.triu_indices(5, 1)]
        assert len(zone) == 5 and 0.04 < apart_km.min() < apart_km.max() < 0.1


def test_squares_cover_each_area_in_the_coverage(planned):
    folder, found = planned
    tables, squares = compute(folder), found.schedule["area"].value_counts().to_dict()
    assert tables["areas"].set_index("area")["squares_total"].to_dict() == squares
    shapes = shapely.from_wkb(tables["open_squares"].query("area == @NAME")["geometry"].to_numpy())
    assert box(45, 6).difference(shapely.union_all(shapes)).area < 0.01 * box(45, 6).area
    left_out = {each.code: each.values.get("names") for each in found.findings}
    assert (left_out["areas_outside_coverage"], left_out["area_without_outline"]) == ("Far", "Dot")


def test_areas_are_chosen_by_name_or_population(planned, tmp_path):
    def areas(**options):
        return set(plan(planned[0], radials=0, out=tmp_path, **options).schedule["area"])

    assert areas(min_population=100) == {NAME}
    assert areas(area_names=["far"]) == {"Far"}
    with pytest.raises(InputError, match=r"no area “Near”.*Small"):
        areas(area_names=["Near"])


def test_gpx_and_kml_hold_every_place_and_keep_text_as_text(planned):
    found = planned[1]
    gpx = ElementTree.parse(found.folder / "plan.gpx").getroot()
    points = {
        each.findtext("{*}name"): (float(each.get("lat")), float(each.get("lon")))
        for each in gpx.findall("{*}wpt")
    }
    assert [points[place] for place in found.places["place"]] == list(
        zip(found.places["planned_lat"], found.places["planned_lon"], strict=True)
    )
    assert [each.text for each in gpx.findall("{*}rte/{*}rtept/{*}name")] == found.schedule["stop"].tolist()
    assert "SIMULATED" in gpx.findtext("{*}metadata/{*}name")
    assert any(each.text.endswith(NAME) for each in gpx.findall("{*}rte/{*}name"))
    assert pyogrio.read_info(found.folder / "plan.gpx", "routes", force_feature_count=True)["features"] == 10
    shapes = read_features(found.folder / "plan.kml", all_layers=True).geometries
    assert (shapely.get_dimensions(shapes) == 0).sum() == len(found.places) + 1
    marks = ElementTree.parse(found.folder / "plan.kml").findall(".//{*}Placemark")
    balloons = {mark.findtext("{*}name"): mark.findtext("{*}description") for mark in marks}
    assert "Stop 1<" in balloons[found.places["place"].iloc[0]]
    assert any(escape(NAME) in balloon for balloon in balloons.values())
    assert (found.folder / "map.png").read_bytes().startswith(b"\x89PNG")


def test_places_move_onto_roads_and_radials_follow_them(tmp_path):
    spokes = [
        line((azimuth, 0.2), (azimuth + 2, 10), (azimuth - 1, 17), (azimuth + 1, 40))
        for azimuth in (20, 95, 170, 290)
    ]
    roads = write_geojson(tmp_path / "roads.geojson", spokes)
    write_geojson(tmp_path / "areas.geojson", [(box(97, 8), {"name": "On the road"})])
    write_session(tmp_path, [station(**BEAM)], inputs=JOURNAL | {"areas": "areas.geojson"})
    found = plan(tmp_path, radials=4, roads=roads)
    assert departures(tmp_path) == []
    assert found.radials["azimuth_deg"].tolist() == pytest.approx([20, 95, 170, 290], abs=1.5)
    places = found.places.assign(
        off_deg=shapely.distance(
            shapely.points(found.places[["planned_lon", "planned_lat"]]), shapely.union_all(spokes)
        )
    )
    assert places.dropna(subset="radial")["off_deg"].max() < 2e-5
    squares = places.dropna(subset="area").merge(found.schedule, on="square")
    assert (squares["off_deg"] < 2e-5).tolist() == squares["on_road"].tolist()
    assert 0 < squares["on_road"].sum() < len(squares) and "no_road_near" in codes(found.findings)
    assert len(compute(tmp_path)["open_squares"]) == len(squares)


def test_sfn_radials_keep_the_other_station_out_of_the_beam(tmp_path):
    write_session(tmp_path, [station(), other := station("B", 90, 30)], inputs=JOURNAL)
    found = plan(tmp_path, radials=4)
    zones = found.schedule.query("station == 'A'")
    to_other_deg = inverse(zones["lat"], zones["lon"], other["lat"], other["lon"])[1]
    assert np.abs(angle_difference_deg(to_other_deg, zones["azimuth_to_station_deg"])).min() > 30
    assert departures(tmp_path) == [] and "sfn_directivity_needed" in codes(found.findings)
    in_line = plan(tmp_path, station="A", azimuths_deg=[0, 180, 270])
    assert {(each.code, each.where.radial) for each in in_line.findings if each.severity == "warning"} == {
        ("sfn_station_in_beam", "3"), ("radial_count", None), ("radial_gap", "1"),
    }  # fmt: skip


def test_one_set_of_zones_serves_every_signal(tmp_path):
    signals = {"one": SIGNAL, "two": SIGNAL | {"channel": 50}}
    write_session(tmp_path, [station(erp_dbw={"one": 45, "two": 20})], signals=signals, inputs=JOURNAL)
    found = plan(tmp_path, radials=4, places_per_zone=1)
    assert departures(tmp_path) == []
    assert found.places.groupby("place")["signal"].agg(tuple).eq([("one", "two")] * len(found.schedule)).all()


def test_first_zones_avoid_a_wall_and_zones_avoid_water(tmp_path):
    write_hgt(tmp_path, lambda east, north: ridge(east, north, at_km=1.5))
    write_geotiff(
        tmp_path / "c.tif", lambda east, north: np.where((east < -4) & (np.abs(north) < 2), 80, 30), "uint8"
    )
    prediction = {"model": "p1546", "terrain": "*.hgt", "land_cover": "c.tif"}
    write_session(tmp_path, [station(erp_dbw=10, **BEAM)], inputs=JOURNAL, prediction=prediction)
    assert not [each for each in plan(tmp_path, radials=5).findings if each.severity != "note"]
    assert departures(tmp_path) == []
    forced = codes(plan(tmp_path, azimuths_deg=[0, 90, 180, 270]).findings)
    assert "zone_in_water" in forced and forced & {"first_zone_out_of_sight", "first_zone_off_main_lobe"}


def test_a_small_station_can_be_covered_whole(tmp_path):
    write_session(tmp_path, [station(erp_dbw=-10)], inputs=JOURNAL)
    found = plan(tmp_path, radials=4, whole_coverage=True)
    radius_km = found.radials["r_calculated_km"][0]
    assert departures(tmp_path) == []
    assert np.pi * radius_km**2 < 0.25 * found.schedule["square"].count() < np.pi * (radius_km + 0.5) ** 2


def test_the_real_tile(shared, cli, tmp_path):
    site = station(lat=44.5706, lon=-71.7, antenna_height_m=80, erp_dbw=27, effective_height_m=None, **BEAM)
    prediction = {"terrain": shared("corpus_field/N44W072.hgt").as_posix()}
    inputs = JOURNAL | {"areas": shared("corpus_field/vermont_towns.geojson").as_posix()}
    run = cli(
        "plan",
        write_session(tmp_path, [site], inputs=inputs, prediction=prediction),
        "--area",
        "Kirby",
        "--json",
    )
    assert len(json.loads(run.out)["radials"]) == 8
    assert departures(tmp_path) == []
    assert not codes(compute(tmp_path).findings) & {"line_of_sight_not_checked", "first_zone_not_checked"}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--radials", 3], "from 4 to 36"),
        (["--radials", 5, "--azimuth", 10], "Keep one"),
        (["--zones", 5], "from 7"),
        (["--radials", 0], "nothing to plan"),
        (["--station", "Z"], "does not define"),
        (["--roads", "absent.shp"], "absent.shp"),
        (["--area", "Kirby"], "[inputs]"),
        (["--start", "home"], "--start"),
    ],
)
def test_refusals(cli, tmp_path, arguments, said):
    run = cli("plan", write_session(tmp_path, inputs=JOURNAL), *arguments)
    assert run.status == 2 and said in run.err
    assert [path.name for path in tmp_path.iterdir()] == ["session.toml"]


def test_with_no_boundary_and_nothing_to_predict_it_from(tmp_path):
    with pytest.raises(InputError, match=r"effective_height_m.*calculated_boundary"):
        plan(write_session(tmp_path, [station(effective_height_m=None)]))
