"""Finds the cell that a finding, a refusal, a place or a link points at, in whichever file it is."""

from collections.abc import Sequence
from typing import TypeAlias

from measure.errors import InputError
from measure.findings import Finding, Where
from pipelines.jobs.review.review import Review, where_of
from pipelines.session.editing.grid import Grid, GridCell

Found: TypeAlias = tuple[Grid, GridCell] | None


def cells_of(finding: Finding, grid: Grid) -> list[GridCell]:
    """The cells of this file that a finding doubts, or else the row that it is about."""
    if isinstance(spots := finding.values.get("spots"), dict):
        found = [grid.find(file, line, column, sheet) for file, sheet, line, column in spots["cells"]]
    else:
        found = [grid.locate(finding)]
    return list(filter(None, found))


def cell_of(grids: Sequence[Grid], about: Finding | InputError) -> Found:
    """The first cell that a finding or a refusal names."""
    for grid in grids:
        for cell in cells_of(about, grid) if isinstance(about, Finding) else [grid.locate(about)]:
            if cell:
                return grid, cell
    return None


def row_at(grids: Sequence[Grid], where: Where, review: Review | None) -> Found:
    """The first row of a place, zone, radial, square or area. With no results, only a place's is known."""
    for place in review.places_at(where)[:1] if review else ():
        for grid in grids:
            if cell := grid.locate(where_of(place)):
                return grid, cell
    return asked_cell(grids, where.place, None, None)


def asked_cell(grids: Sequence[Grid], place: str | None, file: str | None, line: str | None) -> Found:
    """The row at a line of a file, by default of the journal; or else the first row of a place."""
    for grid in grids if line and line.isdecimal() else ():
        if cell := grid.find(file or grids[0].name, int(str(line))):
            return grid, cell
    for grid in grids if place else ():
        for at, row in enumerate(grid.rows):
            if row.cells.get("place") == place:
                return grid, GridCell(at, None)
    return None


def where_in(grid: Grid, at: int, review: Review | None) -> Where:
    """What a row is about: as the results know it, or else as it is typed."""
    if review and review.is_of(grid) and (place := review.place_of(grid, at)):
        return where_of(place)
    row = grid.rows[at]
    signal = grid.names.id_of("signal", row.signal or row.cells.get("signal", ""))
    return Where(signal, place=row.cells.get("place"), file=grid.name, line=row.line, sheet=row.sheet)


def doubtful_headings(grids: Sequence[Grid]) -> dict[str, str | None]:
    """Where a journal's headings are refused, the unread and the mapped ones, each with its mapping."""
    return {
        one.text: grid.names.headings.name_of(one.text)
        for grid in grids
        if not grid.is_captures and any(cell is None for cell, _ in grid.problems())
        for layout in grid.layouts
        for one in layout.headings
        if one.text not in ("", "#") and (one.name is None or grid.names.headings.name_of(one.text))
    }


def problems(grids: Sequence[Grid], refusal: InputError | None) -> list[tuple[GridCell | None, InputError]]:
    """A run's refusal, cell by cell, with all else that would be refused in these files."""
    if refusal is None:
        return []
    found = [problem for grid in grids for problem in grid.problems()]
    if any((one.line, one.cause) == (refusal.line, refusal.cause) for _, one in found):
        return found
    own = cell_of(grids, refusal)
    return [(own[1] if own else None, refusal), *found]
