"""How far the signal reaches along a route."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from measure.arrays import BoolArray, FloatArray

_FEWEST_WINDOWS = 3
_FIT_SPAN = 1.5


@dataclass(frozen=True, slots=True)
class Reach:
    """The edge of coverage in one direction. It is never extrapolated past the road driven."""

    edge: Literal["crossed", "beyond", "nearer"]
    """The route crossed the edge; or the edge lies beyond the route, or nearer than it."""
    radius_km: float | None
    low_km: float | None
    high_km: float | None
    """With `low_km`: the windows on either side of the edge."""


def reach(distance_km: FloatArray, above: BoolArray, length_m: FloatArray) -> Reach:
    """The distance that best parts the road above the threshold from the road below it.

    It leaves the least length on the wrong side, so one shadow does not end the coverage.
    """
    order = np.argsort(distance_km, kind="stable")
    distances_km = distance_km[order]
    gain_m = np.append(0, np.cumsum(np.where(above, length_m, -length_m)[order]))
    inside = int(gain_m.round(6).argmax())
    outside = len(order) - inside
    if min(inside, outside) >= _FEWEST_WINDOWS:
        low_km, high_km = distances_km[inside - 1 : inside + 1].tolist()
        return Reach("crossed", (low_km + high_km) / 2, low_km, high_km)
    if inside > outside:
        return Reach("beyond", None, float(distances_km[inside - 1]), None)
    return Reach("nearer", None, None, float(distances_km[inside]))


def path_loss_exponent(distance_km: FloatArray, level_db: FloatArray) -> float | None:
    """n of the least-squares line level = a − 10 n lg d; None where the distances span too little."""
    known = (distance_km > 0) & ~np.isnan(level_db)
    distances_km, levels_db = distance_km[known], level_db[known]
    if len(distances_km) < _FEWEST_WINDOWS or distances_km.max() < _FIT_SPAN * distances_km.min():
        return None
    return float(-np.polyfit(10 * np.log10(distances_km), levels_db, 1)[0])
