"""The chart of a trend (Report ITU-R SM.2504, §8)."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from measure.text import Lang, Text
from pipelines.evidence.station import is_true, numbers
from pipelines.jobs.compare import words
from pipelines.jobs.compare.trend import FIGURES
from pipelines.render.document.model import Picture
from pipelines.render.figures.figure import FONT_PT, GREY, legend_below, new_plot, picture

_MARKERS, _LETTERS, _APART = "osD^v", 20, 0.06


def trend_pictures(trend: pd.DataFrame, lang: Lang, stamps: Sequence[Text]) -> Iterator[Picture]:
    """A chart for each quantity that is known, with a line for each signal."""
    fullest = max((rows for _, rows in trend.groupby("signal", sort=False)), key=len)
    days = dict(zip(fullest["survey"], fullest["date"], strict=True))
    days |= dict(zip(trend["survey"], trend["date"], strict=True))
    ticks = [
        name[-_LETTERS:].replace("$", r"\$") + ("" if pd.isna(day) else f" ({day[:4]})")
        for name, day in days.items()
    ]
    for quantity, (axis, caption) in words.TREND_CHARTS.items():
        if trend[FIGURES[quantity][0]].count() <= trend["signal"].nunique():
            continue
        figure, axes = new_plot(words.TREND_HEADINGS[0], axis, lang, 180, 60)
        for number, (signal, rows) in enumerate(trend.groupby("signal", sort=False)):
            value, low, high = (numbers(rows[name]) for name in FIGURES[quantity])
            at = np.array([list(days).index(name) for name in rows["survey"]]) + _APART * number
            colour, marker = f"C{number}", _MARKERS[number % len(_MARKERS)]
            label = words.OF_SIGNAL(signal=str(signal))[lang]
            axes.plot(at, value, marker=marker, color=colour, linewidth=1.2, label=label)
            axes.vlines(at, np.fmin(low, value), np.fmax(high, value), color=colour, linewidth=0.9)
            hollow = is_true(rows["provisional"]) & (quantity != "level")
            axes.plot(at[hollow], value[hollow], marker, color=colour, markerfacecolor="white")
        axes.set_xticks(range(len(ticks)), ticks, fontsize=FONT_PT - (2 if len(ticks) > 5 else 0))
        axes.set_xlim(-0.5, len(ticks) - 0.5)
        if quantity == "level":
            axes.axhline(0, color="black", linewidth=0.7)
        else:
            axes.set_ylim(bottom=0)
        if trend["signal"].nunique() > 1:
            legend_below(axes)
        stamp = "  ".join(one[lang] for one in stamps)
        axes.text(1, 1.01, stamp, transform=axes.transAxes, ha="right", va="bottom", size=6.5, color=GREY)
        yield picture(figure, caption)
