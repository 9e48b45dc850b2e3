"""Finds the heading row of a table, and sets aside the rows around it that are not data."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from measure.errors import InputError, Refusal
from measure.readers.cells import Cell, cell_text, is_blank, split_quantity
from measure.readers.cells.units import unit_named
from measure.readers.table.sheet import Row, Sheet
from measure.readers.table.source import read_sheets
from measure.text import Text

_HEADING_WITHIN_ROWS = 100
_MIN_NUMBERED_COLUMNS = 4

NO_HEADINGS = Refusal(
    Text(
        "No row of known column headings was found.", "Не найдена строка с известными заголовками столбцов."
    ),
    Text(
        "Check that it is the right file, and put the headings above the data.",
        "Проверьте, тот ли это файл, и поместите заголовки над данными.",
    ),
)
_TOO_WIDE = Refusal(
    Text(
        "The row has {cells} cells, but there are {headings} headings.",
        "Ячеек в строке: {cells}, а заголовков: {headings}.",
    ),
    Text(
        "Look for a decimal comma or a separator inside a cell, and put that cell in quotation marks.",
        "Найдите десятичную запятую или разделитель внутри ячейки и заключите эту ячейку в кавычки.",
    ),
)


@dataclass(frozen=True, slots=True)
class Table:
    """Headings and the data rows below them."""

    headings: tuple[str, ...]
    """As written, with the unit from a row of units appended."""
    heading_line: int
    rows: list[Row]
    preamble: list[Row]
    """Titles and remarks above the headings."""
    sheet: str | None = None
    """The sheet's title, in a workbook."""
    other_sheets: tuple[str, ...] = ()
    """Sheets that seem to hold such a table too, and were not read."""


def read_table(data: bytes, name: str, known: Callable[[str], bool] | None = None) -> Table:
    """The table in a CSV or XLSX file: the one with the most headings that `known` accepts.

    Without `known`, the heading row is the one with the most words in it. Titles, rows of units or of column
    numbers, repeated headings, `# comments` and empty rows are not data.
    """
    found = []
    for sheet in read_sheets(data, name, known):
        rows = sheet.rows[:_HEADING_WITHIN_ROWS]
        scores = [count_headings(row, known or _is_word) for row in rows]
        if any(scores):
            at = scores.index(max(scores))
            found.append((scores[at], at + 1 < len(sheet.rows), at, sheet))
    if not found:
        raise NO_HEADINGS().at(name)
    most = max(score for score, *_ in found)
    rivals = [entry for entry in found if entry[0] == most or (entry[0] >= 3 and entry[1])]
    *_, at, sheet = max(rivals, key=lambda entry: (entry[1], entry[0]))
    others = tuple(other.title or "" for _, has_rows, _, other in rivals if has_rows and other is not sheet)
    headings, rows = body_below(sheet, at, name)
    return Table(headings, sheet.rows[at].line, rows, sheet.rows[:at], sheet.title, others)


def body_below(sheet: Sheet, at: int, name: str) -> tuple[tuple[str, ...], list[Row]]:
    """The headings in row `at` of a sheet, and the data rows below it."""
    heading = sheet.rows[at]
    headings = [cell_text(cell) for cell in heading.cells]
    rows = [row for row in sheet.rows[at + 1 :] if row.cells != heading.cells and not is_comment(row)]
    if rows and is_units_row(rows[0]):
        headings = with_units(headings, rows.pop(0))
    if rows and is_numbering(rows[0]):
        del rows[0]
    if sheet.separator is not None:
        check_widths(rows, len(headings), sheet.separator, name)
    return tuple(headings), rows


def is_comment(row: Row) -> bool:
    """Whether the row is a remark. `#12` is an id, so a space must follow the sign."""
    return cell_text(row.cells[0]).startswith(("# ", "// ")) or ("#" in row.cells and row.filled == ["#"])


def is_units_row(row: Row) -> bool:
    """Whether the row holds nothing but units and dashes."""
    lone_letter = row.filled == [row.cells[0]] and len(row.filled[0]) == 1  # `M` alone is an id
    return not lone_letter and all(is_blank(text) or unit_named(text) for text in row.filled)


def with_units(headings: Sequence[str], units: Row) -> list[str]:
    """Headings with the units written below them, unless they end in that unit already."""
    joined = []
    for column, heading in enumerate(headings):
        unit = cell_text(units.cell(column))
        repeated = is_blank(unit) or split_heading(heading)[1] == unit_named(unit)
        joined.append(heading if repeated else f"{heading}, {unit}")
    return joined


def split_heading(heading: str) -> tuple[str, str | None]:
    """A heading's name and its unit: `Частота, МГц` gives `Частота` and `MHz`."""
    for at in range(1, min(len(heading), 200)):
        after_break = not (heading[at - 1].isalnum() and heading[at].isalnum())
        if after_break and (unit := unit_named(heading[at:])):
            return heading[:at], unit
    return heading, None


def check_widths(rows: Sequence[Row], width: int, separator: str, name: str) -> None:
    """Refuse the first row whose cells have slipped to the right."""
    for line, error in width_faults(rows, width, separator):
        raise error.at(name, line)


def width_faults(rows: Sequence[Row], width: int, separator: str) -> Iterator[tuple[int, InputError]]:
    """The lines whose cells have slipped to the right, as an unquoted decimal comma makes them.

    Empty cells beyond the headings are harmless where every row has them, or where a comma is no separator.
    """
    uniform = separator != "," or len({len(row.cells) for row in rows}) == 1
    for row in rows:
        if len(row.cells) > width and (any(row.cells[width:]) or not uniform):
            yield row.line, _TOO_WIDE(cells=len(row.cells), headings=width)


def _is_word(text: str) -> bool:
    return split_quantity(text) is None and any(letter.isalpha() for letter in text)


def count_headings(row: Row, known: Callable[[str], bool]) -> int:
    """How many different cells of a row are headings that are `known`."""
    cells: set[Cell] = set(row.cells)
    return sum(isinstance(cell, str) and cell != "" and known(cell) for cell in cells)


def is_numbering(row: Row) -> bool:
    """Official forms number their columns 1, 2, 3… below the headings."""
    filled = row.filled
    return len(filled) >= _MIN_NUMBERED_COLUMNS and filled == [str(n) for n in range(1, len(filled) + 1)]
