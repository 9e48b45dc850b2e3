"""One worksheet, filled from top to bottom. Rows get their heights here: Excel does not fit merged cells."""

import io
from copy import copy
from dataclasses import replace
from itertools import accumulate
from typing import Any, NamedTuple

from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from pipelines.render.document import layout, model
from pipelines.render.document.content import Bold, Content, Number, Span, plain, spans

_FONT = "Times New Roman"
DEFAULT_FONT = Font(name=_FONT, size=10.5)
_EMU_PER_MM = 36000
_MM_PER_CHARACTER = 1.852
_TALLEST_ROW_MM = 144.0
_PLAIN_COLUMNS = 12
_LINE = Side(style="thin")


class _Look(NamedTuple):
    size_pt: float
    align: model.Align = "left"
    bold: bool = False
    ruled: bool = False
    shaded: bool = False
    turned: bool = False
    top: bool = False
    number_format: str = "@"


class Sheet:
    """Its columns are those of its one table; other blocks are merged across them."""

    def __init__(self, sheet: Worksheet, document: model.Document, table: model.Table | None) -> None:
        self.sheet, self.document, self.lang = sheet, document, document.lang
        self.grid = layout.lay_out(table, self.lang, document.width_mm) if table else None
        self.widths_mm = (
            self.grid.widths_mm if self.grid else [document.width_mm / _PLAIN_COLUMNS] * _PLAIN_COLUMNS
        )
        self.heights_mm: list[float] = []
        self._page_start = 0
        self._styles: dict[_Look, Any] = {}
        self._merges: list[CellRange] = []
        if document.stamps:
            self._text(Bold(self._stamps()), model.TEXT_PT, "right")

    def add(self, block: model.Block) -> None:
        """Put a block below the earlier ones."""
        match block:
            case model.Heading(content, level):
                self._text(Bold(content), model.HEADING_PT[level], "left" if level else "center")
            case model.Paragraph(content, align, small):
                self._text(content, model.SMALL_PT if small else model.TEXT_PT, align)
            case model.Table() if self.grid:
                self._table(self.grid)
            case model.Picture():
                self._pictures(model.Gallery([block], 1))
            case model.Gallery():
                self._pictures(block)
            case model.Signatures(label):
                self._text(label, model.TEXT_PT)
                for title, name in block.signers:
                    signature = ("\n", title and f"{title}    ", "_" * 28, " ", model.SIGNATURE, " " * 8)
                    self._text((*signature, name or model.BLANK, " ", model.FULL_NAME), model.TEXT_PT)

    def add_letterhead(self, letterhead: model.Letterhead) -> None:
        """The logo, and the organisation's lines under it."""
        if letterhead.png:
            size_mm = letterhead.picture_size_mm(self.document.width_mm)
            self._image(letterhead.png, (self.document.width_mm - size_mm[0]) / 2, size_mm)
            self.heights_mm.append(size_mm[1] + 1)
        for index, line in enumerate(letterhead.lines):
            self._text(line if index else Bold(line), model.SMALL_PT if index else model.TEXT_PT, "center")

    def finish(self) -> None:
        """Set the sizes, the merges and the printed page."""
        sheet = self.sheet
        for column, width_mm in enumerate(self.widths_mm, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width_mm / _MM_PER_CHARACTER
        for row, height_mm in enumerate(self.heights_mm, 1):
            sheet.row_dimensions[row].height = min(height_mm, _TALLEST_ROW_MM) / layout.MM_PER_PT
        # `merge_cells` compares each new range with all the earlier ones.
        sheet.merged_cells.ranges = set(self._merges)
        sheet.sheet_view.showGridLines = False
        sheet.print_area = f"A1:{get_column_letter(len(self.widths_mm))}{max(len(self.heights_mm), 1)}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation = "landscape" if self.document.landscape else "portrait"
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = int(sheet.PAPERSIZE_A4), 0
        margins = sheet.page_margins
        margins.left = margins.right = model.SIDE_MARGIN_MM / 25.4
        margins.top, margins.bottom = model.TOP_MARGIN_MM / 25.4, model.BOTTOM_MARGIN_MM / 25.4
        margins.header = margins.footer = 0.3
        header, footer = sheet.oddHeader, sheet.oddFooter
        assert header is not None and footer is not None
        header.right.text = self._stamps() or None
        footer.left.text = plain(self.document.title, self.lang)[:110].replace("&", "&&")
        footer.right.text = f"{model.PAGE[self.lang]} &P {model.OF[self.lang]} &N"

    def _stamps(self) -> str:
        return " · ".join(stamp[self.lang] for stamp in self.document.stamps)

    def _cell(self, row: int, column: int, look: _Look) -> Cell:
        """The cell at a zero-based position, styled. Each look is built once: openpyxl is slow at it."""
        cell = self.sheet.cell(row + 1, column + 1)
        assert isinstance(cell, Cell)
        if look not in self._styles:
            cell.font = Font(name=_FONT, size=look.size_pt, bold=look.bold)
            vertical = "top" if look.top else "center"
            cell.alignment = Alignment(look.align, vertical, textRotation=90 * look.turned, wrap_text=True)
            cell.border = Border(_LINE, _LINE, _LINE, _LINE) if look.ruled else Border()
            cell.fill = PatternFill("solid", fgColor="F0F0F0") if look.shaded else PatternFill()
            # Excel shows a long text as ### under the text format; the quote prefix guards it as well.
            cell.number_format = "General" if look.number_format == "@" else look.number_format
            cell.quotePrefix = look.number_format == "@"
            self._styles[look] = copy(cell._style)  # type: ignore[attr-defined]
        cell._style = copy(self._styles[look])  # type: ignore[attr-defined]
        return cell

    def _put(self, row: int, column: int, parts: list[Span], look: _Look) -> None:
        cell = self._cell(row, column, look._replace(bold=bool(parts) and all(span.bold for span in parts)))
        if any(span.subscript for span in parts):
            cell.value = CellRichText([_rich(span, look.size_pt) for span in _without_lone_spaces(parts)])
        elif text := "".join(span.text for span in parts):
            cell.value = text
            cell.data_type = "s"

    def _merge(self, row: int, column: int, rows: int, columns: int) -> None:
        if rows * columns > 1:
            self._merges.append(CellRange(None, column + 1, row + 1, column + columns, row + rows))

    def _text(self, content: Content, size_pt: float, align: model.Align = "left") -> None:
        row = len(self.heights_mm)
        self._put(row, 0, spans(content, self.lang), _Look(size_pt, align))
        self._merge(row, 0, 1, len(self.widths_mm))
        self.heights_mm.append(_height_mm(plain(content, self.lang), self.document.width_mm, size_pt))

    def _table(self, grid: layout.Grid) -> None:
        first = len(self.heights_mm)
        self.heights_mm += [_height_mm("", 10.0, grid.size_pt)] * len(grid.rows)
        for placed in sorted(
            (placed for row in grid.rows for placed in row), key=lambda placed: placed.cell.rows
        ):
            self._table_cell(placed, first + placed.row, grid)
        if grid.head_rows:
            self.sheet.print_title_rows = f"{first + 1}:{first + grid.head_rows}"
            if sum(self.heights_mm[: first + grid.head_rows]) < 75 and len(grid.rows) > 25:
                self.sheet.freeze_panes = f"A{first + grid.head_rows + 1}"
        self.heights_mm.append(2.0)

    def _table_cell(self, placed: layout.Placed, row: int, grid: layout.Grid) -> None:
        source = placed.cell
        look = _Look(grid.size_pt, placed.align, ruled=True, shaded=source.shaded or placed.in_head)
        look = look._replace(turned=source.turned, top=source.rows > layout.LONGEST_UNBROKEN_ROWS)
        for covered in range(1, source.rows * source.columns):
            self._cell(row + covered // source.columns, placed.column + covered % source.columns, look)
        number = source.content
        if isinstance(number, Number) and number.rounded is not None:
            digits = f"{0:.{number.decimals}f}" + (f'"{number.suffix}"' if number.suffix else "")
            self._cell(row, placed.column, look._replace(number_format=digits)).value = number.rounded
        else:
            self._put(row, placed.column, placed.spans, look)
        self._merge(row, placed.column, source.rows, source.columns)
        need_mm = _height_mm(placed.text, grid.room_mm(placed), grid.size_pt)
        need_mm = layout.TURNED_HEIGHT_MM + 4 if source.turned else need_mm
        self.heights_mm[row + source.rows - 1] += max(
            need_mm - sum(self.heights_mm[row : row + source.rows]), 0
        )

    def _image(self, png: bytes, left_mm: float, size_mm: tuple[float, float]) -> None:
        edges_mm = [0.0, *accumulate(self.widths_mm)]
        column = max(index for index, edge_mm in enumerate(edges_mm) if edge_mm <= max(left_mm, 0))
        offset = round(max(left_mm - edges_mm[column], 0) * _EMU_PER_MM)
        size = XDRPositiveSize2D(*(round(length_mm * _EMU_PER_MM) for length_mm in size_mm))
        image = Image(io.BytesIO(png))
        image.anchor = OneCellAnchor(AnchorMarker(column, offset, len(self.heights_mm), 0), size)
        self.sheet.add_image(image)

    def _pictures(self, gallery: model.Gallery) -> None:
        room_mm = self.document.width_mm / gallery.columns
        for pictures in gallery.rows():
            sizes_mm = [self.document.picture_size_mm(picture, gallery.columns) for picture in pictures]
            height_mm = max(size_mm[1] for size_mm in sizes_mm) + 1
            self._keep_on_one_page(height_mm + 6)
            for index, (picture, size_mm) in enumerate(zip(pictures, sizes_mm, strict=True)):
                self._image(picture.png, index * room_mm + (room_mm - size_mm[0]) / 2, size_mm)
            self.heights_mm += [height_mm / 2] * 2
            captions = [plain(picture.caption, self.lang) for picture in pictures if picture.caption]
            if captions:
                self._text(";   ".join(captions), model.SMALL_PT, "center")

    def _keep_on_one_page(self, height_mm: float) -> None:
        page_mm = self.document.page_mm[1] - model.TOP_MARGIN_MM - model.BOTTOM_MARGIN_MM
        if sum(self.heights_mm[self._page_start :]) + height_mm > page_mm:
            self._page_start = len(self.heights_mm)
            self.sheet.row_breaks.append(Break(id=self._page_start))


def _without_lone_spaces(parts: list[Span]) -> list[Span]:
    """openpyxl does not preserve a run that is only white space, so that joins the run before."""
    joined: list[Span] = []
    for span in parts:
        if span.text.strip():
            joined.append(span)
        elif joined:
            joined[-1] = replace(joined[-1], text=joined[-1].text + span.text)
    return joined


def _rich(span: Span, size_pt: float) -> TextBlock:
    script = "subscript" if span.subscript else None
    return TextBlock(InlineFont(rFont=_FONT, sz=size_pt, b=span.bold, vertAlign=script), span.text)  # type: ignore[arg-type]


def _height_mm(text: str, width_mm: float, size_pt: float) -> float:
    return layout.line_count(text, width_mm, size_pt) * layout.line_height_mm(size_pt) * 1.05 + 1.0
