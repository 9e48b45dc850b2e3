"""A spectrum with its channel marked, and a close view of the channel where the span is wide."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from measure.readers.model import Sweeps
from measure.text import Lang, Text
from pipelines.jobs.inspect.channels import Channel
from pipelines.jobs.inspect.frame import add_legend, titled_plot
from pipelines.render.figures.figure import BLUE, FONT_PT, ORANGE, PALE_BLUE, tick_formatter

FREQUENCY_MHZ = Text("Frequency, MHz", "Частота, МГц")
_LEVEL_IN = {
    None: Text("Level (unit not stated)", "Уровень (единица не указана)"),
    "dB": Text("Level, dB (uncalibrated)", "Уровень, дБ (без калибровки)"),
    "dBm": Text("Level, dBm", "Уровень, дБм"),
    "dBmV": Text("Level, dBmV", "Уровень, дБмВ"),
    "dBuV": Text("Level, dBµV", "Уровень, дБмкВ"),
    "dBuV/m": Text("Field strength, dBµV/m", "Напряженность поля, дБ(мкВ/м)"),
}
_FIRST = Text("First sweep", "Первый спектр")
_RANGE = Text("Range of all sweeps ({count})", "Разброс всех спектров ({count})")
_OUTSIDE = Text("{label}: outside the span", "{label}: вне полосы обзора")
_WIDE_CHANNELS = 5


def _draw(
    axes: Axes, block: Sweeps, channels: Sequence[Channel], span_mhz: Sequence[float], lang: Lang
) -> None:
    all_mhz = block.frequency_hz / 1e6
    shown = slice(
        max(np.searchsorted(all_mhz, span_mhz[0]) - 1, 0), np.searchsorted(all_mhz, span_mhz[1]) + 1
    )
    frequency_mhz, levels = all_mhz[shown], block.levels[:, shown]
    # A hole in a stitched scan stays a hole: NaN breaks the line there.
    steps_mhz = np.diff(frequency_mhz)
    holes = np.flatnonzero(steps_mhz > 20 * np.median(np.diff(all_mhz))) + 1
    x_mhz = np.insert(frequency_mhz, holes, np.nan)
    first, low, high = (
        np.insert(row, holes, np.nan) for row in (levels[0], np.fmin.reduce(levels), np.fmax.reduce(levels))
    )
    axes.plot(x_mhz, first, color=BLUE, linewidth=0.7, label=_FIRST[lang], zorder=3)
    if len(levels) > 1:
        axes.fill_between(x_mhz, low, high, color=PALE_BLUE, label=_RANGE(count=len(levels))[lang], zorder=2)
    for channel in channels:
        seen = all_mhz[0] <= channel.centre_mhz <= all_mhz[-1]
        label = channel.label if seen else _OUTSIDE(label=channel.label)
        axes.axvspan(
            *channel.edges_mhz,
            facecolor=f"{ORANGE}22",
            edgecolor=ORANGE,
            linewidth=0.8,
            zorder=2.5,
            label=label[lang],
        )
    axes.set_xlim(span_mhz[0], span_mhz[1])


def _panel_below(upper: Axes, figure: Figure, lang: Lang) -> Axes:
    """Gives the lower half of the figure to new axes that look like `upper`."""
    left, bottom, width, height = upper.get_position().bounds
    half = (height - bottom) / 2
    upper.set_position((left, 2 * bottom + half, width, half))
    lower = figure.add_axes((left, bottom, width, half), axisbelow=True)
    lower.tick_params(labelsize=FONT_PT)
    lower.grid(color="#dddddd", linewidth=0.5)
    for new, old in ((lower.xaxis, upper.xaxis), (lower.yaxis, upper.yaxis)):
        new.set_label_text(old.get_label_text(), fontsize=FONT_PT)
        new.set_major_formatter(tick_formatter(lang))
    return lower


def spectrum_figure(block: Sweeps, channels: Sequence[Channel], title: str, lang: Lang) -> Figure:
    span_mhz = (block.frequency_hz[[0, -1]] / 1e6).tolist()
    close = next((each for each in channels if span_mhz[0] <= each.centre_mhz <= span_mhz[1]), None)
    wide = close is not None and span_mhz[1] - span_mhz[0] >= _WIDE_CHANNELS * close.width_mhz
    figure, axes = titled_plot(
        title, FREQUENCY_MHZ, _LEVEL_IN[block.settings.unit], lang, 170 if wide else 110
    )
    _draw(axes, block, channels, span_mhz, lang)
    add_legend(axes)
    if close and wide:
        around_mhz = [close.centre_mhz + side * close.width_mhz for side in (-1, 1)]
        _draw(_panel_below(axes, figure, lang), block, channels, around_mhz, lang)
    return figure
