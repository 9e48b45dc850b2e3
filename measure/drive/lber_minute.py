"""A receiver's readings at one place, reduced to the Method's one LBER and one restart (§13в, §14б–в)."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.method.lber import NO_LOCK, Lber

ENOUGH = 0.9
"""The share of the minute that readings must cover to prove a pass."""
_SLOWEST_STEP_S = 15.0
_OFF_ANTENNA = 0.8
"""Unlocked through this share of the sweeps, a receiver was not on the antenna: the analyser was."""


@dataclass(frozen=True, slots=True)
class Watch:
    """Readings in time order. `lber` and `integration_s` are NaN where the log is silent."""

    seconds: FloatArray
    locked: BoolArray
    unlocked: BoolArray
    restart: BoolArray
    unreadable: BoolArray
    lber: FloatArray
    below: BoolArray
    integration_s: FloatArray

    def between(self, start_s: float, end_s: float) -> BoolArray:
        """Which readings lie in a stretch of time, both ends included."""
        return (self.seconds >= start_s) & (self.seconds <= end_s)

    def covered_s(self, chosen: BoolArray) -> float:
        """How long the chosen readings watched. Each stands for the log's own interval, or its stated one."""
        seconds, first = np.unique(self.seconds[chosen], return_index=True)
        steps_s = np.diff(seconds)
        usual_s = float(np.median(steps_s)) if len(steps_s) else 0.0
        own_s = np.fmax(self.integration_s[chosen][first], usual_s if usual_s <= _SLOWEST_STEP_S else 0.0)
        return float(own_s[:1].sum() + np.where(steps_s <= 2 * own_s[1:], steps_s, own_s[1:]).sum())


@dataclass(frozen=True, slots=True)
class Minute:
    """What the readings show. `lber` is None where they prove neither a pass nor a failure."""

    chosen: BoolArray
    """The readings that were judged."""
    lber: Lber | None
    restart: bool | None
    decisive: int | None
    """The index of the reading that decided."""
    covered_s: float


def judge(
    log: Watch, start_s: float, end_s: float, window_s: float, limit: float, cut_short: bool = False
) -> Minute:
    """The worst that the receiver saw, from sweeps taken at `start_s`–`end_s` to the end of the minute after.

    Any loss of lock, restart or LBER over the limit fails the place, however short the log. A pass needs a
    minute of LBER. In a watch that was `cut_short`, the wait for the first lock is no failure yet.
    """
    chosen = _judged(log, start_s, end_s, window_s, cut_short)
    counted = chosen & ~np.isnan(log.lber)
    covered_s = log.covered_s(counted)
    restarted = bool((chosen & log.restart).any())
    if (lost := chosen & log.unlocked).any():
        return Minute(
            chosen, NO_LOCK, restarted or bool((chosen & log.locked).any()), int(lost.argmax()), covered_s
        )
    worst = _worst(log, counted, window_s, limit)
    lber = None if worst is None else Lber(float(log.lber[worst]), bool(log.below[worst]))
    fails = worst is not None and log.lber[worst] > limit and not log.below[worst]
    proven = covered_s >= ENOUGH * window_s and not (chosen & log.unreadable).any()
    if restarted:
        return Minute(chosen, lber, True, int((chosen & log.restart).argmax()), covered_s)
    return Minute(chosen, lber if fails or proven else None, False if proven else None, worst, covered_s)


def _judged(log: Watch, start_s: float, end_s: float, window_s: float, cut_short: bool) -> BoolArray:
    """The readings of the sweeps and of the minute after; or that minute alone, from the first lock, where
    the antenna went to the receiver only after the sweeps."""
    if end_s - start_s >= 2 * ENOUGH * window_s and log.locked[log.between(end_s - window_s, end_s)].any():
        end_s -= window_s  # The window as written holds both minutes.
    in_sweeps = log.between(start_s, end_s) & (log.seconds < end_s)
    locks_after = log.between(end_s, end_s + window_s) & log.locked
    off_antenna = (in_sweeps & log.locked).sum() <= (1 - _OFF_ANTENNA) * (in_sweeps & log.unlocked).sum()
    whole = log.between(start_s, end_s + window_s)
    if not (off_antenna and locks_after.any()):
        return np.zeros_like(whole) if cut_short and off_antenna else whole
    lock_s = log.seconds[locks_after][0]
    minute = log.between(lock_s, lock_s + window_s)
    # Time spent locking is no part of the minute, so after it nothing less than a whole one will do.
    was_locking = (log.between(end_s, lock_s) & log.unlocked).any()
    return minute if cut_short or not was_locking or log.covered_s(minute) >= window_s else whole


def _worst(log: Watch, counted: BoolArray, window_s: float, limit: float) -> int | None:
    """The highest figure over the limit, else the highest figure or bound."""
    over = counted & (log.lber > limit)
    if (over & ~log.below).any():
        counted = over & ~log.below
    elif over.any() and (within := counted & ~over).any():
        # A meter's bound starts high and tightens as it counts more bits.
        tightened = log.seconds[over].max() < log.seconds[within].min()
        counted = within if tightened and log.covered_s(within) >= window_s / 2 else over
    return int(np.where(counted, log.lber, -1).argmax()) if counted.any() else None
