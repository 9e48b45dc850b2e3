"""A quantile of a sum of independent log-normal fields that share one deviation.

The sum is replaced by the one field Q that has the same quantile. Q solves Σ g(P_i / Q) = 1, where the P_i
are the median powers and g rises from g(0) = 0 to g(1) = 1. Whatever g is, Q is then continuous, rises with
every power, and equals a lone signal. g is fitted once for each deviation and quantile, to networks whose
sums are integrated on a fixed lattice.
"""

from functools import lru_cache

import numpy as np
from scipy.optimize import nnls
from scipy.special import ndtr, ndtri

from measure.arrays import FloatArray

_MOST_SIGNALS, _LATTICE_POINTS, _LATTICE_STEP = 24, 16381, 1487
_KNEES = 10 ** np.arange(-3.5, 0.1, 0.5)
_STEP_DB = 0.05
_TABLE_DB = _STEP_DB * np.arange(-3000, 201)
_ROUNDS, _SETTLED_DB, _BATCH = 30, 0.005, 4096


def equivalent_db(fields_db: FloatArray, sigma_db: float, mu: float) -> FloatArray:
    """The median of the one field that, `mu` deviations below its median, equals the sum's quantile there.

    Signals run along the first axis. A field of −∞ is absent, and NaN is unknown.
    """
    flat_db = fields_db.reshape(len(fields_db), -1)
    found_db, curve = flat_db.max(axis=0).astype(np.float64), _curve(round(sigma_db, 6), round(mu, 6))
    several = np.flatnonzero(np.isfinite(found_db) & (np.isfinite(flat_db).sum(axis=0) > 1))
    for start in range(0, len(several), _BATCH):
        at = several[start : start + _BATCH]
        found_db[at] += _gain_db(flat_db.take(at, axis=1) - found_db[at], curve)
    return np.asarray(found_db.reshape(fields_db.shape[1:]))


def _gain_db(relative_db: FloatArray, curve: FloatArray) -> FloatArray:
    """Q over the strongest signal, by Newton's method in the logarithms. `relative_db` are to that signal."""
    gain, rises = np.zeros(relative_db.shape[1]), np.diff(curve, append=2 * curve[-1] - curve[-2])
    start = (relative_db - _TABLE_DB[0]) / _STEP_DB
    for _ in range(_ROUNDS):
        position = np.clip(start - gain, 0, len(curve) - 1)
        index = position.astype(np.intp)
        rise = rises.take(index)
        total = (curve.take(index) + rise * (position - index)).sum(axis=0)
        step = np.log(total) * total / rise.sum(axis=0)
        gain += step
        if np.abs(step).max() * _STEP_DB < _SETTLED_DB:
            break
    return gain * _STEP_DB


def _terms(shares: FloatArray) -> FloatArray:
    """The rising curves from (0, 0) to (1, 1) that g mixes."""
    return np.array([shares, shares**2, *((1 + knee) * shares / (shares + knee) for knee in _KNEES)])


@lru_cache(maxsize=64)
def _curve(sigma_db: float, mu: float) -> FloatArray:
    """g at `_TABLE_DB`. It is fitted to one or two strong signals with more that are weaker."""
    rank = np.arange(_MOST_SIGNALS)
    networks_db = [
        np.where(rank < count, np.where(rank < strong, 0, -drop_db - fall_db * (rank - strong)), -np.inf)
        for count in (2, 3, 5, 8, 14, _MOST_SIGNALS)
        for strong in (1, 2)
        for drop_db in (0, 4, 8, 13, 19, 26)
        for fall_db in (0, 2)
        if strong < count
    ]
    powers = 10 ** (np.array(networks_db) / 10)
    steps = np.array([pow(_LATTICE_STEP, int(each), _LATTICE_POINTS) for each in rank])
    lattice = (np.outer(steps, np.arange(_LATTICE_POINTS)) + 7919 * rank[:, None] ** 2) % _LATTICE_POINTS
    fading = 10 ** (sigma_db * (ndtri((lattice + 0.5) / _LATTICE_POINTS) + mu) / 10)
    shares = powers / np.quantile(powers @ fading, ndtr(-mu), axis=1)[:, None]
    terms = _terms(shares).sum(axis=2)
    # The last row, with its great weight, holds g(1) at 1.
    rows = np.vstack([terms.T, np.full(len(terms), 1000.0)])
    weights = nnls(rows, np.append(np.ones(len(shares)), 1000.0))[0]
    return np.asarray(weights / weights.sum() @ _terms(10 ** (_TABLE_DB / 10)))
