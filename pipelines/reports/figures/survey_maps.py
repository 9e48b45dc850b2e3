"""Item 7 of the protocols: the boundary map (§15б) and the maps of surveyed areas (§19б)."""

from collections.abc import Sequence
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from measure.text import Lang
from pipelines.render import legend
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, GREY
from pipelines.reports.outlines import Outlines
from pipelines.reports.signal_rows import Row, SignalRows, located, rows_by, shape_of
from pipelines.reports.values import service_area_name, station_name, zone_state

_SQUARE_LOOKS: dict[bool | None, dict[str, Any]] = {
    True: {"facecolor": "#6fa8dc55", "edgecolor": "#444444"},
    False: {"edgecolor": "#8a2b12", "hatch": "////"},
    None: {"edgecolor": GREY, "linestyle": (0, (2, 2))},
}
# A zone's square is black where it is covered (§15б). The sign inside it tells of service.
_ZONE_SIGNS: dict[str, dict[str, Any]] = {
    "failed": {"marker": "x", "markersize": 4.6, "markeredgewidth": 1.2, "color": "white"},
    "unchecked": {"marker": "o", "markersize": 2.6, "color": "white"},
    "served_only": {"marker": "+", "markersize": 4.6, "markeredgewidth": 1.2, "color": "black"},
    "unknown": {"marker": "o", "markersize": 1.2, "color": "black"},
}
_SMALLEST_LABELLED_SQUARE_MM = 7.0


def _positions(rows: Sequence[Row]) -> tuple[list[float], list[float]]:
    return [row["lat"] for row in rows], [row["lon"] for row in rows]


def _points(rows: Sequence[Row]) -> list[BaseGeometry]:
    return [shapely.Point(row["lon"], row["lat"]) for row in rows]


def _place_marks(canvas: MapCanvas, rows: Sequence[Row], size_pt: float = 4.6) -> None:
    """A filled black square for yes and a hollow one otherwise. An unknown's has a grey edge and a dot."""
    by_verdict = rows_by(rows, "place_served")
    for verdict, title in legend.PLACES.items():
        look = {
            "markerfacecolor": "black" if verdict else "white",
            "markeredgecolor": GREY if verdict is None else "black",
        }
        where = _positions(by_verdict[verdict])
        canvas.points(*where, None if verdict is None else title, marker="s", markersize=size_pt, **look)
        if verdict is None:
            canvas.points(*where, marker="o", markersize=1.2, color="black")
            if where[0]:
                canvas.legend(title, tuple(canvas.axes.lines[-2:]))


def _zone_marks(canvas: MapCanvas, zones: Sequence[Row]) -> None:
    for state, title in legend.ZONES.items():
        if chosen := [zone for zone in zones if zone_state(zone) == state]:
            sign, where = _ZONE_SIGNS.get(state), _positions(chosen)
            canvas.points(
                *where,
                marker="s",
                markersize=6.6 if sign and state != "unknown" else 4.6,
                markerfacecolor="black" if chosen[0]["covered"] else "white",
                markeredgecolor=GREY if state == "unknown" else "black",
            )
            if sign:
                canvas.points(*where, **sign)
            canvas.legend(title, tuple(canvas.axes.lines[-2 if sign else -1 :]))


def _draw_stations(canvas: MapCanvas, stations: Sequence[Row]) -> None:
    canvas.stations(*_positions(stations), map(station_name, stations))


def boundary_map(
    survey: SignalRows, outlines: Sequence[Outlines], lang: Lang, base_map: BaseMap | None
) -> MapCanvas:
    """These stations' calculated and corrected boundaries, with their radials and zones."""
    stations = [outline.station for outline in outlines]
    names = {station["station"] for station in stations}
    zones = [zone for zone in located(survey.zones) if zone["station"] in names]
    lines = [line for one in outlines for line in (one.calculated, one.corrected)]
    canvas = MapCanvas.around(
        [*_points([*stations, *zones]), *lines, *_bands_in_reach(outlines)], lang, base_map
    )
    percent = survey.manifest["profile"]["confidence_percent"]
    canvas.shape(
        [one.corrected for one in outlines], legend.CORRECTED, edgecolor=BLUE, linewidth=1.9, zorder=3.2
    )
    canvas.shape([one.calculated for one in outlines], legend.CALCULATED, linestyle=(0, (6, 3)), zorder=3.1)
    dotted = {"edgecolor": GREY, "linewidth": 2.4, "linestyle": (0, (1, 1.5)), "zorder": 3}
    canvas.shape([one.unmeasured for one in outlines], legend.UNMEASURED, **dotted)
    for band, title, colour in (
        ([one.scatter_band for one in outlines], legend.SCATTER_BAND(percent=percent), "#3c78c04d"),
        ([one.total_band for one in outlines], legend.TOTAL_BAND, "#3c78c026"),
    ):
        canvas.shape(band, title, facecolor=colour, edgecolor="#3c78c080", linewidth=0.3)
    _zone_marks(canvas, zones)
    ends = [end for one in outlines for end in _draw_radials(canvas, survey, one)]
    _draw_stations(canvas, stations)
    canvas.labels(*_positions(ends), [end["label"] for end in ends], always=True, gap_mm=1.6, color=BLUE)
    return canvas


def _bands_in_reach(outlines: Sequence[Outlines]) -> list[BaseGeometry]:
    """The bands that the frame takes in. One far wider than its boundary runs off the map instead."""
    return [
        one.total_band
        for one in outlines
        if not one.total_band.is_empty and one.total_band.envelope.area < 3 * one.corrected.envelope.area
    ]


def _draw_radials(canvas: MapCanvas, survey: SignalRows, outlines: Outlines) -> list[Row]:
    station, zones, ends = outlines.station["station"], rows_by(survey.zones, "station", "radial"), []
    for radial in rows_by(survey.radials, "station")[station]:
        if (ray := outlines.ray(radial, zones[station, radial["radial"]])) is not None:
            canvas.line(*ray, legend.RADIAL, color=GREY, linewidth=0.6)
            label = f"{station}-{radial['radial']}" if survey.is_sfn else radial["radial"]
            ends.append({"lat": ray[0][-1], "lon": ray[1][-1], "label": label})
        if (point := outlines.measured_point(radial)) is not None:
            look = {
                "marker": "o",
                "markersize": 4.4,
                "color": BLUE,
                "markeredgecolor": "white",
                "zorder": 4.8,
            }
            canvas.points([point[0]], [point[1]], legend.MEASURED_RADIUS, **look)
    return ends


def _draw_squares(canvas: MapCanvas, squares: Sequence[Row]) -> None:
    by_verdict = rows_by(squares, "served")
    for verdict, title in legend.SQUARES.items():
        shapes = [shape_of(square) for square in by_verdict[verdict]]
        canvas.shape(shapes, title, linewidth=0.6, **_SQUARE_LOOKS[verdict])


def _drawn(squares: Sequence[Row]) -> list[Row]:
    return [square for square in squares if square["geometry"] is not None]


def _one_per_place(rows: Sequence[Row]) -> list[Row]:
    return [measurements[0] for measurements in rows_by(located(rows), "place").values()]


def area_map(survey: SignalRows, area: str, lang: Lang, base_map: BaseMap | None) -> MapCanvas | None:
    """One settlement's grid with its places. None where nothing in it has a position."""
    squares = _drawn(rows_by(survey.all_squares, "area")[area])
    places = _one_per_place(rows_by(survey.measured, "area")[area])
    shapes = [shape_of(square) for square in squares]
    if not shapes and not places:
        return None
    canvas = MapCanvas.around([*shapes, *_points(places)], lang, base_map)
    _draw_squares(canvas, squares)
    side_mm = survey.manifest["profile"]["square_size_m"] / canvas.metres_per_mm
    _place_marks(canvas, places, min(5.0, max(2.2, side_mm / 2.6)))
    if side_mm >= _SMALLEST_LABELLED_SQUARE_MM:
        canvas.corner_labels(shapes, [square["square"] for square in squares])
    _draw_stations(
        canvas, [station for station in survey.stations if canvas.shows(station["lat"], station["lon"])]
    )
    return canvas


def overview_map(
    survey: SignalRows, places: Sequence[Row], lang: Lang, base_map: BaseMap | None
) -> MapCanvas:
    """The service area and the stations, with the surveyed areas or, where `places` are given, with those."""
    service = [row for row in _drawn(survey.service_area) if row["kind"] == "service"]
    shapes = [shape_of(row) for row in service]
    squares, places = [] if places else _drawn(survey.squares), _one_per_place(places)
    centres = [rows[len(rows) // 2] for rows in rows_by(located(squares), "area").values()]
    canvas = MapCanvas.around(
        [*shapes, *_points([*survey.stations, *located(squares), *places])], lang, base_map
    )
    canvas.shape(shapes, service_area_name(survey), facecolor="#3c78c01f", edgecolor=BLUE, linewidth=1.4)
    _draw_squares(canvas, squares)
    _zone_marks(canvas, located(survey.unserved_zones))
    _place_marks(canvas, places)
    _draw_stations(canvas, survey.stations)
    canvas.labels(*_positions(centres), [row["area"] for row in centres], always=True, gap_mm=4.0)
    canvas.labels(*_positions(places), [row["place"] for row in places], fontsize=7)
    return canvas
