"""The trace, the mask and what hides it, in one picture."""

import numpy as np
from matplotlib.axes import Axes

from measure.text import Lang, Text
from pipelines.jobs.mask.result import REASONS, VERDICTS, MaskResult
from pipelines.render.figures.figure import BLUE, FONT_PT, GREY, ORANGE, new_plot, png_bytes

_OFFSET = Text("Offset from {centre} MHz, MHz", "Отстройка от {centre} МГц, МГц")
_TRACE = Text("trace", "спектр")
_MASK = Text("mask", "маска")
_NOISE = Text("analyser's noise and filter, at most", "шум и фильтр анализатора, не более")
_WORST = Text("worst margin {margin:+.1f} dB", "наименьший запас {margin:+.1f} дБ")
_TITLE = Text("{name}\nAnswer: {verdict}{stamp}", "{name}\nРезультат: {verdict}{stamp}")
_SIMULATED = Text("  (SIMULATED)", "  (СМОДЕЛИРОВАНО)")
_SHADES = {"over": ("#f3c9a8", "xx"), "noise": ("#e4e4e4", "//"), "span": ("#f6f6f6", "..")}


def _shade_stretches(axes: Axes, result: MaskResult, lang: Lang) -> None:
    named = set()
    for stretch in result.check.stretches:
        colour, hatch = _SHADES[stretch.reason]
        label = None if stretch.reason in named else REASONS[stretch.reason][lang]
        span = stretch.from_mhz, stretch.to_mhz
        axes.axvspan(
            *span, facecolor=colour, edgecolor="#c4c4c4", hatch=hatch, linewidth=0.5, label=label, zorder=0
        )
        named.add(stretch.reason)


def mask_png(result: MaskResult, lang: Lang) -> bytes:
    """The plot as PNG."""
    check, mask = result.check, result.mask
    figure, axes = new_plot(_OFFSET(centre=result.centre_mhz), result.scale, lang, height_mm=120)
    axes.set_position((0.1, 0.23, 0.88, 0.68))
    axes.plot(check.offset_mhz, check.level_db, color=BLUE, linewidth=0.8, label=_TRACE[lang])
    axes.plot(mask.offset_mhz, mask.level_db, color="black", linewidth=1.2, label=_MASK[lang])
    axes.plot(check.offset_mhz, check.noise_db, color=GREY, linewidth=0.8, linestyle="--", label=_NOISE[lang])
    if check.worst_offset_mhz is not None:
        level_db = np.interp(check.worst_offset_mhz, check.offset_mhz, check.level_db)
        label = _WORST(margin=check.worst_margin_db)[lang]
        axes.plot(check.worst_offset_mhz, level_db, "o", color=ORANGE, fillstyle="none", label=label)
    _shade_stretches(axes, result, lang)
    axes.set_xlim(1.03 * mask.offset_mhz[0], 1.03 * mask.offset_mhz[-1])
    axes.set_ylim(mask.level_db.min() - 20, max(mask.level_db.max(), check.level_db.max()) + 5)
    stamp = _SIMULATED if result.simulated else ""
    axes.set_title(
        _TITLE(name=mask.name, verdict=VERDICTS[check.verdict], stamp=stamp)[lang], fontsize=FONT_PT
    )
    figure.legend(loc="lower center", ncols=2, fontsize=FONT_PT, frameon=False)
    return png_bytes(figure)
