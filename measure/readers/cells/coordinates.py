"""Latitudes and longitudes in degrees, or in degrees, minutes and seconds."""

import re
from typing import Literal, TypeAlias

from measure.errors import Refusal
from measure.readers.cells.numbers import became_date, parse_quantity, split_quantity
from measure.readers.cells.words import Cell, cell_text, folded, is_blank, refusal
from measure.text import Text

Axis: TypeAlias = Literal["lat", "lon"]

_LIMITS_DEG = {"lat": 90, "lon": 180}
_AXIS_NAMES = {"lat": Text("latitude", "широта"), "lon": Text("longitude", "долгота")}
# Latin c and b and Cyrillic е are typed for the letters that they look like.
_HEMISPHERES = {
    spelling: (axis, sign)
    for axis, sign, spellings in (
        ("lat", 1, "n north с сш c cш"),
        ("lat", -1, "s south ю юш"),
        ("lon", 1, "e east в вд b е"),
        ("lon", -1, "w west з зд"),
    )
    for spelling in spellings.split()
}
_LETTERS = re.compile(r"[^\W\d_](?:[^\W\d_]|[. ](?=[^\W\d_])|\.(?!\d))*")
_UNIT_WORDS = re.compile(r"(\d) ?(?:deg|град\.?|гр\.?|d)(?![^\W\d_])")
_MINUTE_SECOND_WORDS = re.compile(r"(\d) ?(?:min|мин\.?|m)(?: ?([\d.,]+) ?(?:sec|сек\.?|s))?")
_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_GAP = "[ °'\"′’‘”“´`:*\u0301\u030a-]"
_SEXAGESIMAL = re.compile(rf"([+-]?) ?{_PART}(?:{_GAP}+{_PART})?(?:{_GAP}+{_PART})?{_GAP}*")
# Frequency assignments write 47N0300: degrees, the hemisphere, then minutes and seconds run together.
_PACKED = re.compile(r"(\d{1,3}) (\d\d)(\d\d(?:[.,]\d+)?)")

_FORMS = Text(
    "Write degrees such as 47.0525, or 47°03'09\" with minutes and seconds below 60.",
    "Запишите градусы, например 47,0525, или 47°03'09\", где минуты и секунды меньше 60.",
)
_UNREADABLE = Refusal(
    Text("“{value}” cannot be read as a {axis}.", "«{value}» не читается как {axis}."), _FORMS
)
_OUT_OF_RANGE = Refusal(
    Text(
        "“{value}” is not a {axis} in degrees: it is beyond ±{limit}°. Latitude and longitude may be "
        "swapped.",
        "«{value}» — не {axis} в градусах: значение вне ±{limit}°. Возможно, широта и долгота перепутаны.",
    ),
    _FORMS,
)
_SWAPPED = Refusal(
    Text(
        "“{value}” stands where the {axis} belongs: latitude and longitude are swapped.",
        "«{value}» стоит там, где нужна {axis}: широта и долгота перепутаны.",
    ),
    Text("Swap them back.", "Поменяйте их местами."),
)


def parse_coordinate(cell: Cell, axis: Axis) -> float | None:
    """Signed degrees from `47.0525`, `47°03'09"N`, `47 03,15 с.ш.`, `47N0309` and the like."""
    if is_blank(cell):
        return None
    if became_date(cell) or split_quantity(cell) is not None:
        degrees = parse_quantity(cell, ("deg",))[0]
    else:
        degrees = _sexagesimal_deg(cell_text(cell), axis)
    if abs(degrees) > _LIMITS_DEG[axis]:
        raise refusal(_OUT_OF_RANGE, cell, axis=_AXIS_NAMES[axis], limit=_LIMITS_DEG[axis])
    return degrees


def _sexagesimal_deg(cell: str, axis: Axis) -> float:
    unreadable = refusal(_UNREADABLE, cell, axis=_AXIS_NAMES[axis])
    text = _UNIT_WORDS.sub(r"\1°", folded(cell.replace("º", "°").replace("⁰", "°")))
    text = _MINUTE_SECOND_WORDS.sub(r"\1'\2 ", text)
    words = [word.replace(".", "").replace(" ", "") for word in _LETTERS.findall(text)]
    if len(words) > 1 or (words and words[0] not in _HEMISPHERES):
        raise unreadable
    named_axis, sign = _HEMISPHERES[words[0]] if words else (axis, 1)
    if named_axis != axis:
        raise refusal(_SWAPPED, cell, axis=_AXIS_NAMES[axis])
    figures = _LETTERS.sub(" ", text).strip()
    if words and (packed := _PACKED.fullmatch(figures)):
        figures = " ".join(packed.groups())
    match = _SEXAGESIMAL.fullmatch(figures)
    if match is None or (match[1] and words):
        raise unreadable
    parts = [float(part.replace(",", ".")) for part in match.groups()[1:] if part]
    if any(not part.is_integer() for part in parts[:-1]) or any(part >= 60 for part in parts[1:]):
        raise unreadable
    return (-1 if match[1] == "-" else sign) * sum(part / 60.0**rank for rank, part in enumerate(parts))
