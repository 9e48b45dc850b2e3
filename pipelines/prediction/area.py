"""The raster that a prediction fills, and its GeoTIFF."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from affine import Affine
from numpy.typing import NDArray
from pyproj import Transformer
from rasterio.features import geometry_mask
from rasterio.io import MemoryFile

from measure.arrays import BoolArray, FloatArray
from measure.errors import Refusal
from measure.geodesy import destination, utm_epsg
from measure.text import Text

MOST_CELLS = 40_000_000
_USUAL_RESOLUTIONS_M = (50, 100, 200, 250, 500, 1000, 2000, 5000)
_TOO_LARGE = Refusal(
    Text(
        "A raster of {resolution} m over this area has {millions:.0f} million cells, and the limit is "
        "{limit}.",
        "Растр с шагом {resolution} м на этой территории содержит {millions:.0f} млн ячеек при пределе "
        "{limit}.",
    ),
    Text(
        "Raise `resolution_m`, or lower `radius_km`.", "Увеличьте `resolution_m` или уменьшите `radius_km`."
    ),
)


@dataclass(frozen=True, slots=True)
class Area:
    """Square cells in the first station's UTM zone. Those near a station are `inside`, and are predicted."""

    epsg: int
    transform: Affine
    inside: BoolArray
    lats: FloatArray
    """The centres of the cells inside, row by row."""
    lons: FloatArray

    @property
    def resolution_m(self) -> float:
        return float(self.transform.a)

    @property
    def cell_km2(self) -> float:
        return (self.resolution_m / 1000) ** 2

    def spread(self, values: NDArray[Any], elsewhere: float = math.nan) -> NDArray[Any]:
        """The values of the cells inside, as a whole raster."""
        raster = np.full(
            self.inside.shape, elsewhere, np.float32 if values.dtype.kind == "f" else values.dtype
        )
        raster[self.inside] = values
        return raster

    def cells(self, lats: FloatArray, lons: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Positions as fractional columns and rows."""
        xs, ys = Transformer.from_crs(4326, self.epsg, always_xy=True).transform(lons, lats)
        return (xs - self.transform.c) / self.resolution_m, (self.transform.f - ys) / self.resolution_m

    def geotiff(
        self, raster: NDArray[Any], nodata: float, what: str, unit: str, tags: Mapping[str, str]
    ) -> bytes:
        """One band, with what it holds and how it was made in its metadata."""
        height, width = raster.shape
        place = {"width": width, "height": height, "crs": f"EPSG:{self.epsg}", "transform": self.transform}
        with MemoryFile() as memory:
            with memory.open(
                driver="GTiff",
                count=1,
                dtype=raster.dtype,
                nodata=nodata,
                compress="deflate",
                tiled=True,
                **place,
            ) as file:
                file.write(np.where(np.isnan(raster), nodata, raster).astype(raster.dtype), 1)
                file.descriptions, file.units = (what,), (unit,)
                file.update_tags(**tags)
            return bytes(memory.read())


def area_around(discs: Sequence[tuple[float, float, float]], resolution_m: float | None, cells: int) -> Area:
    """Covers each (latitude, longitude, radius in km). With no resolution, the finest within `cells`."""
    epsg = utm_epsg(*discs[0][:2])
    to_plane = Transformer.from_crs(4326, epsg, always_xy=True)
    outlines_deg = (destination(lat, lon, np.arange(360), radius_km) for lat, lon, radius_km in discs)
    rims = [np.array(to_plane.transform(lons, lats)) for lats, lons in outlines_deg]
    low, high = np.hstack(rims).min(axis=1), np.hstack(rims).max(axis=1)
    fitting = (step for step in _USUAL_RESOLUTIONS_M if np.prod((high - low) / step) <= cells)
    step_m = float(resolution_m or next(fitting, _USUAL_RESOLUTIONS_M[-1]))
    (left, bottom), (right, top) = np.floor(low / step_m), np.ceil(high / step_m)
    if not (count := (right - left) * (top - bottom)) <= MOST_CELLS:
        raise _TOO_LARGE(resolution=step_m, millions=float(count) / 1e6, limit=MOST_CELLS // 10**6)
    transform = Affine(step_m, 0, left * step_m, 0, -step_m, top * step_m)
    outlines = [{"type": "Polygon", "coordinates": [rim.T.tolist()]} for rim in rims]
    inside = geometry_mask(
        outlines, (int(top - bottom), int(right - left)), transform, all_touched=True, invert=True
    )
    rows, columns = np.nonzero(inside)
    xs, ys = (left + columns + 0.5) * step_m, (top - rows - 0.5) * step_m
    lons, lats = to_plane.transform(xs, ys, direction="INVERSE")
    return Area(epsg, transform, inside, lats, lons)
