"""The compiled loops that read a grid along paths. Importing this loads the compiler."""

import math

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.propagation.compiled import compiled


@compiled
def space_evenly(length_km: FloatArray, starts: IntArray, distance_km: FloatArray) -> None:
    for path in range(len(length_km)):
        gaps = starts[path + 1] - starts[path] - 1
        for i in range(gaps):
            distance_km[starts[path] + i] = length_km[path] * i / gaps
        distance_km[starts[path] + gaps] = length_km[path]


@compiled
def _cubic(knots: FloatArray) -> tuple[float, float, float, float]:
    """The coefficients of the cubic through four values at 0, 1, 2 and 3."""
    first, second = knots[1] - knots[0], knots[2] - 2 * knots[1] + knots[0]
    third = knots[3] - 3 * (knots[2] - knots[1]) - knots[0]
    return knots[0], first - second / 2 + third / 3, (second - third) / 2, third / 6


@compiled
def sample(
    values: NDArray[np.float32], knots: FloatArray, starts: IntArray, smooth: bool, sampled: FloatArray
) -> None:
    last_row, last_column = values.shape[0] - 1, values.shape[1] - 1
    for path in range(len(starts) - 1):
        r0, r1, r2, r3 = _cubic(knots[0, path])
        c0, c1, c2, c3 = _cubic(knots[1, path])
        first, count = starts[path], starts[path + 1] - starts[path]
        step = 3 / max(count - 1, 1)
        for k in range(count):
            t = k * step
            row, column = r0 + t * (r1 + t * (r2 + t * r3)), c0 + t * (c1 + t * (c2 + t * c3))
            if not (0 <= row < last_row and 0 <= column < last_column):
                sampled[first + k] = math.nan
            elif smooth:
                i, j = int(row), int(column)
                north = values[i, j] + (values[i, j + 1] - values[i, j]) * (column - j)
                south = values[i + 1, j] + (values[i + 1, j + 1] - values[i + 1, j]) * (column - j)
                sampled[first + k] = north + (south - north) * (row - i)
            else:
                sampled[first + k] = values[int(row + 0.5), int(column + 0.5)]
