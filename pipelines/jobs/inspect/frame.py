"""The frame that the pictures of `inspect` share: the file's name on top, and a legend under it."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from measure.text import Lang, Text
from pipelines.render.figures.figure import FONT_PT, new_plot

_WIDTH_MM, _HEAD_MM, _SIDE_MM = 220.0, 15.0, 4.0


def titled_plot(
    title: str, x_label: Text, y_label: Text, lang: Lang, height_mm: float = 110.0
) -> tuple[Figure, Axes]:
    figure, axes = new_plot(x_label, y_label, lang, _WIDTH_MM, height_mm)
    left, bottom, width, height = axes.get_position().bounds
    side = _SIDE_MM / _WIDTH_MM
    axes.set_position((left + side, bottom, width - 2 * side, height - _HEAD_MM / height_mm))
    figure.text(left + side, 1 - 4 / height_mm, title, fontsize=FONT_PT + 1, fontweight="bold", va="top")
    return figure, axes


def add_legend(axes: Axes) -> None:
    axes.legend(
        loc="lower left", bbox_to_anchor=(0, 1), ncols=3, fontsize=FONT_PT, frameon=False, borderaxespad=0.2
    )
