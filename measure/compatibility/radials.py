"""Where a margin falls through zero along many radials at once (RRC-04, §5.3.1.2.4; ruling C9)."""

from collections.abc import Callable
from typing import Literal, TypeAlias

import numpy as np

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility.propagation import FARTHEST_KM, NEAREST_KM

Rule: TypeAlias = Literal["first", "last"]
PRECISION_KM = 0.01
_SAMPLES = {"first": 48, "last": 240}
_PARTS = 8


def crossing_km(
    margin_db: Callable[[FloatArray], FloatArray],
    count: int,
    reach_km: float | FloatArray = FARTHEST_KM,
    rule: Rule = "first",
) -> tuple[FloatArray, BoolArray]:
    """The radius on each of `count` radials, and whether a margin that is not known may hide a greater one.

    `margin_db` takes distances with a row for each radial. The radius is the last distance, to 0.01 km, at
    which the margin is still at least 0: before it first fails, or the outermost. It is 0 if that is nowhere
    from 1 km on, and `reach_km` if the margin holds there.
    """
    rows = np.arange(count)
    reach = np.maximum(np.broadcast_to(reach_km, (count,)), NEAREST_KM)
    steps = np.linspace(0, 1, _SAMPLES[rule])
    # Partly even in distance, so that a far stretch of a few km is not stepped over.
    evenness = 0.5 if rule == "last" else 0.0
    km = (1 - evenness) * reach[:, None] ** steps + evenness * (1 + (reach[:, None] - 1) * steps)
    margins = margin_db(km)
    inner, outer = _bracket(margins, rule)
    hidden = np.isnan(margins) & (np.arange(len(steps)) > inner[:, None])
    cut_short = np.asarray(hidden.any(axis=1)) if rule == "last" else hidden[rows, outer]
    low_km, high_km, found = km[rows, np.maximum(inner, 0)], km[rows, outer], inner >= 0
    while (high_km - low_km).max(initial=0) > PRECISION_KM:
        km = low_km[:, None] + (high_km - low_km)[:, None] * np.linspace(0, 1, _PARTS + 1)
        margins = np.column_stack([np.zeros(count), margin_db(km[:, 1:-1]), np.full(count, -1)])
        inner, outer = _bracket(margins, rule)
        low_km, high_km = km[rows, inner], km[rows, outer]
        if rule == "first":
            cut_short = np.where(outer < _PARTS, np.isnan(margins[rows, outer]), cut_short)
    return np.where(found, np.minimum(low_km, reach_km), 0), cut_short


def _bracket(margins_db: FloatArray, rule: Rule) -> tuple[IntArray, IntArray]:
    """In each row, the last sample that holds (−1 for none) and the one after it."""
    holds, count = margins_db >= 0, margins_db.shape[1]
    if rule == "first":
        holds = np.logical_and.accumulate(holds, axis=1)
    inner = (holds * np.arange(1, count + 1)).max(axis=1) - 1
    return inner, np.minimum(inner + 1, count - 1)
