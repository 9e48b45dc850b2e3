"""Gathers what is wrong with a journal and what was inferred, to tell each once with all its cells."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from measure.errors import InputError, refuse_all
from measure.findings import Check, Finding, Where
from measure.grouping import grouped
from measure.readers.table import cell_name
from measure.text import Text
from pipelines.session.journal import words

_MOST_RANGES = 12
_TOLD_APART = 5


class Rank(IntEnum):
    """Problems that may cause others come first."""

    HEADING = 0
    ID = 1
    CELL = 2
    ROW = 3


class Spot(NamedTuple):
    """A cell, or a whole line where there is no column. A text file has no sheet."""

    sheet: str | None
    line: int
    column: int | None = None
    heading: str = ""


def cell_list(spots: Iterable[Spot]) -> Text:
    """`Sheet2!F14:F16, F20`; in a text file, `lines 14–16, 20`."""
    parts: list[Text | str] = []
    for sheet, own in grouped(spots, lambda spot: spot.sheet).items():
        runs = [
            _run(first, last, column)
            for column, same in grouped(own, lambda spot: spot.column if spot.sheet else None).items()
            for first, last in _runs(spot.line for spot in same)
        ]
        listed = ", ".join(runs[:_MOST_RANGES]) + (", …" if len(runs) > _MOST_RANGES else "")
        if sheet and own[0].column is not None:
            parts.append(f"{sheet}!{listed}")
        else:
            lines = (words.LINE if listed.isdecimal() else words.LINES)(lines=listed)
            parts.append(Text.joined([sheet, lines]) if sheet else lines)
    return Text.joined(parts, "; ")


def _runs(lines: Iterable[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for line in sorted(set(lines)):
        if runs and runs[-1][1] == line - 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    return runs


def _run(first: int, last: int, column: int | None) -> str:
    ends = dict.fromkeys((first, last))
    return (
        "–".join(map(str, ends)) if column is None else ":".join(cell_name(None, at, column) for at in ends)
    )


def located(error: InputError, source: str, spot: Spot) -> InputError:
    """The error with its file, line, cell and heading."""
    cell = spot.sheet and (spot.sheet if spot.column is None else cell_name(*spot[:2], spot.column))
    return error.at(source, spot.line or None, ", ".join(filter(None, (cell, spot.heading))) or None)


class Notes:
    """The problems and findings of one file."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.skipped: list[Text | str] = []
        """The sheets that are not part of the journal."""
        self.unread: list[str] = []
        """Those that look like a journal, and were not read."""
        self._problems: dict[tuple[Rank, str, Text], dict[Spot, InputError]] = {}
        self._said: dict[tuple[Check, tuple[tuple[str, object], ...]], dict[Spot, None]] = {}

    def refuse(self, rank: Rank, error: InputError, spot: Spot) -> None:
        """Note a problem."""
        self._problems.setdefault((rank, spot.heading, error.mend), {}).setdefault(spot, error)

    def say(self, check: Check, spot: Spot, **values: object) -> None:
        """Note a finding. Those with the same values become one, whose `{cells}` lists their spots."""
        self._said.setdefault((check, tuple(values.items())), {})[spot] = None

    def problems(self) -> list[tuple[Spot, InputError]]:
        """Every problem with its own cell, none merged."""
        return [
            (spot, located(error, self.source, spot))
            for _, found in sorted(self._problems.items(), key=lambda item: item[0][0])
            for spot, error in found.items()
        ]

    def spots(self, *checks: Check) -> list[Spot]:
        """The cells of which one of these was said."""
        return [spot for (check, _), spots in self._said.items() if check in checks for spot in spots]

    def raise_problems(self) -> None:
        """Refuse the file with all its problems, if it has any."""
        errors = []
        for _, found in sorted(self._problems.items(), key=lambda item: item[0][0]):
            alike = list(grouped(found, {spot: error.cause for spot, error in found.items()}.get).values())
            for first, *others in alike if len(alike) <= _TOLD_APART else [list(found)]:
                cause, mend = found[first].cause, found[first].mend
                cause = words.ALSO(cause=cause, cells=cell_list(others)) if others else cause
                errors.append(located(InputError(cause, mend), self.source, first))
        refuse_all(errors)

    def findings(self) -> list[Finding]:
        """What was said."""
        found = []
        for (check, values), spots in self._said.items():
            first = next(iter(spots))
            where = Where(file=self.source, line=first.line or None, sheet=first.sheet)
            found.append(check(where, cells=cell_list(spots), count=len(spots), **dict(values)))
        if self.skipped:
            found.append(words.SHEETS_SKIPPED(Where(file=self.source), names=Text.joined(self.skipped)))
        return found
