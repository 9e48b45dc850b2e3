"""Finds the tables of a sheet: each has one or more rows of headings, and the rows below them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from measure.readers.cells import cell_text, is_blank, split_quantity
from measure.readers.cells.units import unit_named
from measure.readers.table import Row, Sheet
from measure.readers.table.headed import is_comment, is_numbering, is_units_row, split_heading

Naming: TypeAlias = Callable[[str], str | None]
"""The name of the field that a heading stands for."""

_WITHIN_ROWS = 100
_SURE_HEADINGS = 3
_MOST_HEAD_ROWS = 4
_LEAST_NUMBERS = 7
_FIGURE_FIRST = re.compile(r"[<≤+-]?\d")


@dataclass(frozen=True, slots=True)
class Block:
    """One table."""

    sheet: Sheet
    head: list[Row]
    headings: list[tuple[str, ...]]
    """For each column, the texts above it from the top down. A unit in a cell of its own joins the last."""
    rows: list[Row]
    above: list[Row]
    """All the sheet's rows before the first table's headings; none for a later table."""

    def heading_line(self, column: int) -> int:
        """The line of a column's lowest heading."""
        filled = [row for row in self.head if row.cell(column) != ""] or self.head
        return next(row.line for row in filled if row.cell(column) == filled[-1].cell(column))


def find_blocks(sheet: Sheet, named: Naming) -> list[Block]:
    """The sheet's tables, from the top. Rows of column numbers and `# remarks` are left out."""
    rows = [row for row in sheet.rows if not is_comment(row) or len(_fields(row, named)) >= _SURE_HEADINGS]
    scores = [len(_fields(row, named)) for row in rows[:_WITHIN_ROWS]]
    if not any(scores):
        return []
    best = rows[scores.index(max(scores))]
    spans: list[range] = []
    for at, row in enumerate(rows):
        after = spans[-1].stop if spans else 0
        if at >= after and (row.cells == best.cells or _is_heading_row(row, named)):
            spans.append(_head_span(sheet, rows, at, after, named))
    # `Station | A | Signal | 1 | Date | …` above the table is a title, however many headings it has.
    while len(spans) > 1 and spans[1].start - spans[0].stop < _SURE_HEADINGS:
        if any("place" in _fields(rows[at], named) for at in spans[0]):
            break
        del spans[0]
    blocks = []
    for span, end in zip(spans, [*(span.start for span in spans[1:]), len(rows)], strict=True):
        head, body = rows[span.start : span.stop], rows[span.stop : end]
        above = rows[: span.start] if span is spans[0] else []
        blocks.append(Block(sheet, head, _headings(sheet, head), without_numbering(body), above))
    return blocks


def without_numbering(rows: list[Row]) -> list[Row]:
    """Forms number their columns 1, 2, 3… below the headings, and again on each page."""
    if not rows or not (is_numbering(rows[0]) or _was_numbering(rows[0])):
        return rows
    return [row for row in rows if row.cells != rows[0].cells]


def _was_numbering(row: Row) -> bool:
    """Column numbers that are out of order since a column was moved, added or removed."""
    figures = [quantity[0] for cell in row.cells if (quantity := split_quantity(cell))]
    numbers = {figure for figure in figures if figure.is_integer() and 0 < figure <= len(row.cells) + 2}
    return len(figures) == len(numbers) >= max(_LEAST_NUMBERS, len(row.filled) - 1)


def _fields(row: Row, named: Naming) -> list[str]:
    return [name for cell in row.cells if isinstance(cell, str) and cell and (name := named(cell))]


def _is_of_figures(row: Row) -> bool:
    count = 0
    for cell in row.cells:
        if cell != "" and (not isinstance(cell, str) or _FIGURE_FIRST.match(cell)):
            count += 1
            if count == _SURE_HEADINGS:
                return True
    return False


def _is_heading_row(row: Row, named: Naming) -> bool:
    return not _is_of_figures(row) and len(set(_fields(row, named))) >= _SURE_HEADINGS


def _head_span(sheet: Sheet, rows: list[Row], at: int, after: int, named: Naming) -> range:
    first = last = at
    while first > after and at - first < _MOST_HEAD_ROWS and _heads(sheet, rows[first - 1 : at + 1], named):
        first -= 1
    while last + 1 < len(rows) and last - at < _MOST_HEAD_ROWS and _follows(rows[first : last + 2], named):
        last += 1
    return range(first, last + 1)


def _heads(sheet: Sheet, rows: list[Row], named: Naming) -> bool:
    """Whether the first row is an upper tier of the headings in the others, and no title."""
    upper, lower = rows[0], rows[1]
    filled = [(at, cell_text(cell)) for at, cell in enumerate(upper.cells) if cell != ""]
    if any(named(text) and lower.cell(at) in ("", text) for at, text in filled):
        return True
    if len(filled) == 1 and filled[0][0] == 0:
        return False
    fields = _fields(rows[-1], named)
    spanning = any(one.top == upper.line and one.left and one.right > one.left for one in sheet.merges)
    repeats = len(rows) == 2 and len(set(fields)) < len(fields)
    return lower.line == upper.line + 1 and (spanning or repeats)


def _follows(rows: list[Row], named: Naming) -> bool:
    """Whether the last row is a lower tier of the headings in the others, and no data."""
    *head, row = rows
    if is_units_row(row):
        return True
    if len(row.filled) == 1 and row.cell(0) != "" and not named(row.filled[0]):
        return False
    places = [
        (at, cell)
        for upper in head
        for at, cell in enumerate(upper.cells)
        if isinstance(cell, str) and named(cell) == "place"
    ]
    if any(row.cell(at) not in ("", cell) for at, cell in places) or row.cells == head[-1].cells:
        return False
    own = [(at, cell) for at, cell in enumerate(row.cells) if cell not in ("", head[-1].cell(at))]
    if any(not isinstance(cell, str) or split_quantity(cell) for _, cell in own):
        return False
    merged_down = any(row.cell(at) == cell for at, cell in places)
    return merged_down or any(named(str(cell)) or named(f"{head[-1].cell(at)} {cell}") for at, cell in own)


def _headings(sheet: Sheet, head: list[Row]) -> list[tuple[str, ...]]:
    width = max(len(row.cells) for row in head)
    tiers = [[" ".join(cell_text(row.cell(at)).split()) for at in range(width)] for row in head]
    columns: list[list[str]] = [[] for _ in range(width)]
    for number, (row, tier) in enumerate(zip(head, tiers, strict=True)):
        spans = {one.left: one.right for one in sheet.merges if one.top <= row.line <= one.bottom}
        lower = [one for one, below in zip(tiers, head, strict=True) if below.line > row.line]
        start = None
        for at, text in enumerate(tier):
            if text:
                start = at
            elif start is not None and _reaches(start, at, spans, tiers[:number], lower):
                text = tier[start]
            else:
                start = None
            _add(columns[at], text)
    return [tuple(texts) for texts in columns]


def _reaches(
    start: int, at: int, spans: dict[int, int], upper: list[list[str]], lower: list[list[str]]
) -> bool:
    """Whether a heading stands over a column to its right. With no merges, it does up to the next one."""
    if any(right > left for left, right in spans.items()):
        return at <= spans.get(start, start) and bool(lower)

    def is_headed(column: int) -> bool:
        return any(not is_blank(tier[column]) and not unit_named(tier[column]) for tier in lower)

    return is_headed(start) and is_headed(at) and not any(tier[at] for tier in upper)


def _add(texts: list[str], text: str) -> None:
    if is_blank(text) or text in texts or text == "+/-":
        return
    if texts and (unit := unit_named(text)):
        texts[-1] += "" if split_heading(texts[-1])[1] == unit else f", {text}"
    else:
        texts.append(text)
