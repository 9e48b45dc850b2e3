"""Edits of a journal in place. Each is read back before it is offered for writing, and none writes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from measure.errors import InputError, Refusal
from measure.readers.cells import is_blank, split_quantity
from measure.readers.cells.words import tidy, unprotected, yes_or_no
from measure.readers.table import Row
from measure.text import Text
from pipelines.files.guarded import Change, Snapshot
from pipelines.files.history import version_of
from pipelines.session.editing import obstacles
from pipelines.session.editing.csv_cells import csv_patched
from pipelines.session.editing.grid import Grid, shown
from pipelines.session.editing.obstacles import Obstacle
from pipelines.session.editing.patch import Patch, Typed
from pipelines.session.editing.xlsx_cells import xlsx_patched
from pipelines.session.journal import words
from pipelines.session.journal.body import totals_label
from pipelines.session.journal.entry import LAYOUT
from pipelines.session.journal.form_cells import is_ditto
from pipelines.session.journal.headings import BY_NAME
from pipelines.session.journal.layout import Layout

_Line: TypeAlias = tuple[str | None, int]
_MOST_LETTERS = 32_767
"""What a cell of Excel holds."""
_HANDED_DOWN = {
    *LAYOUT,
    "place",
    "station",
    "signal",
    "attempt",
    "date",
    "start",
    "lat",
    "lon",
    "interference",
}

_CHANGED = Text("{file}: cells changed: {count}", "{file}: изменено ячеек: {count}")
_CHANGED_ONE = Text("{file}, line {line}: “{heading}” changed", "{file}, строка {line}: изменено «{heading}»")
_ADDED = Text("{file}: rows added: {count}", "{file}: добавлено строк: {count}")
_DELETED = Text("{file}: rows deleted: {count}", "{file}: удалено строк: {count}")
_EXCLUDED = Text("{file}: rows excluded: {count}", "{file}: исключено строк: {count}")
_RESTORED = Text("{file}: rows taken back: {count}", "{file}: возвращено строк: {count}")
_NO_COLUMN = Refusal(
    Text("A journal has no column “{key}”.", "В журнале не бывает столбца «{key}»."),
    Text("Choose one of the journal's columns.", "Выберите один из столбцов журнала."),
)
_NO_REASON = Refusal(
    Text("“{reason}” would not set the row aside.", "Запись «{reason}» не исключит строку."),
    Text("Write the reason in words.", "Запишите причину словами."),
)
_TOO_LONG = Refusal(
    Text("The text is too long for a cell.", "Текст слишком длинный для ячейки."),
    Text("Shorten it.", "Сократите его."),
)


@dataclass(frozen=True, slots=True)
class Edited:
    """An edit that is ready: `editor.write(label, change)` saves it, and `grid` is the journal after that."""

    change: Change
    label: Text
    grid: Grid


def set_cells(grid: Grid, texts: Mapping[tuple[int, str], str]) -> Edited | Obstacle:
    """Put texts into cells, given by row index and column key. A column that is lacking is added."""
    label = _CHANGED(file=grid.name, count=len(texts))
    if len(texts) == 1:
        spot = grid.spot(*next(iter(texts)))
        label = _CHANGED_ONE(file=grid.name, line=spot.line, heading=spot.heading)
    return _set(grid, texts, label)


def exclude_rows(grid: Grid, rows: Iterable[int], reason: str) -> Edited | Obstacle:
    """Set rows aside with a reason. An empty reason takes them back."""
    if reason and (is_blank(tidy(reason)) or yes_or_no(tidy(reason)) is False):
        raise _NO_REASON(reason=reason).at(grid.name)
    texts = {(row, "exclude"): reason for row in rows}
    if reason and grid.obstacle is None and _splits_a_line(grid, {row for row, _ in texts}):
        return obstacles.SIDE_BY_SIDE
    return _set(grid, texts, (_EXCLUDED if reason else _RESTORED)(file=grid.name, count=len(texts)))


def add_rows(grid: Grid, rows: Sequence[Mapping[str, str]], table: int = -1) -> Edited | Obstacle:
    """Add rows below the last of one of the file's tables. A row with no text is left out."""
    if obstacle := obstacles.CAPTURES if grid.is_captures else grid.obstacle:
        return obstacle
    table %= len(grid.layouts)
    layout, plan = grid.layouts[table], _Plan(grid)
    block = layout.block
    if len(layout.parts) > 1:
        return obstacles.SIDE_BY_SIDE
    last = (block.rows or block.head)[-1]
    if (
        (block.rows and _is_footer(last, layout))
        or any(other.block.sheet is block.sheet for other in grid.layouts[table + 1 :])
        or (block.rows and last is not block.sheet.rows[-1])
    ):
        return obstacles.NO_ROOM_FOR_ROW
    rows = [row for row in rows if any(map(tidy, row.values()))]
    patch = plan.patch(block.sheet.title)
    patch.model = last.line if block.rows else None
    for line, cells in enumerate(rows, block.sheet.rows[-1].line + 1):
        patch.added.add(line)
        patch.widened[line] = len(layout.headings)
        for key, text in cells.items():
            if obstacle := plan.put(table, 0, line, key, text):
                return obstacle
    return plan.made(_ADDED(file=grid.name, count=len(rows)))


def delete_rows(grid: Grid, rows: Iterable[int]) -> Edited | Obstacle:
    """Delete rows, given by index."""
    chosen, plan = set(rows), _Plan(grid)
    if obstacle := grid.obstacle or (obstacles.SIDE_BY_SIDE if _splits_a_line(grid, chosen) else None):
        return obstacle
    for row in (grid.rows[at] for at in chosen):
        merges = grid.layouts[row.table].block.sheet.merges
        if any(one.top <= row.line <= one.bottom and one.top < one.bottom for one in merges):
            return obstacles.MERGED
        plan.patch(row.sheet).deleted.add(row.line)
    plan.keys |= _HANDED_DOWN
    return plan.made(_DELETED(file=grid.name, count=len(chosen)))


def _set(grid: Grid, texts: Mapping[tuple[int, str], str], label: Text) -> Edited | Obstacle:
    if grid.obstacle:
        return grid.obstacle
    plan = _Plan(grid)
    for (at, key), text in texts.items():
        row = grid.rows[at]
        # Typing `1.1` over an id that Excel made the number 1.1 is a change.
        is_id = row.sheet is not None and key in BY_NAME and BY_NAME[key].holds == "id"
        is_change = text != row.cells.get(key, "") or (is_id and text)
        if is_change and (obstacle := plan.put(row.table, row.part, row.line, key, text)):
            return obstacle
    return plan.made(label)


def _splits_a_line(grid: Grid, rows: set[int]) -> bool:
    """Whether some signals of a line are chosen and others are not."""
    lines = {(grid.rows[at].sheet, grid.rows[at].line) for at in rows}
    return any((row.sheet, row.line) in lines and at not in rows for at, row in enumerate(grid.rows))


def _is_totals(row: Row, layout: Layout) -> bool:
    columns = layout.parts[0].columns
    first = next(at for at, cell in enumerate(row.cells) if cell != "")
    return totals_label(row, columns.get("place", 0), first, columns) is not None


def _is_footer(row: Row, layout: Layout) -> bool:
    has_place = row.cell(layout.parts[0].columns.get("place", 0)) != ""
    is_sentence = len(row.filled) == 1 and len(row.filled[0].split()) > 3
    return _is_totals(row, layout) or is_sentence or (not has_place and " " in row.filled[0])


@dataclass(slots=True)
class _Plan:
    """Gathers an edit's patches, makes them, and checks the outcome."""

    grid: Grid
    patches: dict[str | None, Patch] = field(default_factory=dict)
    keys: set[str] = field(default_factory=set)
    new_columns: dict[tuple[int, str], int] = field(default_factory=dict)
    """By table and key."""

    def patch(self, sheet: str | None) -> Patch:
        return self.patches.setdefault(sheet, Patch())

    def put(self, table: int, part: int, line: int, key: str, text: str) -> Obstacle | None:
        sheet, column = self.grid.layouts[table].block.sheet, BY_NAME.get(key)
        text = unprotected(tidy(" ".join(text.splitlines())))
        if len(text) > _MOST_LETTERS:
            raise _TOO_LONG().at(self.grid.name, line, key)
        at = self.grid.positions[table][part].get(key, self.new_columns.get((table, key)))
        if at is None and not text:
            return None
        if at is None and (at := self._add_column(table, key)) is None:
            return obstacles.NO_ROOM_FOR_COLUMN
        for merge in sheet.merges:
            is_inside = merge.top <= line <= merge.bottom and merge.left <= at <= merge.right
            if is_inside and (merge.top < merge.bottom or at > merge.left):
                return obstacles.MERGED
        self.keys.add(key)
        self.patch(sheet.title).cells.setdefault(line, {})[at] = Typed(text, column.holds if column else None)
        return None

    def _add_column(self, table: int, key: str) -> int | None:
        if key not in BY_NAME:
            raise _NO_COLUMN(key=key).at(self.grid.name)
        layout = self.grid.layouts[table]
        block, top = layout.block, layout.block.head[0]
        is_continued = sum(other.parts is layout.parts for other in self.grid.layouts) > 1
        if len(layout.parts) > 1 or is_continued or max(map(len, block.headings)) > 1:
            return None
        taken = [at for (own, _), at in self.new_columns.items() if own == table]
        taken += [merge.right for merge in block.sheet.merges if merge.bottom >= top.line]
        at = max(len(block.headings) - 1, *self.grid.positions[table][0].values(), *taken, 0) + 1
        heading = BY_NAME[key].heading("en" if all(map(str.isascii, top.filled)) else "ru")
        patch = self.patch(block.sheet.title)
        patch.cells.setdefault(top.line, {})[at] = Typed(heading, None)
        last = (block.rows or block.head)[-1].line
        whole = (row for row in block.sheet.rows if len(row.cells) >= len(block.headings) or row is top)
        lines = [row.line for row in whole if top.line <= row.line <= last]
        patch.widened |= dict.fromkeys([*lines, *patch.added], at + 1)
        self.new_columns[table, key] = at
        return at

    def made(self, label: Text) -> Edited | Obstacle:
        grid = self.grid
        if not any(patch.cells or patch.deleted for patch in self.patches.values()):
            return Edited(Change(grid.name, grid.data, grid.version), label, grid)
        if isinstance(data := self._patched(), Obstacle):
            return data
        try:
            after = Grid(Snapshot(grid.name, data, version_of(data)), grid.names)
        except InputError:
            return obstacles.MISREAD
        if (moves := self._moves(after)) is None:
            return obstacles.MISREAD
        if self._changes_followers(after, moves):
            return obstacles.FILLED_DOWN
        return Edited(Change(grid.name, data, grid.version), label, after)

    def _patched(self) -> bytes | Obstacle:
        grid = self.grid
        if None in self.patches:
            figures = [
                at
                for key, at in grid.positions[0][0].items()
                if key in BY_NAME and Typed("0", BY_NAME[key].holds).is_number
            ]
            for line in self.patches[None].added:
                self.patches[None].widened[line] = max(self.patches[None].widened.values())
            return csv_patched(grid.data, grid.layouts[0].block.sheet, self.patches[None], figures)
        read = {
            (str(layout.block.sheet.title).lower(), row.line, at)
            for layout in grid.layouts
            for row in layout.block.rows
            if not _is_totals(row, layout)
            for part in layout.parts
            for at in part.columns.values()
        }
        lines = {(title, at) for title, _, at in read}
        known = {
            (str(layout.block.sheet.title).lower(), row.line)
            for layout in grid.layouts
            for row in layout.block.sheet.rows
        }
        # A formula that gives nothing today, in a row that is empty today, may give a value after the edit.
        return xlsx_patched(
            grid.data,
            {str(title): patch for title, patch in self.patches.items()},
            lambda place: place in read or (place[:2] not in known and (place[0], place[2]) in lines),
        )

    def _moves(self, after: Grid) -> dict[_Line, _Line] | None:
        """Where each line has gone, if the new file reads as the old one with the edit made."""
        wanted: list[tuple[_Line, dict[int, str | Typed]]] = []
        for sheet in {id(layout.block.sheet): layout.block.sheet for layout in self.grid.layouts}.values():
            patch = self.patches.get(sheet.title, Patch())
            rows = {
                row.line: row
                for one in self.grid.layouts
                if one.block.sheet is sheet
                for row in one.block.rows
            }
            for line in sorted((rows.keys() | patch.added) - patch.deleted):
                cells: dict[int, str | Typed] = dict(_texts(rows[line])) if line in rows else {}
                cells |= patch.cells.get(line, {})
                cells = {at: one for at, one in cells.items() if isinstance(one, str) or one.text}
                wanted += [((sheet.title, line), cells)] if cells else []
        found = [(one.block.sheet.title, row) for one in after.layouts for row in one.block.rows]
        if len(found) != len(wanted) or not self._has_columns(after):
            return None
        moves = {}
        for (old, cells), (title, row) in zip(wanted, found, strict=True):
            texts = _texts(row)
            if texts != cells and not (
                texts.keys() == cells.keys() and all(_is(texts[at], cells[at]) for at in texts)
            ):
                return None
            moves[old] = title, row.line
        return moves

    def _has_columns(self, after: Grid) -> bool:
        wanted = {key for _, key in self.new_columns}
        before, now = (
            {column.key for column in grid.columns if column.column} for grid in (self.grid, after)
        )
        return not after.rows or (wanted <= now and now <= before | wanted)

    def _changes_followers(self, after: Grid, moves: dict[_Line, _Line]) -> bool:
        """Whether a row that takes something from above, and is not itself edited, now reads otherwise."""
        grid = self.grid
        if grid.is_captures or not _may_follow(grid, bool(self.keys & _HANDED_DOWN)):
            return False
        entries, notes = grid.reading
        edited = {(title, line) for title, patch in self.patches.items() for line in patch.cells}
        followers = {spot[:2] for spot in notes.spots(words.FILLED_DOWN, words.DITTO, words.FROM_TITLE)}
        followers = (followers & moves.keys()) - edited
        if not followers:
            return False
        now = {(one.sheet, one.line, one.part.label): one.values for one in after.reading[0]}
        return any(
            now.get((*moves[one.sheet, one.line], one.part.label)) != one.values
            for one in entries
            if (one.sheet, one.line) in followers
        )


def _may_follow(grid: Grid, hands_down: bool) -> bool:
    """Spares most edits of a long journal from parsing it twice."""
    return hands_down or any(map(is_ditto, {text for row in grid.rows for text in row.cells.values()}))


def _texts(row: Row) -> dict[int, str]:
    return {at: shown(cell) for at, cell in enumerate(row.cells) if cell != ""}


def _is(text: str, wanted: str | Typed) -> bool:
    if isinstance(wanted, Typed) and wanted.is_number and (number := split_quantity(text)):
        return f"{number[0]:.15g}" == f"{float(wanted.text.replace(',', '.')):.15g}"
    return text == (wanted if isinstance(wanted, str) else wanted.text)
