"""Corrects a model by an offset and a slope, and judges that on measurements left out of the fit."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from scipy.special import stdtrit

from measure.arrays import FloatArray, IntArray

Kind: TypeAlias = Literal["none", "offset", "offset+slope"]
KINDS: tuple[Kind, ...] = ("none", "offset", "offset+slope")
FEWEST_GROUPS = 3
_LEAST_SPAN = 1.5
"""The ratio of the farthest distance to the nearest, below which no slope is fitted."""


@dataclass(frozen=True, slots=True)
class Correction:
    """Added to a model: offset + slope · lg(d / reference). Beyond the distances fitted it stays level."""

    offset_db: float = 0.0
    slope_db_decade: float = 0.0
    reference_km: float = 1.0
    near_km: float = 0.0
    far_km: float = math.inf

    def at(self, distance_km: FloatArray) -> FloatArray:
        decades = np.log10(np.clip(distance_km, self.near_km, self.far_km) / self.reference_km)
        return np.asarray(self.offset_db + self.slope_db_decade * decades)


@dataclass(frozen=True, slots=True)
class Errors:
    """Of measured less predicted. The deviation is the sample's, with n − 1."""

    bias_db: float
    deviation_db: float
    rmse_db: float


def errors(residual_db: FloatArray) -> Errors:
    """NaN where there are too few residuals for a figure."""
    if not len(residual_db):
        return Errors(math.nan, math.nan, math.nan)
    deviation_db = float(residual_db.std(ddof=1)) if len(residual_db) > 1 else math.nan
    return Errors(float(residual_db.mean()), deviation_db, math.sqrt(np.mean(residual_db**2)))


def fit_correction(distance_km: FloatArray, residual_db: FloatArray, kind: Kind) -> Correction:
    """Least squares. The reference is the geometric mean distance, so the offset is the model's bias."""
    decades, near_km, far_km = np.log10(distance_km), float(distance_km.min()), float(distance_km.max())
    offset_db, slope, centred = (
        0.0 if kind == "none" else float(residual_db.mean()),
        0.0,
        decades - decades.mean(),
    )
    if kind == "offset+slope" and far_km >= _LEAST_SPAN * near_km:
        slope = float(centred @ residual_db / (centred @ centred))
    return Correction(offset_db, slope, float(10 ** decades.mean()), near_km, far_km)


def left_out_db(distance_km: FloatArray, residual_db: FloatArray, groups: IntArray, kind: Kind) -> FloatArray:
    """Each residual after a correction that was fitted without its own group.

    Neighbouring places share their errors, so leaving out single places would flatter the fit.
    """
    left_db = np.empty(len(residual_db))
    for group in np.unique(groups):
        in_group = groups == group
        correction = fit_correction(distance_km[~in_group], residual_db[~in_group], kind)
        left_db[in_group] = residual_db[in_group] - correction.at(distance_km[in_group])
    return left_db


def gain_is_shown(before_db: FloatArray, after_db: FloatArray, groups: IntArray) -> bool:
    """Whether the groups' RMS errors fall by more than chance: a paired, one-sided t-test at 95 %."""
    sizes = np.bincount(groups)
    before, after = (np.sqrt(np.bincount(groups, each**2) / sizes) for each in (before_db, after_db))
    gains_db = np.round(before - after, 6)
    if len(sizes) < FEWEST_GROUPS:
        return False
    return bool(
        gains_db.mean() > stdtrit(len(sizes) - 1, 0.95) * gains_db.std(ddof=1) / math.sqrt(len(sizes))
    )
