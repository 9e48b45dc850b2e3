"""Rows of numbers as instruments print them, and the signs of a row that was cut off."""

import csv
import math
import re
from collections.abc import Sequence

import numpy as np

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.readers.cells import parse_number, split_quantity
from measure.text import Text

# The C runtimes' spellings of NaN and infinity (`-1.#J` is a rounded `-1.#INF`), and instruments' dashes.
_MISSING = re.compile(r"|[-+]?(nan(\(\w*\))?|inf(inity)?|1[.,]#\w*)|-[- ]*|#?n/a|#н/д", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE | re.ASCII)
EXPORT_AGAIN = Text(
    "Copy or export the file again; if it was edited, mend that line.",
    "Скопируйте или экспортируйте файл заново; если его правили, исправьте эту строку.",
)
_WIDTH = Refusal(
    Text(
        "The line holds {found} values where {wanted} are expected.",
        "Значений в строке: {found}, а должно быть {wanted}.",
    ),
    EXPORT_AGAIN,
)


def split(line: str, delimiter: str) -> list[str]:
    """A line's cells, without quotes or padding. The delimiter " " stands for any run of blanks."""
    if delimiter == " ":
        return line.split()
    if '"' in line:
        try:
            return [
                cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            ]
        except csv.Error:
            pass  # A cell too long for the csv module is no number either, and is refused as such.
    return [cell.strip() for cell in line.split(delimiter)]


def trimmed(cells: list[str]) -> list[str]:
    """The cells without the empty ones that trailing delimiters leave."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def is_number(cell: str) -> bool:
    if _NUMBER.fullmatch(cell):
        return True
    typed = split_quantity(cell)
    return typed is not None and typed[1] is None


def number(cell: str) -> float:
    """A cell's value, with a decimal point or comma; NaN where it is marked as missing."""
    if _NUMBER.fullmatch(cell):
        return float(cell.replace(",", "."))
    typed = None if _MISSING.fullmatch(cell) else parse_number(cell)
    return math.nan if typed is None else typed


def cell_values(cells: Sequence[str], width: int) -> list[float]:
    """Exactly `width` values. Empty cells after them are ignored; an empty cell among them is NaN."""
    if len(cells) < width or any(cells[width:]):
        raise _WIDTH(found=len(trimmed(list(cells))), wanted=width)
    return [number(cell) for cell in cells[:width]]


def clean_rows(lines: Sequence[str], delimiter: str, width: int) -> FloatArray | None:
    """Many rows at once, or None if any needs `cell_values` to read it or to say what is wrong."""
    rows = [line.rstrip(delimiter + " ") for line in lines]
    if not rows or not all(rows):
        return None
    if delimiter != ",":
        rows = [row.replace(",", ".") for row in rows]
    try:
        values = np.loadtxt(rows, delimiter=None if delimiter == " " else delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
    return values if values.shape == (len(rows), width) else None


def _digits(cell: str) -> tuple[int, int]:
    """The lengths before and after the decimal sign; the second is -1 with no such sign."""
    whole, sign, fraction = cell.replace(",", ".").partition(".")
    return len(whole), len(fraction) if sign else -1


def looks_cut(last: str, others: Sequence[str]) -> bool:
    """Whether the number that ends an unterminated file lost digits, judged by those printed before it."""
    shapes = [_digits(cell) for cell in others if is_number(cell)]
    if not is_number(last):
        return not last.strip("+-") or not _MISSING.fullmatch(last)
    if not shapes:
        return False
    whole, fraction = _digits(last)
    fractions = [shape[1] for shape in shapes]
    if len(set(fractions)) == 1 and fraction < fractions[0]:
        return True
    mostly_fractional = sum(length > 0 for length in fractions) >= 0.8 * len(fractions)
    return mostly_fractional and fraction < 0 and whole < min(shape[0] for shape in shapes)


def sweep_looks_cut(line: str, delimiter: str, width: int, leading: int) -> bool:
    """Whether the last line of a log, `leading` cells and then levels, `width` in all, was cut off."""
    cells = split(line, delimiter)
    if len(cells) != width or line.endswith("\n"):
        return len(cells) < width
    return looks_cut(cells[-1], cells[max(leading, width - 100) : -1])
