"""The marks of places, zones and stations, which every map of a survey shares."""

from collections.abc import Sequence
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from pipelines.render import legend
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import GREY
from pipelines.reports.signal_rows import Row, rows_by
from pipelines.reports.values import station_name, zone_state

_BLACK: dict[str, Any] = {
    "marker": "s",
    "markersize": 5.0,
    "markerfacecolor": "black",
    "markeredgecolor": "black",
}
_HOLLOW = _BLACK | {"markerfacecolor": "white"}
_UNKNOWN = _HOLLOW | {"marker": "D", "markersize": 4.0, "markeredgecolor": GREY}
# A zone's square is black where it is covered (§15б). Signs of service stand out of the square, so that each
# state has a silhouette of its own however small it is printed.
ZONE_LOOKS: dict[str, list[dict[str, Any]]] = {
    "served": [_BLACK],
    "failed": [
        {"marker": "x", "markersize": 9.0, "markeredgewidth": 1.5},
        _BLACK,
        {"marker": "x", "markersize": 3.8, "markeredgewidth": 1.0, "color": "white"},
    ],
    "unchecked": [_HOLLOW | {"marker": "o", "markersize": 9.5}, _BLACK | {"markersize": 4.4}],
    "served_only": [_HOLLOW, {"marker": "+", "markersize": 10.0, "markeredgewidth": 1.1}],
    "outside": [_HOLLOW],
    "unknown": [_UNKNOWN],
}
_PLACE_LOOKS = {True: _BLACK, False: _HOLLOW, None: _UNKNOWN}


def positions(rows: Sequence[Row]) -> tuple[list[float], list[float]]:
    """Latitudes and longitudes."""
    return [row["lat"] for row in rows], [row["lon"] for row in rows]


def points(rows: Sequence[Row]) -> list[BaseGeometry]:
    """Rows' positions as shapes."""
    return [shapely.Point(row["lon"], row["lat"]) for row in rows]


def draw_places(canvas: MapCanvas, rows: Sequence[Row], size_pt: float = 4.6) -> None:
    """A black square where served, a hollow one where not, and a grey diamond with no verdict."""
    by_verdict = rows_by(rows, "place_served")
    for verdict, title in legend.PLACES.items():
        look = _PLACE_LOOKS[verdict]
        size = size_pt * look["markersize"] / _BLACK["markersize"]
        canvas.points(*positions(by_verdict[verdict]), title, **look | {"markersize": size})


def draw_zones(canvas: MapCanvas, zones: Sequence[Row]) -> None:
    """Each zone by its state."""
    for state, title in legend.ZONES.items():
        if chosen := [zone for zone in zones if zone_state(zone) == state]:
            for look in ZONE_LOOKS[state]:
                canvas.points(*positions(chosen), **look)
            canvas.legend(title, tuple(canvas.axes.lines[-len(ZONE_LOOKS[state]) :]))


def draw_stations(canvas: MapCanvas, stations: Sequence[Row]) -> None:
    """Those of the stations that are inside the frame."""
    shown = [station for station in stations if canvas.shows(station["lat"], station["lon"])]
    canvas.stations(*positions(shown), map(station_name, shown))
