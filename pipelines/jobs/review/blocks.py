"""Edits that span several rows: a block that is pasted, and one that is tried again on a changed file."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from measure.grouping import grouped
from measure.readers.cells.words import is_blank, yes_or_no
from pipelines.session.editing.grid import Grid, GridRow
from pipelines.session.editing.grid_edits import Edited, add_rows, set_cells
from pipelines.session.editing.obstacles import Obstacle
from pipelines.session.journal.form_cells import is_ditto
from pipelines.session.journal.ids import COUNTED
from pipelines.session.journal.names import KINDS

_IDS = ("place", "station", "signal", "attempt")
_LEVELS = {"level_dbuv", "field_dbuv_m"}


def put_block(
    grid: Grid, rows: Sequence[int], keys: Sequence[str], block: Sequence[Sequence[str]]
) -> Edited | Obstacle:
    """Put a block of texts into these rows and columns, as one step. Rows past the last are added."""
    texts = {row: dict(zip(keys, line, strict=False)) for row, line in zip(rows, block, strict=True)}
    count = len(grid.rows)
    added = [cells for row, cells in texts.items() if row >= count]
    own = {(row, key): text for row, cells in texts.items() if row < count for key, text in cells.items()}
    grown = add_rows(grid, added) if added else None
    if isinstance(grown, Obstacle) or (grown and not own):
        return grown
    edited = set_cells(grown.grid if grown else grid, own)
    if isinstance(edited, Obstacle):
        return edited
    return replace(edited, change=replace(edited.change, version=grid.version))


def is_excluded(row: GridRow) -> bool:
    """Whether a row is set aside. A "no" or a dash in its cell is no reason."""
    text = row.cells.get("exclude", "")
    return not is_blank(text) and yes_or_no(text) is not False


def overruled(grid: Grid, rows: Sequence[int], keys: Sequence[str]) -> list[int]:
    """Those of these rows where a level was typed beside a typed E_norm that has no σ_sp."""
    if "e_norm_dbuv_m" in keys or _LEVELS.isdisjoint(keys):
        return []
    cells = {at: grid.rows[at].cells for at in rows if at < len(grid.rows)}
    return [
        at
        for at, own in cells.items()
        if not is_blank(own.get("e_norm_dbuv_m", "")) and is_blank(own.get("sigma_sp_db", ""))
    ]


def moved_rows(old: Grid, new: Grid) -> list[int | None]:
    """Where each row stands in another version of the journal, or in its copy. None unless beyond doubt."""
    if old.rows == new.rows:
        return list(range(len(old.rows)))
    moves: list[int | None] = [None] * len(old.rows)
    as_typed = old.name == new.name and _states_its_ids(old) and _states_its_ids(new)
    now = _by_identity(new, as_typed)
    for identity, rows in _by_identity(old, as_typed).items():
        if len(rows) == len(now.get(identity, ())) == 1:
            moves[rows[0]] = now[identity][0]
    return moves


def same_rows(old: Grid, rows: Sequence[int], new: Grid) -> list[int] | None:
    """Where these rows stand now, unless one is lost. Those past the last stay past the last."""
    moves, count = moved_rows(old, new), len(old.rows)
    found = [moves[row] if row < count else row - count + len(new.rows) for row in rows]
    return None if None in found else [row for row in found if row is not None]


def _states_its_ids(grid: Grid) -> bool:
    """Whether no row's ids depend on another's, which spares a long journal from being parsed."""
    several = [kind for kind in KINDS if len(grid.names.ids(kind)) > 1]
    places = {row.cells.get("place", "") for row in grid.rows}
    others = {row.cells.get(kind, "") for row in grid.rows for kind in several}
    others |= {row.cells["attempt"] for row in grid.rows if "attempt" in row.cells}
    return not any(map(COUNTED.fullmatch, places)) and all(
        one and not is_ditto(one) for one in places | others
    )


def _by_identity(grid: Grid, as_typed: bool) -> dict[Hashable, list[int]]:
    """A row is known by its ids as they are read, since a form may count each zone's places from 1."""

    def identity(at: int) -> Hashable:
        row = grid.rows[at]
        if as_typed:
            return row.signal, *map(row.cells.get, _IDS)
        if (entry := grid.entries[at]) and "place" in entry.values:
            return entry.ids(*_IDS)
        return row.signal, frozenset(row.cells.items())

    return grouped(range(len(grid.rows)), identity)
