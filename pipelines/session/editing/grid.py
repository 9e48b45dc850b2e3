"""A journal as rows of typed texts under our column names, each cell with its place in the file."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.readers.archive import is_zip
from measure.readers.cells import Cell, cell_text
from measure.readers.cells.words import unprotected
from measure.readers.table import cell_name
from pipelines.files.guarded import Snapshot
from pipelines.files.inputs import folded_name
from pipelines.files.location import CAPTURES_FILE
from pipelines.session.editing.csv_cells import csv_obstacle
from pipelines.session.editing.obstacles import NO_PLACE, Obstacle
from pipelines.session.editing.xlsx_cells import xlsx_obstacle
from pipelines.session.journal.captures import without_torn_lines
from pipelines.session.journal.columns import Column
from pipelines.session.journal.entry import Entry
from pipelines.session.journal.headings import BY_NAME
from pipelines.session.journal.layout import Layout, Part
from pipelines.session.journal.names import NO_SESSION, Names
from pipelines.session.journal.notes import Notes, Spot
from pipelines.session.journal.reader import checked_rows, read_entries
from pipelines.session.journal.tables import journal_tables

UNREAD = "?"
"""Begins the key of a column that `process` does not read."""
_MIXED_LEVELS = replace(BY_NAME["level_dbuv"], heading_ru="Уровень", units=())


@dataclass(frozen=True, slots=True)
class GridColumn:
    """One column, in whichever of the file's tables it stands."""

    key: str
    heading: str
    """As the file has it."""
    column: Column | None
    """What it holds, with its hint and limits, if it is one of the journal's own."""


@dataclass(frozen=True, slots=True)
class GridRow:
    """One line of a table; where signals stand side by side, its cells for one of them."""

    sheet: str | None
    line: int
    signal: str | None
    """The signal that its columns stand under, if the headings name one."""
    cells: dict[str, str]
    """By column key. An empty cell has none."""
    table: int
    part: int


class GridCell(NamedTuple):
    """An index into the grid's rows, and a column's key unless the whole row is meant."""

    row: int
    key: str | None


class Grid:
    """One version of a journal or of `captures.csv`. No cell is parsed to open it, so none can refuse it."""

    def __init__(self, file: Snapshot, names: Names = NO_SESSION) -> None:
        self.name, self.data, self.version = file.name, file.data, file.version
        self.is_captures = PurePath(file.name).name.lower() == CAPTURES_FILE
        self.names = NO_SESSION if self.is_captures else names
        self._whole = without_torn_lines(file.data, file.name)[0] if self.is_captures else file.data
        is_empty = self.is_captures and not self._whole
        found = [] if is_empty else journal_tables(self._whole, self.names, Notes(file.name))
        self.layouts = [table.layout for table in found]
        self.positions: list[list[dict[str, int]]] = []
        """For each table and each of its parts, where each key's column stands."""
        columns: dict[str, GridColumn] = {}
        rows: list[GridRow] = []
        for table, layout in enumerate(self.layouts):
            unread = _unread(layout)
            self.positions.append([_positions(part, unread) for part in layout.parts])
            for part, positions in zip(layout.parts, self.positions[-1], strict=True):
                for key in positions.keys() - columns.keys():
                    heading = part.headings[key] if key in part.headings else unread[key][1]
                    other = part.other_level if key == "level_dbuv" else None
                    columns[key] = GridColumn(key, heading, other or BY_NAME.get(key))
            rows += _rows(layout, table, self.positions[-1])
        parts_with = [part for one in self.layouts for part in one.parts if "level_dbuv" in part.columns]
        if len({part.other_level for part in parts_with}) > 1:
            headings = " / ".join(dict.fromkeys(part.headings["level_dbuv"] for part in parts_with))
            columns["level_dbuv"] = GridColumn("level_dbuv", headings, _MIXED_LEVELS)
        order = dict.fromkeys(key for parts in self.positions for positions in parts for key in positions)
        self.columns = tuple(columns[key] for key in order)
        self.rows = tuple(rows)

    @cached_property
    def obstacle(self) -> Obstacle | None:
        """What keeps the file from taking any edit at all."""
        if self.layouts and all(column.key != "place" for column in self.columns):
            return NO_PLACE
        sheets = [layout.block.sheet for layout in self.layouts]
        return xlsx_obstacle(self.data, sheets) if is_zip(self.data) else csv_obstacle(self.data, sheets)

    def level_units(self, row: int) -> tuple[str, ...]:
        """The unit of a row's level as it is typed. A row past the last would join the last table."""
        table, part = (self.rows[row].table, self.rows[row].part) if row < len(self.rows) else (-1, 0)
        other = self.layouts[table].parts[part].other_level if self.layouts else None
        return (other or BY_NAME["level_dbuv"]).units

    def spot(self, row: int, key: str | None) -> Spot:
        """A cell's place in the file, with its column counted from 0. None if its table lacks the column."""
        own = self.rows[row]
        heading = self.layouts[own.table].parts[own.part].headings.get(key or "", key or "")
        return Spot(own.sheet, own.line, self.positions[own.table][own.part].get(key or ""), heading)

    def find(
        self, file: str | None, line: int | None, key: str | None = None, sheet: str | None = None
    ) -> GridCell | None:
        """The cell that a message points at. `key` is a column's name, its heading, or a refusal's key."""
        if file is None or line is None or not self._is_named(file):
            return None
        rows = [at for at in self._by_line.get(line, ()) if sheet in (None, self.rows[at].sheet)]
        named = [at for at in rows if re.match(rf"{re.escape(self.rows[at].sheet or '')}(!|,|$)", key or "")]
        rows = named or rows
        for at in rows if key else ():
            if (own := self._key_named(at, key or "")) is not None:
                return GridCell(at, own)
        return GridCell(rows[0], None) if rows else None

    def locate(self, message: InputError | Finding | Where) -> GridCell | None:
        """The cell of a refusal, or the row of a finding, if it is about this file."""
        if isinstance(message, InputError):
            return self.find(message.file, message.line, message.key)
        where = message.where if isinstance(message, Finding) else message
        found = self.find(where.file, where.line, sheet=where.sheet)
        if found is None:
            return None
        first = self.rows[found.row]
        beside = (at for at in self._by_line[first.line] if self.rows[at].sheet == first.sheet)
        row = next((at for at in beside if self.rows[at].signal == where.signal), found.row)
        heading = message.values.get("heading") if isinstance(message, Finding) else None
        return GridCell(row, self._key_named(row, heading) if isinstance(heading, str) else None)

    def problems(self) -> list[tuple[GridCell | None, InputError]]:
        """Everything that `process` refuses in this file, cell by cell. A heading's problem has no cell."""
        return [(self.locate(error), error) for _, error in self.reading[1].problems()]

    @cached_property
    def reading(self) -> tuple[list[Entry], Notes]:
        """The file as `process` reads it, as far as it can."""
        notes = Notes(self.name)
        entries = read_entries(self._whole, self.names, notes, self.is_captures) if self.layouts else []
        checked_rows(entries, self.names, notes, self.is_captures)
        return entries, notes

    @cached_property
    def entries(self) -> list[Entry | None]:
        """What each row is read as. A title, a total or a signal's empty cells are read as nothing."""
        read = {(one.sheet, one.line, one.part.label): one for one in self.reading[0]}
        return [read.get((row.sheet, row.line, row.signal)) for row in self.rows]

    @cached_property
    def _by_line(self) -> dict[int, list[int]]:
        lines: dict[int, list[int]] = {}
        for at, row in enumerate(self.rows):
            lines.setdefault(row.line, []).append(at)
        return lines

    def _is_named(self, file: str) -> bool:
        given, own = (PurePath(folded_name(name).replace("\\", "/")) for name in (file, self.name))
        return given == own or ((given.is_absolute() or own.is_absolute()) and given.name == own.name)

    def _key_named(self, row: int, written: str) -> str | None:
        own = self.rows[row]
        is_cell = own.sheet is not None and written.startswith(f"{own.sheet}!")
        for key, column in self.positions[own.table][own.part].items():
            if is_cell:
                if f"{written},".startswith(f"{cell_name(own.sheet, own.line, column)},"):
                    return key
            elif written in (key, self.spot(row, key).heading):
                return key
        return None


def shown(cell: Cell) -> str:
    """A cell's text, without the apostrophe that keeps a spreadsheet from running it."""
    return unprotected(cell) if isinstance(cell, str) else cell_text(cell)


def _unread(layout: Layout) -> dict[str, tuple[int, str]]:
    """The position and heading of each column that no part reads."""
    read = {at for part in layout.parts for at in part.columns.values()}
    headings, rows = layout.block.headings, layout.block.rows
    mapped = {one.column: one.text for one in layout.headings if one.text != "#"}
    unread: dict[str, tuple[int, str]] = {}
    for at in range(max([len(headings), *(len(row.cells) for row in rows)])):
        heading = mapped.get(at) or (" ".join(headings[at]) if at < len(headings) else "")
        if at not in read and (heading or any(row.cell(at) != "" for row in rows)):
            key = UNREAD + heading
            unread[key if heading and key not in unread else f"{key}({at + 1})"] = at, heading
    return unread


def _positions(part: Part, unread: dict[str, tuple[int, str]]) -> dict[str, int]:
    positions = part.columns | {key: at for key, (at, _) in unread.items()}
    return dict(sorted(positions.items(), key=lambda item: item[1]))


def _rows(layout: Layout, table: int, parts: list[dict[str, int]]) -> list[GridRow]:
    title = layout.block.sheet.title
    keys = [{at: key for key, at in positions.items()} for positions in parts]
    return [
        GridRow(
            title,
            row.line,
            layout.parts[part].label,
            {own[at]: shown(cell) for at, cell in enumerate(row.cells) if cell != "" and at in own},
            table,
            part,
        )
        for row in layout.block.rows
        for part, own in enumerate(keys)
    ]
