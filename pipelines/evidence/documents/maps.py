"""The map of what is served, undecided and not served."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely
from matplotlib.lines import Line2D

from measure.arrays import FloatArray
from measure.geodesy import destination
from measure.shapes import Shape, difference, intersection, outline_of, union
from measure.territory.coverage import Coverage
from measure.text import Lang, Text
from pipelines.evidence.measured_map.basis_words import LABEL
from pipelines.evidence.network import Network
from pipelines.render import legend
from pipelines.render.figures.basemap import session_base_map
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, GREY

_SIZE = {"width_mm": 180.0, "height_mm": 135.0}
_MOST_LABELS = 30
_ROUNDING_DEG2 = 1e-10
_CROWD = 300
_TERRITORY = Text("Territory", "Территория")
_CERTAIN = Text("Surely served", "Достоверно обслуживается")
_LIKELY = Text("Undecided; served by the best estimate", "Не определено; по оценке обслуживается")
_UNLIKELY = Text("Undecided; not served by the best estimate", "Не определено; по оценке не обслуживается")
_SHORT = Text("Surely not served", "Достоверно не обслуживается")
_WHOLE = Text("Settlement surely served", "Пункт охвачен достоверно")
_DOUBT = Text("Settlement in doubt", "Пункт под вопросом")
_LEFT_OUT = Text("Settlement left out, whole or in part", "Пункт не охвачен или охвачен частично")
_NAMED = Text("Settlement that must be served", "Пункт, обязательный к охвату")


def centres(shapes: Any) -> tuple[FloatArray, FloatArray]:
    """Latitudes and longitudes of a point in each shape."""
    lons, lats = shapely.get_coordinates(shapely.point_on_surface(np.asarray(shapes, dtype=object))).T
    return lats, lons


def new_map(shapes: Sequence[Shape], networks: Sequence[Network], lang: Lang) -> MapCanvas:
    """A map of these shapes and the networks' stations, over the first session's base map."""
    stations = [shapely.Point(site.station.lon, site.station.lat) for one in networks for site in one.sites]
    base_map = session_base_map(networks[0].surveys[0].session) if networks else None
    return MapCanvas.around([*shapes, *stations], lang, base_map, **_SIZE)


def draw_stations(canvas: MapCanvas, network: Network) -> None:
    """The transmitters, with their ids."""
    stations = [site.station for site in network.sites]
    names = map(network.name_of, network.sites)
    canvas.stations([one.lat for one in stations], [one.lon for one in stations], names)


def shortfall_map(
    coverage: Coverage,
    territory: Shape | None,
    settlements: pd.DataFrame | None,
    left_out: pd.DataFrame,
    network: Network | None,
    lang: Lang,
    named: Sequence[Shape] = (),
) -> MapCanvas:
    """The territory in four classes, the service area's edge, and the settlements that are left out."""
    towns = [] if settlements is None else settlements["geometry"].tolist()
    framed = [coverage.best, *named, *(towns if territory is None else [territory])]
    canvas = new_map(framed, [network] if network else [], lang)
    land = union([coverage.best, coverage.certain]) if territory is None else territory
    served, unserved = intersection(land, coverage.best), difference(land, coverage.best)
    for shape, label, look in (
        (intersection(served, coverage.certain), _CERTAIN, {"facecolor": "#6fa8dc99"}),
        (difference(served, coverage.certain), _LIKELY, {"facecolor": "#d6e6f599"}),
        (intersection(unserved, coverage.possible), _UNLIKELY, {"facecolor": "#fbd38dbb", "hatch": "...."}),
        (difference(unserved, coverage.possible), _SHORT, {"facecolor": "#e2683cbb", "hatch": "////"}),
    ):
        if shape.area > _ROUNDING_DEG2:
            canvas.shape(
                shape, label, edgecolor="#8a2b12" if "hatch" in look else "none", linewidth=0, **look
            )
    if territory is not None:
        canvas.shape(outline_of(territory), _TERRITORY, linewidth=1.3, zorder=3)
    edge = LABEL if network and network.basis == "map" else legend.SERVICE_AREA
    canvas.shape(outline_of(coverage.best), edge, edgecolor=BLUE, linewidth=1.2, zorder=3.1)
    if settlements is not None:
        _draw_settlements(canvas, settlements)
    canvas.points(*centres(named), _NAMED, markersize=8, markerfacecolor="none", markeredgewidth=1.0)
    if network is not None:
        draw_stations(canvas, network)
        if network.basis == "method":
            _draw_radials(canvas, network)
    worst = left_out[left_out["share"] < 1].head(_MOST_LABELS)
    canvas.labels(*centres(worst["geometry"]), worst["name"], fontsize=6.5)
    return canvas


def _draw_settlements(canvas: MapCanvas, settlements: pd.DataFrame) -> None:
    short, whole = settlements["share"] < 1, settlements["share_low"] >= 1
    scale = min(1.0, max(0.25, (_CROWD / max(len(settlements), 1)) ** 0.5))
    for rows, label, marker, size_pt, fill in (
        (whole, _WHOLE, "o", 2.4, GREY),
        (~whole & ~short, _DOUBT, "o", 3.4, "white"),
        (short, _LEFT_OUT, "s", 3.8, "#b3200c"),
    ):
        look: dict[str, Any] = {"marker": marker, "markerfacecolor": fill, "markeredgewidth": 0.5 * scale}
        canvas.points(*centres(settlements["geometry"][rows]), markersize=size_pt * scale, **look)
        if rows.any():
            canvas.legend(label, Line2D([], [], color="black", linestyle="none", markersize=size_pt, **look))


def _draw_radials(canvas: MapCanvas, network: Network) -> None:
    for site in network.sites:
        station = site.station
        for row in station.used.to_dict("records"):
            distances_km = np.linspace(0, row["r_measured_km"], 8)
            lats, lons = destination(station.lat, station.lon, row["azimuth_deg"], distances_km)
            canvas.line(lats, lons, legend.RADIAL, color=GREY, linewidth=0.5)
            name = f"{network.name_of(site)}-{row['radial']}" if len(network.sites) > 1 else row["radial"]
            canvas.labels(lats[-1:], lons[-1:], [name], always=True, color=BLUE, fontsize=7)
