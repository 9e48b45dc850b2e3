"""Upper bounds as Gaussian observations, by expectation propagation (Rasmussen and Williams, 2006, §3.6)."""

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.special import log_ndtr

from measure.arrays import BoolArray, FloatArray

_ROUNDS, _DAMPING, _SETTLED_DB = 40, 0.6, 0.03
_LEAST_PRECISION = 1e-6


def stand_ins(
    covariance: FloatArray, value_db: FloatArray, upper: BoolArray
) -> tuple[FloatArray, FloatArray]:
    """Values, and variances to add to their noise, that tell a Gaussian process what the bounds tell it.

    `covariance` is that of the readings, with their noise. A level keeps its value, and gains no variance.
    """
    values, added = value_db.copy(), np.zeros(len(value_db))
    if upper.any():
        mean, spread = np.zeros(int(upper.sum())), covariance[np.ix_(upper, upper)]
        if not upper.all():
            across = covariance[np.ix_(~upper, upper)]
            weights = cho_solve(cho_factor(covariance[np.ix_(~upper, ~upper)]), across)
            mean, spread = weights.T @ value_db[~upper], spread - across.T @ weights
        shift, added[upper] = _propagate(spread, value_db[upper] - mean)
        values[upper] = mean + shift
    return values, added


def _propagate(covariance: FloatArray, bound: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Updates all sites at once, with damping, for a normal vector of mean 0 that lies below `bound`."""
    precision, pull = np.full(len(bound), _LEAST_PRECISION), np.zeros(len(bound))
    prior_precision, before = np.linalg.inv(covariance), np.full(len(bound), np.inf)
    for _ in range(_ROUNDS):
        posterior = np.linalg.inv(prior_precision + np.diag(precision))
        mean, variance = posterior @ pull, np.diag(posterior)
        if np.abs(mean - before).max() < _SETTLED_DB:
            break
        before, others_variance = mean, 1 / (1 / variance - precision)
        others_mean = others_variance * (mean / variance - pull)
        cut_mean, cut_variance = below(others_mean, others_variance, bound)
        wanted = np.maximum(1 / cut_variance - 1 / others_variance, _LEAST_PRECISION)
        precision += _DAMPING * (wanted - precision)
        pull += _DAMPING * (cut_mean * (wanted + 1 / others_variance) - others_mean / others_variance - pull)
    return pull / precision, 1 / precision


def below(mean: FloatArray, variance: FloatArray, bound: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The mean and variance of a normal variable that is known to lie below a bound."""
    sd = np.sqrt(variance)
    z = (bound - mean) / sd
    hazard = np.exp(-z * z / 2 - log_ndtr(z)) / np.sqrt(2 * np.pi)
    return mean - sd * hazard, variance * np.maximum(1 - hazard * (z + hazard), 1e-4)
