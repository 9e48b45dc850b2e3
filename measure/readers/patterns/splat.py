"""SPLAT! patterns in relative field: `.az` opens with a rotation, `.el` with a tilt and its azimuth."""

import re
from dataclasses import replace

import numpy as np

from measure.antenna import Cut, Pattern
from measure.readers.patterns import cuts
from measure.readers.registry import RawFile
from measure.text import Text

_COMMENT = re.compile(r"[ \t]*;.*")
_PAIR = rf"[ \t]*{cuts.FIGURE}[ \t]+{cuts.FIGURE}[ \t]*\n\s*"
_AZIMUTH_START = re.compile(rf"\s*{cuts.FIGURE}[ \t]*\n\s*(?:{_PAIR}){{3}}")
_ELEVATION_START = re.compile(rf"\s*{_PAIR}(?=-10(?:[.,]0*)?[ \t])(?:{_PAIR}){{3}}")
_ANGLE = Text("an angle in degrees", "угол в градусах")


def _is_azimuth(file: RawFile) -> bool:
    return _AZIMUTH_START.match(_COMMENT.sub("", file.head[:2000])) is not None


def sniff(file: RawFile) -> bool:
    """The opening figures, then pairs whose second figure is a relative field."""
    start = _COMMENT.sub("", file.head[:2000])
    match = _AZIMUTH_START.match(start) or _ELEVATION_START.match(start)
    if match is None:
        return False
    angle, value = (float(word.replace(",", ".")) for word in match[0].split()[-2:])
    return abs(angle) <= 360 and 0 <= value <= 1


def read(*files: RawFile) -> Pattern:
    """The pattern of an `.az` file, an `.el` file, or both. With no `.az` it is the same all round."""
    pattern = Pattern(Cut(np.zeros(1), np.zeros(1)))
    for file in files:
        lines = [(line, bare) for line, text in cuts.text_lines(file) if (bare := _COMMENT.sub("", text))]
        if not lines:
            raise cuts.CUT_SHORT().at(file.name)
        (line, opening), *body = lines
        points = cuts.from_field(cuts.pairs(body, file.name), file.name)
        if _is_azimuth(file) or file.name.lower().endswith(".az"):
            (rotation_deg,) = cuts.figures(opening, 1, file.name, line)
            cuts.check_range(rotation_deg, -360, 360, _ANGLE, file.name, line)
            horizontal, findings = cuts.horizontal_cut(points, file.name)
            pattern = replace(pattern, horizontal=horizontal, rotation_deg=rotation_deg, findings=findings)
        else:
            tilt_deg, toward_deg = cuts.figures(opening, 2, file.name, line)
            cuts.check_range(tilt_deg, -90, 90, _ANGLE, file.name, line)
            vertical = cuts.vertical_cut(points, file.name)
            pattern = replace(pattern, vertical=vertical, tilt_deg=tilt_deg, tilt_azimuth_deg=toward_deg)
    return pattern
