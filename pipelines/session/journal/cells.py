"""Turns one row's cells into a `JournalRow`, and refuses a row that contradicts itself."""

from collections.abc import Callable, Iterator, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any

from measure.errors import InputError
from measure.readers import cells
from measure.readers.cells import Cell
from measure.readers.cells.words import folded, is_sheet_error, refusal, unprotected, yes_or_no
from pipelines.session.journal import words
from pipelines.session.journal.columns import Column
from pipelines.session.journal.row import JournalRow

_NEEDED_WITH = (
    ("lat", "lon"), ("lon", "lat"), ("planned_lat", "planned_lon"), ("planned_lon", "planned_lat"),
    ("radial", "zone"), ("zone", "radial"), ("square", "area"), ("end", "start"),
)  # fmt: skip
_NEVER_WITH = (
    ("level_dbuv", "field_dbuv_m"),
    ("no_signal", "level_dbuv"),
    ("no_signal", "field_dbuv_m"),
    ("no_signal", "e_norm_dbuv_m"),
)
_NOT_CHECKED = "—"
"""As the protocols print it. A hyphen or a minus means no."""
_MAX_PAST_MIDNIGHT = timedelta(hours=6)


def _text(cell: Cell) -> str | None:
    if is_sheet_error(cell):
        raise refusal(words.NOT_TEXT, cell)
    return None if folded(cell) in ("", "-") else unprotected(cells.cell_text(cell))


def _reason(cell: Cell) -> str | None:
    """`no` under `exclude` keeps the row."""
    return None if cells.is_blank(cell) or yes_or_no(cell) is False else _text(cell)


def _interference(cell: Cell) -> bool | float | None:
    """A bare 0 could be "none" or "as strong as the signal", and a minus could go either way."""
    quantity = cells.split_quantity(cell)
    if quantity is None:
        answer = yes_or_no(cell)
        if answer is not None or cells.is_blank(cell):
            return answer
    elif quantity[1] in (None, "dB") and 0 <= quantity[0] <= 200 and quantity != (0, None):
        return quantity[0]
    raise refusal(words.INTERFERENCE, cell)


_PARSERS: dict[str, Callable[[Cell], object]] = {
    "id": cells.parse_id,
    "text": _text,
    "reason": _reason,
    "count": cells.parse_integer,
    "yes_no": cells.parse_yes_no,
    "lat": lambda cell: cells.parse_coordinate(cell, "lat"),
    "lon": lambda cell: cells.parse_coordinate(cell, "lon"),
    "interference": _interference,
    "lber": cells.parse_lber,
}


def parse_cell(column: Column, cell: Cell, day_first: bool | None, earlier: Mapping[str, Any]) -> object:
    """A cell's value. `earlier` holds the row's `date` and `start`, which complete a bare time of day."""
    if cell == _NOT_CHECKED and column.holds in ("yes_no", "interference"):
        return None
    if column.holds == "day":
        return cells.parse_moment(cell, day_first)
    if column.holds == "time":
        return _moment(cell, day_first, earlier.get("start"), earlier.get("date"))
    value = (
        cells.parse_number(cell, column.units) if column.holds == "number" else _PARSERS[column.holds](cell)
    )
    if column.limits and isinstance(value, int | float) and not column.limits[0] <= value <= column.limits[1]:
        hint = words.DBM_HINT if column.units == ("dBuV",) and value < 0 else ""
        raise refusal(words.OUT_OF_RANGE, cell, low=column.limits[0], high=column.limits[1], hint=hint)
    return value


def _moment(cell: Cell, day_first: bool | None, start: datetime | None, day: object) -> datetime | None:
    moment = cells.parse_time(cell, day_first, start or (day if isinstance(day, date) else None))
    if moment is None or start is None:
        return moment
    if (moment.tzinfo is None) != (start.tzinfo is None):
        if start.tzinfo is None:
            return moment
        moment = moment.replace(tzinfo=start.tzinfo)
    next_day = moment + timedelta(days=1)
    past_midnight = moment < start and next_day - start < _MAX_PAST_MIDNIGHT
    return next_day if past_midnight and isinstance(cells.parse_moment(cell, day_first), time) else moment


def check_row(row: JournalRow, headings: Mapping[str, str]) -> None:
    """Refuse a row whose cells do not fit together."""
    for _, error in row_faults(row, headings):
        raise error


def row_faults(row: JournalRow, headings: Mapping[str, str]) -> Iterator[tuple[str, InputError]]:
    """Each misfit, with the column to mend. An excluded row may hold anything readable."""
    if row.exclude is not None:
        return

    def named(name: str) -> str:
        return f"“{headings.get(name, name)}”"

    for given, missing in _NEEDED_WITH:
        if getattr(row, given) is not None and getattr(row, missing) is None:
            names = {"given": named(given), "missing": named(missing)}
            yield missing, words.NEEDS(**names)
    for given, other in _NEVER_WITH:
        if (
            getattr(row, given) is not None
            and getattr(row, given) is not False
            and getattr(row, other) is not None
        ):
            yield other, words.EXCLUDES(given=named(given), other=named(other))
    if (
        row.start
        and row.end
        and (row.start.tzinfo is None) == (row.end.tzinfo is None)
        and row.end < row.start
    ):
        yield "end", words.ENDS_EARLY(start=row.start, end=row.end)
