"""The plot of one path: its profile with the first Fresnel zone, above the field along it."""

import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes

from measure.text import Lang, Text
from pipelines.jobs.path.result import PathResult
from pipelines.prediction.transmitter import Transmitter
from pipelines.render.figures.figure import (
    BLUE,
    FONT_PT,
    ORANGE,
    PALE_BLUE,
    add_axes,
    new_figure,
    png_bytes,
    tick_formatter,
)

_TITLE = Text(
    "{name} → {r.lat:.5f}, {r.lon:.5f}: {r.distance_km:.2f} km at {r.azimuth_deg:.1f}°, {r.frequency_mhz} "
    "MHz, {r.field_dbuv_m:.1f} dBµV/m",
    "{name} → {r.lat:.5f}; {r.lon:.5f}: {r.distance_km:.2f} км, азимут {r.azimuth_deg:.1f}°, "
    "{r.frequency_mhz} МГц, {r.field_dbuv_m:.1f} дБ(мкВ/м)",
)
_HEIGHT = Text("Height with the earth's bulge, m", "Высота с учетом кривизны Земли, м")
_DISTANCE, _FIELD = Text("Distance, km", "Расстояние, км"), Text("Field, dBµV/m", "Поле, дБ(мкВ/м)")
_GROUND = {
    True: Text("Terrain", "Рельеф"),
    False: Text("Smooth earth (no terrain)", "Гладкая земля (нет рельефа)"),
}
_CLUTTER, _RAY = Text("Clutter", "Застройка и лес"), Text("Direct ray", "Прямой луч")
_ZONE, _CLEAR = Text("First Fresnel zone", "Первая зона Френеля"), Text("0.6 of it", "0,6 зоны")
_WORST = Text("Least clearance: {share:.2f} of the zone", "Наименьший просвет: {share:.2f} зоны")
_MEDIAN, _THRESHOLD = Text("Predicted median", "Расчетная медиана"), Text("Threshold", "Порог")


def path_png(result: PathResult, tx: Transmitter, lang: Lang, stamps: Sequence[Text] = ()) -> bytes:
    """Two panels that share the distance."""
    figure, profile = new_figure(240, 160), result.profile
    upper, lower = add_axes(figure, 18, 68, 5, 20), add_axes(figure, 18, 24, 5, 101)
    _draw_profile(upper, result, lang)
    along = profile.dropna(subset="field_dbuv_m")
    lower.plot(along["distance_km"], along["field_dbuv_m"], color=BLUE, linewidth=1, label=_MEDIAN[lang])
    lower.plot(
        along["distance_km"],
        along["threshold_dbuv_m"],
        "--",
        color=ORANGE,
        linewidth=1,
        label=_THRESHOLD[lang],
    )
    _legend_above(lower)
    lower.set_xlabel(_DISTANCE[lang], fontsize=FONT_PT)
    for axes, label in ((upper, _HEIGHT), (lower, _FIELD)):
        axes.set_xlim(-0.01 * result.distance_km, 1.01 * result.distance_km)
        axes.set_ylabel(label[lang], fontsize=FONT_PT)
        axes.tick_params(labelsize=FONT_PT, labelbottom=axes is lower)
        axes.grid(color="#00000018", linewidth=0.5)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(tick_formatter(lang))
    title = _TITLE(name=textwrap.shorten(tx.station.name or tx.station.id, 40), r=result)
    figure.text(0.075, 0.975, title[lang], fontsize=FONT_PT + 1.5, va="top")
    notes = ". ".join(note[lang] for note in (*stamps, result.model))
    figure.text(0.075, 0.015, textwrap.fill(notes, 165), fontsize=FONT_PT - 1.5, va="bottom")
    return png_bytes(figure)


def _draw_profile(axes: Axes, result: PathResult, lang: Lang) -> None:
    profile = result.profile
    km, ray_m, zone_m = profile["distance_km"], profile["ray_m"], profile["fresnel_radius_m"]
    ground_m = profile["ground_m"] + profile["bulge_m"]
    lowest_m, highest_m = (
        min(ground_m.min(), (ray_m - zone_m).min()),
        max(ground_m.max(), (ray_m + zone_m).max()),
    )
    floor_m = lowest_m - 0.08 * (highest_m - lowest_m)
    axes.fill_between(
        km,
        floor_m,
        ground_m,
        facecolor="#d8c9a8",
        edgecolor="#6b5a36",
        linewidth=0.6,
        label=_GROUND[result.terrain][lang],
    )
    if profile["clutter_m"].any():
        axes.fill_between(
            km, ground_m, ground_m + profile["clutter_m"], color="#5f9158", linewidth=0, label=_CLUTTER[lang]
        )
    axes.fill_between(
        km, ray_m - zone_m, ray_m + zone_m, color=PALE_BLUE, alpha=0.6, linewidth=0, label=_ZONE[lang]
    )
    axes.plot(km, ray_m - 0.6 * zone_m, ":", color=BLUE, linewidth=0.8, label=_CLEAR[lang])
    axes.plot(km, ray_m, color=BLUE, linewidth=1, label=_RAY[lang])
    axes.vlines(km.iloc[[0, -1]], ground_m.iloc[[0, -1]], ray_m.iloc[[0, -1]], color="black", linewidth=1.6)
    worst_m = (ray_m - profile["clearance_m"])[km == result.obstacle_km]
    axes.plot(
        result.obstacle_km, worst_m, "v", color=ORANGE, label=_WORST(share=result.fresnel_clearance)[lang]
    )
    axes.set_ylim(bottom=floor_m)
    _legend_above(axes)


def _legend_above(axes: Axes) -> None:
    axes.legend(
        fontsize=FONT_PT - 1,
        ncols=6,
        loc="lower left",
        bbox_to_anchor=(0, 1.01),
        borderaxespad=0,
        frameon=False,
    )
