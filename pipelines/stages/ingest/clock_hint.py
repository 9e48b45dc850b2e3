"""Notices a wrong time zone, and names the offset at which the places would match a log."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from typing import Protocol

import numpy as np

from measure.arrays import BoolArray, IntArray, TimeArray
from measure.findings import Check, Finding
from measure.text import Text
from pipelines.session.clock import time_zone
from pipelines.session.folder import Session

# Whole hours first, and small shifts before large, since the first of equal matches is named.
_SHIFTS_MIN = sorted(range(-26 * 60, 26 * 60 + 1, 15), key=lambda minutes: (minutes % 60 != 0, abs(minutes)))
_MAX_ZONE = timedelta(hours=14)

CLOCK_MISMATCH = Check(
    "error",
    "clock_mismatch",
    "§12г",
    Text(
        "By their times, {now} of {places} places are found in {log}. With those times moved by "
        "{shift_h:+g} h, {then} would be: the time zone or a clock is probably wrong.",
        "По времени в {log} найдено мест приема: {now} из {places}. При сдвиге времени на {shift_h:+g} ч "
        "нашлось бы {then}: вероятно, неверен часовой пояс или часы прибора.",
    ),
    Text(
        "Correct `timezone`{zone}, or give the instrument's `clock_offset_s` ({shift_s:+d} on the places' "
        "times).",
        "Исправьте `timezone`{zone} или задайте `clock_offset_s` прибора ({shift_s:+d} ко времени мест "
        "приема).",
    ),
)
_ZONE = Text(" (UTC{offset} would match)", " (подходит UTC{offset})")


class Timed(Protocol):
    """A place, or any other window of time."""

    @property
    def start(self) -> np.datetime64 | None: ...

    @property
    def end(self) -> np.datetime64 | None: ...


def clock_finding(
    session: Session,
    places: Sequence[Timed],
    times: TimeArray,
    log: Text,
    plausible: Callable[[IntArray, IntArray], BoolArray] | None = None,
) -> Finding | None:
    """The finding to give where another offset matches far more places than the one in force.

    A place matches when its window holds entries of the log, and `plausible(first, last)` accepts them.
    """
    if not len(times) or not places:
        return None
    starts, ends = (np.array([getattr(place, name) for place in places]) for name in ("start", "end"))

    def matches(shift_min: int) -> int:
        shift = np.timedelta64(shift_min, "m")
        first, after = (
            np.searchsorted(times, starts + shift),
            np.searchsorted(times, ends + shift, side="right"),
        )
        found = after > first
        return int(found.sum() if plausible is None else plausible(first[found], after[found] - 1).sum())

    now = matches(0)
    if now >= 0.9 * len(places):
        return None
    best_min = max(_SHIFTS_MIN, key=matches)
    then = matches(best_min)
    if then < 0.9 * len(places) and (then <= 2 * now or then < len(places) / 2):
        return None
    if now and then < now + 3:  # one or two places may match by chance
        return None
    shift = {"shift_h": best_min / 60, "shift_s": best_min * 60}
    zone = _zone_that_matches(session, starts[0].item(), best_min)
    return CLOCK_MISMATCH(now=now, then=then, places=len(places), log=log, zone=zone, **shift)


def _zone_that_matches(session: Session, moment: datetime, shift_min: int) -> Text | str:
    if session.settings.timezone is None:
        return ""
    in_force = moment.replace(tzinfo=UTC).astimezone(time_zone(session.settings.timezone)).utcoffset()
    offset = (in_force or timedelta()) - timedelta(minutes=shift_min)
    hours, minutes = divmod(int(abs(offset).total_seconds()) // 60, 60)
    written = f"{'-' if offset < timedelta() else '+'}{hours:02d}:{minutes:02d}"
    return _ZONE(offset=written) if abs(offset) <= _MAX_ZONE else ""
