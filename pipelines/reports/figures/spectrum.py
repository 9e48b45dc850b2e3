"""A place's spectrum, drawn with Pillow: a survey has hundreds, and matplotlib takes ten times as long."""

import io
import math
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
import numpy as np
from numpy.typing import ArrayLike
from PIL import Image, ImageDraw, ImageFont

from measure.arrays import FloatArray
from measure.printable import printable
from measure.text import Lang, Text
from pipelines.render.document.content import Number
from pipelines.reports.spectra import Spectrum

_WIDTH, _HEIGHT = 720, 380
_LEFT, _TOP, _RIGHT, _BOTTOM = 74, 58, 708, 348
_FONT_PX = 19
_SMOOTHING = 2
_MHZ = Text("MHz", "МГц")
# Sixteen greys make a file a third the size, and lose nothing that shows.
_GREYS = [value * 17 for value in range(16) for _ in range(3)]
_TO_GREYS = [round(value / 17) for value in range(256)]


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    path = Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf")
    return ImageFont.truetype(io.BytesIO(path.read_bytes()), _FONT_PX, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=2048)
def _letter(letter: str, bold: bool) -> tuple[Image.Image, float]:
    """One letter's mask and advance. Setting text from these is far quicker than calling FreeType."""
    mask = Image.new("L", (_FONT_PX * 2, _FONT_PX + 6))
    ImageDraw.Draw(mask).text((2, 0), letter, 255, _font(bold))
    return mask, _font(bold).getlength(letter)


def _write(
    image: Image.Image, text: str, x: float, y: float, share_left: float = 0.0, bold: bool = False
) -> None:
    """Text whose middle is at `y`, with `share_left` of its length to the left of `x`."""
    letters = [_letter(letter, bold) for letter in text]
    x -= share_left * sum(advance for _, advance in letters)
    for mask, advance in letters:
        image.paste(0, (round(x) - 2, round(y - _FONT_PX * 0.6)), mask)
        x += advance


def _shortened(text: str, room_px: float, bold: bool) -> str:
    text = " ".join(printable(text).split())
    ends = np.cumsum([_letter(letter, bold)[1] for letter in text])
    return text if not text or ends[-1] <= room_px else f"{text[: int((ends < room_px - _FONT_PX).sum())]}…"


def _step(span: float, most: int) -> float:
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(factor * power for factor in (1, 2, 5, 10) if span / (factor * power) <= most)


def _ticks(low: float, high: float, step: float, lang: Lang) -> dict[float, str]:
    values = np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return {value: Number(value, decimals).worded(lang).replace("-", "−") for value in values.tolist()}


class _Axes:
    """The plot's ranges, and where a value falls in the picture."""

    def __init__(self, spectrum: Spectrum) -> None:
        self.left_mhz = float(spectrum.frequency_mhz[0])
        self.right_mhz = max(float(spectrum.frequency_mhz[-1]), self.left_mhz + 1e-3)
        self.high = math.ceil((float(np.nanmax(spectrum.high)) + 1) / 10) * 10
        low = math.floor((float(np.nanmin(spectrum.low)) - 1) / 10) * 10
        self.low = max(min(low, self.high - 20), self.high - 120)

    def x(self, frequency_mhz: ArrayLike) -> FloatArray:
        return np.asarray(
            np.interp(np.asarray(frequency_mhz), (self.left_mhz, self.right_mhz), (_LEFT, _RIGHT))
        )

    def y(self, levels: ArrayLike) -> FloatArray:
        return np.asarray(np.interp(np.asarray(levels), (self.low, self.high), (_BOTTOM, _TOP)))


def _traces(spectrum: Spectrum, axes: _Axes) -> Image.Image:
    """The range and the trace, drawn large and reduced, since Pillow does not smooth lines."""
    image = Image.new("L", (_WIDTH * _SMOOTHING, _HEIGHT * _SMOOTHING), 255)
    draw, xs = ImageDraw.Draw(image), axes.x(spectrum.frequency_mhz)
    known = np.flatnonzero(np.isfinite(spectrum.levels))
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        trace, low, high = (
            np.column_stack([xs[run], axes.y(levels[run])]) * _SMOOTHING
            for levels in (spectrum.levels, spectrum.low, spectrum.high)
        )
        draw.polygon(np.vstack([high, low[::-1]]).ravel().tolist(), 195)
        draw.line(np.vstack([trace, trace[-1:]]).ravel().tolist(), 0, 3)
    return image.reduce(_SMOOTHING)


def spectrum_png(spectrum: Spectrum, title: str, detail: str, lang: Lang, stamp: str = "") -> bytes:
    """The plot under a bold title and a line of detail. Dashes mark the channel's edges."""
    axes = _Axes(spectrum)
    image = _traces(spectrum, axes)
    draw = ImageDraw.Draw(image)
    for value, label in _ticks(axes.low, axes.high, _step(axes.high - axes.low, 6), lang).items():
        y = float(axes.y(value))
        draw.point([(x, y) for x in range(_LEFT, _RIGHT, 4)], 130)
        _write(image, label, _LEFT - 5, y, 1.0)
    for value, label in _ticks(
        axes.left_mhz, axes.right_mhz, _step(axes.right_mhz - axes.left_mhz, 7), lang
    ).items():
        x = float(axes.x(value))
        draw.point([(x, y) for y in range(_TOP, _BOTTOM, 4)], 130)
        if x < _RIGHT - 85:
            _write(image, label, x, _BOTTOM + 17, 0.5)
    for edge_mhz in spectrum.channel_mhz:
        x = float(axes.x(edge_mhz))
        for y in range(_TOP, _BOTTOM - 8, 14):
            draw.line((x, y, x, y + 7), 70)
    draw.rectangle((_LEFT, _TOP, _RIGHT, _BOTTOM), outline=0)
    _write(image, _MHZ[lang], _RIGHT, _BOTTOM + 17, 1.0)
    _write(image, stamp, (_LEFT + _RIGHT) / 2, _BOTTOM - 16, 0.5)
    _write(image, _shortened(title, _RIGHT - _LEFT, True), _LEFT, 15, bold=True)
    _write(image, _shortened(detail, _RIGHT - _LEFT, False), _LEFT, 41)
    unit = Image.new("L", (_BOTTOM - _TOP, 26), 255)
    _write(unit, spectrum.unit[lang], unit.width / 2, 13, 0.5)
    image.paste(unit.transpose(Image.Transpose.ROTATE_90), (0, _TOP))
    indexed, buffer = image.point(_TO_GREYS), io.BytesIO()
    indexed.putpalette(_GREYS)
    indexed.save(buffer, "PNG", bits=4, compress_level=3)
    return buffer.getvalue()
