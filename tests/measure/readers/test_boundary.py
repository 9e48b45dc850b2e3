import contextlib
import json

import numpy as np
import pytest
import shapely
from hypothesis import given

from measure.errors import InputError
from measure.geodesy import destination
from measure.readers.boundary import READERS, read_boundary
from measure.readers.registry import RawFile
from tests.support.tables import STATION, circle, damaged, saved_as, workbook

COMPASS = [0, 90, 180, 270]
TABLE = "azimuth_deg,radius_km\n0,27.5\n90,30\n180,25\n270,20\n"


@pytest.fixture
def table(tmp_path):
    return lambda content: read_boundary(saved_as(tmp_path, "b.csv", content), *STATION)


@pytest.fixture
def drawn(tmp_path):
    def read(*shapes, station=STATION, **properties):
        features = [{"geometry": shape.__geo_interface__, "properties": properties} for shape in shapes]
        return read_boundary(saved_as(tmp_path, "b.geojson", json.dumps({"features": features})), *station)

    return read


def radii(boundary, azimuths=COMPASS):
    return np.interp(azimuths, boundary.azimuth_deg, boundary.radius_km, period=360)


def codes(boundary):
    return [finding.code for finding in boundary.findings]


def away(azimuth_deg, distance_km):
    return tuple(map(float, destination(*STATION, azimuth_deg, distance_km)))


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        "Расчётная граница\nАзимут, град;Радиус, км\n270;20\n0;27,5\n90;30\n180;25\n360;27,5".encode("cp866"),
        "distance (m)\tbearing\n27500\t0\n30000\t90\n25000\t180\n20000\t-90",
        "0 27.5\n90 30\n180 25\n270 20",
        "azimuth_deg,delta_r_km,r_corrected_km,r_calculated_km\n0,1,1,27.5\n90,1,1,30\n180,1,1,25\n"
        "270,1,1,20",
        workbook([["Азимут", 0, 90, 180, 270], ["R, км", 27.5, 30, 25, 20]]),
    ],
    ids=range(6),
)
def test_the_same_table_saved_in_other_ways(table, content):
    boundary = table(content)
    assert (boundary.azimuth_deg.tolist(), boundary.radius_km.tolist()) == (COMPASS, [27.5, 30, 25, 20])
    assert codes(boundary) == []


def test_a_model_and_a_percentage_are_given_only_where_the_file_states_them(table, drawn):
    for silent in (table(TABLE), drawn(circle(10))):
        assert (silent.model, silent.location_percent) == (None, None)
    stated = (
        table(f"# model: P.1546\nПроцент мест,95 %\n{TABLE}"),
        drawn(circle(10), MODEL="P.1546", location_percent=95),
    )
    assert [(each.model, each.location_percent) for each in stated] == [("P.1546", 95)] * 2


def test_a_table_cut_short_is_flagged(table):
    rows = "".join(f"{azimuth},20\n" for azimuth in range(0, 310, 10))
    assert "between azimuths 300° and 0°" in table(rows).findings[0].message.en


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (TABLE + "360,29", "line 6.*two values"),
        (TABLE + "400,29", "line 6.*not an azimuth"),
        (TABLE.replace("27.5", "27500"), "line 2.*radius_m"),
        (TABLE.replace("30", "-30"), "line 3.*cannot be the radius"),
        (TABLE.replace("30", ""), "line 3"),
        (TABLE.replace("_deg", "_rad"), "not an azimuth in degrees"),
        (TABLE.replace("radius_km", "attenuation_db"), "dB cannot be the radius"),
        ("azimuth,R 50%,R 95%\n0,30,20", "not clear which column"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(table, content, cause):
    with pytest.raises(InputError, match=f"^b.csv.*{cause}"):
        table(content)


@pytest.mark.parametrize("station", [STATION, (-33.9, -70.6), (69.0, 179.9)])
def test_a_polygon_gives_back_the_radii_that_it_was_drawn_with(drawn, station):
    radius_km = 25 + 8 * np.sin(np.radians(3 * np.arange(360)))
    boundary = drawn(circle(radius_km, station), station=station)
    assert radii(boundary, np.arange(360)) == pytest.approx(radius_km, abs=0.002)
    assert codes(boundary) == []


def test_a_polygon_split_at_the_antimeridian_is_one_area(drawn):
    halves = shapely.MultiPolygon([shapely.box(179, -1, 180, 1), shapely.box(-180, -1, -179, 1)])
    assert radii(drawn(halves, station=(0, 179.5)), [90, 270]) == pytest.approx([166.98, 55.66], abs=0.01)


def test_a_contour_line_or_a_table_of_vertices_serves_as_a_polygon(drawn, table):
    points = shapely.get_coordinates(circle(10))[:-1]
    vertices = "Долгота;Широта\n" + "\n".join(f"{lon};{lat}" for lon, lat in points)
    for boundary in (drawn(shapely.LineString(points)), table(vertices)):
        assert radii(boundary) == pytest.approx([10] * 4, abs=0.002)


def test_holes_are_filled_and_islands_left_out(drawn):
    holed = circle(20) - circle(2, away(0, 10)) - circle(1)
    boundary = drawn(shapely.MultiPolygon([holed, circle(3, away(90, 40))]))
    assert radii(boundary) == pytest.approx([20] * 4, abs=0.002)
    assert "Holes filled: 2; separate shapes left out: 1" in boundary.findings[0].message.en


def test_across_a_bay_the_farthest_crossing_counts(drawn):
    boundary = drawn(circle(20) - shapely.box(29.3, 47.12, 30, 47.15))
    assert radii(boundary, [0]) == pytest.approx([20], abs=0.002)
    assert codes(boundary) == ["boundary_simplified"]


def test_tiles_are_joined_but_a_neighbour_s_overlapping_contour_is_not(drawn):
    tiles = [circle(20) & shapely.box(west, 40, east, 50) for west, east in ((20, 29.4), (29.4, 40))]
    assert codes(drawn(*tiles)) == ["boundary_joined"]
    for boundary in (drawn(*tiles), drawn(circle(20, away(90, 30)), circle(20))):
        assert radii(boundary) == pytest.approx([20] * 4, abs=0.002)


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        ([shapely.transform(circle(20), np.fliplr)], "Latitude and longitude are swapped"),
        ([circle(5, away(0, 50))], "outside the boundary, 45 km"),
        ([circle(10), circle(20) - circle(10)], "2 different outlines"),
        ([shapely.Point(29, 47)], "no polygon"),
    ],
)
def test_shapes_that_give_no_one_boundary_are_refused(drawn, shapes, cause):
    with pytest.raises(InputError, match=f"^b.geojson: .*{cause}"):
        drawn(*shapes)


def test_swapped_axes_in_the_far_east_are_named_too(drawn):
    with pytest.raises(InputError, match="swapped"):
        drawn(shapely.transform(circle(20, (43.1, 131.9)), np.fliplr), station=(43.1, 131.9))


@given(damaged(TABLE.encode()))
def test_a_damaged_table_gives_radii_or_our_error(data):
    assert all(reader.sniff(RawFile("f", data)) in (True, False) for reader in READERS)
    with contextlib.suppress(InputError):
        boundary = READERS[-1].read(RawFile("f", data))
        assert np.all(np.diff(boundary.azimuth_deg) > 0)
        assert np.all(boundary.radius_km >= 0)
