"""The map of a plan."""

import textwrap
from collections.abc import Sequence

import numpy as np
import shapely

from measure.shapes import Shape
from measure.text import Lang, Text
from pipelines.jobs.plan.navigation import BOUNDARY, ORDER, ROUTE, SPOT_CHECK, TEST_SQUARE
from pipelines.jobs.plan.roads import Roads
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.trip import Trip, Visit
from pipelines.render.figures import furniture
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, ORANGE, PALE_BLUE
from pipelines.session.folder import Session

_ROAD = Text("Road", "Дорога")
_FIRST, _ZONE = Text("First zone", "Первая малая зона"), Text("Zone", "Малая зона")
_OFF_ROAD = Text("Zone with no road near", "Малая зона вдали от дорог")
_WALK = Text("On foot, in a straight line", "Пешком, по прямой")
_RADIAL = Text("Radial", "Направление")


def plan_png(
    session: Session,
    boundaries: Sequence[Shape],
    legs: Sequence[Sequence[Stop]],
    trip: Trip,
    roads: Roads | None,
    base_map: BaseMap | None,
    lang: Lang,
    stamps: Sequence[Text],
) -> bytes:
    """Zones and squares over the calculated boundaries. With the route, or each leg's turn in the order."""
    stops, stations = [stop for leg in legs for stop in leg], list(session.stations.values())
    zones = [stop for stop in stops if stop.radial]
    spots = [stop for stop in stops if not stop.radial and not stop.area]
    shown = [
        *(boundaries if zones else []),
        *(shapely.Point(station.lon, station.lat) for station in stations if zones or spots),
    ]
    shown += [stop.shape or shapely.Point(stop.centre[::-1]) for stop in stops]
    canvas = MapCanvas.around(shown, lang, base_map, height_mm=185.0)
    canvas.shape(boundaries, BOUNDARY, facecolor=f"{PALE_BLUE}70", edgecolor=BLUE, linewidth=0.7, zorder=1.3)
    draw_roads(canvas, roads)
    for day in trip.days:
        canvas.line(day.track[:, 0], day.track[:, 1], ROUTE, color=BLUE, linewidth=1.3)
    draw_walks(canvas, trip.visits)
    canvas.shape(
        [stop.shape for stop in stops if stop.shape], TEST_SQUARE, edgecolor="#2a7a3b", linewidth=0.3
    )
    for before, leg in zip([None, *legs], legs, strict=False):
        if before and not trip.days:
            lats, lons = np.array([before[-1].centre, leg[0].centre]).T
            canvas.line(lats, lons, ORDER, color=ORANGE, linewidth=0.7, linestyle="--")
        if leg[0].radial:
            lats, lons = np.array([stop.centre for stop in leg]).T
            canvas.line(lats, lons, _RADIAL, color=ORANGE, linewidth=0.9)
    for label, marker, face in ((_FIRST, "D", "black"), (_ZONE, "o", "black"), (_OFF_ROAD, "o", "white")):
        if centres := [stop.centre for stop in zones if _kind(stop) is label]:
            lats, lons = np.array(centres).T
            canvas.points(lats, lons, label, marker=marker, markersize=3.5, markerfacecolor=face)
    if spots:
        lats, lons = np.array([stop.centre for stop in spots]).T
        canvas.points(lats, lons, SPOT_CHECK, marker="*", markersize=9, markerfacecolor="yellow")
    draw_stations(canvas, session)
    outermost = [max(leg, key=lambda stop: int(stop.zone or 0)) for leg in legs]
    titles = [
        ("" if trip.days else f"{at}. ")
        + (stop.area or (f"{stop.station}-R{stop.radial}" if stop.radial else stop.name))
        for at, stop in enumerate(outermost, 1)
    ]
    lats, lons = np.array([stop.centre for stop in outermost]).T
    canvas.labels(lats, lons, titles, always=len(legs) <= 40)
    return canvas.picture(stamps=wrapped(stamps)).png


def wrapped(stamps: Sequence[Text]) -> list[Text]:
    """In lines as wide as the legend."""
    return [Text(textwrap.fill(stamp.en, 42), textwrap.fill(stamp.ru, 42)) for stamp in stamps]


def draw_roads(canvas: MapCanvas, roads: Roads | None) -> None:
    """Those of a GIS file. An extract's are on the base map."""
    if roads is not None and not roads.of_osm:
        frame = shapely.box(*furniture.lon_lat_bounds(canvas.projection, canvas.bounds))
        near = roads.lines[shapely.intersects(roads.lines, frame)]
        canvas.shape(list(near), _ROAD, edgecolor="#999999", linewidth=0.4, zorder=1.5)


def draw_walks(canvas: MapCanvas, visits: Sequence[Visit]) -> None:
    """From the van to each stop that it cannot reach."""
    ends = [(visit.walk.van, visit.stop.positions[0], (np.nan, np.nan)) for visit in visits if visit.walk]
    lats, lons = np.reshape(ends, (-1, 2)).T
    canvas.line(lats, lons, _WALK, linewidth=1.0, linestyle=":")


def draw_stations(canvas: MapCanvas, session: Session) -> None:
    """Those inside the frame, with their names."""
    if shown := [station for station in session.stations.values() if canvas.shows(station.lat, station.lon)]:
        names = [station.name or station.id for station in shown]
        canvas.stations([station.lat for station in shown], [station.lon for station in shown], names)


def _kind(zone: Stop) -> Text:
    if zone.on_road is False:
        return _OFF_ROAD
    return _FIRST if zone.zone == "1" else _ZONE
