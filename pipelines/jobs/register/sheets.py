"""Reads a register's sheets into rows of values, each of which knows its cell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from measure.errors import InputError, refuse_all
from measure.readers.cells import cell_text, day_first, is_blank
from measure.readers.cells.words import is_totals_label
from measure.readers.headings import OwnHeadings
from measure.readers.limits import read_within
from measure.readers.table import Sheet, read_sheets
from measure.readers.table.headed import body_below
from measure.readers.table.sheet import cell_name
from measure.readers.toml_file import written_path
from measure.text import Text
from pipelines.files.inputs import resolved
from pipelines.jobs.register import words
from pipelines.jobs.register.columns import INSTRUMENTS, STATIONS, Column, SheetKind

MAX_REGISTER_BYTES = 32 << 20
_HEADING_WITHIN_ROWS = 30
_FEWEST_HEADINGS = 2


@dataclass(frozen=True, slots=True)
class Entry:
    """One row. A cell that was refused has the value None, and a blank one is absent."""

    sheet: str | None
    line: int
    positions: dict[str, int]
    values: dict[str, object]

    def cell(self, name: str) -> str:
        """`Stations!F14`: the cell of a column, or the row's first where there is no such column."""
        return cell_name(self.sheet, self.line, self.positions.get(name, 0))


@dataclass(slots=True)
class Register:
    """A register as read so far, with all that is wrong with it."""

    path: Path
    stations: list[Entry] = field(default_factory=list)
    instruments: list[Entry] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    problems: dict[tuple[str, int, str], InputError] = field(default_factory=dict)
    unclear: list[str] = field(default_factory=list)
    """The headings of the filled columns that are not read."""

    def refuse(self, error: InputError, entry: Entry, name: str) -> None:
        """Note a problem with one cell."""
        located = InputError(error.cause, error.mend, self.path, key=entry.cell(name))
        self.problems.setdefault((entry.sheet or "", entry.line, f"{located.key} {error.cause}"), located)

    def check(self) -> None:
        """Refuse the register with all its problems, row by row."""
        refuse_all(self.problems[key] for key in sorted(self.problems))


def read_register(path: Path, own: OwnHeadings) -> Register:
    """Every sheet of stations and of instruments, told apart by their headings."""
    register = Register(path)
    knows = [kind.vocabulary.knows(own) for kind in (STATIONS, INSTRUMENTS)]
    data = read_within(path, MAX_REGISTER_BYTES)
    for sheet in read_sheets(data, str(path), lambda heading: any(known(heading) for known in knows)):
        scores = [
            (sum(map(known, set(row.filled))), -at, kind is STATIONS)
            for kind, known in zip((STATIONS, INSTRUMENTS), knows, strict=True)
            for at, row in enumerate(sheet.rows[:_HEADING_WITHIN_ROWS])
        ]
        score, above, of_stations = max(scores, default=(0, 0, False))
        if score >= _FEWEST_HEADINGS:
            kind, rows = (STATIONS, register.stations) if of_stations else (INSTRUMENTS, register.instruments)
            rows.extend(_entries(register, sheet, -above, kind, own))
        elif sheet.rows or sheet.hidden:
            register.warnings.append(words.SHEET_UNREAD(sheet=sheet.title or path.name))
    if not register.stations and not register.problems:
        raise words.NO_STATIONS().at(path)
    return register


def _entries(register: Register, sheet: Sheet, at: int, kind: SheetKind, own: OwnHeadings) -> Iterator[Entry]:
    headings, rows = body_below(sheet, at, str(register.path))
    filled = [at for at in range(len(headings)) if any(not is_blank(row.cell(at)) for row in rows)]
    # The template's column, left empty, is no rival of the user's own for the same thing.
    fields = [kind.vocabulary.field_of(heading, own) for heading in headings]
    given = [fields[at] for at in filled if fields[at]]
    headings = tuple(
        "#" if at not in filled and fields[at] in given else text for at, text in enumerate(headings)
    )
    found, line = kind.vocabulary.match(headings, own, kind.needed), sheet.rows[at].line
    register.unclear += [headings[one] for one in filled if one not in found.positions.values()]
    for problem in found.problems:
        register.refuse(problem.error, Entry(sheet.title, line, {"": problem.column or 0}, {}), "")
    for column, heading in found.unread.items():
        if column in filled:
            near = kind.vocabulary.resembled(heading)
            advice = own.advice(heading, near.name) if near and near.suits(heading) else ""
            register.warnings.append(
                words.COLUMN_UNREAD(cell=cell_name(sheet.title, line, column), heading=heading, advice=advice)
            )
    for column, finding in found.outranked.items():
        where = cell_name(sheet.title, line, column)
        register.warnings.append(Text.joined([f"{where}:", finding.message, finding.action], " "))
    # A column that the headings left in doubt is refused once, and not again in every row.
    lacking: dict[str, object] = {one.name: None for one in found.problems if one.name}
    days = [column for name, column in found.positions.items() if kind.columns[name].holds == "day"]
    order = day_first(row.cell(column) for row in rows for column in days)
    for row in rows:
        if is_totals_label(next((cell for cell in row.cells if cell != ""), "")):
            register.warnings.append(words.TOTALS(cell=cell_name(sheet.title, row.line, 0)))
            continue
        entry = Entry(sheet.title, row.line, found.positions, dict(lacking))
        for name, column in found.positions.items():
            if not is_blank(cell := row.cell(column)):
                try:
                    value = kind.columns[name].parse(cell, order, headings[column])
                    entry.values[name] = _with_file(register, kind.columns[name], value)
                except InputError as error:
                    entry.values[name] = None
                    register.refuse(error, entry, name)
        if entry.values != lacking:
            yield entry


def _with_file(register: Register, column: Column, value: object) -> object:
    """A file's name becomes its path, from the register's own folder."""
    if column.holds not in ("file", "db_or_file") or not isinstance(value, str):
        return value
    path = resolved(register.path.parent, written_path(value))
    if not path.exists():
        raise words.NO_FILE(name=cell_text(value))
    return path.resolve()
