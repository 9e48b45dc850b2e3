"""Sums of fields and the protection margin (RRC-04, §5.3.1). Signals run along the first axis.

A field of −∞ is a signal that is absent, and NaN one that is unknown.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray
from measure.geodesy import angle_difference_deg
from measure.propagation.basics import Values
from measure.propagation.lognormal_sum import equivalent_db

K_LNM = 0.6
_MU_95, _LEAST_MU = 1.645, 0.25
_DB_PER_NEPER = 10 / math.log(10)


def power_sum_db(fields_db: ArrayLike) -> FloatArray:
    """10 lg Σ 10^(E_i / 10) (§5.3.1.3.6)."""
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10((10 ** (np.asarray(fields_db, np.float64) / 10)).sum(axis=0)))


def k_lnm(fields_db: ArrayLike, sigma_db: ArrayLike, k: float = K_LNM) -> tuple[FloatArray, FloatArray]:
    """The median and the deviation of a sum of log-normal fields (Annex 5.3.1).

    Step 2 is printed as exp((F + σ²) / 2); the mean of a log-normal power is exp(F + σ² / 2).
    """
    variance = (np.asarray(sigma_db, np.float64) / _DB_PER_NEPER) ** 2
    means = np.exp(np.asarray(fields_db, np.float64) / _DB_PER_NEPER + variance / 2)
    mean, spread = means.sum(axis=0), (means**2 * np.expm1(variance)).sum(axis=0)
    sum_variance = np.log1p(k * spread / mean**2)
    return _DB_PER_NEPER * (np.log(mean) - sum_variance / 2), _DB_PER_NEPER * np.sqrt(sum_variance)


def wanted_sum(fields_db: FloatArray, sigma_db: float, mu: float = _MU_95) -> tuple[FloatArray, FloatArray]:
    """The median of a sum of log-normal fields, and the deviation that gives its level `mu` deviations down.

    Both levels are continuous and rise with each field. A lone signal keeps its own median and σ.
    """
    mu = mu if abs(mu) >= _LEAST_MU else _LEAST_MU
    median_db = equivalent_db(fields_db, sigma_db, 0.0)
    with np.errstate(invalid="ignore"):
        narrowing_db = (equivalent_db(fields_db, sigma_db, mu) - median_db) / mu
    return median_db, np.where(np.isneginf(median_db), sigma_db, sigma_db - narrowing_db)


def inside_guard(fields_db: FloatArray, arrival_us: FloatArray, guard_us: float) -> BoolArray:
    """The signals within the guard interval, with the receiver's window placed to gather the most power."""
    power = 10 ** (fields_db / 10)
    inside, most = np.zeros(fields_db.shape, bool), np.full(fields_db.shape[1:], -1.0)
    for opening_us in arrival_us:
        within = (arrival_us >= opening_us) & (arrival_us <= opening_us + guard_us)
        gathered = (power * within).sum(axis=0)
        better = ~(gathered <= most)
        inside, most = np.where(better, within, inside), np.where(better, gathered, most)
    return inside


@dataclass(frozen=True, slots=True)
class ReceivingAntenna:
    """Its discrimination against signals from aside or of the other polarisation (§5.3.1.3.2)."""

    angles_deg: tuple[float, ...] = (0.0,)
    directivity_db: tuple[float, ...] = (0.0,)
    cross_polar_db: float = 0.0
    """For every direction, in place of the directivity and not added to it (§3.3.1.5)."""

    def discrimination_db(
        self, boresight_deg: FloatArray, arrival_deg: FloatArray, crossed: BoolArray
    ) -> FloatArray:
        off_axis_deg = np.abs(angle_difference_deg(arrival_deg, boresight_deg))
        return np.where(
            crossed, self.cross_polar_db, np.interp(off_axis_deg, self.angles_deg, self.directivity_db)
        )


def protection_margin_db(
    wanted_db: FloatArray,
    wanted_sigma_db: Values,
    nuisance_db: FloatArray,
    nuisance_sigma_db: float,
    minimum_dbuv_m: float,
    mu: float,
) -> FloatArray:
    """Wanted − nuisance − μ √(σ_w² + σ_n²), with noise power-summed into the nuisance (§5.3.1.2.1).

    `nuisance_db` includes protection ratios and discrimination. Noise enters as the minimum field plus
    μ σ_w, so that its location correction is counted once: with no interferer this is E − E_med.
    """
    noise_db = minimum_dbuv_m + mu * wanted_sigma_db
    interference_db = nuisance_db + mu * np.hypot(wanted_sigma_db, nuisance_sigma_db)
    return wanted_db - power_sum_db(np.broadcast_arrays(noise_db, interference_db))
