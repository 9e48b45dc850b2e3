"""The fast cutting of profiles, held to exact geodesics and to scipy's interpolation."""

import numpy as np
import pytest
from scipy.ndimage import map_coordinates

from measure.geodesy import destination
from measure.propagation.ground import Grid, Ground, Rays
from measure.propagation.p1812.model import Link, p1812
from measure.propagation.profiles import Profiles
from measure.propagation.surface import Surface

STEP_DEG = 1 / 1200


def fan(lat, lon, lengths_km):
    azimuth_deg, distance_km = (grid.ravel() for grid in np.meshgrid(np.arange(1.0, 360, 7), lengths_km))
    return Rays(lat, lon, *destination(lat, lon, azimuth_deg, distance_km), distance_km, azimuth_deg)


@pytest.fixture(scope="module")
def hills():
    north, east = np.ogrid[0:1:1201j, 0:1.5:1801j]
    heights_m = 200 + 40 * np.sin(61 * north) * np.sin(43 * east) + 8 * np.sin(230 * north + 161 * east)
    return Grid(heights_m.astype(np.float32), 47.5, 28.5, STEP_DEG, STEP_DEG)


def test_fields_are_those_of_profiles_cut_point_by_point(hills):
    rays = fan(47.0, 29.25, [0.3, 4.0, 21.0, 50.0])
    fast, known = Ground(hills, None, Surface.rural, np.zeros(7), 100.0).profiles(rays)
    counts = np.diff(fast.starts)
    distance_km = np.concatenate(
        [np.linspace(0, km, count) for km, count in zip(rays.distance_km, counts, strict=True)]
    )
    lats, lons = destination(rays.lat, rays.lon, np.repeat(rays.azimuth_deg, counts), distance_km)
    nodes = [(hills.north - lats) / STEP_DEG, (lons - hills.west) / STEP_DEG]
    exact = Profiles(fast.starts, distance_km, map_coordinates(hills.values, nodes, np.float64, order=1))
    assert known.all()
    assert fast.distance_km == pytest.approx(exact.distance_km, abs=1e-12)
    assert np.abs(fast.ground_m - exact.ground_m).max() < 0.001
    link = Link(498.0, 50.0, 150.0, 10.0, False, rays.lat, rays.lon, rays.rx_lat, rays.rx_lon)
    assert p1812(link, fast).basic_loss_db == pytest.approx(p1812(link, exact).basic_loss_db, abs=0.001)


@pytest.mark.parametrize("smooth", [True, False])
def test_a_grid_is_read_as_scipy_reads_it_and_is_unknown_beyond_its_edges(smooth):
    generator = np.random.default_rng(3)
    grid = Grid(generator.uniform(0, 9, (7, 11)).astype(np.float32), 6.0, 0.0, 1.0, 1.0)
    lats, lons = generator.uniform(-2, 8, 2000), generator.uniform(-2, 12, 2000)
    exact = map_coordinates(grid.values, [6 - lats, lons], np.float64, order=int(smooth), cval=np.nan)
    assert 0 < np.isnan(exact).sum() < len(exact)
    assert grid.at(lats, lons, smooth) == pytest.approx(exact, abs=1e-5, nan_ok=True)
    assert np.isnan(grid.at(np.array([np.nan]), np.array([1.0]), smooth)).all()
    assert len(grid.at(np.empty(0), np.empty(0), smooth)) == 0
