"""Tables of figures against one axis (frequency, azimuth), which may have no headings at all."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from measure.errors import InputError, Refusal
from measure.readers.cells import Cell, cell_text, split_quantity
from measure.readers.cells.numbers import parse_quantity
from measure.readers.decode import check_size
from measure.readers.table.headed import body_below, check_widths, is_comment, is_units_row, split_heading
from measure.readers.table.sheet import Row, Sheet
from measure.readers.table.source import read_sheets
from measure.text import Text

MAX_FIGURES_BYTES = 32 << 20
_HEADING_WITHIN_ROWS = 200
_SECTION = re.compile(r"\[(\w+)\]")
_REMARK_SIGNS = ("#", "!", "%", ";", "*")

_NO_FIGURES = Refusal(
    Text("No table of figures was found.", "Таблица с числами не найдена."),
    Text("The file needs these columns: {columns}.", "В файле нужны столбцы: {columns}."),
)
_SEVERAL_SHEETS = Refusal(
    Text("Several sheets hold such a table: {sheets}.", "Такая таблица есть на нескольких листах: {sheets}."),
    Text("Save the one that is meant as a file of its own.", "Сохраните нужный лист отдельным файлом."),
)
_WHICH_COLUMN = Refusal(
    Text(
        "It is not clear which column holds {what}. Found: {found}.",
        "Неясно, в каком столбце {what}. Найдено: {found}.",
    ),
    Text(
        "Keep two columns, headed {columns}. Where commas separate the columns, use decimal points.",
        "Оставьте два столбца: {columns}. Если столбцы разделены запятыми, дроби пишите с точкой.",
    ),
)


@dataclass(frozen=True, slots=True)
class Figures:
    """Rows of figures, with a heading for each column that is filled: "" where the file gives none."""

    name: str
    headings: dict[int, str]
    rows: list[Row]
    preamble: list[Row]
    sheet: str | None = None

    @property
    def turned(self) -> bool:
        """Whether the file runs the axis along a row, so that all rows here have its line."""
        return len(self.rows) > 1 and self.rows[0].line == self.rows[-1].line

    def unit(self, column: int) -> str | None:
        """The unit that a column's heading states."""
        heading = self.headings[column]
        return split_heading(f" {heading}")[1]

    def quantity(self, row: Row, column: int, units: Collection[str]) -> tuple[float, str | None]:
        """A cell's number, with the unit typed beside it or else that of its heading."""
        try:
            value, unit = parse_quantity(row.cell(column), units)
        except InputError as error:
            raise error.at(self.name, row.line, self.headings[column] or None) from None
        return value, unit or self.unit(column)

    def only(self, candidates: Sequence[int], what: Text, columns: str) -> int:
        """The one column among `candidates`; a refusal that lists the headings if there is not just one."""
        if len(candidates) == 1:
            return candidates[0]
        found = ", ".join(f"“{heading or at + 1}”" for at, heading in list(self.headings.items())[:12])
        raise _WHICH_COLUMN(what=what, found=found, columns=columns).at(self.name)

    def axis(self, is_axis: Callable[[str], bool], what: Text, columns: str) -> int:
        """The column that its heading names as the axis; in a table of two unnamed columns, the first."""
        named = [at for at, heading in self.headings.items() if is_axis(heading)]
        unnamed = list(self.headings)[:1] if len(self.headings) == 2 else []
        return self.only(named or unnamed, what, columns)


def read_figures(
    data: bytes, name: str, is_axis: Callable[[str], bool], columns: str, section: str | None = None
) -> Figures:
    """The table whose heading `is_axis` accepts, or else the first rows of figures.

    `columns` names the usual headings for messages. Of a file in `[Sections]`, `section` is read.
    """
    check_size(len(data), name, MAX_FIGURES_BYTES)
    sheets = [_upright(_section(sheet, section), is_axis) for sheet in read_sheets(data, name)]
    found = {sheet.title: table for sheet in sheets if (table := _below_heading(sheet, is_axis, name))}
    found = found or {sheet.title: table for sheet in sheets if (table := _from_first_figures(sheet, name))}
    if not found:
        raise _NO_FIGURES(columns=columns).at(name)
    if len(found) > 1:
        raise _SEVERAL_SHEETS(sheets=", ".join(map(str, found))).at(name)
    ((title, figures),) = found.items()
    return replace(figures, sheet=title)


def _figures_in(row: Row) -> int:
    return sum(split_quantity(cell) is not None for cell in row.cells[:50] if cell != "")


def _section(sheet: Sheet, wanted: str | None) -> Sheet:
    marks = {
        at: match[1] for at, row in enumerate(sheet.rows) if (match := _SECTION.fullmatch(row.filled[0]))
    }
    start = next((at for at, title in marks.items() if title.lower() == wanted), None)
    if start is None:
        return sheet
    end = next((at for at in marks if at > start), None)
    return Sheet(sheet.rows[start + 1 : end], sheet.title, sheet.separator)


def _names_axis(cell: Cell, is_axis: Callable[[str], bool]) -> bool:
    return isinstance(cell, str) and cell != "" and is_axis(cell)


def _upright(sheet: Sheet, is_axis: Callable[[str], bool]) -> Sheet:
    """Certificates often run the axis along a row. Such a table is turned; its rows keep the axis's line."""
    for at, row in enumerate(sheet.rows[:_HEADING_WITHIN_ROWS]):
        if _names_axis(row.filled[0], is_axis) and _figures_in(row) >= 3:
            block = [each for each in sheet.rows[at : at + _HEADING_WITHIN_ROWS] if _figures_in(each)]
            if any(split_quantity(each.filled[0]) for each in block):
                break
            width = max(len(each.cells) for each in block)
            turned = [Row(row.line, tuple(each.cell(column) for each in block)) for column in range(width)]
            return Sheet([*sheet.rows[:at], *(each for each in turned if each.filled)], sheet.title)
    return sheet


def _below_heading(sheet: Sheet, is_axis: Callable[[str], bool], name: str) -> Figures | None:
    heading = None
    for at, row in enumerate(sheet.rows[:_HEADING_WITHIN_ROWS]):
        if _figures_in(row) >= 2:
            break
        if len(row.filled) >= 2 and not _figures_in(row) and any(_names_axis(c, is_axis) for c in row.cells):
            heading = at
    return None if heading is None else _table(sheet, heading, name)


def _from_first_figures(sheet: Sheet, name: str) -> Figures | None:
    rows = sheet.rows[:_HEADING_WITHIN_ROWS]
    first = next((at for at, row in enumerate(rows) if _figures_in(row) >= 2 and not is_comment(row)), None)
    if first is None:
        return None
    # A first row with one mistyped figure is data to be refused, not a title to be skipped.
    while (
        first
        and _figures_in(rows[first - 1])
        and all(re.search(r"\d", text) for text in rows[first - 1].filled)
    ):
        if len(rows[first - 1].filled) < 2:
            break
        first -= 1
    above = first - 1 - (first >= 2 and is_units_row(rows[first - 1]) and len(rows[first - 2].filled) >= 2)
    if first and len(rows[above].filled) == len(rows[first].filled) and not _figures_in(rows[above]):
        return _table(sheet, above, name)
    body = _without_remarks(sheet.rows[first:])
    if sheet.separator is not None:
        check_widths(body, len(sheet.rows[first].cells), sheet.separator, name)
    return _filled_columns(name, (), body, sheet.rows[:first])


def _table(sheet: Sheet, heading: int, name: str) -> Figures | None:
    rows = [*sheet.rows[: heading + 1], *_without_remarks(sheet.rows[heading + 1 :])]
    headings, body = body_below(Sheet(rows, sheet.title, sheet.separator), heading, name)
    return _filled_columns(name, headings, body, sheet.rows[:heading])


def _without_remarks(rows: list[Row]) -> list[Row]:
    """Without comments, and without the lines of words that close a table, such as a signature."""
    kept = [
        row
        for row in rows
        if not (cell_text(row.cells[0]).startswith(_REMARK_SIGNS) and _figures_in(row) == 0)
    ]
    while kept and not _figures_in(kept[-1]) and not kept[-1].filled[0][0].isdigit():
        kept.pop()
    return kept


def _filled_columns(
    name: str, headings: Sequence[str], rows: list[Row], preamble: list[Row]
) -> Figures | None:
    filled = sorted({at for row in rows for at, cell in enumerate(row.cells) if cell != ""})
    named = {at: headings[at] if at < len(headings) else "" for at in filled}
    return Figures(name, named, rows, preamble) if rows else None
