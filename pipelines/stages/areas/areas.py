"""Each area's percentage of squares served, and the squares that are still open (Method, §19д)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import shapely

from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.method.verdicts import percent_range
from measure.readers.cells.words import name_key
from measure.shapes import Shape, areas_km2, shape_array, union
from pipelines.session.folder import Session
from pipelines.stages.areas import words
from pipelines.stages.areas.outlines import Outline
from pipelines.stages.areas.service_area import make_service_area
from pipelines.stages.areas.squares import Squares, session_grid
from pipelines.stages.outcome import Outcome
from pipelines.stages.radials.radials import Radials
from pipelines.stages.records import Square


@dataclass(slots=True, kw_only=True)
class Area:
    """One row of `areas`."""

    signal: str
    area: str
    squares: int
    squares_served: int
    squares_unknown: int
    squares_total: int
    population: float | None
    squares_open: int = field(init=False)
    """The surveyed squares that are unknown, short of places or of a retry, or doubted."""
    percent_served: float | None = field(init=False)
    percent_low: float = field(init=False)
    percent_high: float = field(init=False)
    provisional: bool = field(init=False)

    @property
    def key(self) -> tuple[str, str]:
        """Its signal and name."""
        return self.signal, self.area

    @property
    def where(self) -> Where:
        """This area, as the subject of a finding."""
        return Where(self.signal, area=self.area)

    def findings(self) -> list[Finding]:
        """Its range, while it is provisional."""
        if not (self.provisional and self.squares):
            return []
        return [words.PROVISIONAL(self.where, low=self.percent_low, high=self.percent_high)]


@dataclass(frozen=True, slots=True)
class Areas(Outcome):
    """The areas, whose percentages `count_open` gives once the doubts are known."""

    rows: list[Area]


def count_areas(
    session: Session, squares: Squares, radials: Radials, outlines: Mapping[str, Outline]
) -> Areas:
    """Each area's squares, those planned or within its outline but not surveyed, and the service area."""
    areas, open_squares, findings = [], [], list[Finding]()
    for (signal, name), its_squares in grouped(
        squares.rows, lambda square: (square.signal, square.area)
    ).items():
        outline, where = outlines.get(name_key(name)), Where(signal, area=name)
        left = [square for square in its_squares if not square.places]
        if outline is not None and outline.shape is not None:
            left += _not_listed(session, its_squares, outline.shape)
        else:
            findings.append(words.NO_OUTLINE(where))
        served = [square.served for square in its_squares if square.places]
        area = Area(
            signal=signal,
            area=name,
            squares=len(served),
            squares_served=served.count(True),
            squares_unknown=served.count(None),
            squares_total=len(served) + len(left),
            population=outline.population if outline else None,
        )
        if left:
            names = " ".join(sorted(square.square for square in left))
            finding = words.NOT_SURVEYED(where, left=len(left), total=area.squares_total)
            findings.append(replace(finding, covers=(names,)))
        areas.append(area)
        open_squares += left
    service_area = make_service_area(session, radials.boundary, squares.rows)
    return Areas(
        {"areas": areas, "open_squares": open_squares, "service_area": service_area}, findings, areas
    )


def count_open(area: Area, squares: Sequence[Square]) -> None:
    """P over the surveyed squares, and its range while some could still turn (§19д; ruling R13)."""
    surveyed = [square for square in squares if square.places]
    settled = [
        square.served
        for square in surveyed
        if square.enough_places and not (square.doubted or square.retry_due)
    ]
    area.squares_open = area.squares - settled.count(True) - settled.count(False)
    area.percent_served = 100 * area.squares_served / area.squares if area.squares else None
    _, area.percent_low, area.percent_high = percent_range(
        settled.count(True), area.squares_open, area.squares, area.squares_total
    )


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
