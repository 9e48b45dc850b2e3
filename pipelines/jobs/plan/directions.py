"""Chooses the radials among all azimuths: the cheapest set whose gaps the Method allows (§11б)."""

import numpy as np

from measure.arrays import FloatArray, IntArray

_UNEVEN = 8.0
"""The cost of a gap twice the even one."""
_FORBIDDEN = 1e6
_SLACK_DEG = 0.02


def choose_directions(
    azimuths_deg: FloatArray, costs: FloatArray, count: int, min_gap_deg: float, max_gap_deg: float
) -> IntArray:
    """The indices of `count` azimuths, clockwise from north, with the least sum of costs and uneven gaps.

    It is exact: a shortest path round the circle, from each azimuth that could be the first.
    """
    order = np.argsort(azimuths_deg, kind="stable")
    azimuths_deg, costs, even_deg = azimuths_deg[order], costs[order], 360 / count

    def gap_cost(gap_deg: FloatArray) -> FloatArray:
        beyond_deg = np.maximum(np.maximum(min_gap_deg - gap_deg, gap_deg - max_gap_deg) - _SLACK_DEG, 0)
        return np.asarray(
            _UNEVEN * (gap_deg / even_deg - 1) ** 2 + _FORBIDDEN * ((beyond_deg > 0) + beyond_deg)
        )

    steps = gap_cost(azimuths_deg - azimuths_deg[:, None]) + costs
    steps[np.tril_indices(len(order))] = np.inf
    widest_deg = min(max_gap_deg, 360 - (count - 1) * min_gap_deg)
    least, best = np.inf, []
    for first in np.flatnonzero(azimuths_deg <= max(widest_deg, azimuths_deg[0])):
        totals, came_from = np.where(np.arange(len(order)) == first, costs, np.inf), []
        for _ in range(count - 1):
            through = totals[:, None] + steps
            came_from.append(through.argmin(axis=0))
            totals = through[came_from[-1], np.arange(len(order))]
        totals = totals + gap_cost(azimuths_deg[first] + 360 - azimuths_deg)
        if totals.min() < least - 1e-6:
            least, best = totals.min(), [totals.argmin()]
            for previous in reversed(came_from):
                best.append(previous[best[-1]])
    return np.asarray(order[best[::-1]])
