"""Edits that span several rows: a block that is pasted, and one that is tried again on a changed file."""

from collections.abc import Sequence
from dataclasses import replace

from measure.grouping import grouped
from measure.readers.cells.words import is_blank, yes_or_no
from pipelines.session.editing.grid import Grid, GridRow
from pipelines.session.editing.grid_edits import Edited, add_rows, set_cells
from pipelines.session.editing.obstacles import Obstacle

_IDENTITIES = (("place", "station", "signal", "attempt"), ("place",))
"""The second serves for a copy in the standard layout, which states what the original left blank."""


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


def same_rows(old: Grid, rows: Sequence[int], new: Grid) -> list[int] | None:
    """Where these rows stand in another version of the journal. None unless each is there beyond doubt."""
    count = len(old.rows)
    for keys in _IDENTITIES:
        before, now = _by_identity(old, keys), _by_identity(new, keys)
        wanted = {row: _identity(old, row, keys) for row in rows if row < count}
        is_unique = all(one[0] and len(before[one]) == len(now.get(one, ())) == 1 for one in wanted.values())
        if is_unique and (keys == _IDENTITIES[0] or old.name != new.name):
            return [now[wanted[row]][0] if row < count else row - count + len(new.rows) for row in rows]
    return None


def _identity(grid: Grid, at: int, keys: Sequence[str]) -> tuple[str | None, ...]:
    row = grid.rows[at]
    return tuple(row.cells.get(key, row.signal if key == "signal" else None) for key in keys)


def _by_identity(grid: Grid, keys: Sequence[str]) -> dict[tuple[str | None, ...], list[int]]:
    return grouped(range(len(grid.rows)), lambda at: _identity(grid, at, keys))
