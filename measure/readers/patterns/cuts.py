"""What the pattern formats share: lines of figures, and cuts made from them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from measure.antenna import Cut
from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.readers.cells.numbers import parse_quantity
from measure.readers.decode import decode_text
from measure.readers.registry import RawFile
from measure.readers.table.azimuths import around_circle
from measure.text import Text

NULL_DEPTH_DB = 60.0
"""Stands for a relative field of 0."""
FIGURE = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?"
_MAX_ATTENUATION_DB = 400.0
_MAX_GAP_DEG = 180.0
_ROUNDING = 0.011

_COUNT = Refusal(
    Text(
        "The line should hold {count} figures, but is “{text}”.",
        "Чисел в строке должно быть {count}, а в ней «{text}».",
    ),
    Text("Mend the line, or export the pattern again.", "Исправьте строку или выгрузите диаграмму заново."),
)
_OUT_OF_RANGE = Refusal(
    Text("{value} is outside {low} to {high}.", "{value} — вне диапазона от {low} до {high}."),
    Text("Here the format gives {what}. Check the figure.", "В этом формате здесь {what}. Проверьте число."),
)
CUT_SHORT = Refusal(
    Text("The pattern is incomplete: the file seems cut short.", "Диаграмма неполна: похоже, файл обрезан."),
    Text(
        "Copy or export it again, for the whole circle.",
        "Скопируйте или выгрузите ее заново, для полного круга.",
    ),
)
_RELATIVE_FIELD = Text("relative field", "относительная напряженность поля")
_DECIBELS = Text("dB below the peak, all of one sign", "дБ относительно максимума, все одного знака")


class Point(NamedTuple):
    """One line of a cut."""

    angle_deg: float
    value: float
    line: int


def text_lines(file: RawFile) -> list[tuple[int, str]]:
    """The lines that are not empty, with their numbers."""
    lines = enumerate(decode_text(file.data, file.name).split("\n"), 1)
    return [(number, line.strip()) for number, line in lines if line.strip()]


def figures(text: str, count: int, name: str, line: int) -> list[float]:
    """A line's figures, separated by spaces, tabs or semicolons."""
    words = re.split(r"[\s;]+", text.strip(" \t;"))
    if len(words) != count:
        raise _COUNT(count=count, text=text[:40]).at(name, line)
    try:
        return [parse_quantity(word, ())[0] for word in words]
    except InputError as error:
        raise error.at(name, line) from None


def pairs(lines: Sequence[tuple[int, str]], name: str) -> list[Point]:
    """Lines of `angle value`."""
    read = ((figures(text, 2, name, line), line) for line, text in lines)
    return [Point(angle, value, line) for (angle, value), line in read]


def check_range(value: float, low: float, high: float, what: Text, name: str, line: int) -> None:
    """Refuse a figure that the format cannot hold."""
    if not low - _ROUNDING <= value <= high + _ROUNDING:
        raise _OUT_OF_RANGE(value=value, low=low, high=high, what=what).at(name, line)


def from_field(points: Sequence[Point], name: str, full_scale: float = 1.0) -> list[Point]:
    """Relative field as attenuation: −20 lg."""
    for point in points:
        check_range(point.value, 0, full_scale, _RELATIVE_FIELD, name, point.line)
    ratios = np.clip([point.value / full_scale for point in points], 10 ** (-NULL_DEPTH_DB / 20), 1)
    return [
        p._replace(value=float(20 * np.log10(1 / ratio))) for p, ratio in zip(points, ratios, strict=True)
    ]


def from_decibels(points: Sequence[Point], name: str) -> list[Point]:
    """dB from the peak as attenuation. Nothing lies above the peak, so either sign says the same."""
    sign = -1.0 if sum(point.value for point in points) < 0 else 1.0
    low, high = sorted((0.0, sign * _MAX_ATTENUATION_DB))
    for point in points:
        check_range(point.value, low, high, _DECIBELS, name, point.line)
    return [point._replace(value=abs(point.value)) for point in points]


def horizontal_cut(points: Sequence[Point], name: str) -> tuple[Cut, tuple[Finding, ...]]:
    """The cut by azimuth. One that leaves out half the circle is refused."""
    if not points:
        raise CUT_SHORT().at(name)
    angles, values, lines = zip(*points, strict=True)
    azimuths_deg, attenuation_db, findings = around_circle(angles, values, lines, name)
    if np.diff(azimuths_deg, append=azimuths_deg[0] + 360).max() > _MAX_GAP_DEG:
        raise CUT_SHORT().at(name)
    return Cut(azimuths_deg, attenuation_db), tuple(findings)


def vertical_cut(points: Sequence[Point], name: str) -> Cut:
    """The cut by depression, with angles brought within ±180°."""
    by_angle = {(point.angle_deg + 180) % 360 - 180: point.value for point in reversed(points)}
    angles_deg = sorted(by_angle)
    if sum(abs(angle) <= 90 for angle in angles_deg) < 2:
        raise CUT_SHORT().at(name)
    return Cut(np.round(angles_deg, 9), np.array([by_angle[angle] for angle in angles_deg]))
