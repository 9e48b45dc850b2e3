"""Values by azimuth, as boundaries and antenna patterns give them."""

import re
from collections.abc import Sequence

import numpy as np

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.findings import Check, Finding, Where
from measure.readers.cells import word_key
from measure.readers.table.numeric import Figures
from measure.text import Text

AZIMUTH = Text("the azimuth", "азимут")
_AZIMUTH_HEADING = re.compile("az$|azdeg|azim|bearing|angle|direction|азимут|угол|направлен|пеленг")
_SAME_VALUE = 0.051
_WIDE_GAP_DEG = 90.0
_ODD_GAP_DEG = 20.0

_NOT_AZIMUTH = Refusal(
    Text("{azimuth} is not an azimuth in degrees.", "{azimuth} — не азимут в градусах."),
    Text(
        "Give azimuths from 0 to 360°, clockwise from north.",
        "Задайте азимуты от 0 до 360° от севера по часовой стрелке.",
    ),
)
_TWO_VALUES = Refusal(
    Text(
        "The azimuth {azimuth}° has two values: {first} in line {line}, and {second}.",
        "У азимута {azimuth}° два значения: {first} в строке {line} и {second}.",
    ),
    Text("Keep one row for each azimuth; 360° is 0°.", "Оставьте одну строку на азимут; 360° — это 0°."),
)
AZIMUTH_GAP = Check(
    "warning",
    "azimuth_gap",
    "",
    Text(
        "The file has no value between azimuths {start}° and {end}°, so that sector is interpolated.",
        "В файле нет значений между азимутами {start}° и {end}°, поэтому этот сектор интерполирован.",
    ),
    Text("Check that the file is whole.", "Проверьте, не обрезан ли файл."),
)


def is_azimuth_heading(heading: str) -> bool:
    """Whether a heading names an azimuth."""
    return _AZIMUTH_HEADING.match(word_key(heading)) is not None


def azimuths_deg(table: Figures, column: int) -> list[float]:
    """A column of azimuths, which must be in degrees."""
    quantities = [table.quantity(row, column, ("deg",)) for row in table.rows]
    for row, (azimuth, unit) in zip(table.rows, quantities, strict=True):
        if unit not in (None, "deg"):
            raise _NOT_AZIMUTH(azimuth=f"{azimuth:g} {unit}").at(table.name, row.line)
    return [azimuth for azimuth, _ in quantities]


def around_circle(
    azimuths: Sequence[float], values: Sequence[float], lines: Sequence[int], name: str
) -> tuple[FloatArray, FloatArray, list[Finding]]:
    """Azimuths ascending within 0–360° with their values, and a finding if a sector is missing."""
    points: dict[float, tuple[float, int]] = {}
    for azimuth, value, line in zip(azimuths, values, lines, strict=True):
        if not -180 <= azimuth <= 360:
            raise _NOT_AZIMUTH(azimuth=azimuth).at(name, line)
        first, first_line = points.setdefault(round(azimuth, 9) % 360, (value, line))
        if abs(first - value) > _SAME_VALUE:
            raise _TWO_VALUES(azimuth=azimuth, first=first, line=first_line, second=value).at(name, line)
    ordered = np.array(sorted(points))
    gaps = np.diff(ordered, append=ordered[0] + 360)
    widest = int(gaps.argmax())
    findings = []
    if gaps[widest] > min(_WIDE_GAP_DEG, max(_ODD_GAP_DEG, 3 * float(np.median(gaps)))):
        start, end = float(ordered[widest]), float(ordered[(widest + 1) % len(ordered)])
        findings.append(AZIMUTH_GAP(Where(file=name), start=start, end=end))
    return ordered, np.array([points[azimuth][0] for azimuth in ordered]), findings
