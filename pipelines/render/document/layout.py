"""A table laid out once for every renderer: where each cell sits, and how wide each column is."""

import re
from dataclasses import dataclass
from functools import lru_cache

from measure.text import Lang
from pipelines.render.document.content import Number, Span, spans
from pipelines.render.document.model import SMALL_PT, Align, Cell, Table

MM_PER_PT = 25.4 / 72
PADDING_MM = 1.0
TURNED_HEIGHT_MM = 36.0
LONGEST_UNBROKEN_ROWS = 10
"""Cells merged over no more rows than this stay on one page."""
_LINE_SPACING = 1.2
DENSE_PT = 8.0
_DENSE_COLUMNS = 12
_LONGEST_WORD_MM = 32.0
_LONGEST_LINE_MM = 150.0


@lru_cache(maxsize=4096)
def _letter_em(letter: str) -> float:
    if letter in " .,:;!|'ijlt()[]/-":
        return 0.3
    if letter in "ЖШЩМЮЫФMW—№%@" or ord(letter) > 0x2E80:
        return 1.0
    if letter.isupper() or letter in "жшщмюыфmw":
        return 0.74
    return 0.5 if letter.isascii() and letter not in "<>+=" else 0.55


def text_width_mm(text: str, size_pt: float) -> float:
    """A slight overestimate of a line's width in a Times-like face."""
    return sum(map(_letter_em, text)) * size_pt * MM_PER_PT * 1.04


def line_height_mm(size_pt: float) -> float:
    """From one line to the next."""
    return size_pt * MM_PER_PT * _LINE_SPACING


def line_count(text: str, width_mm: float, size_pt: float) -> int:
    """How many lines a text takes when wrapped at spaces."""
    lines = 0
    for paragraph in text.split("\n"):
        used_mm, lines = 0.0, lines + 1
        for word in paragraph.split(" "):
            word_mm = text_width_mm(word, size_pt)
            if used_mm and used_mm + word_mm > width_mm:
                used_mm, lines = 0.0, lines + 1
            lines += int(word_mm // width_mm)
            used_mm += word_mm % width_mm + text_width_mm(" ", size_pt)
    return lines


@dataclass(frozen=True, slots=True)
class Placed:
    """A cell at its row and column, worded in the document's language."""

    row: int
    column: int
    cell: Cell
    spans: list[Span]
    align: Align
    in_head: bool

    @property
    def text(self) -> str:
        """The cell's text with no styles."""
        return "".join(span.text for span in self.spans)


@dataclass(frozen=True, slots=True)
class Grid:
    """`rows` lists the cells that start in each row, the head's rows first."""

    rows: list[list[Placed]]
    head_rows: int
    widths_mm: list[float]
    size_pt: float

    def room_mm(self, placed: Placed) -> float:
        """The length that a line of this cell may have."""
        across_mm = sum(self.widths_mm[placed.column : placed.column + placed.cell.columns])
        return (TURNED_HEIGHT_MM if placed.cell.turned else across_mm) - 2 * PADDING_MM


def lay_out(table: Table, lang: Lang, width_mm: float) -> Grid:
    """Place the cells, and share the page's width among the columns by what they hold."""
    rows = _place(table, lang)
    cells = [placed for row in rows for placed in row]
    columns = max((placed.column + placed.cell.columns for placed in cells), default=1)
    size_pt = DENSE_PT if columns >= _DENSE_COLUMNS else SMALL_PT
    least, wanted = [6.0] * columns, [6.0] * columns
    for placed in sorted(cells, key=lambda placed: placed.cell.columns):
        covered = range(placed.column, placed.column + placed.cell.columns)
        for widths, need_mm in zip((least, wanted), _needs_mm(placed, size_pt), strict=True):
            lack_mm = need_mm - sum(widths[column] for column in covered)
            for column in covered if lack_mm > 0 else ():
                widths[column] += lack_mm / len(covered)
    return Grid(rows, len(table.head), _shared_out(least, list(map(max, least, wanted)), width_mm), size_pt)


def _place(table: Table, lang: Lang) -> list[list[Placed]]:
    taken_until: dict[int, int] = {}
    rows = []
    for row, given in enumerate([*table.head, *table.body]):
        in_head, column, placed = row < len(table.head), 0, []
        for item in given:
            cell = item if isinstance(item, Cell) else Cell(item)
            while taken_until.get(column, 0) > row:
                column += 1
            align = cell.align or ("center" if in_head or isinstance(cell.content, Number) else table.align)
            placed.append(Placed(row, column, cell, spans(cell.content, lang), align, in_head))
            taken_until.update(dict.fromkeys(range(column, column + cell.columns), row + cell.rows))
        rows.append(placed)
    return rows


def _needs_mm(placed: Placed, size_pt: float) -> tuple[float, float]:
    """The width that keeps a cell's words whole, and the width that it would like."""
    text, padding_mm = placed.text, 2 * PADDING_MM + 0.3
    if placed.cell.turned:
        lines = line_count(text, TURNED_HEIGHT_MM - 2 * PADDING_MM, size_pt)
        return (lines * line_height_mm(size_pt) + padding_mm,) * 2
    word_mm = max(text_width_mm(word, size_pt) for word in re.split("[ \n]", text))
    line_mm = max(text_width_mm(line, size_pt) for line in text.split("\n"))
    if placed.in_head or placed.cell.columns > 1:
        line_mm /= 2.5
    return min(word_mm, _LONGEST_WORD_MM) + padding_mm, min(line_mm, _LONGEST_LINE_MM) + padding_mm


def _shared_out(least: list[float], wanted: list[float], width_mm: float) -> list[float]:
    if sum(wanted) <= width_mm:
        return [want * width_mm / sum(wanted) for want in wanted]
    if sum(least) >= width_mm:
        return [low * width_mm / sum(least) for low in least]
    # Columns that lack little get all they want, so that ids and numbers stay on one line.
    widths, spare_mm = list(least), width_mm - sum(least)
    order = sorted(range(len(least)), key=lambda column: wanted[column] - least[column])
    for done, column in enumerate(order):
        given_mm = min(wanted[column] - least[column], spare_mm / (len(order) - done))
        widths[column] += given_mm
        spare_mm -= given_mm
    return widths
