"""Each test square's place on the map and its verdict (Method, §17д, §19в–г)."""

from dataclasses import dataclass

from shapely import Point
from shapely.geometry.base import BaseGeometry

from measure.findings import Check, Finding
from measure.grouping import grouped
from measure.method.enough import places_needed_in_square
from measure.method.median import NO_SIGNAL_DB
from measure.method.profile import Profile
from measure.method.verdicts import majority, served_by_any
from measure.territory.grid import SquareGrid
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.areas.bystanders import check_bystanders
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import Place
from pipelines.stages.places.places import Places, served_if
from pipelines.stages.records import Square

MORE_PLACES = Check(
    "warning",
    "square_needs_places",
    "§17д, §19в",
    Text(
        "Places in the square: {found}; after what its first place showed, it needs {needed}.",
        "Мест приема на площадке: {found}; по результатам первого места нужно {needed}.",
    ),
    Text("Measure {more} more, spread over the square.", "Измерьте еще {more}, равномерно по площадке."),
    holds="unfinished",
    covers=("found", "needed"),
)
OUTSIDE_SQUARE = Check(
    "warning",
    "place_outside_square",
    "§17д",
    Text("The place lies outside its square, {square}.", "Место приема лежит вне своей площадки {square}."),
    Text("Check its position and its square id.", "Проверьте координаты места и номер площадки."),
)
_EDGE_SLACK_DEG = 0.0005


def session_grid(session: Session) -> SquareGrid:
    """The grid: UTM, in the first station's zone."""
    first = next(iter(session.stations.values()))
    return SquareGrid(first.lat, first.lon, session.profile.square_size_m)


@dataclass(frozen=True, slots=True)
class Squares(Outcome):
    """The test squares, surveyed or planned."""

    rows: list[Square]


def judge_squares(session: Session, places: Places) -> Squares:
    """Every square that the journal names or that its places fall in; those only planned have no places."""
    in_areas = [
        place for place in places.rows if place.area is not None and place.status in ("measured", "planned")
    ]
    if not in_areas:
        return Squares({}, [], [])
    grid = session_grid(session)
    _assign(in_areas, grid)
    squares, findings = [], list[Finding]()
    assigned = (place for place in in_areas if place.square is not None)
    for (signal, area, name), its_places in grouped(
        assigned, lambda place: (place.signal, place.area, place.square)
    ).items():
        square = Square(
            signal=signal, area=str(area), square=str(name), shape=_shape(str(name), its_places, grid)
        )
        if square.shape is not None:
            middle = max(getattr(square.shape, "geoms", [square.shape]), key=lambda part: part.area).centroid
            square.lat, square.lon = middle.y, middle.x
        usable = [place for place in its_places if place.counts and place.usable]
        if usable:
            findings += _judge(session, square, usable)
        squares.append(square)
    findings += check_bystanders(squares, places.rows)
    return Squares({"squares": [square for square in squares if square.places]}, findings, squares)


def _assign(places: list[Place], grid: SquareGrid) -> None:
    """A row with no square takes that of its place's other rows, else the grid's."""
    for directions in grouped(places, lambda place: (place.signal, place.area, place.place)).values():
        name = next((place.square for place in directions if place.square is not None), None)
        position = next(
            (at for place in directions if (at := place.position or place.planned_position)), None
        )
        if name is None and position is not None:
            name = grid.name(grid.cell_of(*position))
        for place in directions:
            place.square = place.square or name


def _shape(name: str, places: list[Place], grid: SquareGrid) -> BaseGeometry | None:
    """The grid's square of that name; else one centred on the first place, as planned or as measured."""
    positions = [at for place in places for at in (place.planned_position, place.position) if at is not None]
    for position in positions:
        if grid.name(cell := grid.cell_of(*position)) == name:
            return grid.polygon(cell)
    return grid.centred_polygon(*positions[0]) if positions else None


def _judge(session: Session, square: Square, usable: list[Place]) -> list[Finding]:
    by_place = list(grouped(usable, lambda place: place.place).values())
    served = [directions[0].place_served for directions in by_place]
    square.places, square.places_served, square.served = len(served), served.count(True), majority(served)
    square.tried, square.marginal = usable, _is_marginal(session, square.served, by_place)
    square.retry_due = not square.served and any(place.retry_due for place in usable)
    square.places_needed = needed = places_needed(by_place[0], session.profile)
    square.enough_places = square.places >= needed
    findings = [
        OUTSIDE_SQUARE(place.where, square=square.square)
        for place, *_ in by_place
        if place.position
        and square.shape
        and not square.shape.dwithin(Point(place.position[::-1]), _EDGE_SLACK_DEG)
    ]
    if not square.enough_places:
        findings.append(
            MORE_PLACES(square.where, found=square.places, needed=needed, more=needed - square.places)
        )
    return findings


def _is_marginal(session: Session, served: bool | None, by_place: list[list[Place]]) -> bool | None:
    """Whether the verdict would turn, were every level wrong by its uncertainty (ruling R19)."""
    if served is None:
        return None
    against = -1 if served else 1
    turned = [
        served_by_any([served_if(session, place, against * place.uncertainty_db) for place in directions])
        for directions in by_place
    ]
    return majority(turned) is not served


def places_needed(directions: list[Place], profile: Profile) -> int:
    """Judged by the first place, toward its strongest station."""
    levels_dbuv_m = {
        place.row: place.e_norm_dbuv_m
        for place in directions
        if place.e_norm_dbuv_m is not None and not place.at_noise
    }
    best = max(directions, key=lambda place: levels_dbuv_m.get(place.row, NO_SIGNAL_DB))
    stated = [
        place.transmitters_heard for place in (best, *directions) if place.transmitters_heard is not None
    ]
    margin_db = levels_dbuv_m[best.row] - best.e_med_dbuv_m if levels_dbuv_m else None
    disturbed = any(place.anomaly or place.interference for place in directions)
    heard = stated[0] if stated else len(levels_dbuv_m)
    return places_needed_in_square(disturbed, heard, best.channel_type == "rayleigh", margin_db, profile)
