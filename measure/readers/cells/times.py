"""Dates and times: ISO, ДД.ММ.ГГГГ, month names and Excel's day numbers. Day and month are never guessed."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone

from measure.errors import Refusal
from measure.readers.cells.numbers import split_quantity
from measure.readers.cells.words import Cell, folded, is_blank, refusal
from measure.text import Text

_EXCEL_EPOCH = datetime(1899, 12, 30)
_YEARS = range(1980, 2100)
_EXCEL_DAYS = (29_221, 73_051)
_UNIX_SECONDS = (1e9, 4e9)
_DAY_S = 86_400
_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "янв фев мар апр май июн июл авг сен окт ноя дек",
    )
    for number, name in enumerate(names.split(), 1)
} | {"мая": 5}
_CLOCK = re.compile(
    r"(?:^|(?<=\d)t|[ _])(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r" ?(?P<half>[ap]m)? ?(?P<utc>z|utc|gmt)? ?(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?$"
)
_ISO = re.compile(r"20\d\d-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d{1,6})?(?:Z|[+-]\d\d:\d\d)?")
_YEAR_FIRST = re.compile(r"(\d{4})[-./](\d\d?)[-./](\d\d?)")
_DOTTED = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)")
_EITHER_ORDER = re.compile(r"(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)(?!\d)")
_DAY_MONTH_NAME = re.compile(r"(\d\d?)[ ./-]*([^\W\d]{3,})[ .,/-]*(\d{4}|\d\d)")
_MONTH_NAME_DAY = re.compile(r"([^\W\d]{3,})[ .]*(\d\d?),? (\d{4})")

_FORMS = Text(
    "Write it as 2026-05-14 09:30:00 or 14.05.2026 09:30:00.", "Запишите в виде 14.05.2026 09:30:00."
)
_UNREADABLE = Refusal(Text("“{value}” is not a date and time.", "«{value}» — не дата и время."), _FORMS)
_AMBIGUOUS = Refusal(
    Text(
        "The date “{value}” is ambiguous: either the day or the month may come first.",
        "Дата «{value}» неоднозначна: первым может быть и день, и месяц.",
    ),
    _FORMS,
)
_NO_DAY = Refusal(
    Text("“{value}” has a time of day but no date.", "В «{value}» есть время, но нет даты."), _FORMS
)
_NO_CLOCK = Refusal(
    Text("“{value}” has a date but no time of day.", "В «{value}» есть дата, но нет времени."), _FORMS
)


def day_first(cells: Iterable[Cell]) -> bool | None:
    """Whether a column's dates like 03/04/2026 put the day first, if a number over 12 among them shows it."""
    matches = (_EITHER_ORDER.match(cell) for cell in cells if isinstance(cell, str))
    pairs = [(int(match[1]), int(match[2])) for match in matches if match]
    first, second = any(pair[0] > 12 for pair in pairs), any(pair[1] > 12 for pair in pairs)
    return None if first == second else first


def parse_moment(cell: Cell, day_comes_first: bool | None = None) -> datetime | date | time | None:
    """A date with its time, a date alone, or a time of day alone: whichever the cell holds."""
    if isinstance(cell, date | time):
        if isinstance(cell, date) and cell.year not in _YEARS:
            raise refusal(_UNREADABLE, cell)
        return cell
    if isinstance(cell, str) and _ISO.fullmatch(cell):  # Logs have one on every line, so they go first.
        with suppress(ValueError):
            return datetime.fromisoformat(cell)
    if is_blank(cell):
        return None
    quantity = split_quantity(cell)
    try:
        moment = _counted(quantity[0]) if quantity else _written(folded(cell), day_comes_first)
    except _AmbiguousError:
        raise refusal(_AMBIGUOUS, cell) from None
    except (ValueError, KeyError):
        raise refusal(_UNREADABLE, cell) from None
    return moment


def parse_time(cell: Cell, day_comes_first: bool | None = None, day: date | None = None) -> datetime | None:
    """A date and time, with a zone only if the cell has an offset. A time of day alone needs `day`."""
    moment = parse_moment(cell, day_comes_first)
    if moment is None or isinstance(moment, datetime):
        return moment
    if isinstance(moment, date):
        raise refusal(_NO_CLOCK, cell)
    if day is None:
        raise refusal(_NO_DAY, cell)
    return datetime.combine(day, moment)


def parse_day(cell: Cell, day_comes_first: bool | None = None) -> date | None:
    """A date; any time of day beside it is dropped."""
    moment = parse_moment(cell, day_comes_first)
    if isinstance(moment, time):
        raise refusal(_NO_DAY, cell)
    return moment.date() if isinstance(moment, datetime) else moment


class _AmbiguousError(ValueError):
    """Day and month could be either way round."""


def _counted(number: float) -> datetime | date:
    """Excel's count of days, to the second, or Unix time in seconds or milliseconds."""
    if _EXCEL_DAYS[0] <= number < _EXCEL_DAYS[1]:
        moment = _EXCEL_EPOCH + timedelta(seconds=round(number * _DAY_S))
        return moment.date() if number.is_integer() else moment
    for seconds in (number, number / 1000):
        if _UNIX_SECONDS[0] <= seconds < _UNIX_SECONDS[1]:
            return datetime.fromtimestamp(seconds, UTC)
    raise ValueError(number)


def _written(text: str, day_comes_first: bool | None) -> datetime | date | time:
    clock = _CLOCK.search(text)
    if clock is None:
        return _calendar_day(text, day_comes_first)
    if clock.start() == 0:
        return _time_of_day(clock)
    return datetime.combine(_calendar_day(text[: clock.start()], day_comes_first), _time_of_day(clock))


def _time_of_day(clock: re.Match[str]) -> time:
    hour = int(clock["hour"])
    if clock["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if clock["half"] == "pm" else 0)
    zone = UTC if clock["utc"] else None
    if clock["sign"]:
        offset = timedelta(hours=int(clock["hours"]), minutes=int(clock["minutes"] or 0))
        zone = timezone(-offset if clock["sign"] == "-" else offset)
    microsecond = int((clock["fraction"] or "").ljust(6, "0")[:6])
    return time(hour, int(clock["minute"]), int(clock["second"] or 0), microsecond, zone)


def _calendar_day(text: str, day_comes_first: bool | None) -> date:
    text = text.rstrip(" ,.г")
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, match.groups())
    elif match := _DOTTED.fullmatch(text):
        day, month, year = map(int, match.groups())
    elif match := _EITHER_ORDER.fullmatch(text):
        day, month, year = map(int, match.groups())
        if day != month and max(day, month) <= 12 and day_comes_first is None:
            raise _AmbiguousError
        if month > 12 or (day <= 12 and not day_comes_first):
            day, month = month, day
    elif match := _DAY_MONTH_NAME.fullmatch(text):
        day, month, year = int(match[1]), _MONTHS[match[2][:3]], int(match[3])
    elif match := _MONTH_NAME_DAY.fullmatch(text):
        day, month, year = int(match[2]), _MONTHS[match[1][:3]], int(match[3])
    else:
        raise ValueError(text)
    year += 2000 if year < 100 else 0
    if year not in _YEARS:
        raise ValueError(year)
    return date(year, month, day)
