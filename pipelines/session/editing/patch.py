"""What is to change in one sheet, in the file's own lines and columns."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from pipelines.session.journal.columns import Holds

_PLAIN_NUMBER = re.compile(r"[+-]?\d{1,15}(?:[.,]\d+)?")
_FIGURES = ("number", "count", "lat", "lon", "interference")


class Typed(NamedTuple):
    """A cell's new text, and what its column holds if that is known."""

    text: str
    holds: Holds | None

    @property
    def is_number(self) -> bool:
        """Only a column of figures makes one: the id `1.10` is not 1.1."""
        return self.holds in _FIGURES and _PLAIN_NUMBER.fullmatch(self.text) is not None

    @property
    def is_words(self) -> bool:
        """Whether a spreadsheet must be kept from making anything else of it."""
        return self.holds in ("id", "text", "reason", "lber")


@dataclass(slots=True)
class Patch:
    """Cells by line, then by column from 0. A line past the sheet's last row is a new one."""

    cells: dict[int, dict[int, Typed]] = field(default_factory=dict)
    deleted: set[int] = field(default_factory=set)
    added: set[int] = field(default_factory=set)
    """The lines of `cells` that are new."""
    model: int | None = None
    """The line whose styles new rows take."""
    widened: dict[int, int] = field(default_factory=dict)
    """For each line of a table that gains a column, the table's new width."""

    def moved(self, line: int) -> int:
        """Where a line is once the deleted ones are closed up."""
        return line - sum(gone < line for gone in self.deleted)
