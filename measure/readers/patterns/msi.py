"""MSI (Planet): keys, then `HORIZONTAL n` and `VERTICAL n` blocks of angle and attenuation in dB."""

import re

from measure.antenna import DIPOLE_GAIN_DBI, Pattern
from measure.errors import InputError, Refusal
from measure.readers.cells import split_quantity
from measure.readers.patterns import cuts
from measure.readers.registry import RawFile
from measure.text import Text

_BLOCK = re.compile(r"^[ \t]*(HORIZONTAL|VERTICAL)(?:[ \t]+(\d{1,6}))?[ \t]*$", re.IGNORECASE | re.MULTILINE)
_WRONG_COUNT = Text(
    "The {block} block declares {declared} points and holds {found}.",
    "В блоке {block} объявлено точек: {declared}, а найдено: {found}.",
)
_SECOND_BLOCK = Refusal(
    Text("The file has a second {block} block.", "В файле второй блок {block}."),
    Text("Keep one pattern in a file.", "Оставьте в файле одну диаграмму."),
)


def sniff(file: RawFile) -> bool:
    """A line that opens a block."""
    return any(block[2] for block in _BLOCK.finditer(file.head))


def read(file: RawFile) -> Pattern:
    """Vertical angles run downward from the horizon, so small positive ones are downtilt."""
    keys: dict[str, str] = {}
    blocks: dict[str, tuple[int, str | None, list[tuple[int, str]]]] = {}
    current = None
    for line, text in cuts.text_lines(file):
        if opening := _BLOCK.fullmatch(text):
            if opening[1].upper() in blocks:
                raise _SECOND_BLOCK(block=opening[1]).at(file.name, line)
            current = blocks.setdefault(opening[1].upper(), (line, opening[2], []))[2]
        elif current is None or text[0].isalpha():
            key, *value = text.split(maxsplit=1)
            keys.setdefault(key.upper(), "".join(value))
        else:
            current.append((line, text))
    points = {block: _points(block, *found, file.name) for block, found in blocks.items()}
    horizontal, findings = cuts.horizontal_cut(points.get("HORIZONTAL", []), file.name)
    return Pattern(
        horizontal,
        cuts.vertical_cut(points["VERTICAL"], file.name) if points.get("VERTICAL") else None,
        name=keys.get("NAME") or None,
        frequency_mhz=_frequency_mhz(keys.get("FREQUENCY", "")),
        gain_dbi=_gain_dbi(keys.get("GAIN", "")),
        findings=findings,
    )


def _points(
    block: str, line: int, declared: str | None, lines: list[tuple[int, str]], name: str
) -> list[cuts.Point]:
    # Some makers close the circle with one more point, at 360°.
    if declared is not None and len(lines) - int(declared) not in (0, 1):
        cause = _WRONG_COUNT(block=block, declared=declared, found=len(lines))
        raise InputError(cause, cuts.CUT_SHORT.mend, name, line)
    return cuts.from_decibels(cuts.pairs(lines, name), name)


def _frequency_mhz(text: str) -> float | None:
    value, unit = split_quantity(text) or (None, None)
    return value if unit in (None, "MHz") else None


def _gain_dbi(text: str) -> float | None:
    """None unless the file says dBi or dBd."""
    value, unit = split_quantity(text) or (0.0, None)
    return {"dBi": value, "dBd": value + DIPOLE_GAIN_DBI}.get(unit or "")
