"""Reads tables and text back out of DOCX, PDF and XLSX files, with no help from the code that wrote them."""

from collections import defaultdict
from dataclasses import dataclass

import docx
import openpyxl
import pypdf


@dataclass
class Read:
    """In `tables` a merged cell stands in every row and column that it covers."""

    tables: list
    text: str

    def table(self, heading):
        """The first table with this in its first rows."""
        return next(
            rows for rows in self.tables if any(heading in str(cell) for row in rows[:8] for cell in row)
        )


def read(path):
    return {".docx": _word, ".pdf": _pdf, ".xlsx": _excel}[path.suffix](path)


def squeezed(text):
    """Without white space, which wrapping moves."""
    return "".join(str(text).split())


def _word(path):
    file, tables = docx.Document(path), []
    for table in file.tables:
        rows = []
        for line in table._tbl.tr_lst:
            row = []
            for cell in line.tc_lst:
                own = "\n".join(paragraph.text for paragraph in cell.p_lst)
                row += [rows[-1][len(row)] if cell.vMerge == "continue" else own] * cell.grid_span
            rows.append(row)
        tables.append(rows)
    parts = (file.sections[0].header._element, file.element.body, file.sections[0].footer._element)
    return Read(tables, "\n".join(paragraph.text for part in parts for paragraph in part.xpath(".//w:p")))


def _excel(path):
    """A sheet's table is its ruled rows. Numbers stay numbers."""
    tables, texts = [], []
    for sheet in openpyxl.load_workbook(path):
        cells = {(cell.row, cell.column): cell.value for row in sheet.iter_rows() for cell in row}
        texts += [str(value) for value in cells.values() if value is not None]
        for merged in sheet.merged_cells.ranges:
            cells |= dict.fromkeys(merged.cells, cells[merged.min_row, merged.min_col])
        ruled = [row for row in sheet.iter_rows() if row[0].border.left and row[0].border.left.style]
        values = [[cells[cell.row, cell.column] for cell in row] for row in ruled]
        tables.append([["" if value is None else value for value in row] for row in values])
    return Read(tables, "\n".join(texts))


def pdf_pages(path):
    return [page.extract_text() for page in pypdf.PdfReader(path).pages]


def _pdf(path):
    """Tables come from the structure tree, which ties each cell to the text drawn in it."""
    file, marked, texts = pypdf.PdfReader(path), defaultdict(str), []
    for page in file.pages:
        texts.append(_marked_text(page, marked))

    def text(node, page):
        node = node.get_object()
        if isinstance(node, int):
            return marked[page, node]
        page = node.raw_get("/Pg").idnum if "/Pg" in node else page
        return (
            marked[page, node["/MCID"]]
            if "/MCID" in node
            else "".join(text(kid, page) for kid in _kids(node))
        )

    tables = []
    for table in _tagged(file.root_object["/StructTreeRoot"], {"/Table"}):
        cells = {}
        for row, line in enumerate(_tagged(table, {"/TR"})):
            column = 0
            for cell in _tagged(line, {"/TD", "/TH"}):
                while (row, column) in cells:
                    column += 1
                given = {key: value for part in _listed(cell.get("/A")) for key, value in part.items()}
                for down in range(given.get("/RowSpan", 1)):
                    for across in range(given.get("/ColSpan", 1)):
                        cells[row + down, column + across] = text(cell, None).strip()
        rows, columns = max(cells)
        tables.append([[cells[row, column] for column in range(columns + 1)] for row in range(rows + 1)])
    return Read(tables, "\n".join(texts))


def _marked_text(page, marked):
    opened = [None]

    def before(operator, operands, *_):
        if operator in (b"BDC", b"BMC"):
            opened.append(operands[-1].get("/MCID") if isinstance(operands[-1], dict) else None)
        elif operator == b"EMC":
            opened.pop()

    def drawn(text, *_):
        mark = next((mark for mark in reversed(opened) if mark is not None), None)
        marked[page.indirect_reference.idnum, mark] += text

    return page.extract_text(visitor_operand_before=before, visitor_text=drawn)


def _listed(value):
    value = value if value is None else value.get_object()
    return (
        [] if value is None else [one.get_object() for one in value] if isinstance(value, list) else [value]
    )


def _kids(node):
    return _listed(node.get("/K"))


def _tagged(node, tags):
    for kid in _kids(node):
        if isinstance(kid, dict):
            yield from [kid] if kid.get("/S") in tags else _tagged(kid, tags)
