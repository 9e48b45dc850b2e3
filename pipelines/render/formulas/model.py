"""Sheets whose columns hold either given values or one formula.

A formula is written as in Excel, with keys for addresses: `level` is the cell of that column in the same row,
and `zones.level` is that column over the rows of sheet `zones` that this row is linked to.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from measure.text import Text

Value: TypeAlias = float | str | None
"""None is an empty cell."""


@dataclass(frozen=True, slots=True)
class Column:
    """A column with no `decimals` holds names. `is_input` marks the figures that a reader may change."""

    key: str
    heading: Text
    decimals: int | None = None
    formula: str | None = None
    is_input: bool = False


@dataclass(frozen=True, slots=True)
class Line:
    """One row: its given values by key, and the rows of each sheet that its formulas read."""

    given: Mapping[str, Value]
    links: Mapping[str, range] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Sheet:
    """A table under its notes. The first `fixed` columns stay in view."""

    key: str
    name: Text
    notes: Sequence[Text]
    columns: Sequence[Column]
    lines: Sequence[Line]
    fixed: int = 0
