"""Shaded relief: a pale grey picture of the terrain, lit from the north-west."""

import math
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pyproj import Proj
from scipy.ndimage import map_coordinates, zoom

from measure.geodesy import angle_difference_deg
from measure.propagation.ground import Grid
from measure.readers.osm.extract import Bounds
from measure.readers.terrain.mosaic import sources_in, terrain_mosaic
from measure.readers.terrain.sources import METRES_PER_DEGREE
from measure.readers.terrain.tiles import Box

_KNOTS = 33
_MARGIN_DEG = 0.005
_LIT, _SHADED = 255, 200
"""Grey levels. Black marks and thin grey roads must stand out from the darkest slope."""
_LEAST_FULL_SLOPE = 0.12
"""A plain's gentle slopes stay pale, so that its noise is not drawn as hills."""


@lru_cache(maxsize=2)
def _shades(paths: tuple[Path, ...], box: Box, step_m: float) -> Grid | None:
    if not (sources := sources_in(paths, box)):
        return None
    grid = terrain_mosaic(sources, box, step_m, fill_voids=True).grid
    southward, eastward = np.gradient(grid.values)
    narrowing = math.cos(math.radians((box.south + box.north) / 2))
    toward_light = (southward / grid.lat_step + eastward / (grid.lon_step * narrowing)) / METRES_PER_DEGREE
    if not np.isfinite(toward_light).any():
        return None
    full = max(float(np.nanpercentile(np.abs(toward_light), 90)), _LEAST_FULL_SLOPE)
    # Level ground is four fifths of the way to white.
    light = 0.5 + 0.5 * np.tanh(1.3 * toward_light / full + 0.7)
    shades = (_SHADED + (_LIT - _SHADED) * light).astype(np.float32)
    return Grid(shades, grid.north, grid.west, grid.lat_step, grid.lon_step)


def relief_pixels(
    paths: tuple[Path, ...], projection: Proj, bounds: Bounds, width: int, height: int
) -> NDArray[np.uint8] | None:
    """The relief within these projected bounds, as RGBA rows from the top. None with no terrain there."""
    left, bottom, right, top = bounds
    xs, ys = np.meshgrid(np.linspace(left, right, _KNOTS), np.linspace(top, bottom, _KNOTS))
    lons, lats = projection(xs, ys, inverse=True)
    lons = lons[_KNOTS // 2, _KNOTS // 2] + angle_difference_deg(lons, lons[_KNOTS // 2, _KNOTS // 2])
    edge = _MARGIN_DEG
    box = Box(lons.min() - edge, lats.min() - edge, lons.max() + edge, lats.max() + edge)
    grid = _shades(paths, box, 1.5 * (box.north - box.south) * METRES_PER_DEGREE / height)
    if grid is None:
        return None
    factors = (height / _KNOTS, width / _KNOTS)
    at = [zoom(knots, factors, np.float32, order=1, mode="nearest") for knots in grid.indices(lats, lons)]
    shades = map_coordinates(grid.values, at, order=1, cval=np.nan)
    grey = np.nan_to_num(shades, nan=_LIT).astype(np.uint8)
    return np.dstack([grey, grey, grey, np.isfinite(shades) * np.uint8(255)])
