"""Copies a journal into the standard layout as a new file, when the user asks. The original stays."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Literal

from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.files.edit_errors import CHANGED, FileChanged
from pipelines.files.guarded import Change, Snapshot, numbered_names
from pipelines.files.history import ABSENT
from pipelines.session.editing.editor import (
    SessionEditor,
    journal_key,
    journal_name,
    open_grid,
    open_settings,
)
from pipelines.session.editing.grid import UNREAD, Grid
from pipelines.session.editing.grid_edits import Edited, set_cells
from pipelines.session.folder import parse_session
from pipelines.session.journal.entry import LAYOUT
from pipelines.session.journal.names import Names
from pipelines.session.journal.reader import parse_journal
from pipelines.session.journal.row import CELLS, JournalRow
from pipelines.session.journal.writer import journal_bytes

_LEVELS = ("level_dbuv", "field_dbuv_m", "e_norm_dbuv_m")
_LABEL = Text("{old} copied to {new} in the standard layout", "{old} скопирован в {new} в стандартном виде")
_NO_JOURNAL = Refusal(
    Text("The session names no journal.", "В сессии не указан журнал."),
    Text("Choose its journal first.", "Сначала укажите журнал."),
)
_NOT_THE_SAME = Refusal(
    Text(
        "This row would not read the same in the standard layout, so no copy was made.",
        "В стандартном виде эта строка читалась бы иначе, поэтому копия не создана.",
    ),
    Text("Edit the journal in the program that made it.", "Правьте журнал в программе, в которой он создан."),
)


@dataclass(frozen=True, slots=True)
class Converted:
    """The session's new journal."""

    name: str
    rows: int
    findings: tuple[Finding, ...]
    """What was inferred from the original. The copy states it outright, so it is not said again."""
    left_out: tuple[str, ...]
    """The headings of the columns that are not read, and stay only in the original."""


def convert_journal(
    editor: SessionEditor, lang: Lang, suffix: Literal[".xlsx", ".csv"] = ".xlsx"
) -> Converted:
    """Write the journal's rows as a new file and point the settings at it, as one step that can be undone.

    A journal that `process` refuses is refused here too, since its rows are not known.
    """
    settings = open_settings(editor)
    parse_session(settings.data, editor.folder / settings.name)
    if (old := journal_name(editor)) is None:
        raise _NO_JOURNAL().at(settings.name, key="inputs.journal")
    grid = open_grid(editor, old)
    rows, findings = parse_journal(grid.data, old, grid.names)
    new = next(name for name in numbered_names(f"journal{suffix}") if not editor.path(name).exists())
    settings = settings.set(journal_key(settings), new).remove(("inputs", "journal_sheets"))
    names = Names.of(parse_session(settings.data, editor.folder / settings.name))
    data = _stated(Grid(Snapshot(new, journal_bytes(rows, suffix, lang), ABSENT), names), rows)
    try:
        copied = parse_journal(data, new, names)[0]
    except InputError as error:
        raise _NOT_THE_SAME().at(old, _line_in(rows, error.line)) from error
    for at, row in enumerate(rows):
        if len(copied) != len(rows) or not _reads_alike(row, copied[at]):
            raise _NOT_THE_SAME().at(old, row.line)
    if editor.version(old) != grid.version:
        raise FileChanged(*CHANGED, old)
    editor.write(_LABEL(old=PurePosixPath(old).name, new=new), Change(new, data, ABSENT), settings.change())
    unread = tuple(column.heading for column in grid.columns if column.key.startswith(UNREAD))
    return Converted(new, len(rows), tuple(findings), unread)


def _line_in(rows: Sequence[JournalRow], line_of_copy: int | None) -> int | None:
    return rows[line_of_copy - 2].line if line_of_copy and 2 <= line_of_copy < len(rows) + 2 else None


def _stated(copy: Grid, rows: Sequence[JournalRow]) -> bytes:
    """Add what values do not say: a level's `≤`, and a dash where a blank would repeat the row above."""
    texts: dict[tuple[int, str], str] = {}
    read = {entry.line: entry.values for entry in copy.reading[0]}
    for at, (row, own) in enumerate(zip(rows, copy.rows, strict=False)):
        if row.upper_bound:
            texts |= {(at, key): f"≤{own.cells[key]}" for key in _LEVELS if key in own.cells}
        if any(getattr(row, key) is None and key in read.get(own.line, ()) for key in LAYOUT):
            texts |= {(at, key): "-" for key in LAYOUT if getattr(row, key) is None}
    edited = set_cells(copy, texts) if texts else None
    return edited.change.data if isinstance(edited, Edited) else copy.data


def _reads_alike(row: JournalRow, copied: JournalRow) -> bool:
    for name in (*CELLS, "upper_bound"):
        one, other = getattr(row, name), getattr(copied, name)
        if isinstance(one, float) and isinstance(other, float):
            is_alike = math.isclose(one, other, rel_tol=1e-14)  # a workbook holds 15 digits
        elif isinstance(one, str) and isinstance(other, str):
            is_alike = one.split() == other.split()
        else:
            is_alike = one == other
        if not is_alike:
            return False
    return True
