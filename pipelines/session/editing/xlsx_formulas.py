"""Which cells a workbook's formulas read. No formula is ever worked out here, so none may go out of date."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils.cell import range_boundaries

Place: TypeAlias = tuple[str, int, int]
"""A sheet's title in lower case, a line from 1 and a column from 0."""

_RANGE = re.compile(r"[A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?|[A-Z]{1,3}:[A-Z]{1,3}|\d+:\d+")
_ROAMING = re.compile(r"INDIRECT|OFFSET|ANCHORARRAY|:", re.IGNORECASE)
_LAST = 1 << 21


class Area(NamedTuple):
    """A rectangle of one sheet, with lines from 1 and columns from 0."""

    sheet: str
    top: int
    bottom: int
    left: int
    right: int

    def holds(self, place: Place) -> bool:
        """Whether a cell lies in it."""
        sheet, line, column = place
        return sheet == self.sheet and self.top <= line <= self.bottom and self.left <= column <= self.right


def area_of(sheet: str, reference: str) -> Area:
    """`B2:C9`, `B:B` or `2:9`."""
    left, top, right, bottom = range_boundaries(reference)
    return Area(sheet, top or 1, bottom or _LAST, (left or 1) - 1, (right or _LAST) - 1)


def feeds(changed: Iterable[Place], results: Iterable[Place], formulas: Mapping[Place, str]) -> bool:
    """Whether any of the formulas at `results` may depend on a changed cell, however indirectly."""
    changed, waiting = list(changed), list(results)
    met, areas = set(waiting), set[Area]()
    while waiting:
        place = waiting.pop()
        read = _read_by(formulas[place], place[0])
        if read is None:
            return True
        for area in set(read) - areas:
            areas.add(area)
            if any(map(area.holds, changed)):
                return True
            is_one = (area.top, area.left) == (area.bottom, area.right)
            inside = [(area.sheet, area.top, area.left)] if is_one else filter(area.holds, formulas)
            further = [one for one in inside if one in formulas and one not in met]
            met.update(further)
            waiting += further
    return False


def _read_by(formula: str, sheet: str) -> list[Area] | None:
    """None where the formula's text does not tell, as with a name or INDIRECT."""
    try:
        tokens = Tokenizer(formula).items
    except (TokenizerError, IndexError):
        return None
    areas = []
    for token in tokens:
        if token.type == Token.FUNC and _ROAMING.search(token.value):
            return None
        if token.subtype == Token.RANGE:
            title, _, reference = token.value.rpartition("!")
            reference = reference.replace("$", "").upper()
            if ":" in title or not _RANGE.fullmatch(reference):
                return None
            areas.append(area_of(title.strip("'").replace("''", "'").lower() or sheet, reference))
    return areas
