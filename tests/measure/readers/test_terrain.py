import gzip
import zipfile

import numpy as np
import pytest
import rasterio
from affine import Affine
from pyproj import Proj

from measure.errors import InputError
from measure.propagation.surface import WORLDCOVER_CLASSES, Surface
from measure.readers.terrain.mosaic import cover_mosaic, sources_in, terrain_mosaic
from measure.readers.terrain.tiles import Box, tile_corner, tile_name
from tests.support.ground import VOID, east_north_km, flat, write_geotiff, write_hgt

BOX = Box(29.3, 47.3, 29.7, 47.7)
LATS, LONS = np.array([47.5, 47.61, 47.35]), np.array([29.5, 29.38, 29.66])


def slope(east_km, north_km):
    return 2000 + 10 * east_km + 25 * north_km


def holed(east_km, north_km):
    return np.where(np.hypot(east_km, north_km) < 0.5, VOID, 100)


def mosaic(*paths, box=BOX, **options):
    return terrain_mosaic(sources_in(paths, box), box, 100, **options)


@pytest.mark.parametrize(
    ("lat", "lon", "name"), [(47.5, 29.5, "N47E029"), (-0.5, -71.5, "S01W072"), (65, 180.2, "N65W180")]
)
def test_tile_names(lat, lon, name):
    assert tile_name(lat, lon) == name
    assert tile_name(*tile_corner(name.lower())) == name


@pytest.mark.parametrize("kind", ["hgt", "zip", "gz", "tif", "utm"])
def test_every_kind_of_file_gives_the_same_slope(tmp_path, kind):
    path = plain = write_hgt(tmp_path, slope)
    if kind == "zip":
        with zipfile.ZipFile(path := tmp_path / "N47E029.SRTMGL3.hgt.zip", "w") as archive:
            archive.write(plain, plain.name)
    elif kind == "gz":
        (path := tmp_path / "n47e029.hgt.gz").write_bytes(gzip.compress(plain.read_bytes(), 1))
    elif kind == "tif":
        path = write_geotiff(tmp_path / "рельеф.tif", slope)
    elif kind == "utm":
        xs, ys = np.meshgrid(650_100 + 200 * np.arange(400), 5_299_900 - 200 * np.arange(400))
        lons, lats = Proj("EPSG:32635")(xs, ys, inverse=True)
        where = {
            "crs": "EPSG:32635",
            "transform": Affine(200, 0, 650_000, 0, -200, 5_300_000),
            "width": 400,
            "height": 400,
        }
        with rasterio.open(
            path := tmp_path / "utm.tif", "w", driver="GTiff", count=1, dtype="float32", **where
        ) as file:
            file.write(slope(*east_north_km(lats, lons)).astype("float32"), 1)
    assert mosaic(path).grid.at(LATS, LONS) == pytest.approx(slope(*east_north_km(LATS, LONS)), abs=0.6)


def test_neighbouring_tiles_join_with_no_seam(tmp_path):
    found = mosaic(
        write_hgt(tmp_path, slope), write_hgt(tmp_path, slope, west=30), box=Box(29.9, 47.4, 30.1, 47.6)
    )
    lats, lons = np.full(41, 47.5), np.linspace(29.998, 30.002, 41)
    assert found.grid.at(lats, lons) == pytest.approx(slope(*east_north_km(lats, lons)), abs=0.6)


def test_a_void_and_a_missing_tile_are_unknown_and_told_apart(tmp_path):
    found = mosaic(write_hgt(tmp_path, holed), box=Box(29.4, 47.4, 30.2, 47.6))
    lats, lons = np.full(2, 47.5), np.array([29.5, 30.1])
    assert np.isnan(found.grid.at(lats, lons)).all()
    gaps = found.gaps_at(lats, lons)
    assert (gaps.missing, gaps.voids) == ({"N47E030"}, {"N47E029": (47.5, 29.5)})


def test_a_void_is_filled_only_on_request_or_from_a_later_file(tmp_path):
    tile = write_hgt(tmp_path, holed)
    filled = mosaic(tile, fill_voids=True)
    assert (filled.grid.at(LATS, LONS), filled.filled) == (pytest.approx([100] * 3), {"N47E029"})
    spare = write_geotiff(tmp_path / "spare.tif", lambda *km: flat(*km) + 50)
    assert mosaic(tile, spare).grid.at(LATS, LONS) == pytest.approx([150, 100, 100])


@pytest.mark.parametrize("nodata", [VOID, None])
def test_a_geotiffs_void_is_unknown_even_where_it_is_not_declared(tmp_path, nodata):
    path = write_geotiff(tmp_path / "a.tif", holed, "int16", nodata)
    assert np.isnan(mosaic(path).grid.at(LATS, LONS)).tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("N47E029.hgt", "cut short"), ("heights.hgt", "does not name a tile"), ("a.tif", "not a GeoTIFF")],
)
def test_a_damaged_file_is_refused_by_name(tmp_path, name, cause):
    (tmp_path / name).write_bytes(bytes(1000))
    with pytest.raises(InputError, match=cause) as refusal:
        mosaic(tmp_path / name)
    assert refusal.value.file.endswith(name)


def test_land_cover_needs_a_meaning_for_every_class(tmp_path):
    path = write_geotiff(
        tmp_path / "c.tif", lambda east, north: np.where(east + 0 * north > 5, 50, 10), "uint8"
    )
    found = cover_mosaic(sources_in([path], BOX), BOX, 100, WORLDCOVER_CLASSES)
    assert found.grid.at(LATS, LONS, smooth=False).tolist() == [Surface.forest, Surface.forest, Surface.urban]
    with pytest.raises(InputError, match="no meaning given: 50"):
        cover_mosaic(sources_in([path], BOX), BOX, 100, {10: "forest"})


def test_mount_washington_is_where_it_should_be(shared):
    found = mosaic(shared("corpus_field/N44W072.hgt"), box=Box(-71.4, 44.2, -71.2, 44.3))
    assert found.grid.at(np.array([44 + 325 / 1200]), np.array([-72 + 836 / 1200])) == pytest.approx(
        1908, abs=0.01
    )
