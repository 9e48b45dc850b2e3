"""Item 7 of form 1: the network's outline (§15в); each station's boundary, zones (§15б) and uncertainty."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.lines import Line2D
from shapely.geometry.base import BaseGeometry

from measure.shapes import outline_of, union
from measure.text import Lang, Text
from pipelines.render import legend
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas, metres_per_mm_for
from pipelines.render.figures.figure import BLUE, GREY
from pipelines.render.figures.labels import Priority
from pipelines.reports.figures import marks
from pipelines.reports.outlines import Outlines
from pipelines.reports.signal_rows import SignalRows, located, rows_by, shape_of
from pipelines.reports.values import zone_state

_NETWORK = Text("Coverage area of the SFN", "Зона радиопокрытия ОЧС")
_RADIAL = Text("No. {radial}", "№ {radial}")
_ZONE_NUMBER = Text("Number of the small zone", "Номер малой зоны")
_SOME_ZONES = Text(
    "Only zones that lie inside a boundary and are not shown to be served are marked. "
    "All are on the stations' maps",
    "Отмечены только малые зоны внутри границ, где обслуживание не подтверждено. "
    "Все зоны даны на картах станций",
)
_CORRECTED: dict[str, Any] = {"edgecolor": BLUE, "linewidth": 1.5, "joinstyle": "round", "zorder": 3.2}
_CALCULATED: dict[str, Any] = {"linewidth": 0.6, "linestyle": (0, (6, 3)), "zorder": 3.1}
_UNMEASURED: dict[str, Any] = {"edgecolor": BLUE, "linewidth": 1.3, "linestyle": (0, (1, 1.3)), "zorder": 3.2}
_TINT: dict[str, Any] = {"facecolor": "#3c78c033", "edgecolor": "none"}
_PLAIN_STATES = ("served", "outside", "unknown")
_ON_THE_LINE_DEG = 1e-5
_LEAST_ENLARGEMENT = 1.5
_CROWDED_MM, _ON_THE_STATION_MM, _NEAR_THE_STATION_MM = 5.0, 1.8, 10.0


def network_map(
    survey: SignalRows, outlines: Sequence[Outlines], lang: Lang, base_map: BaseMap | None
) -> MapCanvas:
    """The union of the stations' coverage areas, with the zones inside that are not shown to be served."""
    by_kind = rows_by(survey.service_area, "kind")
    covered, calculated = (union(map(shape_of, by_kind[kind])) for kind in ("corrected", "calculated"))
    zones = located(survey.unserved_zones)
    canvas = MapCanvas.around(
        [covered, calculated, *marks.points([*survey.stations, *zones])], lang, base_map
    )
    canvas.shape(covered, _NETWORK, **_TINT)
    measured, unmeasured = _split_edge(covered, [one.unmeasured for one in outlines])
    canvas.shape(measured, legend.CORRECTED, **_CORRECTED)
    canvas.shape(unmeasured, legend.UNMEASURED, **_UNMEASURED)
    canvas.shape(_split_edge(calculated, [unmeasured])[0], legend.CALCULATED, **_CALCULATED)
    marks.draw_zones(canvas, zones)
    canvas.legend(_SOME_ZONES if zones else None, Line2D([], [], linestyle="none"))
    marks.draw_stations(canvas, survey.stations)
    return canvas


def _split_edge(area: BaseGeometry, lines: Sequence[BaseGeometry]) -> tuple[BaseGeometry, BaseGeometry]:
    """The stretches of an area's edge that are off these lines, and those that are on them."""
    if area.is_empty:
        return area, area
    points, owners = shapely.get_coordinates(shapely.get_parts(outline_of(area)), return_index=True)
    steps = np.stack([points[:-1], points[1:]], axis=1)[owners[:-1] == owners[1:]]
    near = shapely.STRtree(shapely.get_parts(list(lines))).query(
        shapely.points(steps.mean(axis=1)), "dwithin", _ON_THE_LINE_DEG
    )
    on = np.isin(np.arange(len(steps)), near[0])
    off_lines, on_lines = (shapely.MultiLineString(list(steps[which])) for which in (~on, on))
    return shapely.line_merge(off_lines), shapely.line_merge(on_lines)


def _whole(one: Outlines) -> list[BaseGeometry]:
    return [*_surveyed(one), one.calculated, one.corrected]


def _surveyed(one: Outlines) -> list[BaseGeometry]:
    return marks.points([one.station, *located(one.zones)])


def needs_zone_map(one: Outlines) -> bool:
    """Whether the zones crowd on the station's map, and a map of their own would be much larger in scale."""
    whole, close = metres_per_mm_for(_whole(one)), metres_per_mm_for(_surveyed(one))
    steps_km = [
        step
        for zones in rows_by(located(one.zones), "radial").values()
        for step in np.diff(sorted(zone["distance_km"] for zone in zones))
    ]
    crowded = bool(steps_km) and np.median(steps_km) * 1000 / whole < _CROWDED_MM
    return bool(crowded and whole >= _LEAST_ENLARGEMENT * close)


def station_map(one: Outlines, lang: Lang, base_map: BaseMap | None, numbered: bool = True) -> MapCanvas:
    """A station's whole boundary, with its radials and zones."""
    return _with_survey(MapCanvas.around(_whole(one), lang, base_map), one, numbered)


def zone_map(one: Outlines, lang: Lang, base_map: BaseMap | None) -> MapCanvas:
    """The same, enlarged to the zones."""
    return _with_survey(MapCanvas.around(_surveyed(one), lang, base_map), one, numbered=True)


def near_map(one: Outlines, metres_per_mm: float, lang: Lang, base_map: BaseMap | None) -> MapCanvas | None:
    """The station's surroundings, if several zones are heaped on its mark at this scale."""
    away_mm = [(zone["distance_km"] * 1000 / metres_per_mm, zone) for zone in located(one.zones)]
    if sum(mm < _ON_THE_STATION_MM for mm, _ in away_mm) < 2:
        return None
    near = [zone for mm, zone in away_mm if mm < _NEAR_THE_STATION_MM]
    canvas = MapCanvas.around(marks.points([one.station, *near]), lang, base_map)
    return _with_survey(canvas, one, numbered=True)


def _with_survey(canvas: MapCanvas, one: Outlines, numbered: bool) -> MapCanvas:
    canvas.shape(one.area, **_TINT)
    _draw_boundary(canvas, one)
    canvas.shape(one.superseded, legend.CALCULATED, **_CALCULATED)
    marks.draw_zones(canvas, located(one.zones))
    _draw_radials(canvas, one)
    marks.draw_stations(canvas, [one.station])
    if numbered:
        _number_zones(canvas, one)
    return canvas


def _draw_boundary(canvas: MapCanvas, one: Outlines) -> None:
    canvas.shape(one.corrected, legend.CORRECTED, **_CORRECTED)
    canvas.shape(one.unmeasured, legend.UNMEASURED, **_UNMEASURED)


def _draw_radials(canvas: MapCanvas, one: Outlines) -> None:
    zones = rows_by(one.zones, "radial")
    for radial in one.radials:
        if (ray := one.ray(radial, zones[radial["radial"]])) is not None:
            canvas.line(*ray, legend.RADIAL, color="#333333", linewidth=0.5)
            name = [_RADIAL(radial=radial["radial"])[canvas.lang]]
            place: dict[str, Any] = {"always": True, "gap_mm": 3.0, "side_deg": 90 - radial["azimuth_deg"]}
            shown = [at for at in zip(*ray, strict=True) if canvas.shows(*at)][-1:]
            canvas.labels(
                [lat for lat, _ in shown],
                [lon for _, lon in shown],
                name[: len(shown)],
                **place,
                color=BLUE,
                fontweight="bold",
            )
        if (point := one.measured_point(radial)) is not None and canvas.shows(*point):
            look = {
                "marker": "*",
                "markersize": 10.5,
                "color": BLUE,
                "markeredgecolor": "white",
                "zorder": 4.8,
            }
            canvas.points([point[0]], [point[1]], legend.MEASURED_RADIUS, **look)


def _number_zones(canvas: MapCanvas, one: Outlines) -> None:
    """The table's numbers, to the right of the radial where there is room."""
    zones = sorted(located(one.zones), key=lambda zone: -zone["distance_km"])
    for zone in zones:
        place: dict[str, Any] = {
            "always": True,
            "priority": Priority.NUMBER,
            "side_deg": -zone["azimuth_deg"],
        }
        canvas.labels(
            [zone["lat"]],
            [zone["lon"]],
            [zone["zone"]],
            **place,
            gap_mm=2.0 if zone_state(zone) in _PLAIN_STATES else 3.0,
            fontsize=7,
        )
    if zones:
        figure = Line2D(
            [], [], linestyle="none", marker="$3$", markersize=5.5, markeredgewidth=0, color="black"
        )
        canvas.legend(_ZONE_NUMBER, figure)


def uncertainty_map(one: Outlines, percent: float, lang: Lang, base_map: BaseMap | None) -> MapCanvas | None:
    """The bands around a station's corrected boundary. None where it has neither."""
    if one.scatter_band.is_empty and one.total_band.is_empty:
        return None
    canvas = MapCanvas.around([*_whole(one), one.scatter_band, one.total_band], lang, base_map)
    _draw_boundary(canvas, one)
    scatter = {"facecolor": "#3c78c059", "edgecolor": "none", "zorder": 2.1}
    canvas.shape(one.scatter_band, legend.SCATTER_BAND(percent=percent), **scatter)
    canvas.shape(one.total_band, legend.TOTAL_BAND, facecolor="#3c78c01a", edgecolor=GREY, linewidth=0.5)
    _draw_radials(canvas, one)
    marks.draw_stations(canvas, [one.station])
    return canvas
