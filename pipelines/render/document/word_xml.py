"""WordprocessingML for runs, paragraphs and tables. Cell by cell, python-docx is far too slow."""

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from pipelines.render.document.content import Span
from pipelines.render.document.layout import (
    LONGEST_UNBROKEN_ROWS,
    PADDING_MM,
    TURNED_HEIGHT_MM,
    Grid,
    Placed,
)
from pipelines.render.document.model import SMALL_PT, Align

SMALL_STYLE, CELL_STYLE, DENSE_STYLE = "Small", "TableText", "TableDense"
THIN = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
"""Makes a paragraph take next to no room."""
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
_BREAK = '</w:t><w:br/><w:t xml:space="preserve">'


def twips(length_mm: float) -> int:
    """Word's unit, a twentieth of a point."""
    return round(length_mm * 1440 / 25.4)


def attribute(value: str) -> str:
    """A value to stand between double quotes."""
    return escape(value, {'"': "&quot;"})


def border(side: str, eighths: int = 4) -> str:
    """A black line on one side, in eighths of a point."""
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="000000"/>'


def runs(spans: Iterable[Span]) -> str:
    """Runs of text, with line breaks kept."""
    parts = []
    for span in spans:
        style = "<w:b/>" if span.bold else ""
        if span.subscript:
            style += '<w:vertAlign w:val="subscript"/>'
        text = escape(span.text).replace("\n", _BREAK)
        parts.append(
            f'<w:r>{style and f"<w:rPr>{style}</w:rPr>"}<w:t xml:space="preserve">{text}</w:t></w:r>'
        )
    return "".join(parts)


def paragraph(
    inner: str, style: str = "Normal", align: Align | None = "left", keep: bool = False, more: str = ""
) -> str:
    """A paragraph. `more` holds the properties that the schema puts between keepNext and jc."""
    keep_next = "<w:keepNext/>" if keep else ""
    aligned = f'<w:jc w:val="{align}"/>' if align else ""
    properties = f'<w:pStyle w:val="{style}"/>{keep_next}{more}{aligned}'
    return f"<w:p><w:pPr>{properties}</w:pPr>{inner}</w:p>"


def cell(inner: str, width_mm: float, more: str = "", vertical: str = "center") -> str:
    """A cell around its paragraphs."""
    width = f'<w:tcW w:w="{twips(width_mm)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{width}{more}<w:vAlign w:val="{vertical}"/></w:tcPr>{inner}</w:tc>'


def row(cells: Iterable[str], more: str = "") -> str:
    """A row that is not split between pages."""
    return f"<w:tr><w:trPr><w:cantSplit/>{more}</w:trPr>{''.join(cells)}</w:tr>"


def table(rows: Iterable[str], widths_mm: Sequence[float], sides: Sequence[str] = ()) -> str:
    """A table of fixed column widths with lines on `sides`, and the thin paragraph that must follow it."""
    margins = "".join(f'<w:{side} w:w="{twips(PADDING_MM)}" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{twips(width_mm)}"/>' for width_mm in widths_mm)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(widths_mm))}" w:type="dxa"/>'
        f'<w:tblBorders>{"".join(map(border, sides))}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
        + paragraph("", more='<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>')
    )


def grid_table(grid: Grid) -> str:
    """A ruled table with merged cells, whose head repeats on every page."""
    covering: dict[int, Placed] = {}
    rows = []
    for index, starting in enumerate(grid.rows):
        covering = {
            column: above for column, above in covering.items() if above.row + above.cell.rows > index
        }
        covering.update({placed.column: placed for placed in starting})
        cells = [covering[column] for column in sorted(covering)]
        keep = index < grid.head_rows or any(_continues(placed, index) for placed in cells)
        rows.append(
            row((_grid_cell(placed, grid, index, keep) for placed in cells), _row_more(grid, index, cells))
        )
    return table(rows, grid.widths_mm, _SIDES)


def _continues(placed: Placed, index: int) -> bool:
    return placed.cell.rows <= LONGEST_UNBROKEN_ROWS and index < placed.row + placed.cell.rows - 1


def _row_more(grid: Grid, index: int, cells: list[Placed]) -> str:
    turned = any(placed.cell.turned and index == placed.row + placed.cell.rows - 1 for placed in cells)
    height = f'<w:trHeight w:val="{twips(TURNED_HEIGHT_MM)}" w:hRule="atLeast"/>' if turned else ""
    return f"{height}<w:tblHeader/>" if index < grid.head_rows else height


def _grid_cell(placed: Placed, grid: Grid, index: int, keep: bool) -> str:
    source, starts = placed.cell, index == placed.row
    more = f'<w:gridSpan w:val="{source.columns}"/>' * (source.columns > 1)
    more += f'<w:vMerge w:val="{"restart" if starts else "continue"}"/>' * (source.rows > 1)
    more += '<w:shd w:val="clear" w:color="auto" w:fill="F0F0F0"/>' * (source.shaded or placed.in_head)
    more += '<w:textDirection w:val="btLr"/>' * source.turned
    style = CELL_STYLE if grid.size_pt == SMALL_PT else DENSE_STYLE
    # A cell's margins do not turn with its text.
    inset = f'<w:ind w:left="{twips(PADDING_MM)}" w:right="{twips(PADDING_MM)}"/>' * source.turned
    inner = paragraph(runs(placed.spans) if starts else "", style, placed.align, keep, inset)
    width_mm = sum(grid.widths_mm[placed.column : placed.column + source.columns])
    return cell(inner, width_mm, more, "top" if source.rows > LONGEST_UNBROKEN_ROWS else "center")
