"""The covered share of weighted points, with an interval from joint draws of the field."""

from dataclasses import dataclass, field

import numpy as np
from scipy.linalg import cholesky
from scipy.linalg.blas import dtrmm

from measure.arrays import BoolArray, FloatArray, IntArray

DRAWS = 2000
CONFIDENCE_PERCENT = 90
_DECIDED = 1e-4
_JITTER_DB2 = 1e-4


@dataclass(frozen=True, slots=True)
class Share:
    """Parts of the whole weight, from 0 to 1. What is `unknown` counts only in `high`."""

    total: float
    best: float
    """The expected share."""
    low: float
    high: float
    unknown: float
    draws: FloatArray = field(repr=False, compare=False)
    """Equally likely values of the share, without what is unknown."""

    def chance_of(self, at_least: float) -> float:
        """The probability that the share is `at_least` or more, with what is unknown taken as uncovered."""
        return float(np.mean(self.draws >= at_least - 1e-9))


@dataclass(frozen=True, slots=True)
class Delegates:
    """The points that are drawn for all whose state is in doubt, each with the share that it stands for."""

    index: IntArray
    weight: FloatArray
    complete: bool


def delegates(weight: FloatArray, probability: FloatArray, most: int) -> Delegates:
    """A systematic sample in proportion to each point's own deviation. Heavy points stand for themselves."""
    doubtful = np.flatnonzero((weight > 0) & (np.minimum(probability, 1 - probability) > _DECIDED))
    if len(doubtful) <= most:
        return Delegates(doubtful, weight[doubtful], True)
    size = weight[doubtful] * np.sqrt(probability[doubtful] * (1 - probability[doubtful]))
    whole = np.zeros(len(size), bool)
    while True:
        chance = np.where(whole, 1, size * (most - whole.sum()) / size[~whole].sum())
        if not (chance > 1).any():
            break
        whole |= chance > 1
    taken = np.diff(np.floor(0.5 + np.cumsum(chance)), prepend=0) > 0
    return Delegates(doubtful[taken], weight[doubtful[taken]] / chance[taken], False)


def joint_draws(mean: FloatArray, covariance: FloatArray, seed: int = 0) -> FloatArray:
    """`DRAWS` columns of a normal vector. One seed always gives the same."""
    factor = cholesky(covariance + _JITTER_DB2 * np.eye(len(mean)), lower=True, check_finite=False)
    normal = np.random.default_rng(seed).standard_normal((len(mean), DRAWS))
    # factor @ normal, in place and without the factor's half of zeros. BLAS takes them transposed.
    draws = dtrmm(1.0, factor, normal.T, side=1, lower=1, trans_a=1, overwrite_b=1).T
    draws += mean[:, None]
    return np.asarray(draws)


def share_from(
    weight: FloatArray,
    probability: FloatArray,
    drawn: Delegates,
    covered: BoolArray,
    total: float,
    unknown: float,
) -> Share:
    """`covered` has a row of draws for each delegate. Weights are parts of `total`."""
    best, sums = min(float(weight @ probability), 1.0), drawn.weight @ covered
    if drawn.complete:  # Each draw is then a whole outcome, such as all of a village or none of it.
        rest = weight @ probability.round() - drawn.weight @ probability[drawn.index].round()
    else:
        rest = best - sums.mean()
    draws, tail = np.clip(rest + sums, 0, 1 - unknown), (100 - CONFIDENCE_PERCENT) / 2
    low, high = np.percentile(draws, [tail, 100 - tail]).tolist()
    return Share(total, best, min(low, best), min(max(high, best) + unknown, 1.0), unknown, draws)
