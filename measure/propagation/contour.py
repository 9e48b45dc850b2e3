"""The radius at which a field, which over hills rises and falls, drops below its threshold."""

from typing import Literal, TypeAlias

import numpy as np

from measure.arrays import BoolArray, FloatArray

Rule: TypeAlias = Literal["balanced", "first", "last"]
_LOOK_BEYOND = 1.1


def radial_samples_km(reach_km: float) -> FloatArray:
    """Every 100 m to 10 km, then every 1 %, and `reach_km` itself."""
    samples = np.concatenate([np.arange(1, 100) / 10, np.round(10 * 1.01 ** np.arange(470), 9)])
    return np.append(samples[samples < reach_km], reach_km)


def covered_radius_km(
    distance_km: FloatArray, margin_db: FloatArray, rule: Rule
) -> tuple[FloatArray, FloatArray]:
    """For each row of margins: the radius, and how far the margins are known without a break.

    `first` and `last` are those crossings. `balanced` is the crossing that misjudges the least length:
    the uncovered stretches inside it and the covered ones outside. Of equal ones it is the nearest.
    """
    known = np.logical_and.accumulate(np.isfinite(margin_db), axis=1)
    covered = known & (margin_db >= 0)
    if rule == "balanced":
        score = np.cumsum(np.where(covered, 1, -1) * np.diff(distance_km, prepend=0), axis=1).round(9)
    else:
        counted = np.logical_and.accumulate(covered, axis=1) if rule == "first" else covered
        score = counted * distance_km
    rows, inner = np.arange(len(margin_db)), score.argmax(axis=1)
    outer = np.minimum(inner + 1, len(distance_km) - 1)
    above_db, below_db = margin_db[rows, inner], margin_db[rows, outer]
    crosses = known[rows, outer] & ~covered[rows, outer] & covered[rows, inner]
    share = np.divide(above_db, above_db - below_db, out=np.zeros(len(rows)), where=crosses)
    radius_km = distance_km[inner] * (distance_km[outer] / distance_km[inner]) ** share
    return np.where(score[rows, inner] > 0, radius_km, 0), (known * distance_km).max(axis=1)


def cut_short(radius_km: FloatArray, known_km: FloatArray) -> BoolArray:
    """Radials that may reach farther: known to under 1.1 of their radius, or short of the median one."""
    return np.asarray(known_km < np.maximum(_LOOK_BEYOND * radius_km, max(float(np.median(radius_km)), 0.1)))
