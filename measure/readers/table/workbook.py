"""Reads the cells of an XLSX workbook."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Any, TypeAlias

from measure.errors import InputError, Refusal
from measure.readers.cells import Cell
from measure.readers.cells.words import Formula, raised, tidy
from measure.readers.table.plain_cells import plain_cells
from measure.readers.table.sheet import Merge, Sheet, check_shape, merged_sheet
from measure.text import Text

_Grid: TypeAlias = tuple[dict[int, list[Cell]], dict[tuple[int, int], int]]
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"')
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row(?=[^>]*\shidden=["'](?:1|true))[^>]*\sr=["'](\d{1,7})""")
_STARRED = re.compile(r'0\.?(0*)"(\*\*?)"')
"""A number format that shows a footnote's star, which says something of the number."""
_FIXED_DECIMALS = re.compile(r"(?:#,##)?0(?:\.(0+))?(?![.#0E%])")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_UNREADABLE = Refusal(
    Text(
        "The file is not an XLSX workbook, or it is damaged.", "Файл не является книгой XLSX либо поврежден."
    ),
    Text(
        "Open it in a spreadsheet and save it as XLSX or CSV.",
        "Откройте его в редакторе таблиц и сохраните в формате XLSX или CSV.",
    ),
)


def read_workbook(data: bytes, parts: dict[str, bytes], name: str) -> list[Sheet]:
    """The sheets of a workbook, which unpacks to `parts`."""
    has_superscripts = b'"superscript"' in parts.get("xl/sharedStrings.xml", b"")
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it would drop on saving.
            warnings.simplefilter("ignore")
            return [
                _read_sheet(sheet, parts[sheet._worksheet_path], data, name)
                if sheet.sheet_state == "visible"
                else Sheet([], sheet.title, hidden=True)
                for sheet in _open(data, results=True, rich_text=has_superscripts).worksheets
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a broken workbook
        raise _UNREADABLE().at(name) from error


def _open(data: bytes, results: bool, rich_text: bool = False) -> Any:
    # openpyxl is slow to load, and most tables are text.
    import openpyxl

    return openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=results, keep_links=False, rich_text=rich_text
    )


def _stored_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    # Programs other than Excel often declare a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    return enumerate(sheet.iter_rows(), 1)


def _read_sheet(sheet: Any, xml: bytes, data: bytes, name: str) -> Sheet:
    # Loaded on first use, as in `_open`.
    from openpyxl.utils import column_index_from_string

    grid, decimals = _plain_grid(sheet, xml) or _parsed_grid(sheet, xml, data, name)
    merges = [
        Merge(int(top), int(bottom), *(column_index_from_string(one.decode()) - 1 for one in (left, right)))
        for left, top, right, bottom in (_MERGED.findall(xml) if b"mergeCell " in xml else ())
    ]
    hidden = frozenset(map(int, _HIDDEN_ROW.findall(xml) if b"hidden=" in xml else ()))
    return replace(merged_sheet(grid, merges, sheet.title, name), decimals=decimals, hidden_lines=hidden)


def _plain_grid(sheet: Any, xml: bytes) -> _Grid | None:
    """What `_parsed_grid` gives, for a sheet of plain numbers, dates and texts."""
    # Loaded on first use, as in `_open`.
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.utils.datetime import from_excel

    book = sheet.parent

    @cache
    def shared(index: int) -> Cell:
        return _value(ReadOnlyCell(sheet, 1, 1, sheet._shared_strings[index]))

    @cache
    def style_of(style: int) -> tuple[bool, int | None]:
        """Whether it shows a number as that number, and with how many decimals."""
        sample = ReadOnlyCell(sheet, 1, 1, 1.0, style_id=style)
        fixed = _FIXED_DECIMALS.match(sample.number_format)
        is_plain = style not in book._date_formats and isinstance(_value(sample), float)
        return is_plain, len(fixed[1] or "") if fixed else None

    def number(style: int, figure: str) -> tuple[Cell, int | None]:
        is_plain, decimals = style_of(style)
        if is_plain:
            return float(figure), decimals
        value: Any = float(figure)
        if style in book._date_formats:
            value = from_excel(value, book.epoch, timedelta=style in book._timedelta_formats)
        return _value(ReadOnlyCell(sheet, 1, 1, value, style_id=style)), None

    try:
        return None if _FORMULA.search(xml) else plain_cells(xml, shared, number)
    except (ValueError, OverflowError, IndexError):
        return None


def _parsed_grid(sheet: Any, xml: bytes, data: bytes, name: str) -> _Grid:
    formulas = _formulas(_open(data, results=False)[sheet.title]) if _FORMULA.search(xml) else {}
    grid: dict[int, list[Cell]] = {}
    decimals = {}
    for line, stored in _stored_rows(sheet):
        cells = [
            _value(cell)
            if cell.value is not None or cell.data_type == "str"
            else formulas.get((line, at), "")
            for at, cell in enumerate(stored)
        ]
        if any(cell != "" for cell in cells):
            grid[line] = cells
            for at, cell in enumerate(cells):
                if isinstance(cell, float) and (fixed := _FIXED_DECIMALS.match(stored[at].number_format)):
                    decimals[line, at] = len(fixed[1] or "")
            check_shape(len(grid), 0, name)
    return grid, decimals


def _formulas(sheet: Any) -> dict[tuple[int, int], str]:
    """Formulas by row and column. One with no stored result must not pass for an empty cell."""
    return {
        (line, at): Formula(cell.value if isinstance(cell.value, str) else "=…")
        for line, stored in _stored_rows(sheet)
        for at, cell in enumerate(stored)
        if cell.data_type == "f"
    }


def _value(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, list):
        return tidy("".join(map(_run_text, value)))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if marked := _STARRED.fullmatch(cell.number_format):
            return f"{value:.{len(marked[1])}f}{marked[2]}"
        return f"{value * 100:g}%" if cell.number_format.endswith("%") else float(value)
    if isinstance(value, datetime):
        date_alone = value.time() == time() and "h" not in cell.number_format.lower()
        return value.date() if date_alone else value
    if isinstance(value, timedelta):
        return duration_text(value)
    return value if isinstance(value, date | time) else tidy(value or "")


def duration_text(duration: timedelta) -> str:
    """`25:04:09`, as a spreadsheet shows it."""
    seconds = round(duration.total_seconds())
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _run_text(run: Any) -> str:
    is_raised = not isinstance(run, str) and run.font.vertAlign == "superscript"
    return raised(str(run)) if is_raised else str(run)
