"""The order in which documents list things, and the plain numbers that they give to test squares."""

import re
from collections.abc import Iterable
from itertools import count

from measure.grouping import grouped
from pipelines.files.inputs import natural_key

GRID_ID = re.compile(r"\bE(-?\d+)-N(-?\d+)\b")
"""A square as the grid names it: its south-west corner in UTM metres."""

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ROMAN = {"X" * (number // 10) + _UNITS[number % 10]: str(number) for number in range(1, 40)}


def listing_key(name: str | None) -> tuple[bool, tuple[str | int, ...], str]:
    """Sorts 2 before 10 and V before IX, whatever the letter case. What has no name goes last."""
    name = name or ""
    return not name, natural_key(_ROMAN.get(name, name).casefold()), name


def square_numbers(squares: Iterable[tuple[str, str]]) -> dict[tuple[str, str], str]:
    """What a reader sees for each (area, square).

    Grid squares are numbered from 1 in each area as a map is read: north to south, and west to east. A name
    that the engineer gave stays, and no grid square takes it.
    """
    shown = {square: square[1] for square in squares}
    for area, own in grouped(shown, lambda square: square[0]).items():
        taken = {name for _, name in own}
        free = (str(number) for number in count(1) if str(number) not in taken)
        corners = [found for name in taken if (found := GRID_ID.fullmatch(name))]
        corners.sort(key=lambda corner: (-int(corner[2]), int(corner[1])))
        shown |= {(area, corner[0]): number for corner, number in zip(corners, free, strict=False)}
    return shown
