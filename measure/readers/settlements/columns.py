"""The columns of a list of settlements or regions, and all that is wrong with them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.arrays import FloatArray
from measure.errors import InputError, refuse_all
from measure.findings import Finding, Where
from measure.readers.cells import Cell, cell_text, is_blank, word_key
from measure.readers.cells.words import folded, tidy, yes_or_no
from measure.readers.headings import NO_OWN, Match, OwnHeadings, Problem, heading_key
from measure.readers.headings.tables import read_headed
from measure.readers.limits import read_within
from measure.readers.settlements import words
from measure.readers.settlements.counts import fractional_rows, parse_count, stated_scale
from measure.readers.settlements.fields import THOUSANDS, VOCABULARY, Unit
from measure.readers.table import Table, cell_name
from measure.readers.table.sheet import MAX_TABLE_BYTES

_STRAY_SHARE = 0.1
_URBAN = re.compile(r"urban|city|town|suburb|город.*|г|пгт|рп|поселокгородскоготипа|рабочийпоселок")
_RURAL = re.compile(r"rural|village|hamlet|farm|сельск.*|село|с|деревня|д|поселок|п|пос|хутор|х|станица|аул")
_TOTAL_ROW = re.compile(r"(итого|всего|total|grand total|sum)\b.*")


def _as_cell(value: Any) -> Cell:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | float | np.number):
        return "" if np.isnan(value) else float(value)
    return "" if value is None or value is pd.NA or value is pd.NaT else tidy(str(value))


@dataclass(slots=True)
class Listing:
    """The rows of a table or the properties of a layer. Problems gather in it until `check` tells all."""

    path: Path
    headings: Sequence[str]
    columns: list[list[Cell]]
    length: int
    own: OwnHeadings = NO_OWN
    table: Table | None = None
    """With the rows that are listed; None for a layer."""
    findings: list[Finding] = field(default_factory=list)
    _problems: list[InputError] = field(default_factory=list)
    _found: Match = field(init=False)

    def __post_init__(self) -> None:
        self._found = VOCABULARY.match(self.headings, self.own)
        self.findings += [
            finding.at(file=self.path.name) for finding in VOCABULARY.passed_over(self._found, self.own)
        ]
        for problem in self._found.problems:
            if problem.name is None:
                self.note(problem)

    @classmethod
    def of_layer(
        cls, path: Path, properties: pd.DataFrame, length: int, own: OwnHeadings = NO_OWN
    ) -> "Listing":
        """A layer's properties."""
        columns = [[_as_cell(value) for value in column.tolist()] for _, column in properties.items()]
        return cls(path, [str(name) for name in properties.columns], columns, length, own)

    @classmethod
    def of_table(cls, path: Path, own: OwnHeadings = NO_OWN) -> "Listing":
        """A table. A row of totals is left out, since its people are in the other rows."""
        table = read_headed(read_within(path, MAX_TABLE_BYTES), str(path), VOCABULARY.knows(own))
        rows = [
            row
            for row in table.rows
            if not any(_TOTAL_ROW.fullmatch(folded(word)) for word in row.filled[:1])
        ]
        if not rows:
            raise words.NO_ROWS().at(path)
        columns = [[row.cell(at) for row in rows] for at in range(len(table.headings))]
        return cls(path, table.headings, columns, len(rows), own, replace(table, rows=rows))

    def has(self, name: str) -> bool:
        """Whether any column may hold one of our fields."""
        return name in self._found.candidates

    def position(self, name: str, needed: bool = False) -> int | None:
        """The column of one of our fields, if it has just one."""
        problems = [problem for problem in self._found.problems if problem.name == name]
        if needed and not problems and name not in self._found.positions:
            problems = [VOCABULARY.absence([name], self._found.unread, self.own)]
        for problem in problems:
            self.note(problem)
        return self._found.positions.get(name)

    def texts(self, name: str) -> list[str]:
        """A column as text; empty where it or a value is absent. Of several, the first labels the rows."""
        columns = self._found.candidates.get(name)
        cells = self.columns[columns[0]] if columns else [""] * self.length
        texts = {cell: "" if is_blank(cell) else cell_text(cell) for cell in set(cells)}
        return [texts[cell] for cell in cells]

    def names(self) -> list[str]:
        """Each row's name, or its number where it has none."""
        return [name or f"#{number}" for number, name in enumerate(self.texts("name"), 1)]

    def fault(self, error: InputError, row: int, column: int | None = None) -> None:
        """Note a problem of one row, under its name, and in a table with its line and cell."""
        named = self._found.candidates.get("name")
        key = (cell_text(self.columns[named[0]][row]) if named else "") or f"#{row + 1}"
        line = self.table.rows[row].line if self.table else None
        if self.table and line and column is not None:
            key = f"{cell_name(self.table.sheet, line, column)}, {key}"
        self._problems.append(error.at(self.path, line, key))

    def check(self) -> None:
        """Refuse the file if any problem was noted: those of its headings first."""
        refuse_all(sorted(self._problems, key=lambda error: error.line or 0))

    def parsed(self, name: str, parse: Callable[[Cell], float | None], needed: bool = False) -> FloatArray:
        """A field's figures; NaN where there is none. With `needed`, each row must have one."""
        values = np.full(self.length, np.nan)
        if (column := self.position(name, needed)) is None:
            return values
        for row, cell in enumerate(self.columns[column]):
            try:
                if (value := parse(cell)) is not None:
                    values[row] = value
                elif needed:
                    raise words.NO_POSITION()
            except InputError as error:
                self.fault(error, row, column)
        return values

    def counts(
        self, unit: Unit, heading: str | None = None, needed: bool = False, incidental: bool = False
    ) -> FloatArray:
        """Each row's number of people; NaN, never 0, where it is missing. It ends by calling `check`.

        No result rests on `incidental` counts, so unclear ones are a finding and no refusal.
        """
        column = self._count_column(unit, heading, needed)
        counts = np.full(self.length, np.nan) if column is None else self._counts_in(column, unit, incidental)
        self.check()
        return counts

    def urban(self) -> "pd.arrays.BooleanArray":
        """Whether each row is urban, by yes or no or by its kind; null where neither is said."""
        plain = "urban" in self._found.candidates
        written = self.texts("urban" if plain else "kind")
        kinds = {text: _is_urban(text, plain) for text in set(written)}
        return pd.array([kinds[text] for text in written], dtype="boolean")

    def note(self, problem: Problem) -> None:
        """Note a problem of the headings."""
        self._problems.append(
            problem.at(self.path, self.table) if self.table else problem.error.at(self.path)
        )

    def _count_column(self, unit: Unit, heading: str | None, needed: bool) -> int | None:
        if heading is None:
            in_thousands = self.position(THOUSANDS)
            return self.position(unit, needed) if in_thousands is None else in_thousands
        named = [
            at for at, written in enumerate(self.headings) if heading_key(written) == heading_key(heading)
        ]
        if not named:
            self.note(Problem(words.NO_SUCH_COLUMN(heading=heading, columns=", ".join(self.headings) or "—")))
        return next(iter(named), None)

    def _counts_in(self, column: int, unit: Unit, incidental: bool) -> FloatArray:
        """Fractions are people only by the user's word. A map's stray tag is a finding, and no refusal."""
        heading, cells = self.headings[column], self.columns[column]
        mapped = self.own.name_of(heading, self.headings)
        scale = 1000 if mapped == THOUSANDS else stated_scale(heading)
        fractional, filled = fractional_rows(cells), sum(not is_blank(cell) for cell in cells)
        has_fractions = bool(scale or (fractional and mapped == unit))
        if fractional and not has_fractions and (self.table or len(fractional) > _STRAY_SHARE * filled):
            ways = {"thousands": self.own.how(heading, THOUSANDS), "units": self.own.how(heading, unit)}
            first = cell_text(cells[fractional[0]])
            error = words.FRACTIONS(heading=heading, count=len(fractional), value=first, **ways)
            if incidental:
                where = Where(file=self.path.name)
                self.findings.append(words.COUNTS_UNCLEAR(where, cause=error.cause, mend=error.mend))
                return np.full(self.length, np.nan)
            self.fault(error, fractional[0], column)
            has_fractions = True
        counts, errors = np.full(self.length, np.nan), dict[int, InputError]()
        for row, cell in enumerate(cells):
            try:
                count = parse_count(cell, has_fractions)
                counts[row] = np.nan if count is None else count * (scale or 1)
            except InputError as error:
                errors[row] = error
        names = self.names() if errors else []
        for row, unreadable in errors.items():
            if self.table or len(errors) == filled:
                self.fault(unreadable, row, column)
            else:
                where = Where(file=self.path.name)
                self.findings.append(words.COUNT_UNREADABLE(where, name=names[row], cause=unreadable.cause))
        return counts


def _is_urban(text: str, yes_or_no_column: bool) -> bool | None:
    key = word_key(text)
    if _URBAN.fullmatch(key) or _RURAL.fullmatch(key):
        return bool(_URBAN.fullmatch(key))
    return yes_or_no(text) if yes_or_no_column else None
