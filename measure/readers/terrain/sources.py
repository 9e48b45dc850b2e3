"""One file of terrain or land cover: where it lies, and its values on another grid."""

import gzip
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from affine import Affine
from pyproj import Transformer
from rasterio.crs import CRS
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.warp import transform_bounds
from rasterio.windows import Window

from measure.arrays import BoolArray, FloatArray
from measure.errors import InputError, Refusal
from measure.geodesy import angle_difference_deg
from measure.library_path import library_path
from measure.propagation.ground import Raster
from measure.readers.terrain.archives import gdal_name, is_archive, member_bytes, member_sizes
from measure.readers.terrain.resampling import Pixels, resample, through_lattice
from measure.readers.terrain.tiles import HGT_SUFFIXES, names_tile, tile_corner
from measure.text import Text

METRES_PER_DEGREE = 111_320.0
_LAT_LON = CRS.from_epsg(4326)
_HGT_VOID = -32768
_HGT_SIDES = {2 * side**2: side for side in (1201, 3601)}
_METRES_PER_UNIT = {"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "us survey foot": 1200 / 3937}

_COPY_AGAIN = Text("Download or copy it again.", "Скачайте или скопируйте его заново.")
_DAMAGED = Refusal(
    Text("The file is damaged, or is not a GeoTIFF.", "Файл поврежден или не является GeoTIFF."), _COPY_AGAIN
)
_WRONG_SIZE = Refusal(
    Text(
        "An HGT tile has 1201 × 1201 or 3601 × 3601 heights, and this file is cut short or is something "
        "else.",
        "Тайл HGT содержит 1201 × 1201 или 3601 × 3601 высот, а этот файл обрезан или имеет другой формат.",
    ),
    _COPY_AGAIN,
)
_EXPORT = Text(
    "Export the data as a one-band GeoTIFF with its coordinate system.",
    "Выгрузите данные в одноканальный GeoTIFF с системой координат.",
)
_PICTURE = Refusal(
    Text(
        "The file is a colour picture, not a grid of values.", "Это цветное изображение, а не сетка значений."
    ),
    _EXPORT,
)
_NO_CRS = Refusal(
    Text("The file does not say where on the earth it lies.", "В файле нет географической привязки."), _EXPORT
)


def applied(transform: Affine, x: Any, y: Any) -> tuple[Any, Any]:
    """`transform * (x, y)`, an operator that the affine package is changing."""
    return transform.a * x + transform.b * y + transform.c, transform.d * x + transform.e * y + transform.f


@dataclass(frozen=True, slots=True)
class Source:
    """A file's place and spacing. With no path it is a tile of open sea."""

    path: Path | None
    crs: CRS
    transform: Affine
    shape: tuple[int, int]
    bounds: tuple[float, float, float, float]
    """West, south, east and north in WGS84. East may pass 180°."""
    member: str | None = None
    """Its name inside the archive at `path`."""

    @property
    def is_lat_lon(self) -> bool:
        return bool(self.crs == _LAT_LON and self.transform.is_rectilinear)

    @property
    def steps_deg(self) -> tuple[float, float]:
        """In latitude and longitude."""
        if self.is_lat_lon:
            return abs(self.transform.e), abs(self.transform.a)
        west, south, east, north = self.bounds
        return (north - south) / self.shape[0], (east - west) / self.shape[1]

    def holds(self, lats: FloatArray, lons: FloatArray) -> BoolArray:
        """Which positions lie within the file, voids included."""
        middle = (self.bounds[0] + self.bounds[2]) / 2
        x, y = middle + angle_difference_deg(lons, middle), lats
        if not self.is_lat_lon:
            x, y = Transformer.from_crs(4326, self.crs.to_wkt(), always_xy=True).transform(x, y)
        column, row = applied(~self.transform, x, y)
        return np.asarray((row >= 0) & (row <= self.shape[0]) & (column >= 0) & (column <= self.shape[1]))

    def resampled(self, target: Affine, shape: tuple[int, int], smooth: bool) -> Raster:
        """Its values on a grid of latitude and longitude; NaN at voids and outside it."""
        lats = target.f + target.e * (np.arange(shape[0]) + 0.5)
        lons = target.c + target.a * (np.arange(shape[1]) + 0.5)
        smooth = smooth and not self._shares_nodes(target)
        if self.path is None or _is_hgt(self.member or self.path.name):
            read = partial(_hgt_window, self._hgt())
            return resample(read, self.shape, self._pixels(), lats, lons, smooth)
        with _opened(self.path, self.member) as file:
            values = resample(partial(_window, file), self.shape, self._pixels(), lats, lons, smooth)
            return _in_metres(values, file)

    def _pixels(self) -> Pixels:
        inverse = ~self.transform
        if self.is_lat_lon:
            return lambda lats, lons: applied(inverse, lons, lats)[::-1]
        # With `force_over`, longitudes run on past 180°, as the grid's do.
        to_file = Transformer.from_crs(4326, self.crs.to_wkt(), always_xy=True, force_over=True)

        def projected(lats: FloatArray, lons: FloatArray) -> tuple[FloatArray, FloatArray]:
            lats, lons = np.broadcast_arrays(lats, lons)
            return applied(inverse, *to_file.transform(lons, lats))[::-1]

        return through_lattice(projected)

    def overview(self, most_side: int) -> Raster:
        """Its own values, thinned to no more than this many a side; NaN at voids."""
        if self.path is None or _is_hgt(self.member or self.path.name):
            return _hgt_window(self._hgt(), slice(None), slice(None))
        with _opened(self.path, self.member) as file:
            written = file.read(1, out_shape=tuple(min(side, most_side) for side in self.shape))
            return _in_metres(np.where(written == _void_of(file), np.nan, written), file)

    def _hgt(self) -> Any:
        if self.path is None:
            return np.zeros(self.shape, np.int16)
        data = _hgt_bytes(self.path, self.member)
        _hgt_side(len(data), self.path)
        return np.frombuffer(data, ">i2").astype(np.int16).reshape(self.shape)

    def _shares_nodes(self, target: Affine) -> bool:
        nodes = (
            np.array([applied(~self.transform, *applied(target, at, at)) for at in (0.5, 1.5, 1000.5)]) - 0.5
        )
        return self.is_lat_lon and bool(np.allclose(nodes, nodes.round(), rtol=0, atol=0.01))


def open_sources(path: Path) -> list[Source]:
    """Read where a file lies, or each file of an archive, and none of the values."""
    if is_archive(path):
        return [_open(path, member, size) for member, size in member_sizes(path).items()]
    zipped = path.suffix.lower() == ".gz"
    return [_open(path, None, len(_hgt_bytes(path, None)) if zipped else path.stat().st_size)]


def _open(path: Path, member: str | None, size_bytes: int) -> Source:
    name = Path(member or path).name
    if _is_hgt(name):
        try:
            tile = _tile(path, name if names_tile(name) else path.name, _hgt_side(size_bytes, path))
        except InputError as error:
            raise error.at(path) from None
        return replace(tile, member=member)
    with _opened(path, member) as file:
        if (
            not file.crs
            or file.transform.is_identity
            or not (file.crs.is_geographic or file.crs.is_projected)
        ):
            raise _NO_CRS().at(path)
        if file.count >= 3 and file.dtypes[0] == "uint8":
            raise _PICTURE().at(path)
        edges = transform_bounds(file.crs, _LAT_LON, *file.bounds)
        # A projected file's bounds set the grid's step, which the last bits of a projection must not move.
        west, south, east, north = edges if file.crs == _LAT_LON else (round(edge, 7) for edge in edges)
        bounds = (west, min(south, north), east if east > west else east + 360, max(south, north))
        return Source(path, file.crs, file.transform, file.shape, bounds, member)


def sea_tile(name: str) -> Source:
    """A tile at height 0. SRTM has no files for the open sea."""
    return _tile(None, name, 1201)


def _tile(path: Path | None, name: str, side: int) -> Source:
    (south, west), step = tile_corner(name), 1 / (side - 1)
    left, top = west - step / 2, south + 1 + step / 2
    bounds = (left, top - side * step, left + side * step, top)
    return Source(path, _LAT_LON, Affine(step, 0, left, 0, -step, top), (side, side), bounds)


@contextmanager
def _opened(path: Path, member: str | None) -> Iterator[Any]:
    try:
        # GDAL would leave a file of its own beside a compressed archive.
        with warnings.catch_warnings(), rasterio.Env(CPL_VSIL_GZIP_WRITE_PROPERTIES="NO"):
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            with rasterio.open(
                gdal_name(path, member) if member else library_path(path), driver="GTiff"
            ) as file:
                yield file
    except RasterioError:
        raise _DAMAGED().at(path) from None


def _window(file: Any, rows: slice, columns: slice) -> Raster:
    written = file.read(1, window=Window.from_slices(rows, columns), masked=True)
    void = np.ma.getmaskarray(written) | (written.data == _void_of(file))
    return np.asarray(np.where(void, np.nan, written.data), np.float32)


def _hgt_window(heights: Any, rows: slice, columns: slice) -> Raster:
    written = heights[rows, columns]
    return np.where(written == _HGT_VOID, np.float32(np.nan), written.astype(np.float32))


def _void_of(file: Any) -> Any:
    usual = {"int16": _HGT_VOID, "int32": -9999, "float32": -9999, "float64": -9999}.get(file.dtypes[0])
    return usual if file.nodata is None else file.nodata


def _in_metres(values: Any, file: Any) -> Raster:
    per_unit = _METRES_PER_UNIT.get((file.units[0] or "").lower(), 1.0)
    return np.asarray((values * file.scales[0] + file.offsets[0]) * per_unit, np.float32)


def _is_hgt(name: str) -> bool:
    return name.lower().endswith(HGT_SUFFIXES)


def _hgt_bytes(path: Path, member: str | None) -> bytes:
    if member:
        return member_bytes(path, member, max(_HGT_SIDES) + 1)
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as stream:
            return bytes(stream.read(max(_HGT_SIDES) + 1))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return b""


def _hgt_side(size_bytes: int, path: Path) -> int:
    """Only its size tells a 1″ tile from a 3″ one."""
    if size_bytes not in _HGT_SIDES:
        raise _WRONG_SIZE().at(path)
    return _HGT_SIDES[size_bytes]
