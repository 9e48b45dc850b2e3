"""Each area's percentage of squares served, and the squares that are still open (Method, §19д)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import shapely

from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.method.verdicts import percent_range
from measure.readers.cells.words import name_key
from measure.territory.shapes import Shape, areas_km2, shape_array, union
from pipelines.session.folder import Session
from pipelines.stages.areas import words
from pipelines.stages.areas.outlines import Outline
from pipelines.stages.areas.service_area import make_service_area
from pipelines.stages.areas.squares import Squares, session_grid
from pipelines.stages.outcome import Outcome
from pipelines.stages.radials.radials import Radials
from pipelines.stages.records import Square


@dataclass(frozen=True, slots=True)
class Area:
    """One row of `areas`."""

    signal: str
    area: str
    squares: int
    squares_served: int
    squares_unknown: int
    squares_total: int
    percent_served: float | None
    percent_low: float
    percent_high: float
    population: float | None

    @property
    def provisional(self) -> bool:
        """While any square is unknown or not surveyed (ruling R13)."""
        return self.squares_unknown > 0 or self.squares < self.squares_total


def count_areas(
    session: Session, squares: Squares, radials: Radials, outlines: Mapping[str, Outline]
) -> Outcome:
    """Each area's percentage served, and the network's service area."""
    areas, open_squares, findings = _make_areas(session, squares.rows, outlines)
    service_area = make_service_area(session, radials.boundary, squares.rows)
    return Outcome({"areas": areas, "open_squares": open_squares, "service_area": service_area}, findings)


def _make_areas(
    session: Session, squares: Sequence[Square], outlines: Mapping[str, Outline]
) -> tuple[list[Area], list[Square], list[Finding]]:
    """The areas, and their squares that are planned or within the outline but not surveyed."""
    areas, open_squares, findings = [], [], list[Finding]()
    for (signal, name), its_squares in grouped(squares, lambda square: (square.signal, square.area)).items():
        outline = outlines.get(name_key(name))
        left = [square for square in its_squares if not square.places]
        if outline is not None and outline.shape is not None:
            left += _not_listed(session, its_squares, outline.shape)
        else:
            findings.append(words.NO_OUTLINE(Where(signal, area=name)))
        served = [square.served for square in its_squares if square.places]
        good, unknown, total = served.count(True), served.count(None), len(served) + len(left)
        percents = percent_range(good, unknown, len(served), total)
        area = Area(
            signal,
            name,
            len(served),
            good,
            unknown,
            total,
            *percents,
            outline.population if outline else None,
        )
        areas.append(area)
        open_squares += left
        findings += _check(area)
    return areas, open_squares, findings


def _not_listed(session: Session, listed: list[Square], outline: Shape) -> list[Square]:
    """The grid's squares of an outline where the journal's own cover less than half of the outline's part."""
    grid = session_grid(session)
    cells = grid.cells_of(outline)
    shapes = grid.polygons(cells) if cells else shape_array([])
    parts = shapely.intersection(shapes, outline)
    known = union(square.shape for square in listed if square.shape is not None)
    uncovered = areas_km2(shapely.intersection(parts, known)) < areas_km2(parts) / 2
    return [
        Square(signal=listed[0].signal, area=listed[0].area, square=grid.name(cell), shape=shape)
        for cell, shape, is_open in zip(cells, shapes, uncovered, strict=True)
        if is_open
    ]


def _check(area: Area) -> Iterator[Finding]:
    where = Where(area.signal, area=area.area)
    if area.squares < area.squares_total:
        yield words.NOT_SURVEYED(where, left=area.squares_total - area.squares, total=area.squares_total)
    if area.provisional and area.squares:
        yield words.PROVISIONAL(where, low=area.percent_low, high=area.percent_high)
