"""No stored result may hang on a last bit, on a library's approximation or on the order of a disk."""

import numpy as np
import pytest
import rasterio
from affine import Affine
from pyproj import Proj

from measure.propagation.contour import covered_radius_km, radial_samples_km
from measure.propagation.ground import Grid
from measure.propagation.itm import ItmLink, itm_point_to_point
from measure.propagation.p1546.model import Paths
from measure.propagation.p1546.terrain import over_terrain
from measure.propagation.profiles import join_profiles
from measure.readers.terrain import resampling
from measure.readers.terrain.mosaic import sources_in, terrain_mosaic
from measure.readers.terrain.tiles import Box
from measure.territory.grid import SquareGrid
from pipelines.files.inputs import InputFiles


def profiles_a_few_bits_apart(length_km, ground_m):
    lengths_km = length_km + np.spacing(length_km) * np.arange(-8, 9)
    gaps = len(ground_m) - 1
    return join_profiles([km * np.arange(gaps + 1) / gaps for km in lengths_km], [ground_m] * len(lengths_km))


@pytest.mark.parametrize(
    ("length_km", "first", "last"), [(3.5, 7, 35), (11.5, 23, 115), (15.0, 30, 150), (20.0, 30, 150)]
)
def test_p1546_counts_a_sample_on_the_limit_of_its_mean_ground(length_km, first, last):
    ground_m = np.arange(round(length_km * 10) + 1.0)
    profiles = profiles_a_few_bits_apart(length_km, ground_m)
    paths = over_terrain(Paths(600.0, 50.0, profiles.length_km, 150.0, None, 10.0), profiles, 200, 10)
    assert paths.effective_height_m == pytest.approx(200 - (first + last) / 2, abs=1e-9)


def test_longley_rice_is_not_moved_by_the_last_bit_of_a_length():
    ground_m = 20 * np.sin(np.arange(201.0)) + 100 * np.isin(np.arange(201), (60, 150))
    loss = itm_point_to_point(ItmLink(600, 50, 10, False), profiles_a_few_bits_apart(20.0, ground_m))
    assert np.ptp(loss.field_1kw_dbuv_m) < 1e-9


def test_of_two_equally_good_crossings_the_radius_is_the_nearer():
    distance_km = radial_samples_km(10)
    margin_db = np.array([[1.0] * n + [-1.0] * 3 + [1.0] * 3 + [-1.0] * (94 - n) for n in range(1, 90)])
    radius_km = covered_radius_km(distance_km, margin_db, "balanced")[0]
    assert radius_km == pytest.approx(np.sqrt(distance_km[:89] * distance_km[1:90]))


def test_a_position_between_two_nodes_of_land_cover_takes_the_same_one():
    grid = Grid(np.tile(np.arange(3, dtype=np.float32), (3, 1)), 47.002, 29.0, 0.001, 0.001)
    lons = 29.0005 + np.spacing(29.0) * np.arange(-20, 21)
    assert set(grid.at(np.full(len(lons), 47.001), lons, smooth=False)) == {1}


def test_a_place_on_a_grid_line_is_in_the_square_that_begins_there():
    columns, rows = np.arange(1300, 1340), np.arange(10_500, 10_540)
    lons, lats = Proj("EPSG:32635")(500 * columns, 500 * rows, inverse=True)
    assert SquareGrid(47.5, 29.2).cells_at(lats, lons) == list(zip(columns, rows, strict=True))


@pytest.mark.parametrize(("crs", "lat", "lon"), [(32635, 47.5, 29.5), (32660, 65.0, 179.99)])
def test_projected_terrain_is_read_within_centimetres_of_each_node(tmp_path, monkeypatch, crs, lat, lon):
    """On a slope of 1 in 10, an eighth of a pixel is 2.5 m of height."""
    plane, path = Proj(f"EPSG:{crs}"), tmp_path / "utm.tif"
    west, north = np.add(plane(lon, lat), (-40_000, 40_000))
    where = {"crs": f"EPSG:{crs}", "transform": Affine(200, 0, west, 0, -200, north)}
    with rasterio.open(path, "w", "GTiff", 400, 400, 1, dtype="float32", **where) as file:
        file.write(np.tile(10 + 20 * np.arange(400, dtype="float32")[:, None], 400), 1)
    box = Box(lon - 0.4, lat - 0.2, lon + 0.4, lat + 0.2)
    grid = terrain_mosaic(sources_in([path], box), box, 100).grid
    rows, columns = np.indices(grid.values.shape)
    y = plane(grid.west + columns * grid.lon_step, grid.north - rows * grid.lat_step)[1]
    assert np.abs(grid.values - (north - y) / 10).max() < 0.005
    monkeypatch.setattr(resampling, "_MOST_PIXELS_AT_ONCE", 5000)
    assert np.array_equal(terrain_mosaic(sources_in([path], box), box, 100).grid.values, grid.values)


def test_files_that_are_equal_in_natural_order_come_in_one_order(tmp_path):
    for name in ("01.csv", "1.csv", "0001.csv", "001.csv"):
        (tmp_path / name).touch()
    files = InputFiles(tmp_path)
    assert files.find(".") == files.find("*.csv") == ["0001.csv", "001.csv", "01.csv", "1.csv"]


def test_numpy_still_draws_the_numbers_that_measured_maps_were_made_with():
    """NumPy may change a `Generator`'s streams in any release, which would move every seeded interval."""
    assert np.random.default_rng(0).random(1000)[-1] == 0.3800078966332565
    assert np.random.default_rng(0).standard_normal(10_000)[-1] == pytest.approx(
        1.0312306033659833, abs=1e-12
    )
    assert np.random.default_rng(0).permutation(1000)[:4].tolist() == [459, 206, 222, 162]
