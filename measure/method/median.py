"""Medians (Method, App. 4 §1)."""

import math
from collections.abc import Iterable

NO_SIGNAL_DB = -math.inf
"""The rank of a place where no signal was found: below every level (ruling R12)."""


def median(values: Iterable[float | None]) -> float | None:
    """Drop the largest and smallest in pairs; the last one, or the mean of the last two (App. 4 §1).

    None and NaN enter no median. The median of nothing is None.
    """
    ranked = sorted([value for value in values if value is not None and not math.isnan(value)])
    if not ranked:
        return None
    return (ranked[(len(ranked) - 1) // 2] + ranked[len(ranked) // 2]) / 2
