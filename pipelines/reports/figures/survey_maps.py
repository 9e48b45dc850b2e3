"""Item 7 of form 2 and of spot checks: the maps of surveyed areas (§19б), and where they lie."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.lines import Line2D
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from measure.text import Lang, Text
from pipelines.render import legend
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MAP_ROOM_MM, MapCanvas
from pipelines.render.figures.figure import BLUE, GREY
from pipelines.reports.figures import marks
from pipelines.reports.signal_rows import Row, SignalRows, located, rows_by, shape_of
from pipelines.reports.values import service_area_name

MARGINAL = Text("The verdict is marginal", "Результат на грани")
SHORT_OF_PLACES = Text("Too few places in the square", "На площадке недостаточно мест приема")
_SQUARE_LOOKS: dict[bool | None, dict[str, Any]] = {
    True: {"facecolor": "#6fa8dc55", "edgecolor": "#444444"},
    False: {"edgecolor": "#8a2b12", "hatch": "///"},
    None: {"edgecolor": GREY, "linestyle": (0, (2, 2))},
}
_SMALLEST_NUMBERED_SQUARE_MM, _SHEET_SQUARE_MM = 6.0, 7.5
_MOST_SHEETS = 24


def _draw_squares(canvas: MapCanvas, squares: Sequence[Row]) -> None:
    by_verdict = rows_by(squares, "served")
    for verdict, title in legend.SQUARES.items():
        shapes = [shape_of(square) for square in by_verdict[verdict]]
        canvas.shape(shapes, title, linewidth=0.6, **_SQUARE_LOOKS[verdict])


def _draw_doubts(canvas: MapCanvas, squares: Sequence[Row], side_mm: float) -> None:
    """A heavy inner frame where the verdict is marginal, and a black corner where places are lacking."""
    frames = [affinity.scale(shape_of(square), 0.9, 0.9) for square in squares if square["marginal"]]
    canvas.shape(frames, MARGINAL, linewidth=float(np.clip(side_mm / 7, 0.6, 2.0)), zorder=2.5)
    if corners := [_corner(shape_of(square)) for square in squares if square["enough_places"] is False]:
        canvas.shape(corners, facecolor="black", linewidth=0, zorder=2.6)
        sign = Line2D([], [], linestyle="none", marker=[(-1, -1), (1, -1), (-1, 1), (-1, -1)], color="black")
        canvas.legend(SHORT_OF_PLACES, sign)


def _corner(square: BaseGeometry) -> BaseGeometry:
    west, south, east, north = square.bounds
    reach = [(west, south), (west + (east - west) / 3.5, south), (west, south + (north - south) / 3.5)]
    return shapely.Polygon(reach) & square


def _drawn(squares: Sequence[Row]) -> list[Row]:
    return [square for square in squares if square["geometry"] is not None]


def _one_per_place(rows: Sequence[Row]) -> list[Row]:
    return [measurements[0] for measurements in rows_by(located(rows), "place").values()]


def area_maps(
    survey: SignalRows, squares: Sequence[Row], measured: Sequence[Row], lang: Lang, base_map: BaseMap | None
) -> list[MapCanvas]:
    """One settlement's grid with its places, then in sheets if the whole is too small for the numbers."""
    squares, places = _drawn(squares), _one_per_place(measured)
    if not squares and not places:
        return []
    whole = _grid_map(survey, squares, places, lang, base_map)
    size_m = survey.manifest["profile"]["square_size_m"]
    if not squares or size_m / whole.metres_per_mm >= _SMALLEST_NUMBERED_SQUARE_MM:
        return [whole]
    sheets = _sheets(whole, squares, (MAP_ROOM_MM / _SHEET_SQUARE_MM - 1) * size_m)
    by_square = rows_by(places, "square")
    return [whole] + [
        _grid_map(survey, sheet, [row for one in sheet for row in by_square[one["square"]]], lang, base_map)
        for sheet in (sheets if len(sheets) <= _MOST_SHEETS else ())
    ]


def _sheets(whole: MapCanvas, squares: Sequence[Row], most_m: Any) -> list[list[Row]]:
    """The squares in equal tiles no larger than `most_m`, in rows from the north-west."""
    lons, lats = shapely.get_coordinates(shapely.centroid([shape_of(square) for square in squares])).T
    xs, ys = whole.xy(lats, lons)
    from_corner_m = np.column_stack([xs - xs.min(), ys.max() - ys])
    spans_m = from_corner_m.max(axis=0) + 1
    tiles = (from_corner_m / spans_m * np.ceil(spans_m / most_m)).astype(int)
    sheets: dict[tuple[int, int], list[Row]] = {}
    for (across, down), square in zip(tiles, squares, strict=True):
        sheets.setdefault((down, across), []).append(square)
    return [sheets[tile] for tile in sorted(sheets)]


def _grid_map(
    survey: SignalRows, squares: Sequence[Row], places: Sequence[Row], lang: Lang, base_map: BaseMap | None
) -> MapCanvas:
    shapes = [shape_of(square) for square in squares]
    canvas = MapCanvas.around([*shapes, *marks.points(places)], lang, base_map)
    side_mm = survey.manifest["profile"]["square_size_m"] / canvas.metres_per_mm
    _draw_squares(canvas, squares)
    _draw_doubts(canvas, squares, side_mm)
    marks.draw_places(canvas, places, min(5.0, max(1.2, side_mm / 3.2)))
    if side_mm >= _SMALLEST_NUMBERED_SQUARE_MM:
        canvas.corner_labels(shapes, [survey.square_number(square) for square in squares])
    marks.draw_stations(canvas, survey.stations)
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
        [*shapes, *marks.points([*survey.stations, *located(squares), *places])], lang, base_map
    )
    canvas.shape(shapes, service_area_name(survey), facecolor="#3c78c01f", edgecolor=BLUE, linewidth=1.4)
    _draw_squares(canvas, squares)
    side_mm = survey.manifest["profile"]["square_size_m"] / canvas.metres_per_mm
    canvas.keep_clear(*marks.positions(located(squares)), side_mm)
    marks.draw_zones(canvas, located(survey.unserved_zones))
    marks.draw_places(canvas, places)
    marks.draw_stations(canvas, survey.stations)
    canvas.labels(*marks.positions(centres), [row["area"] for row in centres], always=True, gap_mm=4.0)
    canvas.labels(*marks.positions(places), [row["place"] for row in places], reach_mm=10.0, fontsize=7)
    return canvas
