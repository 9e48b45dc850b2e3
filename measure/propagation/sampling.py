"""The compiled loops that read a grid along paths. Importing this loads the compiler."""

import math

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.propagation.compiled import compiled


@compiled
def space_evenly(length_km: FloatArray, starts: IntArray, distance_km: FloatArray) -> None:
    for path in range(len(length_km)):
        points, end_km = distance_km[starts[path] : starts[path + 1]], length_km[path]
        gaps = len(points) - 1
        for i in range(gaps):
            points[i] = end_km * np.int32(i) / gaps
        points[gaps] = end_km


@compiled
def _cubic(knots: FloatArray) -> tuple[float, float, float, float]:
    """The coefficients of the cubic through four values at 0, 1, 2 and 3."""
    first, second = knots[1] - knots[0], knots[2] - 2 * knots[1] + knots[0]
    third = knots[3] - 3 * (knots[2] - knots[1]) - knots[0]
    return knots[0], first - second / 2 + third / 3, (second - third) / 2, third / 6


@compiled
def _locate(
    knots: FloatArray, shape: tuple[int, int], cell: NDArray[np.int32], down: FloatArray, across: FloatArray
) -> None:
    """For each point of one path: its north-west node in the flat grid, or -1, and its shares of that cell.

    The loop has no branch and reads no grid, so that the compiler takes several points at a time.
    """
    r0, r1, r2, r3 = _cubic(knots[0])
    c0, c1, c2, c3 = _cubic(knots[1])
    last_row, last_column = float(shape[0] - 1), float(shape[1] - 1)
    step = 3 / max(len(cell) - 1, 1)
    for k in range(len(cell)):
        t = np.int32(k) * step
        row, column = r0 + t * (r1 + t * (r2 + t * r3)), c0 + t * (c1 + t * (c2 + t * c3))
        top, left = np.floor(row), np.floor(column)
        inside = (row >= 0) & (row < last_row) & (column >= 0) & (column < last_column)
        cell[k] = np.int32(top * shape[1] + left if inside else -1.0)
        down[k], across[k] = row - top, column - left


@compiled
def sample(
    values: NDArray[np.float32],
    knots: FloatArray,
    starts: IntArray,
    smooth: bool,
    half: float,
    sampled: FloatArray,
) -> None:
    """Bilinear or nearest values at even steps along each path's cubic. A grid has under 2³¹ nodes.

    From the share `half` of a cell on, the next node is the nearest.
    """
    longest = 0
    for path in range(len(starts) - 1):  # np.diff would take longer to compile than all the rest.
        longest = max(longest, starts[path + 1] - starts[path])
    cell, down, across = np.empty(longest, np.int32), np.empty(longest), np.empty(longest)
    # Unsigned indices spare each read the test for a negative one.
    nodes, east, south = values.ravel(), np.uint64(1), np.uint64(values.shape[1])
    for path in range(len(starts) - 1):
        points = sampled[starts[path] : starts[path + 1]]
        _locate(knots[:, path], (values.shape[0], values.shape[1]), cell[: len(points)], down, across)
        for k in range(len(points)):
            at = np.uint64(cell[k])
            if cell[k] < 0:
                points[k] = math.nan
            elif smooth:
                upper = nodes[at] + (nodes[at + east] - nodes[at]) * across[k]
                lower = nodes[at + south] + (nodes[at + south + east] - nodes[at + south]) * across[k]
                points[k] = upper + (lower - upper) * down[k]
            else:
                at = at + south if down[k] >= half else at
                points[k] = nodes[at + east if across[k] >= half else at]
