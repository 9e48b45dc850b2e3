"""Finds the columns of a meter's table, by its mapping or by the standard headings."""

from dataclasses import dataclass
from difflib import get_close_matches
from typing import get_args

from measure.errors import InputError, Refusal
from measure.readers.cells import Cell, cell_text, split_quantity, word_key
from measure.readers.cells.units import unit_named
from measure.readers.cells.words import is_totals_label
from measure.readers.receivers.mapping import Mapping, Quantity, standard_quantity
from measure.readers.table import Row, read_sheets, read_table
from measure.readers.table.headed import split_heading
from measure.text import Text

MEASURED = frozenset(get_args(Quantity)) - {
    *("date", "time", "lat", "lon", "integration_s"),
    *("frequency_hz", "frequency_khz", "frequency_mhz", "channel"),
}
_BY_UNIT: dict[str | None, Quantity] = {
    "dBuV": "level_dbuv",
    "dBmV": "level_dbmv",
    "dBm": "level_dbm",
    "dBuV/m": "field_dbuv_m",
    "Hz": "frequency_hz",
    "kHz": "frequency_khz",
    "MHz": "frequency_mhz",
}
NEEDS_MAPPING = Refusal(
    Text(
        "No column of readings was recognised by its heading.",
        "Ни один столбец с отсчетами не распознан по заголовку.",
    ),
    Text(
        "Copy config/meters/template.toml, name the columns in it, and give it as `mapping` in this entry of "
        "`[inputs] receiver`.",
        "Скопируйте config/meters/template.toml, назовите в нем столбцы и укажите его в ключе `mapping` этой "
        "записи `[inputs] receiver`.",
    ),
)
_NO_COLUMN = Refusal(
    Text(
        "The mapping takes {quantity} from the column “{heading}”, which the table does not have.",
        "По описанию столбцов {quantity} берется из столбца «{heading}», но в таблице его нет.",
    ),
    Text(
        "Mend the mapping. The nearest headings: {headings}.",
        "Исправьте описание. Похожие заголовки: {headings}.",
    ),
)
_TWICE = Text(
    "Both “{first}” and “{second}” could hold {quantity}.",
    "{quantity} может быть и в «{first}», и в «{second}».",
)
_OTHER_UNIT = Refusal(
    Text(
        "The mapping takes “{heading}” as {quantity}, but its heading says {unit}.",
        "По описанию столбцов «{heading}» — это {quantity}, но в заголовке указано {unit}.",
    ),
    Text("Name that column under the key {key}.", "Укажите этот столбец в ключе {key}."),
)


@dataclass(frozen=True, slots=True)
class Columns:
    """The data rows of a table, and where each quantity is in them."""

    rows: list[Row]
    index: dict[Quantity, int]
    headings: tuple[str, ...] = ()
    other_sheets: tuple[str, ...] = ()

    def cells(self, quantity: Quantity) -> list[Cell]:
        """One column; empty cells if the table has no such column."""
        column = self.index.get(quantity)
        return [""] * len(self.rows) if column is None else [row.cell(column) for row in self.rows]

    def heading(self, quantity: Quantity) -> str:
        """What a message calls the column."""
        return self.headings[self.index[quantity]] if self.headings else quantity


def find_columns(data: bytes, name: str, mapping: Mapping) -> Columns:
    """The columns that the mapping names, or with none named, those with standard headings."""
    named = {word_key(column) for column in mapping.columns.values() if isinstance(column, str)}
    if mapping.columns and not named:
        return _numbered(data, name, {quantity: int(at) - 1 for quantity, at in mapping.columns.items()})

    def known(heading: str) -> bool:
        return not named.isdisjoint(_keys(heading)) or standard_quantity(heading) is not None

    table = read_table(data, name, known)
    try:
        index = _mapped(table.headings, mapping) if named else _standard(table.headings, table.rows)
    except InputError as error:
        raise error.at(name, table.heading_line) from None
    rows = list(table.rows)
    while rows and is_totals_label(rows[-1].cells[0]):
        rows.pop()
    return Columns(rows, index, table.headings, table.other_sheets)


def _keys(heading: str) -> tuple[str, str]:
    return word_key(heading), word_key(split_heading(heading)[0])


def _numbered(data: bytes, name: str, index: dict[Quantity, int]) -> Columns:
    """A table read by position. Its data start at the first row with a figure in a measured column."""
    rows = next((sheet.rows for sheet in read_sheets(data, name) if sheet.rows), [])
    measured = [column for quantity, column in index.items() if quantity in MEASURED | {"time"}]
    has_figure = (any(cell_text(row.cell(at)).lstrip("<+-")[:1].isdigit() for at in measured) for row in rows)
    return Columns(rows[next((at for at, found in enumerate(has_figure) if found), len(rows)) :], index)


def _mapped(headings: tuple[str, ...], mapping: Mapping) -> dict[Quantity, int]:
    index: dict[Quantity, int] = {}
    for quantity, column in mapping.columns.items():
        if isinstance(column, int):
            found = [column - 1] if column <= len(headings) else []
        else:
            found = [at for at, heading in enumerate(headings) if word_key(heading) == word_key(column)]
            found = found or [at for at, heading in enumerate(headings) if word_key(column) in _keys(heading)]
        if not found:
            nearest = ", ".join(get_close_matches(str(column), headings, 3, 0))
            raise _NO_COLUMN(quantity=quantity, heading=column, headings=nearest)
        index[quantity] = _only(quantity, found, headings)
        unit = split_heading(heading := headings[found[0]])[1]
        if quantity in _BY_UNIT.values() and (key := _BY_UNIT.get(unit, quantity)) != quantity:
            raise _OTHER_UNIT(heading=heading, quantity=quantity, unit=unit, key=key)
    return index


def _standard(headings: tuple[str, ...], rows: list[Row]) -> dict[Quantity, int]:
    found: dict[Quantity, list[int]] = {}
    for at, heading in enumerate(headings):
        quantity = standard_quantity(heading)
        if quantity in ("relative_db", "frequency_mhz") and not unit_named(heading):
            typed = next(filter(None, (split_quantity(row.cell(at)) for row in rows[:100])), (0.0, None))
            quantity = _BY_UNIT.get(typed[1], quantity)
        if quantity:
            found.setdefault(quantity, []).append(at)
    if MEASURED.isdisjoint(found):
        raise NEEDS_MAPPING()
    return {
        quantity: columns[0] if quantity == "other_ber" else _only(quantity, columns, headings)
        for quantity, columns in found.items()
    }


def _only(quantity: Quantity, columns: list[int], headings: tuple[str, ...]) -> int:
    if len(columns) > 1:
        cause = _TWICE(first=headings[columns[0]], second=headings[columns[1]], quantity=quantity)
        raise InputError(cause, NEEDS_MAPPING.mend)
    return columns[0]
