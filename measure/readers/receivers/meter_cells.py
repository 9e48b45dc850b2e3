"""The cells of a meter's table as values, by the quantity that their column holds."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime, time, timedelta
from functools import partial

from measure.errors import Refusal
from measure.readers.cells import (
    Cell,
    cell_text,
    day_first,
    is_blank,
    parse_coordinate,
    parse_day,
    parse_lber,
    parse_moment,
    parse_number,
    parse_time,
    parse_yes_no,
    word_key,
)
from measure.readers.cells.words import refusal
from measure.readers.receivers.mapping import Mapping, Quantity
from measure.text import Text

_LOCKED = ("lock", "locked", "ok", "sync", "захват", "естьзахват", "синхр")
_UNLOCKED = (
    "nolock",
    "unlock",
    "unlocked",
    "notlocked",
    "nosync",
    "nosignal",
    "lost",
    "нетзахвата",
    "нетсигнала",
)
_UNITS: dict[Quantity, tuple[str, ...]] = {
    "frequency_hz": ("Hz",),
    "frequency_khz": ("kHz",),
    "frequency_mhz": ("MHz",),
    "mer_db": ("dB",),
    "snr_db": ("dB",),
    "level_dbuv": ("dBuV",),
    "level_dbmv": ("dBmV",),
    "level_dbm": ("dBm",),
    "field_dbuv_m": ("dBuV/m",),
    "relative_db": ("dB",),
}
_WRONG_FORMAT = Refusal(
    Text(
        "“{value}” does not fit the time format {format}.",
        "«{value}» не подходит под формат времени {format}.",
    ),
    Text("Mend time_format in the mapping.", "Исправьте time_format в описании столбцов."),
)
_HALF_DAY = timedelta(hours=12)


def cell_parser(quantity: Quantity, mapping: Mapping) -> Callable[[Cell], object]:
    """The parser of any column but the date and the time."""
    if quantity == "lat" or quantity == "lon":
        return partial(parse_coordinate, axis=quantity)
    if quantity == "locked":
        return partial(_lock, mapping)
    if quantity == "restart":
        return lambda cell: word_key(cell_text(cell)) == "restart" or parse_yes_no(cell)
    if quantity == "lber":
        return parse_lber
    if quantity == "other_ber":
        return lambda cell: None if (ber := parse_lber(cell)) is None else ber.ratio
    return partial(parse_number, units=_UNITS.get(quantity, ()))


def _lock(mapping: Mapping, cell: Cell) -> bool | None:
    text = cell_text(cell).casefold()
    for words, locked in ((mapping.locked_words, True), (mapping.unlocked_words, False)):
        if text in (word.casefold() for word in words):
            return locked
    if word_key(text) in (*_LOCKED, *_UNLOCKED):
        return word_key(text) in _LOCKED
    return parse_yes_no(cell)


class Clock:
    """Reads a log's times row by row. Times of day alone pass midnight when they step back."""

    def __init__(self, mapping: Mapping, dated: Sequence[Cell]) -> None:
        self._format, self._day = mapping.time_format, mapping.date
        self._day_first = day_first(dated) if mapping.day_first is None else mapping.day_first
        self._last: datetime | None = None

    def __call__(self, cells: tuple[Cell, Cell]) -> datetime | None:
        """The time of a row, given its date cell, which may be empty, and its time cell."""
        day_cell, time_cell = cells
        if is_blank(time_cell):
            return None
        if self._format and isinstance(time_cell, str):
            return self._formatted(f"{cell_text(day_cell)} {time_cell}".strip(), self._format)
        if isinstance(time_cell, float) and 0 <= time_cell < 1:
            time_cell = (datetime.min + timedelta(seconds=round(time_cell * 86_400))).time()
        if (day := parse_day(day_cell, self._day_first)) is not None:
            self._day, self._last = day, None
        moment = parse_moment(time_cell, self._day_first)
        if isinstance(moment, time) and self._day:
            return self._on_day(self._day, moment)
        return moment if isinstance(moment, datetime) else parse_time(time_cell, self._day_first)

    def _formatted(self, text: str, written_format: str) -> datetime:
        try:
            moment = datetime.strptime(text, written_format)
        except (ValueError, re.error):
            raise refusal(_WRONG_FORMAT, text, format=written_format) from None
        if moment.year >= 1980:
            return moment
        if self._day is None:
            raise refusal(_WRONG_FORMAT, text, format=written_format)
        return self._on_day(self._day, moment.timetz())

    def _on_day(self, day: date, clock: time) -> datetime:
        moment = datetime.combine(day, clock)
        if self._last and moment.replace(tzinfo=None) < self._last - _HALF_DAY:
            moment += 2 * _HALF_DAY
        self._day, self._last = moment.date(), moment.replace(tzinfo=None)
        return moment
