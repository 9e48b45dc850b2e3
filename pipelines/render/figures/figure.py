"""Matplotlib figures of a known printed size, drawn with no window and no global state."""

import io
import warnings
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text as Label
from matplotlib.ticker import FuncFormatter
from PIL import Image

from measure.printable import printable
from measure.text import Lang, Text
from pipelines.render.document.content import Content, plain
from pipelines.render.document.model import Picture

DPI = 200
FONT_PT = 8.0
BLUE, ORANGE, GREY, PALE_BLUE = "#0b4a8f", "#b4500a", "#666666", "#c9dcf0"
_TICK = Text("{value:.10g}", "{value:.10g}")


def new_figure(width_mm: float, height_mm: float) -> Figure:
    """An empty figure of this size on paper."""
    figure = Figure((width_mm / 25.4, height_mm / 25.4), dpi=DPI, facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def add_axes(figure: Figure, left_mm: float, bottom_mm: float, right_mm: float, top_mm: float) -> Axes:
    """Axes inside these margins. Fixed margins spare the trial drawing that automatic ones need."""
    width_mm, height_mm = figure.get_size_inches() * 25.4
    across, up = 1 - (left_mm + right_mm) / width_mm, 1 - (bottom_mm + top_mm) / height_mm
    return figure.add_axes((left_mm / width_mm, bottom_mm / height_mm, across, up))


def new_plot(
    x_label: Text | str, y_label: Text | str, lang: Lang, width_mm: float = 170.0, height_mm: float = 90.0
) -> tuple[Figure, Axes]:
    """A figure with labelled, gridded axes whose numbers follow the language."""
    figure = new_figure(width_mm, height_mm)
    axes = add_axes(figure, 16, 12, 4, 3)
    axes.set_xlabel(plain(x_label, lang), fontsize=FONT_PT)
    axes.set_ylabel(plain(y_label, lang), fontsize=FONT_PT)
    axes.tick_params(labelsize=FONT_PT)
    axes.grid(color="#dddddd", linewidth=0.5)
    axes.set_axisbelow(True)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(tick_formatter(lang))
    return figure, axes


def legend_below(axes: Axes, size_pt: float = FONT_PT - 1) -> None:
    """Put the legend under a figure's only plot, in as many columns as fit. The figure grows to hold it."""
    figure = cast(Figure, axes.figure)
    handles, labels = axes.get_legend_handles_labels()
    if not handles:
        return
    for columns in range(min(len(handles), 4), 0, -1):
        look: dict[str, Any] = {
            "frameon": False,
            "labelspacing": 0.25,
            "columnspacing": 1.2,
            "borderaxespad": 0.2,
        }
        key = figure.legend(handles, labels, loc="lower left", ncols=columns, fontsize=size_pt, **look)
        for label in key.get_texts():
            label.set_parse_math(False)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from font")
            box = key.get_window_extent()
        if box.x1 <= figure.bbox.width or columns == 1:
            break
        key.remove()
    left, bottom, width, height = axes.get_position().bounds
    before, added = figure.get_figheight(), box.y1 / figure.dpi
    figure.set_figheight(before + added)
    axes.set_position(
        (left, (bottom * before + added) / (before + added), width, height * before / (before + added))
    )


def tick_formatter(lang: Lang) -> FuncFormatter:
    """Tick labels with the decimal comma in Russian. Set it again after a change of scale."""
    return FuncFormatter(lambda value, _: _TICK(value=round(float(value), 9) + 0.0)[lang].replace("-", "−"))


def png_bytes(figure: Figure) -> bytes:
    """The figure as PNG. Every label is drawn as typed: `$x$` is not a formula."""
    for label in figure.findobj(Label):
        label.set_parse_math(False)
        label.set_text(printable(label.get_text()))
    canvas = figure.canvas if isinstance(figure.canvas, FigureCanvasAgg) else FigureCanvasAgg(figure)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        canvas.draw()  # type: ignore[no-untyped-call]
    buffer = io.BytesIO()
    pixels = np.asarray(canvas.buffer_rgba())  # type: ignore[no-untyped-call]
    Image.fromarray(pixels).convert("RGB").save(buffer, "PNG", compress_level=4, dpi=(figure.dpi, figure.dpi))
    return buffer.getvalue()


def picture(figure: Figure, caption: Content = None) -> Picture:
    """The figure as a block of a document, at its own size."""
    return Picture(png_bytes(figure), caption, float(figure.get_figwidth()) * 25.4)
