"""Heights, horizons and the plane figures that the paper measures territory with."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray

# Formula (21) has 4.14. The horizons printed in Tables 2–4 follow from 4.12 and a 10 m receiving antenna.
HORIZON_FACTOR = 4.14
TABLES_HORIZON_FACTOR = 4.12
TERRAIN_STEPS_KM = np.arange(3.0, 16.0)


def horizon_km(tx_height_m: ArrayLike, rx_height_m: float, factor: float = HORIZON_FACTOR) -> FloatArray:
    """R_g = 4.14 (√h_t + √h_r) (§5, formula 21)."""
    return np.asarray(factor * (np.sqrt(np.asarray(tx_height_m, dtype=np.float64)) + math.sqrt(rx_height_m)))


def mean_terrain_m(readings_m: Sequence[Sequence[float]]) -> float:
    """h_av: the mean, over directions, of the ground heights read 3–15 km out (§2.2).

    The effective height is the antenna's height above sea level less this (formula 2). Table 8 stops at
    h_av, and calls it the effective height.
    """
    return float(np.mean([np.mean(direction) for direction in readings_m]))


def sector_km2(radius_km: float, beamwidth_deg: float | None = None) -> float:
    """π R² (formula 3); for a directional antenna π R² θ / 180, a sector of twice its beamwidth (22)."""
    return math.pi * radius_km**2 * (1.0 if beamwidth_deg is None else min(beamwidth_deg / 180, 1.0))


def swept_km2(radii_km: FloatArray) -> float:
    """The area within radii at equal steps of azimuth: formula (3) for each step's sector."""
    return math.pi * float(np.mean(radii_km**2))


def segment_km2(radius_km: float, angle_deg: float) -> float:
    """R²/2 · (π φ / 180 − sin φ): what a straight border cuts off, seen under the angle φ (formula 4)."""
    angle = math.radians(angle_deg)
    return radius_km**2 / 2 * (angle - math.sin(angle))


def segment_angle_deg(radius_km: float, border_km: float) -> float:
    """The angle φ of the segment beyond a straight border at this distance from the station."""
    return 2 * math.degrees(math.acos(min(border_km / radius_km, 1.0)))


def half_segment_km2(radius_km: float, angle_deg: float, junction_km: float) -> float:
    """R²/2 · (π ψ / 180 − (H / R) sin ψ): a part on one side of a radial border (formulas 6 and 7)."""
    angle = math.radians(angle_deg)
    return radius_km**2 / 2 * (angle - junction_km / radius_km * math.sin(angle))
