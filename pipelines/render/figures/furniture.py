"""What makes a picture a map: the graticule, the scale bar and the north arrow."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle
from pyproj import Proj

from measure.arrays import FloatArray
from measure.text import Lang, Text
from pipelines.render.figures.basemap import Bounds
from pipelines.render.figures.figure import DPI, FONT_PT

_STEPS_SECONDS = (5, 10, 15, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 18000, 36000, 108000)
_NORTH, _SOUTH = Text("{angle} N", "{angle} с. ш."), Text("{angle} S", "{angle} ю. ш.")
_EAST, _WEST = Text("{angle} E", "{angle} в. д."), Text("{angle} W", "{angle} з. д.")
_KM, _METRES = Text("{length:g} km", "{length:g} км"), Text("{length:g} m", "{length:g} м")
_ON_TOP = 20
_TICK_LABEL_MM = 24.0


def lon_lat_bounds(projection: Proj, bounds: Bounds) -> Bounds:
    """The degrees that a frame spans. Longitudes run on past ±180° where the frame crosses it."""
    xs, ys = np.meshgrid(np.linspace(bounds[0], bounds[2], 9), np.linspace(bounds[1], bounds[3], 9))
    lons, lats = projection(xs.ravel(), ys.ravel(), inverse=True)
    lons = lons[40] + (lons - lons[40] + 180) % 360 - 180
    return float(lons.min()), float(lats.min()), float(lons.max()), float(lats.max())


def taken_boxes_mm(frame_mm: FloatArray) -> list[tuple[FloatArray, FloatArray]]:
    """The lower left corner and the size of the scale bar at its longest, and of the north arrow."""
    arrow = np.array([14.0, 20.0])
    return [(np.zeros(2), np.array([frame_mm[0] / 4.5 + 13, 10])), (frame_mm - arrow, arrow)]


def _round_angles(low_deg: float, high_deg: float, most: int) -> tuple[FloatArray, int]:
    step = next((step for step in _STEPS_SECONDS if (high_deg - low_deg) * 3600 / step <= most), 108000)
    counts = np.arange(math.ceil(low_deg * 3600 / step), math.floor(high_deg * 3600 / step) + 1)
    return counts * step / 3600, step


def _angle(degrees: float, step_seconds: int) -> str:
    whole, rest = divmod(round(abs(degrees) * 3600), 3600)
    minutes = f"{rest // 60:02}′" if step_seconds < 3600 else ""
    seconds = f"{rest % 60:02}″" if step_seconds < 60 else ""
    return f"{whole}°{minutes}{seconds}"


def draw_graticule(axes: Axes, projection: Proj, bounds: Bounds, lang: Lang) -> None:
    """Meridians and parallels, labelled where they meet the frame."""
    west, south, east, north = lon_lat_bounds(projection, bounds)
    style = {"color": "#9a9a9a", "linewidth": 0.35, "zorder": 1.5}
    x_ticks, y_ticks = {}, {}
    width_mm, height_mm = np.array(axes.bbox.size) / DPI * 25.4
    lons, step = _round_angles(west, east, min(7, int(width_mm / _TICK_LABEL_MM)))
    for lon in lons:
        xs, ys = projection(np.full(33, lon), np.linspace(south, north, 33))
        axes.plot(xs, ys, **style)  # type: ignore[arg-type]
        signed = (lon + 180) % 360 - 180
        x_ticks[float(np.interp(bounds[1], ys, xs))] = (_EAST if signed >= 0 else _WEST)(
            angle=_angle(signed, step)
        )
    lats, step = _round_angles(south, north, min(6, int(height_mm / _TICK_LABEL_MM)))
    for lat in lats:
        xs, ys = projection(np.linspace(west, east, 33), np.full(33, lat))
        axes.plot(xs, ys, **style)  # type: ignore[arg-type]
        y_ticks[float(np.interp(bounds[0], xs, ys))] = (_NORTH if lat >= 0 else _SOUTH)(
            angle=_angle(lat, step)
        )
    for axis, ticks, low, high in ((axes.xaxis, x_ticks, *bounds[::2]), (axes.yaxis, y_ticks, *bounds[1::2])):
        inset = (high - low) * 0.05
        inside = {at: label[lang] for at, label in ticks.items() if low + inset < at < high - inset}
        axis.set_ticks(list(inside), list(inside.values()))
    axes.tick_params(labelsize=FONT_PT - 1, length=2, pad=2)
    for label in axes.get_yticklabels():
        label.set(rotation=90, verticalalignment="center")


def draw_scale_bar(axes: Axes, bounds: Bounds, metres_per_mm: float, lang: Lang) -> None:
    """A chequered bar of a round length, at the lower left."""
    longest_m = (bounds[2] - bounds[0]) / 4.5
    power = 10 ** math.floor(math.log10(longest_m))
    length_m = max(factor * power for factor in (1, 2, 4, 5) if factor * power <= longest_m)
    parts = 5 if round(length_m / power) == 5 else 4
    mm = metres_per_mm
    x, y = bounds[0] + 5 * mm, bounds[1] + 3.5 * mm
    backing = Rectangle(
        (x - 3 * mm, y - 1.5 * mm), length_m + 10 * mm, 7.5 * mm, color="white", alpha=0.85, lw=0
    )
    axes.add_patch(backing).set_zorder(_ON_TOP)
    for part in range(parts):
        box = Rectangle((x + part * length_m / parts, y), length_m / parts, 1.4 * mm, lw=0.6, ec="black")
        axes.add_patch(box).set(facecolor="white" if part % 2 else "black", zorder=_ON_TOP)
    label = _KM(length=length_m / 1000) if length_m >= 1000 else _METRES(length=length_m)
    for at, text in ((x, "0"), (x + length_m, label[lang])):
        axes.text(at, y + 2.3 * mm, text, ha="center", fontsize=FONT_PT - 1, zorder=_ON_TOP)


def draw_north_arrow(axes: Axes, projection: Proj, bounds: Bounds, metres_per_mm: float, lang: Lang) -> None:
    """An arrow at the upper right, along the meridian that passes through it."""
    centre = np.array([bounds[2] - 8 * metres_per_mm, bounds[3] - 12 * metres_per_mm])
    lon, lat = projection(centre[0], centre[1], inverse=True)
    up = np.array(projection(lon, min(lat + 0.001, 90))) - centre
    up *= metres_per_mm / np.hypot(*up)
    side = np.array([up[1], -up[0]])
    for sign, colour in ((1, "black"), (-1, "white")):
        corners = [centre + 5 * up, centre - 3 * up, centre - 5 * up + sign * 2.2 * side]
        axes.add_patch(Polygon(corners, facecolor=colour, edgecolor="black", linewidth=0.6, zorder=_ON_TOP))
    x, y = centre + 7.5 * up
    axes.text(
        x, y, Text("N", "С")[lang], ha="center", va="center", fontsize=10, weight="bold", zorder=_ON_TOP
    )
