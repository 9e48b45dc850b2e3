"""Reads a sheet whose XML is in the one plain form that spreadsheets write, faster than a parser does."""

import re
from collections.abc import Callable
from functools import cache

from measure.readers.cells import Cell
from measure.readers.cells.words import tidy
from measure.readers.table.sheet import MAX_COLUMNS

_MOST_BYTES = 32 << 20
"""All the cells are held at once, so a larger sheet is left to the streaming parser."""
_TEXT = r"((?:[^<&\r]|&(?:amp|lt|gt|quot|apos|#\d{1,7});)*+)"
_REFERENCE = re.compile(r"&(#?\w+);")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_CELL = re.compile(
    r'<c r="([A-Z]{1,3})([1-9]\d{0,6})"(?: s="(\d+)")?(?: t="(n|s|inlineStr)")?'
    rf'(?: ?/>|>(?:<v>([-+.\dEe]+)</v>|<is><t(?: xml:space="preserve")?>{_TEXT}</t></is>)?</c>)',
    re.ASCII,
)
_ANY_CELL = re.compile(r"<(?:\w+:)?c[\s/>]")
_DECLARED = re.compile(r"""<\?xml[^>]*encoding=["'](?!utf-8)""", re.IGNORECASE)
_WHOLE = re.compile(r"</worksheet>\s*$")


def plain_cells(
    xml: bytes, shared: Callable[[int], Cell], number: Callable[[int, str], tuple[Cell, int | None]]
) -> tuple[dict[int, list[Cell]], dict[tuple[int, int], int]] | None:
    """The cells by line, and the decimals that numbers show. None if any cell is written in another way.

    `shared` gives a shared string by its index. `number` gives a figure's value and decimals in a style.
    """
    text = xml.decode(errors="replace") if len(xml) <= _MOST_BYTES else ""
    if "\ufffd" in text or "<!" in text or _DECLARED.match(text) or not _WHOLE.search(text[-100:]):
        return None
    found = _CELL.findall(text)
    if len(found) != len(_ANY_CELL.findall(text)):
        return None
    grid: dict[int, list[Cell]] = {}
    decimals = {}
    row, line, cells = "", 0, list[Cell]()
    for letters, digits, style, kind, figure, inline in found:
        if digits != row:
            if int(digits) < line:
                return None
            row, line, cells = digits, int(digits), []
        shown = None
        if kind == "inlineStr":
            cell: Cell = tidy(_REFERENCE.sub(_referred, inline) if "&" in inline else inline)
        elif not figure:
            continue
        elif kind == "s":
            cell = shared(int(figure))
        else:
            cell, shown = number(int(style or 0), figure)
        if cell == "":
            continue
        at = _column(letters)
        if (gap := at - len(cells)) < 0 or at >= MAX_COLUMNS:
            return None
        if not cells:
            grid[line] = cells
        if gap:
            cells += [""] * gap
        cells.append(cell)
        if shown is not None:
            decimals[line, at] = shown
    return grid, decimals


def _referred(reference: re.Match[str]) -> str:
    return _NAMED.get(reference[1]) or chr(int(reference[1][1:]))


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1
