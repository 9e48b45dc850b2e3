"""Writes journal rows as CSV or as a workbook."""

import csv
import io
from collections.abc import Iterable, Sequence

from measure.readers.cells.words import protected
from measure.text import Lang
from pipelines.session.journal.columns import COLUMNS, TYPED_ONLY, Column
from pipelines.session.journal.row import JournalRow


def csv_columns(rows: Sequence[JournalRow]) -> list[Column]:
    """The columns of a CSV file of these rows."""
    return [
        column
        for column in COLUMNS
        if column.name not in TYPED_ONLY or any(getattr(row, column.name) is not None for row in rows)
    ]


def csv_header(columns: Sequence[Column] = ()) -> str:
    """The heading line of `captures.csv`, with its line end."""
    return _joined(column.name for column in columns or csv_columns([]))


def csv_line(row: JournalRow, columns: Sequence[Column] = ()) -> str:
    """One row under `csv_header`, on one line, with its line end."""
    return _joined(_csv_cell(getattr(row, column.name), column) for column in columns or csv_columns([]))


def journal_bytes(rows: Sequence[JournalRow], suffix: str, lang: Lang = "en") -> bytes:
    """A whole `.xlsx` journal in `lang`, or a `.csv` one with the English headings that scripts rely on."""
    if suffix.lower() == ".xlsx":
        # openpyxl is slow to load, and `process` writes only CSV.
        from pipelines.session.journal.workbook import workbook_bytes

        return workbook_bytes(rows, lang)
    columns = csv_columns(rows)
    return "".join([csv_header(columns), *(csv_line(row, columns) for row in rows)]).encode("utf-8-sig")


def _joined(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue()


def _csv_cell(value: object, column: Column) -> str:
    cell = column.written(value, "en")
    if isinstance(value, str):
        return protected(" ".join(str(cell).splitlines()))
    return "" if cell is None else str(cell)
