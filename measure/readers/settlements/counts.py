"""Numbers of people as tables and map tags give them."""

import re
from collections.abc import Sequence

from measure.readers.cells import Cell, parse_number, split_quantity, word_key
from measure.readers.cells.words import folded
from measure.readers.settlements import words

_THOUSANDS = re.compile(r"тыс|thous|\b1 ?000s?\b|\b000s?\b")
_MILLIONS = re.compile(r"млн|миллион|million|mln")
_MISSING_WORDS = frozenset({"na", "nan", "null", "none", "unknown", "?", "...", "неизвестно"})
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def stated_scale(heading: str) -> int | None:
    """How many people a 1 stands for, if the heading says: `Население, тыс. чел.` gives 1000."""
    if _MILLIONS.search(word_key(heading)):
        return 1_000_000
    return 1000 if _THOUSANDS.search(folded(heading)) else None


def fractional_rows(cells: Sequence[Cell]) -> list[int]:
    """The rows whose figure has a fraction. `12,400` is not one: its mark may group thousands."""
    figures = {cell: None if _is_ambiguous(cell) else split_quantity(cell) for cell in set(cells)}
    return [row for row, cell in enumerate(cells) if (figure := figures[cell]) and figure[0] % 1]


def parse_count(cell: Cell, has_fractions: bool) -> float | None:
    """A number of people, in a column that is known to hold fractions or is not."""
    if isinstance(cell, str) and folded(cell) in _MISSING_WORDS:
        return None
    if not has_fractions and _is_ambiguous(cell):
        raise words.THOUSANDS_MARK(value=cell)
    count = parse_number(cell)
    if count is not None and count < 0:
        raise words.NEGATIVE_COUNT(value=count)
    if count is not None and count % 1 and not has_fractions:
        raise words.NOT_WHOLE(value=count)
    return count


def _is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and _AMBIGUOUS.fullmatch(cell) is not None
