"""The part of an OpenStreetMap extract that lies around a survey."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import shapely
from numpy.typing import NDArray

from measure.arrays import FloatArray
from measure.text import Lang

Bounds: TypeAlias = tuple[float, float, float, float]
"""West, south, east, north, in degrees. West and east may run on past ±180°."""

ROAD_CLASSES = {
    **dict.fromkeys(("motorway", "motorway_link", "trunk", "trunk_link", "primary", "primary_link"), "main"),
    **dict.fromkeys(("secondary", "secondary_link", "tertiary", "tertiary_link"), "secondary"),
    **dict.fromkeys(("unclassified", "road"), "minor"),
    **dict.fromkeys(("residential", "living_street", "service"), "street"),
    "track": "track",
}
"""The values of `highway` that a van can use, with the class that a map draws each in."""
PLACES = ("city", "town", "village", "hamlet", "isolated_dwelling", "suburb")
"""The values of `place` that are settlements, largest first. A suburb is a part of another."""
TAGS = (
    *("name", "name:en", "name:ru", "ref", "population"),
    *("oneway", "junction", "access", "vehicle", "motor_vehicle", "motorcar", "surface", "tunnel", "bridge"),
    *("maxspeed", "motorroad", "tracktype", "smoothness", "service", "area"),
)
PLACEHOLDER = r"(?i)^fixme$"
"""What mappers write for a road's name or number that they do not know."""
_EDGES = ("west", "south", "east", "north")
SCHEMA = pa.schema(
    [(name, pa.string()) for name in ("kind", "type", *TAGS)]
    + [(name, pa.float64()) for name in _EDGES]
    + [("geometry", pa.binary())]
)


def halves(bounds: Bounds) -> list[Bounds]:
    """The bounds within ±180°, from the west: two boxes where they cross the antimeridian."""
    west, south, east, north = bounds
    boxes = [(max(west + turn, -180.0), south, min(east + turn, 180.0), north) for turn in (-360, 0, 360)]
    return [box for box in boxes if box[0] < box[2]]


@dataclass(frozen=True, slots=True)
class Extract:
    """Features as a table of `SCHEMA`. Shapes are made only of those that are asked for."""

    table: pa.Table
    bounds: Bounds
    """What it was cut to."""

    def features(
        self, kind: str, bounds: Bounds | None = None, types: Collection[str] | None = None
    ) -> pd.DataFrame:
        """One kind's rows that reach into `bounds`: `type`, the `TAGS` ("" where absent) and `geometry`."""
        chosen = self.chosen(kind, bounds, types)
        tags = self.table.select(["type", *TAGS]).filter(chosen).to_pandas().fillna("")
        return pd.DataFrame(tags.assign(geometry=self.shapes(chosen)))

    def shapes(self, chosen: NDArray[np.bool_]) -> NDArray[Any]:
        """The geometries of some rows."""
        return np.asarray(
            shapely.from_wkb(self.table["geometry"].filter(chosen).to_numpy(), on_invalid="fix")
        )

    def spans_deg(self) -> FloatArray:
        """The longer side of each row's bounding box."""
        west, south, east, north = (self.table[edge].to_numpy() for edge in _EDGES)
        return np.asarray(np.maximum(east - west, north - south))

    def chosen(
        self, kind: str, bounds: Bounds | None = None, types: Collection[str] | None = None
    ) -> NDArray[np.bool_]:
        """Which rows `features` would give."""
        chosen = self.table["kind"].to_pandas().eq(kind).to_numpy(dtype=bool, copy=True)
        if types is not None:
            chosen &= self.table["type"].to_pandas().isin(types).to_numpy()
        if bounds is not None:
            west, south, east, north = (self.table[edge].to_numpy() for edge in _EDGES)
            inside = [
                (west <= e) & (east >= w) & (south <= n) & (north >= s) for w, s, e, n in halves(bounds)
            ]
            chosen &= np.any(inside, axis=0)
        return np.asarray(chosen)


def names_in(features: pd.DataFrame, lang: Lang) -> "pd.Series[str]":
    """Each feature's name in this language where the extract has it, and its local name elsewhere."""
    translated = features[f"name:{lang}"]
    return translated.where(translated != "", features["name"])
