"""XLSX through openpyxl: a sheet for each table, numbers as numbers, and text that is never a formula."""

import io
import re
from dataclasses import dataclass, field

from openpyxl import Workbook
from openpyxl.utils.indexed_list import IndexedList

from measure.text import Lang, Text
from pipelines.render.document import model
from pipelines.render.document.content import plain
from pipelines.render.document.excel_sheet import DEFAULT_FONT, Sheet

_SHEET = Text("Sheet", "Лист")
_LONGEST_NAME = 31


@dataclass
class _Part:
    """The blocks of one sheet. A sheet has one set of column widths, so it holds one table at most."""

    name: Text | str | None = None
    blocks: list[model.Block] = field(default_factory=list)
    table: model.Table | None = None


def xlsx_bytes(document: model.Document) -> bytes:
    """The document as a workbook that is set up for printing."""
    book = Workbook()
    book.remove(book.worksheets[0])
    # Column widths count digits of the default font. This one has them as wide on every system.
    book._fonts = IndexedList([DEFAULT_FONT])  # type: ignore[attr-defined]
    book._named_styles["Normal"].font = DEFAULT_FONT  # type: ignore[attr-defined]
    book.properties.title, book.properties.creator = plain(document.title, document.lang), "t2survey"
    for index, part in enumerate(_parts(document)):
        name = _sheet_name(
            part.name or (part.table and part.table.name) or _SHEET, document.lang, book.sheetnames
        )
        sheet = Sheet(book.create_sheet(name), document, part.table)
        if index == 0 and document.letterhead:
            sheet.add_letterhead(document.letterhead)
        for block in part.blocks:
            sheet.add(block)
        sheet.finish()
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _leads_in(block: model.Block) -> bool:
    return isinstance(block, model.Heading) or (isinstance(block, model.Paragraph) and block.keep)


def _parts(document: model.Document) -> list[_Part]:
    parts = [_Part()]
    for block in document.blocks:
        if isinstance(block, model.PageBreak):
            parts.append(_Part(block.name))
            continue
        if isinstance(block, model.Table):
            if parts[-1].table is not None:
                earlier, moved = parts[-1].blocks, _Part()
                while _leads_in(earlier[-1]):
                    moved.blocks.insert(0, earlier.pop())
                parts.append(moved)
            parts[-1].table = block
        parts[-1].blocks.append(block)
    return [part for part in parts if part.blocks] or parts[:1]


def _sheet_name(wanted: Text | str, lang: Lang, taken: list[str]) -> str:
    """A name that Excel accepts and that no other sheet has."""
    stem = re.sub(r"[\\/*?:\[\]'\n]", " ", plain(wanted, lang)).strip() or _SHEET[lang]
    name, number = stem[:_LONGEST_NAME], 1
    while name.casefold() in map(str.casefold, taken):
        number += 1
        name = f"{stem[: _LONGEST_NAME - 4]} {number}"
    return name
