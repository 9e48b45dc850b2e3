"""LBER as it is copied from a meter's screen."""

import re

from measure.errors import Refusal
from measure.method.lber import NO_LOCK, Lber
from measure.readers.cells.numbers import split_quantity
from measure.readers.cells.words import Cell, folded, is_blank, refusal, word_key
from measure.text import Text

_NO_LOCK_WORDS = frozenset(
    word_key(word)
    for word in (
        "nolock", "unlock", "unlocked", "not locked", "no sync", "нет захвата", "захвата нет",
        "нет синхронизации", "нет синхр", "срыв синхронизации",
    )
)  # fmt: skip
_BOUND = re.compile(r"(<=?|≤|менее|меньше|>=?|≥|более|больше)?(.*)", re.DOTALL)
_ABOVE = (">", ">=", "≥", "более", "больше")
_POWER_OF_TEN = re.compile(r"(?:([\d.,]+)[*xх×·⋅∙])?10(?:\^|\*\*)?\(?(-\d\d?)\)?")
# A meter's over-range sign means a failure under any limit; a lower bound below this says nothing.
_OVER_RANGE = 1e-5

_UNREADABLE = Refusal(
    Text("“{value}” is not an LBER.", "«{value}» — не значение LBER."),
    Text(
        "Write a ratio from 0 to 1 such as 2e-7, a bound such as <1e-8, or nolock.",
        "Запишите долю от 0 до 1, например 2e-7, границу, например <1e-8, или «нет захвата».",
    ),
)


def parse_lber(cell: Cell) -> Lber | None:
    """`2e-7`, `2,0·10^-7`, `<1e-8`, `nolock` or `нет захвата`."""
    if is_blank(cell):
        return None
    text = folded(cell).replace(" ", "").rstrip(".")
    if word_key(text) in _NO_LOCK_WORDS:
        return NO_LOCK
    bound, figure = _BOUND.findall(text)[0]
    if power := _POWER_OF_TEN.fullmatch(figure):
        figure = f"{power[1] or 1}e{power[2]}"
    ratio, unit = split_quantity(figure) or (-1.0, None)
    if unit or not 0 <= ratio <= 1 or (bound in _ABOVE and ratio < _OVER_RANGE):
        raise refusal(_UNREADABLE, cell)
    return Lber(ratio, below=bool(bound) and bound not in _ABOVE)
