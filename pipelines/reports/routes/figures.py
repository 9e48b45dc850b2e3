"""The maps and plots of a moving route."""

from collections.abc import Iterator, Sequence

import pandas as pd
import shapely
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from measure.terms import DB
from measure.text import Lang, Text
from pipelines.render.document.model import Picture
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import (
    BLUE,
    GREY,
    ORANGE,
    PALE_BLUE,
    legend_below,
    new_plot,
    picture,
)
from pipelines.reports.routes.layers import LACKING, Route, scale_of, shapes_of

_PLOT_MM = (240.0, 130.0)
_DISTANCE = Text("Distance from the station, km", "Расстояние от станции, км")
_LEVEL = Text("Level, {unit}", "Уровень, {unit}")
_SEGMENTS = Text("Median level of each segment", "Медианный уровень на участках маршрута")
_CELLS = Text("Median level in each grid cell", "Медианный уровень в ячейках сетки")
_SPARSE = Text("Sampled too sparsely", "Отсчеты слишком редки")
_ROAD = Text("Route", "Маршрут")
_WINDOWS = Text("Local means", "Локальные средние")
_MEDIAN = Text("Median", "Медиана")
_SPREAD = Text("10–90 % of local means", "10–90 % локальных средних")
_PREDICTED = Text("Predicted", "Расчет")
_THRESHOLD = Text("Threshold", "Порог")
_AGAINST_DISTANCE = Text(
    "Level against distance from station {station}",
    "Уровень в зависимости от расстояния до станции {station}",
)
_QUALITY = Text(
    "SNR and MER against distance from station {station}",
    "ОСШ и MER в зависимости от расстояния до станции {station}",
)
_QUALITIES = {"snr_db": (Text("SNR", "ОСШ"), BLUE), "mer_db": (Text("MER", "MER"), ORANGE)}
_MOST_DOTS = 20_000


def route_pictures(
    route: Route, lang: Lang, base_map: BaseMap | None, stamps: Sequence[Text]
) -> Iterator[tuple[str, Picture]]:
    """Each picture, with a word for its file's name."""
    yield "segments", _segment_map(route, lang, base_map).picture(_SEGMENTS, stamps)
    yield "cells", _cell_map(route, lang, base_map).picture(_CELLS, stamps)
    for station, rings in route.table("route_distances").groupby("station"):
        yield f"level_{station}", _level_plot(route, str(station), _broken_at_gaps(rings), lang, stamps)
        if rings[list(_QUALITIES)].notna().any(axis=None):
            yield f"snr_{station}", _quality_plot(str(station), _broken_at_gaps(rings), lang, stamps)


def _canvas(route: Route, table: pd.DataFrame, lang: Lang, base_map: BaseMap | None) -> MapCanvas:
    """Frames the route, and its stations unless they would dwarf it."""
    stations = route.results["stations"]
    stations = stations[stations["signal"] == route.summary["signal"]]
    distances_km = route.table("route_segments").groupby("station")["distance_km"]
    near = distances_km.min() <= 0.75 * distances_km.max()
    framed = stations[stations["station"].isin(near.index[near])]
    shapes = [*shapes_of(table), *shapely.points(framed[["lon", "lat"]].to_numpy(float))]
    canvas = MapCanvas.around(shapes, lang, base_map, least_span_m=500.0)
    shown = stations[
        [canvas.shows(lat, lon) for lat, lon in zip(stations["lat"], stations["lon"], strict=True)]
    ]
    canvas.stations(shown["lat"], shown["lon"], shown["name"].fillna(shown["station"]))
    return canvas


def _segment_map(route: Route, lang: Lang, base_map: BaseMap | None) -> MapCanvas:
    segments, scale = route.table("route_segments"), scale_of(route)
    canvas, shapes, classes = (
        _canvas(route, segments, lang, base_map),
        shapes_of(segments),
        scale.classes(segments),
    )
    for index in reversed(range(len(scale.colours))):
        canvas.shape(
            shapes[classes == index], scale.labels[index], edgecolor=scale.colours[index], linewidth=2.6
        )
    # Joined, since the dots start afresh on each line, and a segment can be shorter than one of them.
    sparse = shapely.get_parts(
        shapely.line_merge(shapely.MultiLineString([*shapes[segments["sparse"].to_numpy(bool)]]))
    )
    canvas.shape(list(sparse), edgecolor="white", linewidth=0.8, linestyle=":", zorder=3)
    if len(sparse):
        road = Line2D([], [], color=GREY, linewidth=2.6)
        canvas.legend(_SPARSE, (road, Line2D([], [], color="white", linewidth=0.8, linestyle=":")))
    return canvas


def _cell_map(route: Route, lang: Lang, base_map: BaseMap | None) -> MapCanvas:
    cells, scale = route.table("route_cells"), scale_of(route)
    canvas, shapes, classes = _canvas(route, cells, lang, base_map), shapes_of(cells), scale.classes(cells)
    for index in reversed(range(len(scale.colours))):
        colour = scale.colours[index]
        canvas.shape(
            shapes[classes == index], scale.labels[index], facecolor=colour, edgecolor="none", alpha=0.75
        )
    canvas.shape(shapes_of(route.table("route_segments")), _ROAD, edgecolor="black", linewidth=0.35, zorder=3)
    return canvas


def _broken_at_gaps(rings: pd.DataFrame) -> pd.DataFrame:
    """With an empty row where rings were not driven, so that no line is drawn across them."""
    rings = rings.reset_index(drop=True)
    before_gap = rings.index[rings["from_km"].shift(-1) > rings["to_km"]]
    return rings.select_dtypes("number").astype(float).reindex(rings.index.union(before_gap + 0.5))


def _level_plot(
    route: Route, station: str, rings: pd.DataFrame, lang: Lang, stamps: Sequence[Text]
) -> Picture:
    figure, axes = new_plot(_DISTANCE, _LEVEL(unit=route.unit), lang, *_PLOT_MM)
    windows = route.table("route_windows")
    windows = windows[windows["station"] == station].iloc[:: 1 + len(windows) // _MOST_DOTS]
    distance_km = rings["distance_km"]
    axes.fill_between(
        distance_km, rings["level_low_db"], rings["level_high_db"], color=PALE_BLUE, label=_SPREAD[lang]
    )
    axes.plot(
        windows["distance_km"], windows["level_db"], ".", color=GREY, markersize=1.5, label=_WINDOWS[lang]
    )
    axes.plot(distance_km, rings["level_db"], "o-", color=BLUE, markersize=3, label=_MEDIAN[lang])
    for state, (colour, label) in LACKING.items():
        if len(lacking_km := windows.loc[windows["state"].isin([state]), "distance_km"]):
            along_foot = axes.get_xaxis_transform()
            axes.plot(
                lacking_km,
                [0.09] * len(lacking_km),
                "s",
                color=colour,
                markersize=3,
                transform=along_foot,
                label=label[lang],
            )
    if route.threshold_dbuv_m is not None:
        axes.axhline(route.threshold_dbuv_m, color="black", linewidth=0.8, label=_THRESHOLD[lang])
        if rings["predicted_dbuv_m"].notna().any():
            axes.plot(distance_km, rings["predicted_dbuv_m"], "--", color=ORANGE, label=_PREDICTED[lang])
    if windows["state"].isin(list(LACKING)).any():
        # Road with no level is marked below every level and the threshold.
        low_db, high_db = axes.get_ylim()
        axes.set_ylim(low_db - 0.15 * (high_db - low_db), high_db)
    _finish(axes, lang, stamps)
    return picture(figure, _AGAINST_DISTANCE(station=station))


def _quality_plot(station: str, rings: pd.DataFrame, lang: Lang, stamps: Sequence[Text]) -> Picture:
    figure, axes = new_plot(_DISTANCE, DB, lang, *_PLOT_MM)
    for key, (label, colour) in _QUALITIES.items():
        if rings[key].notna().any():
            axes.plot(rings["distance_km"], rings[key], "o-", color=colour, markersize=3, label=label[lang])
    _finish(axes, lang, stamps)
    return picture(figure, _QUALITY(station=station))


def _finish(axes: Axes, lang: Lang, stamps: Sequence[Text]) -> None:
    legend_below(axes)
    axes.text(0.01, 0.015, "\n".join(stamp[lang] for stamp in stamps), transform=axes.transAxes, fontsize=6.5)
