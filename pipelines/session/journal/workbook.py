"""A journal as a workbook that is safe to fill in with Excel."""

import io
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from measure.text import Lang, Text
from pipelines.session.journal.columns import COLUMNS, LBER_CHOICES, NO, YES, Column
from pipelines.session.journal.row import JournalRow

_SHEET = Text("Journal", "Журнал")
_TIME_FORMAT = Text("yyyy-mm-dd hh:mm:ss", "dd.mm.yyyy hh:mm:ss")
_TEXT_FORMAT = "@"
_AS_TEXT = ("id", "text", "reason", "lber")
_LAST_ROW = 100_000
_WIDTHS = {"time": 20, "text": 26, "lat": 14, "lon": 14}


def workbook_bytes(rows: Sequence[JournalRow], lang: Lang, columns: Sequence[Column] = COLUMNS) -> bytes:
    """One sheet, with hints and drop-down lists."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = _SHEET[lang]
    sheet.freeze_panes = "B2"
    sheet.row_dimensions[1].height = 32
    simulated = any(row.simulated is not None for row in rows)
    for number, column in enumerate((each for each in columns if each.name != "simulated" or simulated), 1):
        number_format = _lay_out_column(sheet, number, column, lang)
        for line, row in enumerate(rows, 2):
            value = column.written(getattr(row, column.name), lang)
            if value is not None:
                cell = sheet.cell(line, number, value)
                cell.number_format = number_format
                if isinstance(value, str):
                    cell.data_type = "s"  # text that begins with = stays text
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _lay_out_column(sheet: Worksheet, number: int, column: Column, lang: Lang) -> str:
    """Give a column its heading, width, hint and list, and return its number format."""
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


def _validation(column: Column, lang: Lang) -> DataValidation:
    """A drop-down list or a range. The lists of `interference` and `lber` only suggest."""
    hint = column.hint[lang]
    rule = DataValidation(
        allow_blank=True, showInputMessage=True, promptTitle=column.name, prompt=hint, error=hint
    )
    if column.holds in ("yes_no", "interference", "lber"):
        rule.type = "list"
        rule.formula1 = f'"{LBER_CHOICES[lang]}"' if column.holds == "lber" else f'"{YES[lang]},{NO[lang]}"'
    elif column.limits:
        rule.type, rule.operator = "whole" if column.holds == "count" else "decimal", "between"
        rule.formula1, rule.formula2 = map(str, column.limits)
    rule.showErrorMessage = column.holds == "yes_no" or column.limits is not None
    return rule
