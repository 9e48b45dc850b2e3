"""Pictures of a model's residuals: against distance, and by place."""

import textwrap
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
from matplotlib.ticker import LogLocator, NullFormatter

from measure.text import Lang, Text
from pipelines.jobs.tune.comparison import Comparison
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import (
    BLUE,
    FONT_PT,
    GREY,
    ORANGE,
    legend_below,
    new_plot,
    png_bytes,
    tick_formatter,
)
from pipelines.session.folder import Session

_EDGES_DB = (-20, -10, -3, 3, 10, 20)
_COLOURS = ("#7f3b08", "#e08214", "#fdd49e", "#ffffff", "#b8d8ec", "#4393c3", "#053061")
_MARKERS = "vvvo^^^"
_DISTANCE, _RESIDUAL = (
    Text("Distance, km", "Расстояние, км"),
    Text("Measured − predicted, dB", "Измерение − расчет, дБ"),
)
_PLACES = Text(
    "Places: {places}; bias {bias_db:+.1f} dB, RMSE {rmse_db:.1f} dB",
    "Мест: {places}; смещение {bias_db:+.1f} дБ, СКЗ ошибки {rmse_db:.1f} дБ",
)
_OUTSIDE = Text("Beyond the model's range", "Вне пределов модели")
_CORRECTION = Text(
    "Correction; RMSE on places left out {tuned_rmse_db:.1f} dB",
    "Поправка; СКЗ ошибки на отложенных местах {tuned_rmse_db:.1f} дБ",
)
_STATION = Text("Station {id}", "Станция {id}")
_BELOW, _ABOVE = Text("below {0:+} dB", "ниже {0:+} дБ"), Text("{0:+} dB and above", "{0:+} дБ и выше")
_BETWEEN = Text("{0:+} to {1:+} dB", "от {0:+} до {1:+} дБ")


def distance_png(comparison: Comparison, title: Text, lang: Lang, stamps: Sequence[Text]) -> bytes:
    """One station's residuals before tuning, and the correction fitted to them."""
    figure, axes = new_plot(_DISTANCE, _RESIDUAL, lang, 170, 100)
    table, outside = comparison.residuals, comparison.residuals["outside_range"]
    axes.axhline(0, color="black", linewidth=0.7)
    for shown, label, face in (
        (table[~outside], _PLACES(**comparison.figures), BLUE),
        (table[outside], _OUTSIDE, "white"),
    ):
        if len(shown) or face == BLUE:
            look = {"color": BLUE, "markerfacecolor": face, "markeredgewidth": 0.6, "markersize": 3}
            axes.plot(shown["distance_km"], shown["residual_db"], "o", label=label[lang], **look)  # type: ignore[arg-type]
    if comparison.figures["tuning"] != "none":
        span_km = np.array([comparison.correction.near_km, comparison.correction.far_km])
        axes.plot(
            span_km,
            comparison.correction.at(span_km),
            color=ORANGE,
            label=_CORRECTION(**comparison.figures)[lang],
        )
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5, 7)))
    axes.xaxis.set_major_formatter(tick_formatter(lang))
    axes.xaxis.set_minor_formatter(NullFormatter())
    low, high = axes.get_ylim()
    axes.set_ylim(low, high + 0.3 * (high - low))
    legend_below(axes)
    heading = Text.joined([*stamps, _STATION(id=comparison.station), title], "\n")[lang]
    lines = "\n".join(textwrap.fill(line, 45) for line in heading.splitlines())
    axes.text(0.01, 0.98, lines, transform=axes.transAxes, va="top", fontsize=FONT_PT - 1.5, color=GREY)
    return png_bytes(figure)


def places_png(
    session: Session,
    base_map: BaseMap | None,
    residuals: pd.DataFrame,
    title: Text,
    lang: Lang,
    stamps: Sequence[Text],
) -> bytes:
    """Each place in the colour of its residual before tuning."""
    sites = [session.stations[name] for name in residuals["station"].unique()]
    site_lats, site_lons = [site.lat for site in sites], [site.lon for site in sites]
    lats, lons = residuals["lat"].to_numpy(), residuals["lon"].to_numpy()
    canvas = MapCanvas([*lats, *site_lats], [*lons, *site_lons], lang, base_map, height_mm=185.0)
    labels = [
        _BELOW[lang].format(_EDGES_DB[0]),
        *(_BETWEEN[lang].format(*edges) for edges in pairwise(_EDGES_DB)),
        _ABOVE[lang].format(_EDGES_DB[-1]),
    ]
    classes = np.digitize(residuals["residual_db"], _EDGES_DB)
    for number in reversed(range(len(labels))):
        in_class, label = classes == number, labels[number].replace("-", "−")
        look = {"marker": _MARKERS[number], "markerfacecolor": _COLOURS[number], "markeredgewidth": 0.3}
        canvas.points(lats[in_class], lons[in_class], label, markersize=5.5, zorder=4, **look)
    canvas.stations(site_lats, site_lons, [site.name or site.id for site in sites])
    notes = [
        Text(textwrap.fill(note.en, 42), textwrap.fill(note.ru, 42)) for note in (*stamps, _RESIDUAL, title)
    ]
    return canvas.picture(stamps=notes).png
