"""XLSX through XlsxWriter, which unlike openpyxl stores a formula together with its value."""

import io
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from measure.printable import printable
from measure.text import Lang, Text
from pipelines.render.document.content import plain
from pipelines.render.document.layout import line_count
from pipelines.render.document.model import OF, PAGE
from pipelines.render.formulas.evaluate import Evaluator
from pipelines.render.formulas.model import Column, Sheet

_KEY = re.compile(r"\b(?:([a-z_]+)\.)?([a-z][a-z0-9_]*)\b")
_COLUMN_WIDTH, _WIDEST_NAME = 14, 40
_COLUMN_MM = 26.0
_NOTE_COLUMNS = 9
_TEXT_PT, _LINE_PT, _TALLEST_ROW_PT = 11, 15, 409
_A4 = 9


def workbook_bytes(title: Text, sheets: Sequence[Sheet], lang: Lang, stamps: Sequence[Text]) -> bytes:
    """The sheets as a workbook, each with the title and the stamps at its top and on every printed page."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"title": plain(title, lang)[:255], "author": "t2survey"})
        writer = _Writer(book, sheets, lang)
        for sheet in sheets:
            writer.write(sheet, title, " · ".join(stamp[lang] for stamp in stamps))
    return buffer.getvalue()


def _head_row(sheet: Sheet) -> int:
    """Counted from 0. The title and the notes stand above it."""
    return len(sheet.notes) + 1


class _Writer:
    def __init__(self, book: Any, sheets: Sequence[Sheet], lang: Lang) -> None:
        self.book, self.lang, self.evaluator = book, lang, Evaluator(sheets)
        self.sheets = {sheet.key: sheet for sheet in sheets}
        self.letters = {
            (sheet.key, column.key): xl_col_to_name(at)
            for sheet in sheets
            for at, column in enumerate(sheet.columns)
        }

    def write(self, sheet: Sheet, title: Text, stamps: str) -> None:
        page, head = self.book.add_worksheet(sheet.name[self.lang]), _head_row(sheet)
        page.set_column(0, max(len(sheet.columns), _NOTE_COLUMNS) - 1, _COLUMN_WIDTH)
        top = " · ".join(filter(None, [stamps, plain(title, self.lang)]))
        for row, text in enumerate([top, *(plain(note, self.lang) for note in sheet.notes)]):
            look = self.book.add_format({"text_wrap": True, "valign": "top", "bold": row == 0})
            page.merge_range(row, 0, row, _NOTE_COLUMNS - 1, "", look)
            page.write_string(row, 0, text, look)
            page.set_row(row, _height_pt([text], _NOTE_COLUMNS))
        headings = [column.heading[self.lang] for column in sheet.columns]
        look = self.book.add_format(
            {"text_wrap": True, "align": "center", "valign": "vcenter", "border": 1, "bg_color": "#F0F0F0"}
        )
        page.set_row(head, _height_pt(headings, 1))
        for at, column in enumerate(sheet.columns):
            page.write_string(head, at, headings[at], look)
            self._column(page, sheet, at, column)
        if sheet.fixed:
            page.freeze_panes(head + 1, sheet.fixed)
        page.set_landscape()
        page.set_paper(_A4)
        page.fit_to_pages(1, 0)
        page.repeat_rows(head)
        page.set_header(f"&R{stamps}")
        page.set_footer(f"&L&A&R{PAGE[self.lang]} &P {OF[self.lang]} &N")

    def _column(self, page: Any, sheet: Sheet, at: int, column: Column) -> None:
        style: dict[str, object] = {"border": 1, "align": "center"}
        if column.decimals is None:
            style |= {"align": "left", "quote_prefix": True}
            longest = max((len(str(line.given[column.key])) for line in sheet.lines), default=0)
            page.set_column(at, at, min(max(longest + 2, _COLUMN_WIDTH), _WIDEST_NAME))
        else:
            style["num_format"] = f"{0:.{column.decimals}f}"
        if column.is_input:
            style |= {"font_color": "#0000C0", "bg_color": "#FFFBE6"}
        look = self.book.add_format(style)
        for line in range(len(sheet.lines)):
            row, value = _head_row(sheet) + 1 + line, self.evaluator.value(sheet.key, column.key, line)
            if column.formula is not None:
                page.write_formula(row, at, self._addressed(column.formula, sheet, line), look, value)
            elif isinstance(value, str):
                page.write_string(row, at, printable(value), look)
            elif value is None:
                page.write_blank(row, at, None, look)
            else:
                page.write_number(row, at, float(value), look)

    def _addressed(self, formula: str, sheet: Sheet, line: int) -> str:
        def address(found: re.Match[str]) -> str:
            other = self.sheets[found[1] or sheet.key]
            letter, first = self.letters[other.key, found[2]], _head_row(other) + 2
            if found[1] is None:
                return f"{letter}{first + line}"
            rows = sheet.lines[line].links[other.key]
            cells = ":".join(f"${letter}${first + row}" for row in dict.fromkeys((rows[0], rows[-1])))
            return cells if other is sheet else f"'{other.name[self.lang]}'!{cells}"

        return "=" + _KEY.sub(address, formula.replace(" ", ""))


def _height_pt(texts: Sequence[str], columns: int) -> float:
    """Excel does not fit a row to merged cells. Its face is about a tenth wider than the one estimated."""
    lines = max(line_count(text, 0.9 * columns * _COLUMN_MM, _TEXT_PT) for text in texts)
    return min(lines * _LINE_PT + 3, _TALLEST_ROW_PT)
