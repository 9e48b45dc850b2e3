"""An empty register, as a workbook that is safe to fill in with Excel."""

import io
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from measure.systems.modes import MODES
from measure.text import Lang
from pipelines.answers.parameters import check_choice
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.register import words
from pipelines.jobs.register.columns import INSTRUMENTS, STATIONS, Column

_LAST_ROW = 10_000
_AS_TEXT = ("id", "text", "names", "file")


def register_template(folder: str | Path, lang: Lang = "en") -> Path:
    """Write an empty `register.xlsx`, and give its path. One that is filled in keeps its name and content.

    Args:
        folder: Where to write it; it is created if need be.
        lang: "en" or "ru", for the headings and hints.
    """
    check_choice("lang", lang, ("ru", "en"))
    book = Workbook()
    for sheet, kind in ((book.worksheets[0], STATIONS), (book.create_sheet(), INSTRUMENTS)):
        sheet.title, sheet.freeze_panes = kind.title[lang], "B2"
        sheet.row_dimensions[1].height = 48
        for number, column in enumerate(kind.columns.values(), 1):
            _lay_out(sheet, number, column, lang)
    saved = io.BytesIO()
    book.save(saved)
    return OutputFolder(folder).write("register.xlsx", saved.getvalue())


def _lay_out(sheet: Worksheet, number: int, column: Column, lang: Lang) -> None:
    heading = sheet.cell(1, number, column.title[lang])
    heading.font = Font(name="Calibri", size=11, bold=True)
    heading.fill = PatternFill("solid", fgColor="DDE6F0")
    heading.alignment = Alignment(wrap_text=True, vertical="center")
    letter = heading.column_letter
    sheet.column_dimensions[letter].width = max(12, *(len(word) + 4 for word in column.title[lang].split()))
    if column.holds in _AS_TEXT:
        # Else Excel makes a date of the code rate 4/5.
        sheet.column_dimensions[letter].number_format = "@"
    hint = words.HINTS.get(column.name) or words.HINTS.get(column.holds) or column.title
    rule = DataValidation(allow_blank=True, showInputMessage=True, promptTitle=column.name, prompt=hint[lang])
    choices = list(MODES) if column.name == "system" else MODES["dvb-t2"].choices.get(column.name)
    if choices and column.holds == "text":
        rule.type, rule.formula1 = "list", f'"{",".join(map(str, choices))}"'
    rule.add(f"{letter}2:{letter}{_LAST_ROW}")
    sheet.add_data_validation(rule)
