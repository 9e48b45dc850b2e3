"""A file's values at the nodes of a grid of latitude and longitude.

GDAL's warper approximates positions, and how closely depends on the version of rasterio. Here only a sparse
lattice is projected. The rest is plain arithmetic, which every system does alike.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.propagation.ground import ON_EDGE, Raster

Pixels: TypeAlias = Callable[[FloatArray, FloatArray], tuple[FloatArray, FloatArray]]
"""A file's fractional rows and columns at a column of latitudes and a row of longitudes."""
Reader: TypeAlias = Callable[[slice, slice], Raster]
"""A file's values in these rows and columns, with NaN at voids."""

_LATTICE_PER_DEG = 200
"""Straight lines between points this close stray from a map projection by about a centimetre."""
_PARTS_OF_A_PIXEL = 1 << 14
_NODES_A_SIDE = 256
_MOST_PIXELS_AT_ONCE = 1 << 24


def through_lattice(exact: Pixels) -> Pixels:
    """The same mapping, interpolated between fixed points, so that no node depends on the area asked for."""

    def interpolated(lats: FloatArray, lons: FloatArray) -> tuple[FloatArray, FloatArray]:
        (knot_lats, south, up), (knot_lons, west, across) = _knots(lats.ravel()), _knots(lons.ravel())
        found = []
        for knots in exact(knot_lats[:, None], knot_lons[None, :]):
            # Rounding drops the last bits, in which the trigonometry of two systems differs.
            fixed = np.round(np.where(np.isfinite(knots), knots, np.nan) * _PARTS_OF_A_PIXEL)
            along = fixed[:, west] + (fixed[:, west + 1] - fixed[:, west]) * across
            found.append((along[south] + (along[south + 1] - along[south]) * up[:, None]) / _PARTS_OF_A_PIXEL)
        return found[0], found[1]

    return interpolated


def _knots(degrees: FloatArray) -> tuple[FloatArray, IntArray, FloatArray]:
    """The lattice's lines beside these coordinates, the line below each, and its share of the gap."""
    scaled = degrees * _LATTICE_PER_DEG
    below = np.floor(scaled)
    lines = np.unique([below, below + 1])
    return lines / _LATTICE_PER_DEG, np.searchsorted(lines, below), scaled - below


def resample(
    read: Reader, shape: tuple[int, int], pixels: Pixels, lats: FloatArray, lons: FloatArray, smooth: bool
) -> Raster:
    """Bilinear or nearest values, a row for each latitude. NaN in a void pixel and outside the file."""
    values = np.empty((len(lats), len(lons)), np.float32)
    for top in range(0, len(lats), _NODES_A_SIDE):
        for left in range(0, len(lons), _NODES_A_SIDE):
            down, across = slice(top, top + _NODES_A_SIDE), slice(left, left + _NODES_A_SIDE)
            rows, columns = np.broadcast_arrays(*pixels(lats[down, None], lons[None, across]))
            values[down, across] = _block(read, shape, rows, columns, smooth)
    return values


def _block(read: Reader, shape: tuple[int, int], rows: FloatArray, columns: FloatArray, smooth: bool) -> Any:
    row, column = np.floor(rows + ON_EDGE), np.floor(columns + ON_EDGE)
    inside = (row >= 0) & (row < shape[0]) & (column >= 0) & (column < shape[1])
    values = np.full(rows.shape, np.nan, np.float32)
    if not inside.any():
        return values
    row, column = row[inside], column[inside]
    top, left, bottom, right = int(row.min()), int(column.min()), int(row.max()) + 1, int(column.max()) + 1
    if (bottom - top) * (right - left) > _MOST_PIXELS_AT_ONCE:
        axis = int(rows.shape[1] > rows.shape[0])
        halves = zip(np.array_split(rows, 2, axis), np.array_split(columns, 2, axis), strict=True)
        return np.concatenate([_block(read, shape, *half, smooth) for half in halves], axis)
    window = _framed(read, shape, top, left, bottom, right)
    found = window[(row - top + 1).astype(np.intp), (column - left + 1).astype(np.intp)]
    if smooth:
        between = _bilinear(window, rows[inside] - 0.5 - (top - 1), columns[inside] - 0.5 - (left - 1))
        found = np.where(np.isnan(found), np.nan, between)
    values[inside] = found
    return values


def _framed(read: Reader, shape: tuple[int, int], top: int, left: int, bottom: int, right: int) -> Raster:
    """These pixels and one more on each side, which is void beyond the file."""
    window = read(
        slice(max(top - 1, 0), min(bottom + 1, shape[0])), slice(max(left - 1, 0), min(right + 1, shape[1]))
    )
    beyond = np.array([[top == 0, bottom == shape[0]], [left == 0, right == shape[1]]], int)
    return np.pad(window, beyond, constant_values=np.nan) if beyond.any() else window


def _bilinear(window: Raster, rows: FloatArray, columns: FloatArray) -> FloatArray:
    """A void's weight goes to the others of the four."""
    top, left = np.floor(rows), np.floor(columns)
    down, across = rows - top, columns - left
    width = window.shape[1]
    corner, (total, weights) = (top * width + left).astype(np.intp), np.zeros((2, len(rows)))
    for offset, weight in (
        (0, (1 - down) * (1 - across)),
        (1, (1 - down) * across),
        (width, down * (1 - across)),
        (width + 1, down * across),
    ):
        heights = window.take(corner + offset)
        known = np.isfinite(heights)
        total += np.where(known, heights, 0) * weight
        weights += known * weight
    return np.asarray(np.divide(total, weights, out=np.full(len(rows), np.nan), where=weights > 0))
