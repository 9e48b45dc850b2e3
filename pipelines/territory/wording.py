"""Figures in words, the same on the terminal and in documents."""

import math
from collections.abc import Callable
from typing import Any

import pandas as pd

from measure.text import Text

NOTHING = Text("—", "—")
_NOISE = 1e-7


def figure(value: Any, decimals: int = 0, trim: bool = False, signed: bool = False) -> Text:
    """A number with fixed decimals, or a dash where it is unknown. `trim` drops zeros at its end."""
    if pd.isna(value):
        return NOTHING
    digits = f"{round(float(value), decimals) + 0.0:{'+' if signed else ''}.{decimals}f}"
    digits = digits.rstrip("0").rstrip(".") if trim and decimals else digits
    return Text(digits, digits.replace(".", ","))


def span(low: Any, high: Any, decimals: int = 1, signed: bool = False) -> Text:
    """A range, rounded outward so that it never looks narrower than it is."""
    if pd.isna(low) and pd.isna(high):
        return NOTHING
    if low == high:
        return figure(low, decimals, signed=signed)

    def end(value: Any, outward: Callable[[float], int], slack: float) -> Text:
        rounded = None if pd.isna(value) else outward(value * 10**decimals + slack) / 10**decimals
        return Text("?", "?") if rounded is None else figure(rounded, decimals, signed=signed)

    form = Text("{low} … {high}", "{low} … {high}") if signed else Text("{low}–{high}", "{low}–{high}")
    return form(low=end(low, math.floor, _NOISE), high=end(high, math.ceil, -_NOISE))
