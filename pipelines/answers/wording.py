"""Figures in words, the same on the terminal and in documents."""

import math
from collections.abc import Callable
from datetime import date
from typing import Any

import pandas as pd

from measure.text import Text

NOTHING = Text("—", "—")
_DAY = Text("{day}", "{day}")
_MOST_DECIMALS = 6
_NOISE = 1e-7


def figure(value: Any, decimals: int = 0, trim: bool = False, signed: bool = False) -> Text:
    """A number with fixed decimals, or a dash where it is unknown. `trim` drops zeros at its end."""
    if pd.isna(value):
        return NOTHING
    digits = f"{round(float(value), decimals) + 0.0:{'+' if signed else ''}.{decimals}f}"
    digits = digits.rstrip("0").rstrip(".") if trim and decimals else digits
    return Text(digits, digits.replace(".", ","))


def printed_difference(first: Any, second: Any, decimals: int = 1) -> float | None:
    """One figure less another as both are printed, so that a reader's own subtraction agrees."""
    if pd.isna(first) or pd.isna(second):
        return None
    return round(round(float(first), decimals) - round(float(second), decimals), decimals) + 0.0


def beside(value: Any, limit: float = 100) -> Text:
    """A percentage to one decimal, or to as many as keep it on its own side of a limit: 89.96, not 90.0."""
    return figure(value, _decimals_apart(value, 100, _decimals_apart(value, limit, 1)))


def _decimals_apart(value: Any, limit: Any, decimals: int) -> int:
    if pd.isna(value) or limit is None or abs(value - limit) < _NOISE:
        return decimals
    apart = (n for n in range(decimals, _MOST_DECIMALS) if (round(value, n) < limit) == (value < limit))
    return next(apart, _MOST_DECIMALS)


def period(first: date | None, last: date | None) -> Text:
    """From one day to another; either end may be open."""
    if first == last:
        return _DAY(day=first)
    return Text.joined([_DAY(day=day or "…") for day in (first, last)], " – ")


def span(low: Any, high: Any, decimals: int = 1, limit: Any = None, signed: bool = False) -> Text:
    """A range, rounded outward so that it never looks narrower than it is, but never across `limit`."""
    if pd.isna(low) and pd.isna(high):
        return NOTHING
    if not pd.isna(low) and not pd.isna(high) and low == high:
        return figure(low, _decimals_apart(low, limit, decimals), signed=signed)
    while limit is not None and decimals < _MOST_DECIMALS:
        scale = 10**decimals
        if not (
            high < limit <= math.ceil(high * scale) / scale or math.floor(low * scale) / scale < limit <= low
        ):
            break
        decimals += 1

    def end(value: Any, outward: Callable[[float], int], slack: float) -> Text:
        rounded = None if pd.isna(value) else outward(value * 10**decimals + slack) / 10**decimals
        return Text("?", "?") if rounded is None else figure(rounded, decimals, signed=signed)

    form = Text("{low} … {high}", "{low} … {high}") if signed else Text("{low}–{high}", "{low}–{high}")
    return form(low=end(low, math.floor, _NOISE), high=end(high, math.ceil, -_NOISE))
