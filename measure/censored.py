"""Samples in which some values are known only as bounds, as a level is where no signal was found."""

import numpy as np
from scipy.special import log_ndtr

from measure.arrays import FloatArray

_ROUNDS, _LEAST_DEVIATION = 300, 0.01


def with_bounds_filled(values: FloatArray, sides: FloatArray) -> FloatArray:
    """The sample, with each bound replaced by the value expected beyond it.

    `sides` is −1 where the true value lies below the one given, +1 where above, and 0 where it is exact.
    The sample is taken as normal, and fitted by maximum likelihood (the EM algorithm).
    """
    if not sides.any():
        return values
    filled, hidden_variance = values, 0.0
    for _ in range(_ROUNDS):
        mean = filled.mean()
        deviation = max(float(np.sqrt(filled.var() + hidden_variance)), _LEAST_DEVIATION)
        beyond = sides * (values - mean) / deviation
        hazard = np.exp(-(beyond**2) / 2 - log_ndtr(-beyond)) / np.sqrt(2 * np.pi)
        filled = np.where(sides == 0, values, mean + sides * deviation * hazard)
        spread = np.clip(1 + beyond * hazard - hazard**2, 0, 1)
        hidden_variance = deviation**2 * float(np.mean(np.abs(sides) * spread))
    return filled
