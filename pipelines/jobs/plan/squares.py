"""Plans the test squares of areas, with a place near the middle of each (Method, §16)."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
import shapely

from measure.arrays import BoolArray, FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.geodesy import inverse
from measure.readers.cells.words import name_key
from measure.shapes import Shape, ShapeArray, land_km2
from measure.territory.grid import Cell, SquareGrid
from pipelines.jobs.plan import words
from pipelines.jobs.plan.roads import Plane, Roads
from pipelines.jobs.plan.stops import Stop
from pipelines.prediction.boundary import can_predict
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import radiates
from pipelines.stages.areas.outlines import Outline
from pipelines.stages.areas.squares import session_grid

MOST_SQUARES = 20_000
_INSIDE_EDGE = 1e-4
"""Degrees: a place on a road keeps about 10 m inside its square."""
_LISTED = 12


def listed(names: Sequence[str]) -> str:
    """The first few, and how many more there are."""
    return ", ".join(names[:_LISTED]) + (f" (+{len(names) - _LISTED})" if len(names) > _LISTED else "")


def chosen_areas(
    outlines: Mapping[str, Outline],
    names: Sequence[str],
    min_population: float | None,
    coverage: "Shape | None",
) -> tuple[dict[str, Shape], list[Finding]]:
    """Those named; else those with enough people that reach into the coverage, where that is known (§16а)."""
    for name in names:
        if name_key(name) not in outlines:
            known = (
                words.KNOWN_AREAS(names=listed([outline.name for outline in outlines.values()]))
                if outlines
                else words.GIVE_AREAS()
            )
            raise InputError(words.NO_AREA(name=name), known, key="--area")
    shapes: dict[str, Shape] = {}
    left_out: dict[Check, list[str]] = {}
    for outline in [outlines[name_key(name)] for name in names] or outlines.values():
        by_people = not names and min_population is not None
        if by_people and outline.population is None:
            left_out.setdefault(words.NO_POPULATION, []).append(outline.name)
        elif by_people and (outline.population or 0) < (min_population or 0):
            continue
        elif outline.shape is None:
            left_out.setdefault(words.NO_SHAPE, []).append(outline.name)
        elif not names and coverage is not None and not coverage.intersects(outline.shape):
            left_out.setdefault(words.NOT_COVERED, []).append(outline.name)
        else:
            shapes[outline.name] = outline.shape
    return shapes, [check(Where(), names=listed(skipped)) for check, skipped in left_out.items()]


def plan_squares(
    predictor: Predictor,
    areas: Mapping[str, Shape],
    stations: Sequence[str],
    signals: Sequence[str],
    roads: Roads | None,
) -> list[list[Stop]]:
    """The stops of each area, row by row and to and fro. Each looks toward its strongest station."""
    session, grid, planned = predictor.session, session_grid(predictor.session), []
    if (count := sum(map(land_km2, areas.values())) / (grid.size_m / 1000) ** 2) > MOST_SQUARES:
        raise words.TOO_MANY_SQUARES(count=count, limit=MOST_SQUARES)
    cells = [(name, cell) for name, shape in areas.items() for cell in _to_and_fro(grid.cells_of(shape))]
    if not cells:
        return []
    shapes = grid.polygons([cell for _, cell in cells])
    lats, lons = np.array([grid.centre(cell) for _, cell in cells]).T
    on_road = None if roads is None else _onto_roads(roads, grid, shapes, lats, lons)
    strongest = _strongest(predictor, stations, signals, lats, lons)
    for number, (area, area_cells) in enumerate(
        groupby(enumerate(cells), lambda numbered: numbered[1][0]), 1
    ):
        stops = []
        for within, (at, (_, cell)) in enumerate(area_cells, 1):
            carried = tuple(
                signal_id for signal_id in signals if radiates(session.stations[strongest[at]], signal_id)
            )
            stop = Stop(
                f"S{number}-{within}",
                strongest[at],
                carried,
                ((float(lats[at]), float(lons[at])),),
                None if on_road is None else bool(on_road[at]),
                area=area,
                square=grid.name(cell),
                shape=shapes[at],
            )
            stops.append(stop)
        planned.append(stops)
    return planned


def _to_and_fro(cells: Sequence[Cell]) -> list[Cell]:
    rows = [list(row) for _, row in groupby(cells, lambda cell: cell[1])]
    return [cell for number, row in enumerate(rows) for cell in (row[::-1] if number % 2 else row)]


def _onto_roads(
    roads: Roads, grid: SquareGrid, shapes: ShapeArray, lats: FloatArray, lons: FloatArray
) -> BoolArray:
    """Moves each position to the nearest road inside its own square, and tells which were moved."""
    plane, side_km = Plane(lats[0], lons[0]), grid.size_m / 1000
    centres, moved = plane.points(lats, lons), np.zeros(len(lats), bool)
    (west, south), (east, north) = centres.min(axis=0) - side_km, centres.max(axis=0) + side_km
    points = roads.on(plane, (west, south, east, north))
    for at, (centre, shape) in enumerate(zip(centres, shapes, strict=True)):
        if len(near := points.near(centre, side_km / np.sqrt(2))):
            near_lats, near_lons = plane.positions(near)
            if (inside := shapely.contains_xy(shape.buffer(-_INSIDE_EDGE), near_lons, near_lats)).any():
                lats[at], lons[at], moved[at] = near_lats[inside.argmax()], near_lons[inside.argmax()], True
    return moved


def _strongest(
    predictor: Predictor, stations: Sequence[str], signals: Sequence[str], lats: FloatArray, lons: FloatArray
) -> list[str]:
    """By the predicted field where every station has one; elsewhere the nearest."""
    session = predictor.session
    sites = [session.stations[name] for name in stations]
    best = np.argmin([inverse(site.lat, site.lon, lats, lons)[0] for site in sites], axis=0)
    shared = [signal for signal in signals if all(can_predict(session, name, signal) for name in stations)]
    if shared and len(stations) > 1:
        txs = [predictor.transmitter(name, shared[0]) for name in stations]
        fields = np.array([predictor.fields(tx, lats, lons).field_dbuv_m for tx in txs])
        best = np.where(np.isfinite(fields).all(axis=0), fields.argmax(axis=0), best)
    return [stations[index] for index in best]
