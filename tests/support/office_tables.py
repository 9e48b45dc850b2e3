"""One table with merged cells, saved as each office program saves it."""

import io
from xml.sax.saxutils import escape, quoteattr

import docx
import openpyxl
import xlwt
from openpyxl.utils import range_boundaries

from tests.support.tables import zipped

_ODS = (
    '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
    'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
    'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0">'
    "<office:body><office:spreadsheet>{}</office:spreadsheet></office:body></office:document-content>"
)


def _saved(file):
    saved = io.BytesIO()
    file.save(saved)
    return saved.getvalue()


def _spans(merged):
    """Top, bottom, left and right of ranges such as `A1:B2`, from 0."""
    return [
        (top - 1, bottom - 1, left - 1, right - 1)
        for left, top, right, bottom in map(range_boundaries, merged)
    ]


def _filled(rows):
    return [
        (r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell not in (None, "")
    ]


def as_xlsx(sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for r, c, cell in _filled(rows):
            sheet.cell(r + 1, c + 1, cell)
        for cells in merged:
            sheet.merge_cells(cells)
    return _saved(book)


def as_xls(sheets, merged=()):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title, cell_overwrite_ok=True)
        for span in _spans(merged):
            sheet.merge(*span)
        for r, c, cell in _filled(rows):
            sheet.write(r, c, cell)
    return _saved(book)


def as_docx(sheets, merged=()):
    """Each title is a paragraph above its table."""
    file = docx.Document()
    for title, rows in sheets.items():
        file.add_paragraph(title)
        table = file.add_table(len(rows), max(map(len, rows)))
        for top, bottom, left, right in _spans(merged):
            table.cell(top, left).merge(table.cell(bottom, right))
        for r, c, cell in _filled(rows):
            table.cell(r, c).text = str(cell)
    return _saved(file)


def ods_of(tables_xml):
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": _ODS.format(tables_xml)})


def as_ods(sheets, merged=()):
    """As LibreOffice does, it pads each row and each sheet with one repeated empty cell."""
    spans = _spans(merged)

    def cell_xml(r, c, cell):
        keys = ""
        for top, bottom, left, right in spans:
            if (r, c) == (top, left):
                keys = f' table:number-rows-spanned="{bottom - top + 1}"'
                keys += f' table:number-columns-spanned="{right - left + 1}"'
            elif top <= r <= bottom and left <= c <= right:
                return "<table:covered-table-cell/>"
        if cell in (None, ""):
            return f"<table:table-cell{keys}/>"
        kind = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
        text = "".join(f"<text:p>{escape(line)}</text:p>" for line in str(cell).split("\n"))
        return f"<table:table-cell{keys} office:value-type={kind}>{text}</table:table-cell>"

    pad = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    return ods_of(
        "".join(
            f"<table:table table:name={quoteattr(title)}>"
            + "".join(
                f"<table:table-row>{''.join(cell_xml(r, c, cell) for c, cell in enumerate(row))}{pad}"
                for r, row in enumerate(rows)
            )
            + f'<table:table-row table:number-rows-repeated="1048000">{pad}</table:table>'
            for title, rows in sheets.items()
        )
    )


SAVERS = {"xlsx": as_xlsx, "xls": as_xls, "ods": as_ods, "docx": as_docx}
