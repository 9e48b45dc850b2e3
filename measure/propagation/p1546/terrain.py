"""P.1546's inputs from terrain profiles: mean ground, clearance angles and length over sea."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.propagation.compiled import compiled, compiled_reduction
from measure.propagation.p1546.model import Paths
from measure.propagation.profiles import INLAND, Profiles

_AT_LIMIT_KM = 1e-9
"""Even samples often fall on 0.2 d, 3, 15 or d − 16 km. They count, whichever way the last bit went."""


def over_terrain(paths: Paths, profiles: Profiles, antenna_height_m: float, rx_height_m: float) -> Paths:
    """The same paths with what their profiles give (Annex 5 §§3, 11, 13). Only the samples are used."""
    figures = np.empty((5, len(profiles)))
    _analyse(
        profiles.starts,
        profiles.distance_km,
        profiles.ground_m,
        profiles.zone,
        float(antenna_height_m),
        float(rx_height_m),
        figures,
    )
    tx_deg, rx_deg = np.degrees(np.arctan(figures[1:3] / 1000))
    return replace(
        paths,
        terrain_known=True,
        effective_height_m=figures[0],
        rx_clearance_deg=rx_deg,
        scatter_angles_deg=tx_deg + rx_deg,
        sea_km=figures[3],
        ground_drop_m=figures[4],
    )


@compiled_reduction
def _is_known(x_km: FloatArray, z_m: FloatArray) -> bool:
    """This one pass in order also brings the profile into the cache, for the steps that jump about in it."""
    total = 0.0
    for i in range(len(x_km)):
        total += x_km[i] + z_m[i]
    return not np.isnan(total)


@compiled
def _steepest(x_km: FloatArray, z_m: FloatArray, from_km: float, top_m: float, slopes: FloatArray) -> float:
    """The steepest slope in m/km from an antenna to the samples; 0 with none. `slopes` is room to work in."""
    count = len(x_km)
    for i in range(count):
        slopes[i] = (z_m[i] - top_m) / abs(x_km[i] - from_km)
    if not count:
        return 0.0
    # One running maximum would wait on itself at every sample. Four do not.
    a = b = c = d = max(slopes[count - 1], slopes[max(count - 2, 0)], slopes[max(count - 3, 0)])
    for i in range(count // 4):
        a, b = max(a, slopes[4 * i]), max(b, slopes[4 * i + 1])
        c, d = max(c, slopes[4 * i + 2]), max(d, slopes[4 * i + 3])
    return float(max(max(a, b), max(c, d)))


@compiled_reduction
def _mean_height(x_km: FloatArray, z_m: FloatArray) -> float:
    """By trapezoids."""
    area = 0.0
    for i in range(len(x_km) - 1):
        area += (x_km[i + 1] - x_km[i]) * (z_m[i + 1] + z_m[i])
    return float(area / (2 * (x_km[-1] - x_km[0])))


@compiled
def _count_below(x_km: FloatArray, origin_km: float, limit_km: float, or_at: bool) -> int:
    """How many of the rising `x_km - origin_km` lie below a limit, or at it too."""
    # Samples are as a rule evenly spaced, so a guess and a step or two beat a bisection.
    count = min(max(int((origin_km + limit_km) / x_km[-1] * len(x_km)), 0), len(x_km))
    limit_km += _AT_LIMIT_KM if or_at else -_AT_LIMIT_KM
    while count > 0 and x_km[count - 1] - origin_km >= limit_km:
        count -= 1
    while count < len(x_km) and x_km[count] - origin_km < limit_km:
        count += 1
    return count


@compiled
def _sea_km(x_km: FloatArray, zone: NDArray[np.int8]) -> float:
    """Each sample owns half the gap to each neighbour, and coastal land counts as sea."""
    land_km, any_sea = 0.0, False
    for i in range(len(zone)):
        if zone[i] == INLAND:
            land_km += (x_km[min(i + 1, len(zone) - 1)] - x_km[max(i - 1, 0)]) / 2
        else:
            any_sea = True
    return float(x_km[-1] - land_km) if any_sea else 0.0


@compiled
def _analyse(
    starts: IntArray,
    distance_km: FloatArray,
    ground_m: FloatArray,
    zone: NDArray[np.int8],
    tx_m: float,
    rx_m: float,
    figures: FloatArray,
) -> None:
    longest = 0
    for path in range(len(starts) - 1):  # np.diff would take seconds to compile.
        longest = max(longest, starts[path + 1] - starts[path])
    slopes = np.empty(longest)
    for path in range(len(starts) - 1):
        first, stop = starts[path], starts[path + 1]
        x_km, z_m = distance_km[first:stop], ground_m[first:stop]
        if not _is_known(x_km, z_m):
            figures[:, path] = np.nan
            continue
        length_km, top_m = x_km[-1], z_m[0] + tx_m
        near = _count_below(x_km, 0.0, min(3.0, 0.2 * length_km), False)
        far, last_16_km = _count_below(x_km, 0.0, 15.0, True), _count_below(x_km, length_km, -16.0, False)
        figures[0, path] = top_m - _mean_height(x_km[near:far], z_m[near:far]) if far - near > 1 else np.nan
        figures[1, path] = _steepest(x_km[1:far], z_m[1:far], 0.0, top_m, slopes)
        figures[2, path] = _steepest(
            x_km[last_16_km:-1], z_m[last_16_km:-1], length_km, z_m[-1] + rx_m, slopes
        )
        figures[3, path] = _sea_km(x_km, zone[first:stop])
        figures[4, path] = z_m[0] - z_m[-1]
