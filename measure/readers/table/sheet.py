"""Rows of cells before any heading is known, and the limits on a table's size."""

from dataclasses import dataclass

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


@dataclass(frozen=True, slots=True)
class Sheet:
    """One sheet of a workbook, which has a `title`, or a text file, which has a `separator`."""

    rows: list[Row]
    title: str | None = None
    separator: str | None = None


def check_shape(rows: int, columns: int, name: str) -> None:
    """Refuse a table far larger than any real one."""
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise _TOO_LARGE(rows=MAX_ROWS, columns=MAX_COLUMNS).at(name)
