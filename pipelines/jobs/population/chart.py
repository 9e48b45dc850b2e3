"""The comparative chart of Report ITU-R SM.2504, §8."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from measure.text import Lang, Text
from pipelines.answers.wording import beside
from pipelines.jobs.population.result import Population, part_name
from pipelines.jobs.population.words import AREA_NAME, METHOD_NAMES
from pipelines.render.document.content import plain
from pipelines.render.figures.figure import BLUE, FONT_PT, GREY, PALE_BLUE, add_axes, new_figure

_AXIS = Text("Covered, % (whiskers: the interval)", "Охват, % (отрезки — интервал)")
_LAND = Text("Land", "Площадь")
_SIGNAL = Text("{name}, signal {signal}", "{name}, сигнал {signal}")
_MOST_BARS, _BAR_MM, _LETTERS = 36, 5.5, 42


def _bars(answer: Population) -> pd.DataFrame:
    """Each method's whole, then the first method's parts. Of too many parts, the least covered are kept."""
    table = pd.concat(
        [answer.table, answer.areas] if len(answer.areas) else [answer.table], ignore_index=True
    )
    table = table[table["percent"].notna()]
    wholes = table[table["group"] == "all"]
    first = table["method"] == answer.table["method"].iloc[0]
    parts = table[(table["group"] != "all") & (first | (table["group"] == "station"))]
    kept = parts.sort_values("percent", kind="stable").head(max(_MOST_BARS - len(wholes), 0))
    return pd.concat([wholes, kept.sort_index()])


def coverage_chart(answer: Population, lang: Lang, stamps: Sequence[Text] = ()) -> Figure:
    """A bar for each method and each part of the territory, with its interval."""
    bars, labels = _bars(answer), []
    for row in bars.to_dict("records"):
        name = METHOD_NAMES.get(row["method"], AREA_NAME) if row["group"] == "all" else part_name(row)
        name = _LAND if name is AREA_NAME else name
        label = plain(_SIGNAL(name=name, signal=row["signal"]) if len(answer.services) > 1 else name, lang)
        labels.append(label if len(label) <= _LETTERS + 8 else f"{label[:_LETTERS]}…")
    figure = new_figure(180, 20 + _BAR_MM * max(len(bars), 1))
    axes = add_axes(figure, 8 + 1.65 * max(map(len, labels), default=0), 13, 16, 5)
    at, percents = np.arange(len(bars)), bars["percent"].to_numpy(dtype=float)
    colours = np.where(bars["group"] == "all", "#6fa8dc", PALE_BLUE)
    axes.barh(at, percents, 0.7, color=colours.tolist(), edgecolor=BLUE, linewidth=0.5)
    low, high = (bars[end].to_numpy(dtype=float) for end in ("percent_low", "percent_high"))
    wide = low < high
    if wide.any():
        reach = np.abs([percents - low, high - percents])[:, wide]
        axes.errorbar(percents[wide], at[wide], xerr=reach, fmt="none", color="black", lw=0.8, capsize=2)
    for y, percent in enumerate(percents):
        axes.text(102.5, y, beside(percent)[lang], va="center", fontsize=FONT_PT)
    axes.set_yticks(at, labels)
    axes.set(xlim=(0, 101), ylim=(max(len(bars), 1) - 0.4, -0.6), axisbelow=True)
    axes.set_xlabel(_AXIS[lang], fontsize=FONT_PT)
    axes.tick_params(labelsize=FONT_PT)
    axes.grid(axis="x", color="#dddddd", linewidth=0.5)
    figure.text(
        0.99, 0.99, "  ".join(one[lang] for one in stamps), ha="right", va="top", size=6.5, color=GREY
    )
    return figure
