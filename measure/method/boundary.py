"""Corrections carried from the radials round the whole boundary (Method, §14з 8–10)."""

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray

_SAME_DEG = 1e-9


def around_circle(azimuths_deg: ArrayLike, known_deg: ArrayLike, values: ArrayLike) -> FloatArray:
    """Values linear in azimuth between known points, across north too."""
    return np.asarray(
        np.interp(np.asarray(azimuths_deg), np.asarray(known_deg), np.asarray(values), period=360)
    )


def gaps_deg(azimuths_deg: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The azimuths in order, and the angle from each to the next clockwise."""
    ordered = np.sort(np.asarray(azimuths_deg, dtype=np.float64) % 360)
    return ordered, np.diff(ordered, append=ordered[:1] + 360)


def between_radials(
    azimuths_deg: ArrayLike, radials_deg: ArrayLike, values: ArrayLike, max_gap_deg: float
) -> FloatArray:
    """ΔR_i = ΔR_I + (ΔR_II − ΔR_I) · Δ_(i−I) / Δ_(II−I) (§14з 10).

    NaN inside a gap wider than the limit (ruling R14), and beside a radial whose value is NaN.
    """
    azimuths = np.asarray(azimuths_deg, dtype=np.float64)
    starts, gaps = gaps_deg(radials_deg)
    if not len(starts):
        return np.full(azimuths.shape, np.nan)
    ordered = np.asarray(values, dtype=np.float64)[np.argsort(np.asarray(radials_deg) % 360, kind="stable")]
    before = (np.searchsorted(starts, azimuths % 360, side="right") - 1) % len(starts)
    left, right = ordered[before], np.roll(ordered, -1)[before]
    angle = (azimuths - starts[before]) % 360
    inside = np.where(
        gaps[before] <= max_gap_deg + _SAME_DEG, left + (right - left) * angle / gaps[before], np.nan
    )
    return np.where(angle <= _SAME_DEG, left, np.where(gaps[before] - angle <= _SAME_DEG, right, inside))


def corrected_radius_km(calculated_km: FloatArray, delta_km: FloatArray) -> FloatArray:
    """R_calculated − ΔR, never below 0; the calculated radius stands where ΔR is unknown (§14з 10)."""
    return np.asarray(np.maximum(calculated_km - np.nan_to_num(delta_km), 0.0))


def is_provisional(used_radials_deg: ArrayLike, min_radials: int, max_gap_deg: float) -> bool:
    """Whether too few radials correct a boundary, or they leave too wide a gap (§11б; ruling R14)."""
    _, gaps = gaps_deg(used_radials_deg)
    return len(gaps) < min_radials or bool(gaps.max() > max_gap_deg + _SAME_DEG)


def is_inside(
    distance_km: float | None,
    azimuth_deg: float | None,
    azimuths_deg: ArrayLike,
    radii_km: ArrayLike,
    *,
    covered: bool = False,
    radial_km: float | None = None,
) -> bool:
    """Whether a point lies inside a station's corrected boundary (ruling R17).

    Where the boundary lacks a radius, or the point an azimuth, a zone is inside if it has enough level
    (`covered`) or lies within its radial's measured radius (`radial_km`).
    """
    radii = np.asarray(radii_km, float)
    if distance_km is None:
        return covered
    if azimuth_deg is None or not radii.size or np.isnan(radii).any():
        return covered or (radial_km is not None and bool(distance_km <= radial_km))
    return bool(distance_km <= around_circle(azimuth_deg, azimuths_deg, radii))
