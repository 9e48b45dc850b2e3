"""A radial's field strength against distance (Method, §14з, Figure 5)."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from measure.text import Lang, Text
from pipelines.answers.wording import figure as rounded
from pipelines.render import legend
from pipelines.render.figures.figure import BLUE, FONT_PT, GREY, ORANGE, legend_below, new_plot, png_bytes
from pipelines.reports.signal_rows import Row, SignalRows
from pipelines.reports.values import FIELD_UNIT, curve_model, interval, joined

WIDTH_MM, HEIGHT_MM = 131.0, 60.0
_DISTANCE = Text("Distance R, km", "Расстояние R, км")
_FIELD = Text("E, {unit}", "E, {unit}")(unit=FIELD_UNIT)
_ZONES = {
    True: Text("Zone median", "Медиана малой зоны"),
    False: Text("Zone median, not normalised", "Медиана малой зоны, не нормирована"),
}
_NO_LEVEL = Text("Zone with no level", "Малая зона без уровня")
_NO_SIGNAL = Text("No signal above the noise", "Нет сигнала выше шумов")
_UNSERVED = {
    False: (Text("Not served", "Не обслуживается"), "s"),
    None: (Text("Service not shown", "Прием не подтвержден"), "D"),
}
_CUT = Text("R cut at no signal = {radius:.1f} km", "R ограниченный = {radius:.1f} км")
_BY_CURVE = Text("R by the curve = {radius:.1f} km", "R по кривой = {radius:.1f} км")
_AGAINST = Text(
    "Contradicted: last covered {covered},\nfirst failed {failed} km",
    "Противоречит зонам: последняя покрытая\n{covered}, первая непокрытая {failed} км",
)
_FIT = Text("Fitted curve, n = {n:.2f}", "Аппроксимация, n = {n:.2f}")
_PREDICTED = Text("Predicted: {model}", "Расчет: {model}")
_THRESHOLD = Text("Threshold ({percent:g} %) = {value:.1f}", "Порог ({percent:g} %) = {value:.1f}")
_MEASURED = Text("R measured = {radius:.1f} km", "R измеренный = {radius:.1f} км")
_CALCULATED = Text("R calculated = {radius:.1f} km", "R расчетный = {radius:.1f} км")
_SCATTER = Text("{percent:g} % interval: {span} km", "Интервал {percent:g} %: {span} км")
_TOTAL = Text("With calibration: {span} km", "С учетом калибровки: {span} км")


def radial_png(
    survey: SignalRows, radial: Row, zones: Sequence[Row], curve: Sequence[Row], lang: Lang, stamp: str
) -> bytes:
    """Zone medians, the fitted and predicted curves, the threshold, and both radii with the interval."""
    figure, axes = new_plot(_DISTANCE, _FIELD, lang, WIDTH_MM, HEIGHT_MM)
    zones = [zone for zone in zones if zone["distance_km"] is not None]
    levels = [
        survey.threshold_dbuv_m,
        *(zone["e_norm_dbuv_m"] for zone in zones if zone["e_norm_dbuv_m"] is not None),
    ]
    farthest_km = max([zone["distance_km"] for zone in zones], default=1.0)
    marks_km = [radial[key] for key in ("r_measured_km", "r_fit_km", "r_calculated_km", "r_total_high_km")]
    right_km = 1.06 * max(
        farthest_km, 0.1, *(km for km in marks_km if km is not None and km < 3 * farthest_km)
    )
    bottom = min(levels) - 7
    axes.set(xlim=(0, right_km), ylim=(bottom, max(max(levels) + 6, survey.threshold_dbuv_m + 42)))
    _draw_zones(axes, zones, bottom, lang)
    _ring_unserved(axes, zones, bottom, lang)
    if radial["n"] is not None:
        distances_km = np.geomspace(radial["d1_km"], right_km, 120)
        fitted = radial["e1_dbuv_m"] - 10 * radial["n"] * np.log10(distances_km / radial["d1_km"])
        axes.plot(distances_km, fitted, color=BLUE, linewidth=1.4, label=_FIT(n=radial["n"])[lang])
    if curve:
        points = np.array([(row["distance_km"], row["e_dbuv_m"]) for row in curve], dtype=float).T
        label = _PREDICTED(model=curve_model(curve[0])[lang].partition(" (")[0])[lang]
        axes.plot(*points, color=ORANGE, linewidth=1.0, linestyle=(0, (1.2, 1.4)), label=label)
    threshold = _THRESHOLD(percent=survey.location_percent, value=survey.threshold_dbuv_m)
    axes.axhline(survey.threshold_dbuv_m, color="black", linewidth=0.8, linestyle="-.", label=threshold[lang])
    _draw_radii(axes, radial, survey.manifest["profile"]["confidence_percent"], lang)
    legend_below(axes, FONT_PT - 1.5)
    axes.annotate(
        stamp, (1, 0), (0, -27), "axes fraction", "offset points", ha="right", fontsize=5, color=GREY
    )
    return png_bytes(figure)


def _draw_zones(axes: Axes, zones: Sequence[Row], bottom: float, lang: Lang) -> None:
    with_level = [zone for zone in zones if zone["e_norm_dbuv_m"] is not None]
    for normalised, title in _ZONES.items():
        chosen = [zone for zone in with_level if bool(zone["normalised"]) == normalised]
        if chosen:
            where = [zone["distance_km"] for zone in chosen], [zone["e_norm_dbuv_m"] for zone in chosen]
            face = "black" if normalised else "white"
            axes.plot(
                *where, "o", color="black", markerfacecolor=face, markersize=3.8, zorder=5, label=title[lang]
            )
    for silent, title, marker in ((True, _NO_SIGNAL, "v"), (False, _NO_LEVEL, "x")):
        without = [zone for zone in zones if zone["e_norm_dbuv_m"] is None]
        if at_km := [zone["distance_km"] for zone in without if bool(zone["no_signal"]) == silent]:
            axes.plot(
                at_km, [bottom + 2] * len(at_km), marker, color="black", markersize=4, label=title[lang]
            )


def _ring_unserved(axes: Axes, zones: Sequence[Row], bottom: float, lang: Lang) -> None:
    for served, (title, marker) in _UNSERVED.items():
        if chosen := [zone for zone in zones if zone["served"] is served]:
            levels = [
                bottom + 2 if zone["e_norm_dbuv_m"] is None else zone["e_norm_dbuv_m"] for zone in chosen
            ]
            at_km = [zone["distance_km"] for zone in chosen]
            axes.plot(at_km, levels, marker, color="black", fillstyle="none", markersize=7, label=title[lang])


def _draw_radii(axes: Axes, radial: Row, percent: float, lang: Lang) -> None:
    for key, title, look in (
        ("r_measured_km", _CUT if radial["cut"] else _MEASURED, (BLUE, "-")),
        *([("r_fit_km", _BY_CURVE, (BLUE, ":"))] if radial["cut"] else []),
        ("r_calculated_km", _CALCULATED, ("black", "--")),
    ):
        if radial[key] is not None:
            axes.axvline(
                radial[key],
                color=look[0],
                linestyle=look[1],
                linewidth=0.9,
                label=title(radius=radial[key])[lang],
            )
    if radial["contradicted"]:
        ends_km = radial["last_covered_km"], radial["first_failed_km"]
        against = _AGAINST(covered=rounded(ends_km[0], 1), failed=rounded(ends_km[1], 1))
        at_km = [km for km in ends_km if km is not None]
        edge = axes.get_xaxis_transform()
        axes.plot(
            at_km,
            [0] * len(at_km),
            "k|",
            markersize=16,
            markeredgewidth=2,
            transform=edge,
            label=against[lang],
        )
    for stem, title, colour in (("r", _SCATTER, "#3c78c04d"), ("r_total", _TOTAL, "#3c78c022")):
        low_km, high_km = radial[f"{stem}_low_km"], radial[f"{stem}_high_km"]
        if low_km is not None and high_km is not None:
            label = title(percent=percent, span=interval(low_km, high_km))[lang]
            axes.axvspan(low_km, high_km, color=colour, linewidth=0, zorder=0, label=label)


def radial_title(survey: SignalRows, radial: Row) -> Text:
    """`Radial 2, azimuth 81.3°`, with the station where there are several."""
    parts: list[Text | str] = [joined([legend.RADIAL, radial["radial"]], " ")]
    if survey.is_sfn:
        parts.append(Text("station {id}", "станция {id}")(id=radial["station"]))
    if radial["azimuth_deg"] is not None:
        parts.append(
            Text("azimuth {deg:.1f}°", "азимут {deg:.1f}°")(deg=round(radial["azimuth_deg"], 1) % 360)
        )
    return joined(parts)
