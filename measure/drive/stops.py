"""Where a van stood still."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.drive.path import Path, points_m
from measure.geodesy import median_position

SHORTEST_STOP_S = 10.0


@dataclass(frozen=True, slots=True)
class Stop:
    """From the first fix at a spot to the last."""

    start_s: float
    end_s: float
    lat: float
    lon: float
    likely_s: float
    """Its length with half of the gaps on either side, so that a silent log shortens no stop."""


def find_stops(path: Path, radius_m: float, min_s: float = SHORTEST_STOP_S) -> list[Stop]:
    """The stretches of at least `min_s` whose fixes stay within `radius_m` of their mean."""
    path = path.each_second()
    seconds = np.concatenate([[-np.inf], path.seconds, [np.inf]])
    stops = []
    for first, end in _stays(_without_spikes(points_m(path.lat, path.lon)), radius_m):
        before_s, start_s, end_s, after_s = seconds[[first, first + 1, end, end + 1]].tolist()
        if end_s - start_s >= min_s:
            lat, lon = median_position(path.lat[first:end], path.lon[first:end])
            stops.append(Stop(start_s, end_s, lat, lon, (after_s + end_s - start_s - before_s) / 2))
    return stops


def _without_spikes(points: FloatArray) -> FloatArray:
    """The median of each five fixes, so that two wild ones in a row do not end a stop."""
    if len(points) < 5:
        return points
    padded = np.pad(points, ((2, 2), (0, 0)), mode="edge")
    return np.asarray(np.median(np.lib.stride_tricks.sliding_window_view(padded, 5, axis=0), axis=-1))


def _stays(points: FloatArray, radius_m: float) -> Iterator[tuple[int, int]]:
    """The first index and the end of each run of two or more points near their running mean."""
    first, mean = 0, [math.inf] * 3
    for index, point in enumerate([*points.tolist(), [math.inf] * 3]):
        if math.dist(point, mean) <= radius_m:
            mean = [old + (new - old) / (index - first + 1) for old, new in zip(mean, point, strict=True)]
            continue
        if index - first > 1:
            yield first, index
        first, mean = index, point
