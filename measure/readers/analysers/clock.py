"""Dates and times as instruments and their PC programs write them. None of them states a zone."""

import re
from datetime import date, datetime, time

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.analysers.numbers import EXPORT_AGAIN
from measure.text import Text

DATE_ORDER = Check(
    "note",
    "date_order",
    "",
    Text(
        "The date “{written}” could be day first or month first; it is read as {day}.",
        "В дате «{written}» первым может быть и день, и месяц; она прочитана как {day}.",
    ),
    Text(
        "If that is wrong, give the place's position or its `start` in the journal.",
        "Если это не так, укажите в журнале координаты места или время `start`.",
    ),
)
_BAD_TIME = Text("“{written}” is not a date and time.", "«{written}» — не дата и время.")

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_TIME = re.compile(r"(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*(?:([ap])\.?\s?m\b\.?)?", re.IGNORECASE)
_NAMED = re.compile(r"(\d\d?)[-. ]+([a-z]{3})[a-z]*[-. ]+(\d{4}|\d\d)\b", re.IGNORECASE)
_NUMERIC = re.compile(r"(\d{1,4})([-./])(\d\d?)\2(\d{1,4})")


def _year(written: str) -> int:
    return int(written) + (2000 if len(written) <= 2 else 0)


def _day(written: str, month_first: bool | None) -> date:
    if named := _NAMED.search(written):
        return date(_year(named[3]), _MONTHS.index(named[2].lower()) + 1, int(named[1]))
    parts = _NUMERIC.search(written)
    if parts is None:
        raise ValueError(written)
    first, second = int(parts[1]), int(parts[3])
    if len(parts[1]) == 4:
        return date(first, second, int(parts[4]))
    if month_first is None:
        month_first = parts[2] == "/"
    if second > 12 or (month_first and first <= 12):
        return date(_year(parts[4]), first, second)
    return date(_year(parts[4]), second, first)


def _time(parts: re.Match[str]) -> time:
    hour = int(parts[1])
    if parts[5]:
        hour = hour % 12 + (12 if parts[5].lower() == "p" else 0)
    return time(hour, int(parts[2]), int(parts[3] or 0), int((parts[4] or "").ljust(6, "0")[:6]))


def day_of(written: str | None) -> date | None:
    """A date with no time of day. It places no sweep, so one that cannot be read is just unknown."""
    try:
        return _day(written or "", None)
    except ValueError:
        return None


def moment(written: str, month_first: bool | None = None) -> datetime:
    """A date and a time in either order. By default `5/6/24` is month first and `5.6.24` day first."""
    clock = _TIME.search(written[:80])
    try:
        if clock is not None:
            return datetime.combine(_day(written[:80].replace(clock[0], " "), month_first), _time(clock))
    except ValueError:
        pass
    raise InputError(_BAD_TIME(written=written[:40]), EXPORT_AGAIN)


def doubts(written: str, read: datetime | None, line: int | None) -> list[Finding]:
    """A note if the date depends on the locale of the PC that wrote it."""
    parts = _NUMERIC.search(written)
    if read is None or parts is None or parts[2] != "/" or len(parts[1]) == 4:
        return []
    unsure = read.day <= 12 and read.day != read.month
    return [DATE_ORDER(Where(line=line), written=parts[0], day=read.date())] if unsure else []
