"""What of an OpenStreetMap extract a map shows at its scale, and in which pens.

Kinds differ in width and dash as well as colour, so that they stay apart in black and white. All are paler
than any result.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from measure.readers.osm.extract import PLACEHOLDER, PLACES, ROAD_CLASSES, Bounds, Extract, halves, names_in
from measure.readers.osm.places import named_places
from measure.text import Lang, Text

_METRES_PER_DEG = 111_000.0
_DETAIL_MM = 0.12
_LEAST_PATCH_MM = 0.6
_MOST_SHAPES = 40_000
_NUMBERED_SECONDARY_M_PER_MM = 100.0
_LEAST_NUMBERED_MM = 20.0


@dataclass(frozen=True, slots=True)
class Pen:
    """One line of the legend. It is drawn at scales up to `coarsest_m_per_mm`."""

    title: Text
    kinds: tuple[str, ...]
    types: tuple[str, ...] | None
    coarsest_m_per_mm: float
    colour: str
    width_pt: float
    dashes: tuple[float, ...] = ()
    """Dashes and gaps, in line widths."""
    fill: str | None = None


def _roads(road_class: str) -> tuple[str, ...]:
    return tuple(name for name, its in ROAD_CLASSES.items() if its == road_class)


_WATER, _ROAD = "#7fb0d6", "#85796b"
_RIVER, _LOCAL = Text("River", "Река"), Text("Local road, street", "Местная дорога, улица")
_BORDER = Text("Administrative border", "Административная граница")
_STATE = Text("State border", "Государственная граница")
PENS = (
    Pen(Text("Built-up land", "Застройка"), ("built",), None, 400, "#cdbfae", 0.3, fill="#f1e8da"),
    Pen(Text("Lake", "Водоем"), ("lake",), None, np.inf, _WATER, 0.3, fill="#dbe8e8"),
    Pen(_RIVER, ("river",), ("stream",), 120, _WATER, 0.3),
    Pen(_RIVER, ("river",), ("river", "canal"), np.inf, _WATER, 0.6),
    Pen(Text("Coast", "Берег моря"), ("coast",), None, np.inf, _WATER, 0.9),
    Pen(_BORDER, ("district",), ("5", "6", "7"), 500, "#b9a3c4", 0.45, (7, 3, 1, 3)),
    Pen(_BORDER, ("district", "border"), ("3", "4"), np.inf, "#b9a3c4", 0.7, (7, 3, 1, 3)),
    Pen(_STATE, ("border",), ("2",), np.inf, "#b9a3c4", 1.3, (5, 2, 1, 2)),
    Pen(Text("Track", "Полевая дорога"), ("road",), _roads("track"), 120, _ROAD, 0.35, (4, 3)),
    Pen(_LOCAL, ("road",), _roads("street"), 120, _ROAD, 0.3),
    Pen(_LOCAL, ("road",), _roads("minor"), 400, _ROAD, 0.35),
    Pen(Text("Railway", "Железная дорога"), ("railway",), None, np.inf, "#777777", 0.9, (3, 1.5)),
    Pen(Text("Secondary road", "Второстепенная дорога"), ("road",), _roads("secondary"), 1000, _ROAD, 0.65),
    Pen(Text("Main road", "Главная дорога"), ("road",), _roads("main"), np.inf, "#a07c4e", 1.15),
)  # fmt: skip
"""From the bottom up."""
_COARSEST_M_PER_MM = dict(zip(PLACES, (np.inf, np.inf, 900, 300, 60, 60), strict=True))


def strokes(extract: Extract, bounds: Bounds, metres_per_mm: float) -> Iterator[tuple[Pen, NDArray[Any]]]:
    """Each pen's shapes in these degrees, as fine as the scale shows. A crowded minor kind is left out."""
    mm_deg = metres_per_mm / _METRES_PER_DEG
    for pen in PENS:
        if metres_per_mm > pen.coarsest_m_per_mm:
            continue
        chosen = np.any([extract.chosen(kind, bounds, pen.types) for kind in pen.kinds], axis=0)
        if pen.fill:
            chosen &= extract.spans_deg() > _LEAST_PATCH_MM * mm_deg
        if not chosen.any() or (chosen.sum() > _MOST_SHAPES and np.isfinite(pen.coarsest_m_per_mm)):
            continue
        shapes = extract.shapes(chosen)
        if not pen.fill:
            shapes = np.where(shapely.get_dimensions(shapes) == 2, shapely.boundary(shapes), shapes)
        cut = np.concatenate([_clipped(shapes, box) for box in halves(bounds)])
        if pen.dashes:
            # Neighbours share a border, and two dashed lines on one another look solid.
            cut = shapely.get_parts(shapely.line_merge(shapely.union_all(cut)))
        cut = shapely.get_parts(shapely.simplify(cut, _DETAIL_MM * mm_deg, preserve_topology=False))
        if len(cut := cut[shapely.length(cut) > 0]):
            yield pen, cut


def _clipped(shapes: NDArray[Any], box: Bounds) -> NDArray[Any]:
    invalid = ~shapely.is_valid(shapes)
    shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure", keep_collapsed=False)
    return np.asarray(shapely.clip_by_rect(shapes, *box))


def place_names(extract: Extract, bounds: Bounds, metres_per_mm: float, lang: Lang) -> pd.DataFrame:
    """The settlements worth naming at this scale, largest first: `lat`, `lon`, `label` and `is_town`."""
    places = named_places(extract, bounds)
    places = places.assign(coarsest_m_per_mm=places["type"].map(_COARSEST_M_PER_MM).astype(float))
    places = places[places["coarsest_m_per_mm"] >= metres_per_mm]
    return places.assign(label=names_in(places, lang), is_town=places["type"].isin(("city", "town")))


def road_numbers(extract: Extract, bounds: Bounds, metres_per_mm: float) -> pd.DataFrame:
    """`lat`, `lon` and `label` for each numbered road, at the middle of its longest stretch in view."""
    types = _roads("main") + (_roads("secondary") if metres_per_mm <= _NUMBERED_SECONDARY_M_PER_MM else ())
    roads, rows = extract.features("road", bounds, types), []
    for number, own in roads[roads["ref"].replace(PLACEHOLDER, "", regex=True) != ""].groupby("ref"):
        cut = np.concatenate([_clipped(own["geometry"].to_numpy(copy=True), box) for box in halves(bounds)])
        stretches = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(shapely.get_parts(cut))))
        longest = max(stretches, key=shapely.length, default=None)
        if longest is not None and longest.length * _METRES_PER_DEG > _LEAST_NUMBERED_MM * metres_per_mm:
            middle = longest.interpolate(0.5, normalized=True)
            rows.append((middle.y, middle.x, str(number).split(";")[0]))
    return pd.DataFrame(rows, columns=["lat", "lon", "label"])
