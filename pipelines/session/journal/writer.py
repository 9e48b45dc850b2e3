"""Writes journal rows as CSV or as a workbook."""

import csv
import io
from collections.abc import Iterable, Sequence

from measure.readers.cells.words import protected
from measure.text import Lang
from pipelines.session.journal.columns import COLUMNS, Column
from pipelines.session.journal.row import JournalRow


def csv_header() -> str:
    """The heading line of `captures.csv`, with its line end."""
    return _joined(column.name for column in COLUMNS)


def csv_line(row: JournalRow) -> str:
    """One row under `csv_header`, on one line, with its line end."""
    return _joined(_csv_cell(getattr(row, column.name), column) for column in COLUMNS)


def journal_bytes(rows: Sequence[JournalRow], suffix: str, lang: Lang = "en") -> bytes:
    """A whole `.xlsx` journal in `lang`, or a `.csv` one with the English headings that scripts rely on."""
    if suffix.lower() == ".xlsx":
        # openpyxl is slow to load, and `process` writes only CSV.
        from pipelines.session.journal.workbook import workbook_bytes

        return workbook_bytes(rows, lang)
    return "".join([csv_header(), *map(csv_line, rows)]).encode("utf-8-sig")


def _joined(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue()


def _csv_cell(value: object, column: Column) -> str:
    cell = column.written(value, "en")
    if isinstance(value, str):
        return protected(" ".join(str(cell).splitlines()))
    return "" if cell is None else str(cell)
