"""Driving by road, on networks drawn in kilometres east and north of the station."""

from itertools import permutations
from xml.etree import ElementTree

import docx
import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import floyd_warshall

from measure.errors import InputError
from measure.geodesy import inverse
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.plan.road_graph import Junctions, RoadGraph
from pipelines.jobs.plan.road_tags import driving
from pipelines.jobs.plan.road_tour import quick_path, road_order
from pipelines.jobs.plan.roads import Plane, find_roads
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.trip import Workday, plan_trip
from pipelines.session.folder import open_session
from tests.support.documents import pdf_pages
from tests.support.ground import LAT, LON, codes, station, write_session
from tests.support.land import write_geojson
from tests.support.roads import write_roads

PLANE, WORKDAY = Plane(LAT, LON), Workday(8, 10, False)
LANE = {"highway": "unclassified"}


def km(east, north):
    return tuple(round(float(degrees), 7) for degrees in PLANE.positions(np.array([east, north], float)))


def way(*points, **tags):
    return [km(*point) for point in points], LANE | tags


def network(folder, *ways):
    write_roads(write_session(folder, inputs={"osm": "land.osm"}) / "land.osm", ways)
    return find_roads(open_session(folder), None)


def layer(folder, *ways):
    lines = [(shapely.LineString([point[::-1] for point in line]), tags) for line, tags in ways]
    return find_roads(open_session(write_session(folder)), write_geojson(folder / "roads.geojson", lines))


def trip(roads, *points, workday=WORKDAY, off=()):
    stops = [Stop(str(point), "A", ("1",), (km(*point),), point not in off) for point in points]
    return plan_trip(stops, km(0, 0), roads, workday)


def driven_km(found):
    return [drive.km for day in found.days for drive in day.drives]


@pytest.mark.parametrize("read", [network, layer])
@pytest.mark.parametrize(
    ("tags", "there_km", "back_km"),
    [
        ({}, 2, 2),
        ({"oneway": "yes"}, 2, 8),
        ({"oneway": "-1"}, 8, 2),
        ({"highway": "motorway"}, 2, 8),
        ({"junction": "roundabout"}, 2, 8),
        ({"tunnel": "yes"}, 2, 2),
        ({"highway": "footway"}, 8, 8),
        ({"access": "private"}, 8, 8),
        ({"access": "no", "motorcar": "yes"}, 2, 2),
        ({"motor_vehicle": "agricultural;forestry"}, 8, 8),
        ({"highway": "track", "tracktype": "grade5"}, 8, 8),
        ({"maxspeed": "5"}, 8, 8),
    ],
)
def test_the_short_cut_is_taken_as_its_tags_allow(tmp_path, read, tags, there_km, back_km):
    roads = read(tmp_path, way((0, 0), (0, 3), (2, 3), (2, 0)), way((0, 0), (2, 0), **tags))
    assert driven_km(trip(roads, (2, 0))) == pytest.approx([there_km, back_km], abs=0.001)


def test_a_bridge_is_no_crossing(tmp_path):
    over = way((1, -1), (1, 1), (3, 1), (3, 0))
    assert driven_km(trip(network(tmp_path, way((0, 0), (3, 0)), over), (1, -1)))[0] == pytest.approx(
        8, abs=0.001
    )


def test_a_drawn_road_that_stops_just_short_of_another_joins_it(tmp_path):
    ways = way((0, 0), (3, 0)), way((1, 0.01), (1, 2))
    assert driven_km(trip(layer(tmp_path / "a", *ways), (1, 2)))[0] == pytest.approx(3, abs=0.02)
    assert "road_cut_off" in codes(trip(network(tmp_path / "b", *ways), (1, 2), (2, 0), (3, 0)).findings)


def test_the_columns_of_geofabrik_and_gdal_are_understood(tmp_path):
    around = way((0, 0), (0, 3), (2, 3), (2, 0))[0], {"fclass": "tertiary", "oneway": "B", "tunnel": "F"}
    for tags in ({"fclass": "primary", "oneway": "T"}, {"other_tags": '"lanes"=>"1","oneway"=>"-1"'}):
        roads = layer(tmp_path, around, ([km(0, 0), km(2, 0)], tags))
        assert driven_km(trip(roads, (2, 0))) == pytest.approx([8, 2], abs=0.001)
    with pytest.raises(InputError, match="no road that a van may"):
        layer(tmp_path, (around[0], {"fclass": "path"}))


def test_no_stop_is_offered_on_a_motorway_in_a_tunnel_or_on_a_scrap(tmp_path):
    barred = [{"highway": "motorway", "oneway": "no"}, {"tunnel": "yes"}, {"bridge": "viaduct"}]
    spurs = [way((east, 0), (east, 5), **tags) for east, tags in enumerate(barred, 1)]
    roads = network(tmp_path, way((0, 0), (1, 0), (2, 0), (3, 0), (9, 0)), *spurs, way((5, 1), (5, 1.1)))
    assert np.abs(roads.on(PLANE, (-10, -10, 10, 10)).points[:, 1]).max() < 0.001


def test_two_valleys_are_driven_one_after_the_other(tmp_path):
    roads = network(tmp_path, way((1, 10), (1, 0), (0, 0), (0, 10)))
    found = trip(roads, (0, 5), (1, 5), (1, 10), (0, 10))
    assert sum(driven_km(found)) == pytest.approx(42, abs=0.01)
    assert found.days[0].driving_minutes == pytest.approx(84, abs=0.02)


def test_stops_out_of_reach_are_named_with_the_distance_on_foot(tmp_path):
    roads = network(tmp_path, way((0, 0), (8, 0), (9, 0)), way((4, 3), (6, 3)))
    found = trip(roads, (1, 0), (2, 0), (5, 3), (8, 0.6), off=[(8, 0.6)])
    said = {finding.code: finding.message for finding in found.findings}
    assert "(8, 0.6) (0.60 km on foot)" in said["no_road_near"].en
    assert "(5, 3) (пешком 3,00 км)" in said["road_cut_off"].ru
    stays = {visit.stop.name: visit.stay_minutes for visit in found.visits}
    assert (stays["(8, 0.6)"], stays["(5, 3)"]) == pytest.approx((34, 10), abs=0.01)


def test_roads_in_fragments_leave_the_straight_order(tmp_path):
    found = trip(network(tmp_path, way((0, 1), (9, 1)), way((0, 3), (9, 3))), (5, 3), (5, 1))
    assert not found.days and codes(found.findings) == {"roads_not_joined"}
    assert [stop.name for stop in found.stops] == ["(5, 3)", "(5, 1)"]


@pytest.mark.parametrize("return_daily", [False, True])
def test_days_fit_and_join_up(tmp_path, return_daily):
    roads = network(tmp_path, way(*((east, 0) for east in range(41))))
    found = trip(roads, *((east, 0) for east in range(2, 22, 2)), workday=Workday(3, 45, return_daily))
    assert len(found.visits) == 10 and not found.findings
    assert 135 < max(day.minutes for day in found.days) <= 180
    assert [day.back is not None for day in found.days] == [return_daily] * (len(found.days) - 1) + [True]
    track = np.vstack([day.track for day in found.days])
    assert inverse(*track[:-1].T, *track[1:].T)[0].sum() == pytest.approx(sum(driven_km(found)), abs=0.01)
    assert codes(trip(roads, (40, 0), workday=Workday(3, 45, return_daily)).findings) == {"day_too_long"}


def test_the_order_is_near_the_best_of_all_with_one_way_times():
    random, excess = np.random.default_rng(1), []
    for _ in range(20):
        minutes = floyd_warshall(random.uniform(1, 30, (8, 8)))
        paths = np.array([quick_path(minutes), *((0, *middle, 7) for middle in permutations(range(1, 7)))])
        totals = minutes[paths[:, :-1], paths[:, 1:]].sum(axis=1)
        assert sorted(paths[0]) == list(range(8)) and totals[0] <= totals[1]
        excess.append(totals[0] / totals.min())
    assert np.mean(excess) < 1.03


def test_many_stops_are_each_visited_once_by_a_short_way():
    points = np.array([(east, north) for east in range(20) for north in range(20)], float)
    lines = shapely.linestrings([*points.reshape(20, 20, 2), *points[:, ::-1].reshape(20, 20, 2)])
    junctions = Junctions(lines, [driving({})] * 40, join_ends=False)
    graph = RoadGraph(junctions, junctions.nearest(points, np.ones(40, bool)))
    order = road_order(graph, points)
    halts = np.array([0, *order, 0])
    driven = [sum(stretch.km for stretch in drive) for drive in graph.drives(halts)]
    assert sorted(order) == list(range(1, 400))
    assert driven == pytest.approx(np.abs(np.diff(points[halts], axis=0)).sum(axis=1), abs=1e-5)
    assert sum(driven) < 1.2 * 400


def test_the_sheet_the_track_and_the_schedule_tell_one_trip(tmp_path):
    ends = {"M-1": (0, 12), "M-2": (12, 0), "M-3": (0, -12), "<b>&": (-12, 0)}
    ways = [way((0, 0), end, ref=ref) for ref, end in ends.items()]
    village = km(0.5, 3), {"place": "village", "name": "Brad", "name:ru": "Брадово"}
    write_session(tmp_path, [station(erp_dbw=10)], inputs={"osm": "land.osm"})
    write_roads(tmp_path / "land.osm", ways, [village])
    found = plan(tmp_path, radials=4, place_minutes=4, lang="ru")
    total_km = 2 * found.radials["last_km"].sum()
    assert found.days["road_km"].sum() == pytest.approx(total_km, abs=0.4)
    assert found.schedule["day"].value_counts(sort=False).tolist() == found.days["stops"].tolist()
    assert found.places["place"].str.rpartition("-")[0].unique().tolist() == found.schedule["stop"].tolist()
    gpx = ElementTree.parse(found.folder / "plan.gpx").getroot()
    track = np.array([(one.get("lat"), one.get("lon")) for one in gpx.findall(".//{*}trkpt")], float)
    assert inverse(*track[:-1].T, *track[1:].T)[0].sum() == pytest.approx(
        found.days["road_km"].sum(), abs=0.02
    )
    assert [one.text for one in gpx.findall("{*}rte/{*}rtept/{*}name")] == found.schedule["stop"].tolist()
    sheet = docx.Document(found.folder / "route_sheet.docx")
    assert len(sheet.inline_shapes) == len(sheet.tables) == 1 + len(found.days) == 3
    rows = [[cell.text for cell in row.cells] for table in sheet.tables[1:] for row in table.rows[1:]]
    assert [row[1].split()[0] for row in rows[:-1]] == found.schedule["stop"].tolist()
    north = [row for row in rows if row[1].startswith("A-R1-")]
    assert all("Брадово" in row[3] for row in north) and any("M-1" in row[4] for row in north)
    printed = " ".join(pdf_pages(found.folder / "route_sheet.pdf"))
    assert all(words in printed for words in ("Маршрутный лист", "OpenStreetMap", "<b>&", "День 2"))


def test_with_no_roads_the_sheet_says_that_lines_are_straight(tmp_path):
    found = plan(write_session(tmp_path), radials=4)
    assert found.days.empty and found.schedule["road_km"].isna().all()
    assert "straight lines" in list(found.lines())[-1].en
    assert "by straight lines" in " ".join(pdf_pages(found.folder / "route_sheet.pdf")[0].split())


@pytest.mark.usefixtures("no_map")
def test_in_andorra_the_order_by_road_beats_the_straight_one(shared, tmp_path, monkeypatch):
    site = station(lat=42.5236, lon=1.5011, erp_dbw=10)
    write_session(tmp_path, [site], inputs={"osm": shared("corpus_field/andorra.osm.pbf").as_posix()})
    by_road = plan(tmp_path, radials=6).days
    monkeypatch.setattr("pipelines.jobs.plan.trip.road_order", lambda _, points: np.arange(1, len(points)))
    straight = plan(tmp_path, radials=6).days
    assert by_road["drive_min"].sum() < straight["drive_min"].sum()
    assert by_road["road_km"].sum() < straight["road_km"].sum()
