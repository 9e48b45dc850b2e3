"""A user's own journal with planned rows added below, in its own layout."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import TypeAlias
from zipfile import ZipFile

from openpyxl import load_workbook

from measure.readers.archive import is_zip
from measure.readers.cells.words import protected
from measure.readers.decode import decode_text
from measure.readers.table.old_workbook import is_old_workbook
from measure.text import Lang
from pipelines.session.journal.blocks import Block
from pipelines.session.journal.columns import COLUMNS
from pipelines.session.journal.names import NO_SESSION, Names
from pipelines.session.journal.notes import Notes
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.tables import journal_tables

_Cells: TypeAlias = Mapping[int, str | float | datetime | None]
_PLAIN_PART = re.compile(
    r"\[Content_Types]\.xml|_rels/.*|docProps/.*|.*/"
    r"|xl/(_rels/.*|theme/.*|tables/.*|worksheets/.*|printerSettings/.*"
    r"|(workbook|styles|sharedStrings|calcChain)\.xml)"
)
_DECIMAL_COMMA = re.compile(r"\d,\d")


def with_rows(
    data: bytes, name: str, rows: Sequence[JournalRow], lang: Lang, names: Names = NO_SESSION
) -> bytes | None:
    """The file with `rows` after its last, and the columns that they need after its last column.

    None where that could lose or spoil something: in anything but one plain table in a text file or an XLSX
    workbook, or in a workbook with pictures, charts, macros or formulas.
    """
    notes = Notes(name)
    first, *others = journal_tables(data, names, notes)
    table, (part, *beside) = first.layout.block, first.layout.parts
    if others or notes.unread or beside or is_old_workbook(data) or not _is_plain(table):
        return None
    positions = dict(part.columns)
    used = [column for column in COLUMNS if any(getattr(row, column.name) is not None for row in rows)]
    added = [column for column in used if column.name not in positions]
    width = max([len(table.headings), *(len(row.cells) for row in table.rows)])
    positions |= {column.name: at for at, column in enumerate(added, width)}
    is_english = all(heading.isascii() for heading in table.head[0].filled)
    headings = {positions[one.name]: one.name if is_english else one.heading(lang) for one in added}
    cells = [
        {positions[column.name]: column.written(getattr(row, column.name), lang) for column in used}
        for row in rows
    ]
    if is_zip(data):
        return _workbook_with(data, table, headings, cells)
    return _text_with(data, name, table, headings, cells, width + len(added))


def _is_plain(table: Block) -> bool:
    """One tier of headings, no merged cells from them down, and no footnote or signature at the end."""
    top, last = table.head[0].line, table.sheet.rows[-1]
    ends_in_text = len(last.filled) == 1 and " " in last.filled[0] and last.line > top
    tiers = max(map(len, table.headings))
    return tiers == 1 and not ends_in_text and all(merge.bottom < top for merge in table.sheet.merges)


def _workbook_with(
    data: bytes, table: Block, headings: dict[int, str], rows: Sequence[_Cells]
) -> bytes | None:
    with ZipFile(io.BytesIO(data)) as archive:
        if not all(map(_PLAIN_PART.fullmatch, archive.namelist())):
            return None
    book = load_workbook(io.BytesIO(data), rich_text=True)
    filled = [
        (sheet, cell)
        for sheet in book.worksheets
        for line in sheet.iter_rows()
        for cell in line
        if cell.value is not None
    ]
    if any(cell.data_type == "f" for _, cell in filled):
        return None
    sheet = book[str(table.sheet.title)]
    last = max(cell.row or 0 for owner, cell in filled if owner is sheet)
    lines: dict[int, _Cells] = {table.head[0].line: headings, **dict(enumerate(rows, last + 1))}
    for line, cells in lines.items():
        for at, value in cells.items():
            cell = sheet.cell(line, at + 1, value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _text_with(
    data: bytes,
    name: str,
    table: Block,
    headings: dict[int, str],
    rows: Sequence[_Cells],
    width: int,
) -> bytes:
    """In UTF-8, with the file's own separator, decimal mark and line ends."""
    text, separator = decode_text(data, name), table.sheet.separator or ","
    mark = "," if separator != "," and _DECIMAL_COMMA.search(text) else "."

    def line_of(cells: _Cells, first: int) -> str:
        line = io.StringIO()
        written = [_text_cell(cells.get(at), mark) for at in range(first, width)]
        csv.writer(line, delimiter=separator, lineterminator="").writerow(written)
        return line.getvalue()

    lines = text.rstrip("\n").split("\n")
    if headings:
        lines[table.head[0].line - 1] += separator + line_of(headings, len(table.head[0].cells))
    lines += [line_of(cells, 0) for cells in rows]
    end = "\r\n" if b"\r" in data else "\n"
    return (end.join(lines) + end).encode("utf-8-sig")


def _text_cell(value: object, decimal_mark: str) -> str:
    if isinstance(value, float):
        return str(value).replace(".", decimal_mark)
    return "" if value is None else protected(str(value))
