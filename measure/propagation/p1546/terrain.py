"""P.1546's inputs from terrain profiles: mean ground, clearance angles and length over sea."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.propagation.compiled import compiled
from measure.propagation.p1546.model import Paths
from measure.propagation.profiles import INLAND, Profiles


def over_terrain(paths: Paths, profiles: Profiles, antenna_height_m: float, rx_height_m: float) -> Paths:
    """The same paths with what their profiles give (Annex 5 §§3, 11, 13). Only the samples are used."""
    found = np.empty((5, len(profiles)))
    _analyse(
        profiles.starts, profiles.distance_km, profiles.ground_m, profiles.zone,
        float(antenna_height_m), float(rx_height_m), found,
    )  # fmt: skip
    tx_deg, rx_deg = np.degrees(np.arctan(found[1:3] / 1000))
    return replace(
        paths,
        terrain_known=True,
        effective_height_m=found[0],
        rx_clearance_deg=rx_deg,
        scatter_angles_deg=tx_deg + rx_deg,
        sea_km=found[3],
        ground_drop_m=found[4],
    )


@compiled
def _transmitter_end(x_km: FloatArray, z_m: FloatArray, antenna_m: float) -> tuple[float, float]:
    """The effective height, and the steepest slope in m/km within 15 km."""
    length_km, top_m = x_km[-1], z_m[0] + antenna_m
    from_km = 3.0 if length_km >= 15 else 0.2 * length_km
    slope, area, span_km = -np.inf, 0.0, 0.0
    for i in range(1, len(x_km)):
        if x_km[i] > 15:
            break
        slope = max(slope, (z_m[i] - top_m) / x_km[i])
        if x_km[i - 1] >= from_km:
            gap_km = x_km[i] - x_km[i - 1]
            area += gap_km * (z_m[i] + z_m[i - 1])
            span_km += gap_km
    return top_m - area / (2 * span_km), slope


@compiled
def _receiver_slope(x_km: FloatArray, z_m: FloatArray, antenna_m: float) -> float:
    """The steepest slope in m/km within 16 km; 0 with no sample there."""
    length_km, top_m, slope = x_km[-1], z_m[-1] + antenna_m, -np.inf
    for i in range(len(x_km) - 2, -1, -1):
        back_km = length_km - x_km[i]
        if back_km > 16:
            break
        slope = max(slope, (z_m[i] - top_m) / back_km)
    return slope if slope > -np.inf else 0.0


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
    found: FloatArray,
) -> None:
    for path in range(len(starts) - 1):
        first, stop = starts[path], starts[path + 1]
        x_km, z_m = distance_km[first:stop], ground_m[first:stop]
        found[0, path], found[1, path] = _transmitter_end(x_km, z_m, tx_m)
        found[2, path] = _receiver_slope(x_km, z_m, rx_m)
        found[3, path] = _sea_km(x_km, zone[first:stop])
        found[4, path] = z_m[0] - z_m[-1]
