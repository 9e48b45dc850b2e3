"""Student's t for whole degrees of freedom. Importing scipy for it would slow `process` by a tenth."""

import math
from functools import cache


def _within(angle: float, freedom: int) -> float:
    """P(|T| ≤ t) at angle = atan(t / √ν): a finite series (Abramowitz and Stegun, 26.7.3 and 26.7.4)."""
    odd = freedom % 2
    term, series = math.cos(angle) if odd else 1.0, 0.0
    for power in range(odd, freedom - 1, 2):
        series += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    return 2 / math.pi * (angle + math.sin(angle) * series) if odd else math.sin(angle) * series


@cache
def two_sided_t(freedom: int, probability: float) -> float:
    """The t for which |T| ≤ t has this probability."""
    low, high = 0.0, math.pi / 2
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if _within(middle, freedom) < probability else (low, middle)
    return math.sqrt(freedom) * math.tan(high)
