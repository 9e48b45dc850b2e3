"""Rows of cells before any heading is known, and the limits on a table's size."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from measure.errors import Refusal
from measure.readers.cells import Cell, cell_text
from measure.text import Text

MAX_TABLE_BYTES = 256 << 20
MAX_WORKBOOK_BYTES = 256 << 20
"""What a workbook may expand to."""
MAX_ROWS = 1_000_000
MAX_COLUMNS = 2_000

_TOO_LARGE = Refusal(
    Text(
        "The table has more than {rows} rows or {columns} columns.",
        "В таблице более {rows} строк или {columns} столбцов.",
    ),
    Text("Check that it is the right file, or split it.", "Проверьте, тот ли это файл, или разделите его."),
)


@dataclass(frozen=True, slots=True)
class Row:
    """A row that is not empty."""

    line: int
    """The line of a text file where the row starts, or the row's number in a workbook; from 1."""
    cells: tuple[Cell, ...]

    def cell(self, column: int) -> Cell:
        """The cell in a column, counted from 0; empty beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        """The text of the cells that are not empty."""
        return [cell_text(cell) for cell in self.cells if cell != ""]


class Merge(NamedTuple):
    """Merged cells: their first and last lines, from 1, and their first and last columns, from 0."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True, slots=True)
class Sheet:
    """A workbook's sheet or a document's table, which has a `title`, or a text file, with its `separator`."""

    rows: list[Row]
    """A merged cell's value stands in its first column, in each of its rows."""
    title: str | None = None
    separator: str | None = None
    merges: tuple[Merge, ...] = ()
    hidden: bool = False
    """A hidden sheet is given with no rows."""
    hidden_lines: frozenset[int] = frozenset()
    """The rows that are hidden or filtered out. They are among `rows`."""
    in_document: bool = False
    text_before: tuple[str, ...] = ()
    """In a document, the paragraphs between the last table and this one."""
    text_after: tuple[str, ...] = ()
    """In a document, the paragraphs between this table and the next."""
    decimals: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """In an XLSX workbook, how many decimals a number's format shows, by line and column."""

    def first_lines(self) -> dict[tuple[int, int], int]:
        """For each line and column that a cell is merged down into, the line where that cell starts."""
        last = self.rows[-1].line if self.rows else 0
        return {
            (line, merge.left): merge.top
            for merge in self.merges
            for line in range(merge.top + 1, min(merge.bottom, last) + 1)
        }


def cell_name(sheet: str | None, line: int, column: int) -> str:
    """`Лист2!F14`, or `F14` where there are no sheets. The column is counted from 0."""
    letters, number = "", column + 1
    while number:
        number, letter = divmod(number - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{sheet}!{letters}{line}" if sheet else f"{letters}{line}"


def merged_sheet(grid: dict[int, list[Cell]], merges: Iterable[Merge], title: str, name: str) -> Sheet:
    """The sheet of these cells by line. A cell merged down a column gives its value to each of its rows."""
    for cells in grid.values():
        while cells and cells[-1] == "":
            cells.pop()
        check_shape(len(grid), len(cells), name)
    filled = {line: cells for line, cells in grid.items() if cells}
    merges, last = tuple(sorted(merges)), max(filled, default=0)
    for top, bottom, column, _ in merges:
        if column < len(filled.get(top, ())):
            for line in range(top + 1, min(bottom, last) + 1):
                if below := filled.get(line):
                    below.extend([""] * (column + 1 - len(below)))
                    below[column] = filled[top][column]
    return Sheet([Row(line, tuple(cells)) for line, cells in filled.items()], title, merges=merges)


def check_shape(rows: int, columns: int, name: str) -> None:
    """Refuse a table far larger than any real one."""
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise _TOO_LARGE(rows=MAX_ROWS, columns=MAX_COLUMNS).at(name)
