"""Draws the relief and the OpenStreetMap extract on a printed map, under everything else."""

from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from measure.readers.osm.extract import Extract
from measure.text import Text
from pipelines.render.figures import furniture
from pipelines.render.figures.figure import DPI
from pipelines.render.figures.labels import Priority
from pipelines.render.figures.locality import place_names, road_numbers, strokes

if TYPE_CHECKING:
    from pipelines.render.figures.basemap import BaseMap
    from pipelines.render.figures.canvas import MapCanvas

_MOST_NAMES = 90
_NAME_COLOUR = "#3d3833"
_TOWN_REACH_MM = 10.0
_SETTLEMENT = Text("Settlement", "Населенный пункт")


def draw_relief(canvas: "MapCanvas", base_map: "BaseMap") -> None:
    """At half the figure's resolution, which is all that a soft shade needs."""
    left, bottom, right, top = canvas.bounds
    pixel_m = 2 * 25.4 / DPI * canvas.metres_per_mm
    size = round((right - left) / pixel_m), round((top - bottom) / pixel_m)
    pixels = base_map.relief(canvas.projection, canvas.bounds, *size)
    if pixels is not None:
        canvas.axes.imshow(pixels, extent=(left, right, bottom, top), aspect="auto", zorder=0)


def draw_locality(canvas: "MapCanvas", extract: Extract, taken: set[str]) -> None:
    """Call it last, so that its lines end the legend. Names in `taken` are on the map already."""
    bounds = furniture.lon_lat_bounds(canvas.projection, canvas.bounds)
    drawn = list(enumerate(strokes(extract, bounds, canvas.metres_per_mm)))
    for order, (pen, shapes) in reversed(drawn):
        look: dict[str, Any] = {
            "edgecolor": pen.colour,
            "linewidth": pen.width_pt,
            "zorder": 0.9 + order / 1000,
        }
        look |= {"linestyle": (0, pen.dashes)} if pen.dashes else {}
        look |= {"facecolor": pen.fill, "zorder": 0.2 + order / 1000} if pen.fill else {}
        canvas.shape(list(shapes), pen.title, **look)
    places = place_names(extract, bounds, canvas.metres_per_mm, canvas.lang)
    inside = shapely.contains_xy(shapely.box(*canvas.bounds), *canvas.xy(places["lat"], places["lon"]))
    fresh = ~places[["name", "name:en", "name:ru"]].isin(taken - {""}).any(axis=1).to_numpy()
    places = places[inside & fresh].head(_MOST_NAMES)
    for is_town, size_pt, dot_pt in ((True, 7.5, 2.6), (False, 6.2, 1.6)):
        some = places[places["is_town"] == is_town]
        lats, lons = np.asarray(some["lat"]), np.asarray(some["lon"])
        canvas.line(
            lats,
            lons,
            _SETTLEMENT,
            linestyle="none",
            marker="o",
            markersize=dot_pt,
            color="#6b645c",
            zorder=1.3,
        )
        canvas.labels(
            lats,
            lons,
            some["label"],
            gap_mm=0.8,
            priority=Priority.DETAIL if is_town else Priority.BACKGROUND,
            reach_mm=_TOWN_REACH_MM if is_town else 0.0,
            fontsize=size_pt,
            fontstyle="italic",
            color=_NAME_COLOUR,
            zorder=4.3,
        )
    numbers = road_numbers(extract, bounds, canvas.metres_per_mm)
    style: dict[str, Any] = {"fontsize": 5.5, "color": "#6e5230", "zorder": 4.3}
    lats, lons = numbers["lat"].to_numpy(float), numbers["lon"].to_numpy(float)
    canvas.labels(lats, lons, numbers["label"], gap_mm=0.3, priority=Priority.BACKGROUND, **style)
