import numpy as np
import pytest
import shapely
from pyproj import Proj

from measure import shapes
from measure.geodesy import area_km2
from tests.support.land import PLACES, band_km2, wrapped_box

everywhere = pytest.mark.parametrize(("lat", "lon"), PLACES)


def equal_area_plane(lat, lon):
    return shapes.Projection(
        Proj(proj="laea", lat_0=lat, lon_0=lon, ellps="WGS84", units="km"), shapes.STEP_KM
    )


@everywhere
def test_four_radials_of_10_km_enclose_200_km2(lat, lon):
    polygon = shapes.radial_polygon(lat, lon, [0, 90, 180, 270], [10] * 4)
    assert polygon.is_valid
    assert shapes.land_km2(polygon) == pytest.approx(200, abs=0.01)
    assert area_km2(polygon) == pytest.approx(200, abs=0.01)


def test_a_polygon_across_the_antimeridian_is_cut_in_two():
    polygon = shapes.circle(65, 179.9, 30)
    assert len(polygon.geoms) == 2
    assert (polygon.bounds[0], polygon.bounds[2]) == (-180, 180)


def test_a_circle_round_the_pole_keeps_its_area():
    assert shapes.land_km2(shapes.circle(89.5, 10, 200)) == pytest.approx(np.pi * 200**2, rel=1e-3)


def test_radii_of_zero_leave_valid_lobes():
    azimuths = np.arange(360)
    polygon = shapes.radial_polygon(47, 29, azimuths, np.where(azimuths % 180 <= 90, 10, 0))
    assert polygon.is_valid
    assert shapes.land_km2(polygon) == pytest.approx(np.pi * 100 / 2, rel=1e-3)


def test_all_radii_of_zero_give_an_empty_shape():
    assert shapes.radial_polygon(47, 29, np.arange(360), np.zeros(360)).is_empty


def test_an_unknown_radius_is_not_drawn():
    with pytest.raises(ValueError, match="finite"):
        shapes.radial_polygon(47, 29, [0, 120, 240], [1, np.nan, 1])


@everywhere
def test_a_box_has_the_ellipsoids_area(lat, lon):
    box = shapes.cut_at_antimeridian(wrapped_box(lon - 2, lat, lon + 2, lat + 1))
    assert shapes.land_km2(box) == pytest.approx(band_km2(lat, lat + 1, 4), rel=1e-9)


def test_longitudes_past_180_and_a_hole_are_cut_alike():
    ring = shapely.box(179, 65, 181, 66).difference(shapely.box(180.2, 65.2, 180.6, 65.4))
    expected_km2 = band_km2(65, 66, 2) - band_km2(65.2, 65.4, 0.4)
    assert shapes.land_km2(shapes.cut_at_antimeridian(ring)) == pytest.approx(expected_km2)


def test_cutting_twice_changes_nothing():
    cut = shapes.circle(65, 180, 30)
    assert shapes.cut_at_antimeridian(cut).equals(cut)


@everywhere
def test_union_and_difference_of_two_circles_match_the_lens_formula(lat, lon):
    plane = equal_area_plane(lat, lon)
    west, east = (shapes.circle(*map(float, plane.lat_lon(x_km, 0)), 20) for x_km in (-10, 10))
    disc_km2, lens_km2 = np.pi * 400, 400 * (2 * np.pi / 3 - np.sqrt(3) / 2)
    assert shapes.land_km2(shapes.union([west, east])) == pytest.approx(2 * disc_km2 - lens_km2, rel=1e-4)
    assert shapes.land_km2(shapes.difference(west, east)) == pytest.approx(disc_km2 - lens_km2, rel=1e-4)


@everywhere
def test_the_local_plane_keeps_areas(lat, lon):
    disc, plane = shapes.circle(lat, lon, 50), equal_area_plane(lat, lon)
    assert plane.to_plane(disc).area == pytest.approx(shapes.land_km2(disc), rel=1e-5)


def test_the_middle_of_a_cut_shape_is_at_the_cut():
    lat, lon = shapes.middle(shapes.circle(65, 179.95, 30))
    assert (lat, lon) == pytest.approx((65, 179.95), abs=0.01)
