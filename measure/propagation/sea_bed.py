"""Terrain that holds depths: a radio path runs over the water's surface, not over its bed."""

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.propagation.ground import Grid
from measure.propagation.surface import Surface

_NODES_AT_ONCE = 1 << 20


def is_dry(cover: Grid | None, lats: FloatArray, lons: FloatArray) -> BoolArray:
    """Where the land cover shows land. With none, no position is known to be land."""
    if cover is None:
        return np.zeros(len(lats), bool)
    return np.asarray(cover.at(lats, lons, smooth=False) < Surface.water)


def flood(terrain: Grid, cover: Grid | None, level_m: float, only_mapped_sea: bool) -> None:
    """Raise to `level_m` the lower nodes that the cover does not show as land, or only those of its sea."""
    rows_at_once = max(1, _NODES_AT_ONCE // terrain.values.shape[1])
    for top in range(0, len(terrain.values), rows_at_once):
        band = terrain.values[top : top + rows_at_once]
        rows, columns = np.nonzero(band < level_m)
        lats, lons = (
            terrain.north - (top + rows) * terrain.lat_step,
            terrain.west + columns * terrain.lon_step,
        )
        if cover is not None and only_mapped_sea:
            wet = cover.at(lats, lons, smooth=False) == Surface.sea
        else:
            wet = ~is_dry(cover, lats, lons) & (not only_mapped_sea)
        band[rows[wet], columns[wet]] = level_m
