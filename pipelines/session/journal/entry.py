"""A row while it is read: its values so far, and the cells that they come from."""

from dataclasses import dataclass, field
from typing import Any

from measure.text import Text
from pipelines.session.journal.layout import Part
from pipelines.session.journal.notes import Spot

LAYOUT = ("radial", "zone", "area", "square")
INNER = {"radial": "zone", "area": "square"}


@dataclass(slots=True)
class Entry:
    """One line of a table, for one signal."""

    sheet: str | None
    line: int
    part: Part
    values: dict[str, Any] = field(default_factory=dict)
    """By column. An empty cell has none."""
    dashed: set[str] = field(default_factory=set)
    """The columns in which a dash says that there is no value, so that none is taken from above."""
    broken: set[str] = field(default_factory=set)
    """The columns that are refused already."""
    implied: dict[str, tuple[str, Text | str]] = field(default_factory=dict)
    """The signal and station that a title gives, each with that title."""
    foreign: dict[str, tuple[str, Spot]] = field(default_factory=dict)
    """A signal or station that a title names and the session lacks, with that title's place."""
    parted: bool = False
    """Whether text of unknown meaning stands between it and the row above."""
    turned: bool = False
    """Whether a protocol marks it as a place's measurement toward another station."""

    def spot(self, name: str) -> Spot:
        """The cell of a column, or the line if the table has no such column."""
        return Spot(self.sheet, self.line, self.part.columns.get(name), self.part.headings.get(name, name))

    def is_blank(self, name: str) -> bool:
        """Whether nothing at all stands in a column."""
        return name not in self.values and name not in self.dashed and name not in self.broken

    def ids(self, *names: str) -> tuple[Any, ...]:
        """Several values, with None for an empty cell."""
        return tuple(map(self.values.get, names))
