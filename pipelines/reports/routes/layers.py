"""Moving routes as coloured map layers, for printed maps, the web map and GIS files."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import shapely

from measure.arrays import IntArray
from measure.text import Lang, Text
from pipelines.reports.values import FIELD_UNIT
from pipelines.store.results import Results
from pipelines.store.route_schemas import NO_LOCK, ROUTE_SCHEMAS, UNKNOWN, series_title

OUTSIDE = Text("outside the Method", "вне Методики")
RELATIVE_UNIT = Text("dB (relative)", "дБ (отн.)")
# Warm below the threshold and cool above it, darker with distance from it.
_ABOUT_THRESHOLD = ("#a63603", "#fd8d3c", "#9ecae1", "#4292c6", "#08306b")
_LOW_TO_HIGH = ("#440154", "#3b528b", "#21918c", "#5ec962", "#d8c51a")
_MARGINS_DB = (-10, 0, 10, 20)
_UNDER = Text("under {edge:.1f} {unit}", "менее {edge:.1f} {unit}")
_BETWEEN = Text("{low:.1f} to {high:.1f} {unit}", "от {low:.1f} до {high:.1f} {unit}")
_OVER = Text("from {edge:.1f} {unit}", "от {edge:.1f} {unit}")
_TITLES = {
    "route_segments": Text(
        "Route “{series}”: segments ({outside})", "Маршрут «{series}»: участки ({outside})"
    ),
    "route_cells": Text("Route “{series}”: cells ({outside})", "Маршрут «{series}»: ячейки ({outside})"),
}
_LEVEL = Text("{level:.1f} {unit}", "{level:.1f} {unit}")
_SPARSE = Text("sparse samples", "редкие отсчеты")
LACKING = {
    NO_LOCK: ("#c51b7d", Text("no lock (failed)", "нет захвата (приема нет)")),
    UNKNOWN: ("#969696", Text("no level (unknown)", "нет данных")),
}
"""The colour and the name of each kind of road that has no level."""
_SHARES = {
    "percent_no_lock": Text("no lock on {percent:.0f} %", "без захвата {percent:.0f} %"),
    "percent_unknown": Text("unknown on {percent:.0f} %", "без данных {percent:.0f} %"),
}
_PROPERTIES = [
    "level_db",
    "snr_db",
    "mer_db",
    "above",
    "percent_above",
    "sparse",
    "samples",
    "length_m",
    "state",
    *_SHARES,
]


@dataclass(frozen=True, slots=True)
class Route:
    """One series of one signal in the stored results."""

    results: Results
    summary: dict[str, Any]

    def table(self, name: str) -> pd.DataFrame:
        """This series' rows of a route table. The columns that an earlier version did not store are null."""
        table, signal, series = self.results[name], str(self.summary["signal"]), str(self.summary["series"])
        own = table[(table["signal"] == signal) & (table["series"] == series)]
        return own.reindex(columns=ROUTE_SCHEMAS[name].names)

    @property
    def name(self) -> Text:
        """The series, as a reader would call it."""
        return series_title(str(self.summary["series"]))

    @property
    def threshold_dbuv_m(self) -> float | None:
        """None where the levels are relative."""
        threshold: float | None = self.summary["threshold_dbuv_m"]
        return threshold

    @property
    def unit(self) -> Text:
        """The unit of its levels."""
        return RELATIVE_UNIT if self.threshold_dbuv_m is None else FIELD_UNIT


@dataclass(frozen=True, slots=True)
class Scale:
    """Five classes of level, and then those of road with no lock and of unknown road."""

    edges_db: list[float]
    colours: tuple[str, ...]
    labels: list[Text]

    def classes(self, table: pd.DataFrame) -> IntArray:
        """The class of each row."""
        classes = np.asarray(np.digitize(table["level_db"].to_numpy(np.float64), self.edges_db))
        for index, state in enumerate(LACKING, len(self.edges_db) + 1):
            classes[table["state"].isin([state]).to_numpy()] = index
        return classes


def routes_of(results: Results, signal: str) -> list[Route]:
    """A signal's series."""
    return [Route(results, row) for row in results.records("route_summary") if row["signal"] == signal]


def scale_of(route: Route) -> Scale:
    """Steps of 10 dB about the threshold; for relative levels, even steps over their range."""
    if route.threshold_dbuv_m is None:
        low_db, high_db = route.table("route_segments")["level_db"].quantile([0.02, 0.98]).fillna(0)
        step_db = max(1, round((high_db - low_db) / len(_LOW_TO_HIGH)))
        edges_db, colours = [float(round(low_db) + step_db * step) for step in range(1, 5)], _LOW_TO_HIGH
    else:
        edges_db, colours = (
            [route.threshold_dbuv_m + margin_db for margin_db in _MARGINS_DB],
            _ABOUT_THRESHOLD,
        )
    middle = [_BETWEEN(low=low, high=high, unit=route.unit) for low, high in pairwise(edges_db)]
    return Scale(
        edges_db,
        (*colours, *(colour for colour, _ in LACKING.values())),
        [
            _UNDER(edge=edges_db[0], unit=route.unit),
            *middle,
            _OVER(edge=edges_db[-1], unit=route.unit),
            *(label for _, label in LACKING.values()),
        ],
    )


def shapes_of(table: pd.DataFrame) -> Any:
    """The geometries of a table's rows, as an array of shapes."""
    return shapely.from_wkb(table["geometry"].to_numpy(object))


def _label(row: dict[Any, Any], unit: Text) -> Text:
    parts = [] if pd.isna(row["level_db"]) else [_LEVEL(level=float(row["level_db"]), unit=unit)]
    parts += [text(percent=row[key]) for key, text in _SHARES.items() if row[key] > 0]
    return Text.joined([*parts, *([_SPARSE] if row["sparse"] else [])])


def route_layers(results: Results, signal: str, lang: Lang) -> list[tuple[str, pd.DataFrame]]:
    """For each series its segments and its cells: a title, and rows to draw.

    Rows have `geometry`, `colour`, `label`, their class as `legend`, and their stored `table`.
    """
    layers = []
    for route in routes_of(results, signal):
        scale = scale_of(route)
        for name, title in _TITLES.items():
            table = route.table(name)
            labels = [_label(row, route.unit)[lang] for row in table[_PROPERTIES].to_dict("records")]
            layer = (
                table[_PROPERTIES]
                .round(2)
                .assign(
                    unit=route.summary["unit"],
                    method=OUTSIDE[lang],
                    geometry=shapes_of(table),
                    colour=np.take(scale.colours, scale.classes(table)),
                    label=labels,
                    legend=[scale.labels[index][lang] for index in scale.classes(table)],
                    table=name,
                )
            )
            layers.append((title(series=route.name, outside=OUTSIDE)[lang], layer.reset_index(drop=True)))
    return layers
