"""Writes journal rows as CSV, or as a workbook that is safe to fill in with Excel."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from measure.readers.cells.words import protected, tidy
from measure.text import Lang, Text
from pipelines.session.journal.columns import COLUMNS, Column
from pipelines.session.journal.row import JournalRow

if TYPE_CHECKING:
    from openpyxl.worksheet.datavalidation import DataValidation
    from openpyxl.worksheet.worksheet import Worksheet

_SHEET = Text("Journal", "Журнал")
_YES, _NO = Text("yes", "да"), Text("no", "нет")
_LBER_CHOICES = Text("<1e-9,<1e-8,<1e-7,nolock", "<1e-9,<1e-8,<1e-7,нет захвата")
_TIME_FORMAT = Text("yyyy-mm-dd hh:mm:ss", "dd.mm.yyyy hh:mm:ss")
_TEXT_FORMAT = "@"
_AS_TEXT = ("id", "text", "reason", "lber")
_LAST_ROW = 100_000
_WIDTHS = {"time": 20, "text": 26, "lat": 14, "lon": 14}


def csv_header() -> str:
    """The heading line of `captures.csv`, with its line end."""
    return _joined(column.name for column in COLUMNS)


def csv_line(row: JournalRow) -> str:
    """One row under `csv_header`, on one line, with its line end."""
    return _joined(_csv_cell(getattr(row, column.name), column) for column in COLUMNS)


def journal_bytes(rows: Sequence[JournalRow], suffix: str, lang: Lang = "en") -> bytes:
    """A whole `.xlsx` journal in `lang`, or a `.csv` one with the English headings that scripts rely on."""
    if suffix.lower() == ".xlsx":
        return _workbook(rows, lang)
    return "".join([csv_header(), *map(csv_line, rows)]).encode("utf-8-sig")


def _joined(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue()


def _csv_cell(value: object, column: Column) -> str:
    cell = _cell(value, column, "en")
    if isinstance(value, str):
        return protected(" ".join(str(cell).splitlines()))
    return "" if cell is None else str(cell)


def _cell(value: object, column: Column, lang: Lang) -> str | float | datetime | None:
    if isinstance(value, bool):
        return (_YES if value else _NO)[lang]
    if column.holds == "interference" and value == 0:
        return "0 dB"
    if isinstance(value, datetime):
        return value if value.tzinfo is None else value.isoformat()
    if isinstance(value, float):
        return float(value)
    return value if value is None or isinstance(value, int) else tidy(str(value))


def _workbook(rows: Sequence[JournalRow], lang: Lang) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = _SHEET[lang]
    sheet.freeze_panes = "B2"
    sheet.row_dimensions[1].height = 32
    simulated = any(row.simulated is not None for row in rows)
    for number, column in enumerate((each for each in COLUMNS if each.name != "simulated" or simulated), 1):
        number_format = _lay_out_column(sheet, number, column, lang)
        for line, row in enumerate(rows, 2):
            value = _cell(getattr(row, column.name), column, lang)
            if value is not None:
                cell = sheet.cell(line, number, value)
                cell.number_format = number_format
                if isinstance(value, str):
                    cell.data_type = "s"  # text that begins with = stays text
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _lay_out_column(sheet: "Worksheet", number: int, column: Column, lang: Lang) -> str:
    """Give a column its heading, width, hint and list, and return its number format."""
    from openpyxl.styles import Alignment, Font, PatternFill

    heading = sheet.cell(1, number, column.heading(lang))
    heading.font = Font(name="Calibri", size=11, bold=True)
    heading.fill = PatternFill("solid", fgColor="DDE6F0")
    heading.alignment = Alignment(wrap_text=True, vertical="center")
    letter = heading.column_letter
    longest_word = max(map(len, column.heading(lang).split()))
    sheet.column_dimensions[letter].width = max(_WIDTHS.get(column.holds, 11), longest_word + 4)
    number_format = _TEXT_FORMAT if column.holds in _AS_TEXT else "General"
    if column.holds == "time":
        number_format = _TIME_FORMAT[lang]
    sheet.column_dimensions[letter].number_format = number_format
    validation = _validation(column, lang)
    validation.add(f"{letter}2:{letter}{_LAST_ROW}")
    sheet.add_data_validation(validation)
    return number_format


def _validation(column: Column, lang: Lang) -> "DataValidation":
    """A drop-down list or a range. The lists of `interference` and `lber` only suggest."""
    from openpyxl.worksheet.datavalidation import DataValidation

    hint = column.hint[lang]
    rule = DataValidation(
        allow_blank=True, showInputMessage=True, promptTitle=column.name, prompt=hint, error=hint
    )
    if column.holds in ("yes_no", "interference", "lber"):
        rule.type = "list"
        rule.formula1 = (
            f'"{_LBER_CHOICES[lang]}"' if column.holds == "lber" else f'"{_YES[lang]},{_NO[lang]}"'
        )
    elif column.limits:
        rule.type, rule.operator = "whole" if column.holds == "count" else "decimal", "between"
        rule.formula1, rule.formula2 = map(str, column.limits)
    rule.showErrorMessage = column.holds == "yes_no" or column.limits is not None
    return rule
