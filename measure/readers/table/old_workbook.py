"""Reads the cells of an XLS workbook, as Excel 97 to 2003 save it."""

import io
from dataclasses import replace
from datetime import time
from typing import Any

from measure.errors import InputError, Refusal
from measure.readers.cells import Cell
from measure.readers.cells.words import raised, tidy
from measure.readers.table.sheet import Merge, Sheet, merged_sheet
from measure.text import Text

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_SUPERSCRIPT = 1
_UNREADABLE = Refusal(
    Text(
        "The file is an old Office file other than an XLS workbook, or it is damaged or has a password.",
        "Это файл Office старого формата, но не книга XLS, либо он поврежден или защищен паролем.",
    ),
    Text(
        "Open it and save it as XLSX, CSV or DOCX, with no password.",
        "Откройте его и сохраните в формате XLSX, CSV или DOCX, без пароля.",
    ),
)


def is_old_workbook(data: bytes) -> bool:
    """Whether the bytes begin as an XLS file does."""
    return data.startswith(_COMPOUND_FILE)


def read_old_workbook(data: bytes, name: str) -> list[Sheet]:
    """Its sheets."""
    # Few tables are XLS, so the others need not wait for xlrd to load.
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        return [
            Sheet([], sheet.name, hidden=True) if sheet.visibility else _sheet(sheet, name)
            for sheet in book.sheets()
        ]
    except InputError:
        raise
    except Exception as error:  # a broken file makes xlrd raise errors of many classes
        raise _UNREADABLE().at(name) from error


def _sheet(sheet: Any, name: str) -> Sheet:
    grid = {
        row + 1: [_value(sheet, row, at) for at in range(sheet.row_len(row))] for row in range(sheet.nrows)
    }
    merges = [Merge(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells]
    hidden = frozenset(row + 1 for row, shown in sheet.rowinfo_map.items() if shown.hidden)
    return replace(merged_sheet(grid, merges, sheet.name, name), hidden_lines=hidden)


def _value(sheet: Any, row: int, column: int) -> Cell:
    # Loaded on first use, as in `read_old_workbook`.
    import xlrd

    book, cell = sheet.book, sheet.cell(row, column)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return _text(cell.value, sheet.rich_text_runlist_map.get((row, column), []), book.font_list)
    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return f"{cell.value * 100:g}%" if number_format.endswith("%") else float(cell.value)
    moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
    date_alone = moment.time() == time() and "h" not in number_format.lower()
    value: Cell = moment.time() if cell.value < 1 else moment.date() if date_alone else moment
    return value


def _text(text: str, runs: list[tuple[int, int]], fonts: list[Any]) -> str:
    for (start, font), (end, _) in zip(runs, [*runs[1:], (len(text), 0)], strict=False):
        if fonts[font].escapement == _SUPERSCRIPT:
            text = text[:start] + raised(text[start:end]) + text[end:]
    return tidy(text)
