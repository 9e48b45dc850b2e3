"""The visiting order: whole radials and areas one after another, each from either end."""

from collections.abc import Sequence

import numpy as np

from measure.arrays import FloatArray
from pipelines.jobs.plan.roads import Plane
from pipelines.jobs.plan.stops import Stop


def visiting_order(legs: Sequence[Sequence[Stop]], start: tuple[float, float]) -> list[list[Stop]]:
    """A short round trip from `start`, by straight lines: nearest neighbour, improved by 2-opt."""
    lats, lons = np.array([[leg[0].centre, leg[-1].centre] for leg in legs]).transpose(2, 0, 1)
    ends = Plane(*start).points(lats, lons)
    order = _improved(ends, _nearest_first(ends))
    return [list(legs[leg][::-1] if end else legs[leg]) for leg, end in order]


def _nearest_first(ends: FloatArray) -> list[tuple[int, int]]:
    """Each leg, and the end that it is entered by."""
    order, here, left = [], np.zeros(2), np.ones(len(ends), bool)
    while left.any():
        away_km = np.where(left[:, None], np.linalg.norm(ends - here, axis=2), np.inf)
        leg, end = divmod(int(away_km.argmin()), 2)
        order.append((leg, end))
        here, left[leg] = ends[leg, 1 - end], False
    return order


def _improved(ends: FloatArray, order: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Drives a stretch of the tour backward for as long as that shortens it."""
    while True:
        legs, entered = np.array(order).T
        entries, exits = ends[legs, entered], ends[legs, 1 - entered]
        before, after = np.vstack([[0, 0], exits[:-1]]), np.vstack([entries[1:], [0, 0]])
        now_km = np.linalg.norm(entries - before, axis=1)[:, None] + np.linalg.norm(after - exits, axis=1)
        then_km = np.linalg.norm(exits - before[:, None], axis=2) + np.linalg.norm(
            after - entries[:, None], axis=2
        )
        saved_km = np.triu(now_km - then_km)
        first, last = divmod(int(saved_km.argmax()), len(order))
        if saved_km[first, last] < 1e-6:
            return order
        order[first : last + 1] = [(leg, 1 - end) for leg, end in reversed(order[first : last + 1])]
