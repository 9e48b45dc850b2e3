"""Radio Mobile `.ant`: one figure a line, in dB relative to the peak.

360 lines by azimuth; then none (version 1), 180 or 181 (version 2) or 360 (version 3) by elevation, a degree
apart, from straight up through the horizon ahead.
"""

import re

from measure.antenna import Pattern
from measure.errors import InputError
from measure.readers.patterns import cuts
from measure.readers.registry import RawFile
from measure.text import Text

_AZIMUTHS = 360
_LINE_COUNTS = (360, 540, 541, 720)
_LONE_FIGURE = re.compile(cuts.FIGURE)
_MIN_LINES = 100
_WRONG_COUNT = Text(
    "A Radio Mobile pattern has 360, 541 or 720 figures, and this file has {count}.",
    "В диаграмме Radio Mobile 360, 541 или 720 чисел, а в этом файле {count}.",
)


def sniff(file: RawFile) -> bool:
    """Lines of one figure each, none above the peak."""
    lines = [line.strip() for line in file.head.split("\n")[:_AZIMUTHS] if line.strip()]
    if len(lines) < _MIN_LINES or not all(map(_LONE_FIGURE.fullmatch, lines)):
        return False
    return -30 <= max(float(line.replace(",", ".")) for line in lines) <= 0.01


def read(file: RawFile) -> Pattern:
    """The pattern, with the antenna's front at azimuth 0°."""
    lines = cuts.text_lines(file)
    if len(lines) not in _LINE_COUNTS:
        raise InputError(_WRONG_COUNT(count=len(lines)), cuts.CUT_SHORT.mend, file.name)
    points = [
        cuts.Point(
            at if at < _AZIMUTHS else at - _AZIMUTHS - 90, cuts.figures(text, 1, file.name, line)[0], line
        )
        for at, (line, text) in enumerate(lines)
    ]
    points = cuts.from_decibels(points, file.name)
    horizontal, _ = cuts.horizontal_cut(points[:_AZIMUTHS], file.name)
    vertical = cuts.vertical_cut(points[_AZIMUTHS:], file.name) if points[_AZIMUTHS:] else None
    return Pattern(horizontal, vertical)
