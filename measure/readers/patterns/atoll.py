"""Atoll's table of antennas: a row for each, with its cuts as one long cell of figures."""

import re
from collections.abc import Iterator

from measure.antenna import Pattern
from measure.errors import InputError, Refusal
from measure.findings import Check, Where
from measure.readers.archive import is_zip
from measure.readers.cells import cell_text, split_quantity, word_key
from measure.readers.patterns import cuts
from measure.readers.registry import RawFile
from measure.readers.table import read_table
from measure.text import Text

# The number of cuts; then the first one's plane (0 is horizontal), its angle and its number of points.
_OPENING = re.compile(r'(?:^|[\t;,])"?[12] +[01] +0 +\d{1,4} +-?\d[\d.,]* +-?\d[\d.,]* +-?\d', re.MULTILINE)
_HEADINGS = ("name", "pattern", "gaindbi", "frequency", "frequencymhz")
_MOST_LISTED = 8
_MAX_WORKBOOK_BYTES = 1 << 20

_CHOOSE = Text(
    'For a station, name the antenna: pattern_name = "{name}". Elsewhere, give a file with its row alone.',
    'Для станции укажите антенну: pattern_name = "{name}". В других случаях оставьте в файле только ее '
    "строку.",
)
FIRST_TAKEN = Check(
    "warning",
    "pattern_first_of_several",
    "",
    Text(
        "The file holds {count} antennas, and the first was taken: {names}.",
        "Антенн в файле: {count}; взята первая из них: {names}.",
    ),
    _CHOOSE,
)
_NO_SUCH = Refusal(
    Text(
        "The file has no single antenna named “{wanted}”. It holds: {names}.",
        "В файле нет единственной антенны с именем «{wanted}». В нем есть: {names}.",
    ),
    _CHOOSE,
)


def _known(heading: str) -> bool:
    return word_key(heading) in _HEADINGS


def sniff(file: RawFile) -> bool:
    """A column headed `Pattern`, whose cells open as Atoll's do."""
    if not is_zip(file.data):
        return "pattern" in file.head[:2000].lower() and _OPENING.search(file.head) is not None
    try:
        table = read_table(file.data if len(file.data) <= _MAX_WORKBOOK_BYTES else b"", file.name, _known)
    except InputError:
        return False
    return any(_OPENING.match(text) for row in table.rows[:1] for text in row.filled)


def read(file: RawFile, antenna: str | None = None) -> Pattern:
    """The named antenna's co-polar cuts, else the first's. Positive vertical angles are below the horizon."""
    table = read_table(file.data, file.name, _known)
    keys = [word_key(heading) for heading in table.headings]
    rows = [(row.line, dict(zip(keys, map(cell_text, row.cells), strict=False))) for row in table.rows]
    if not rows:
        raise cuts.CUT_SHORT().at(file.name)
    names = [cells.get("name", "") for _, cells in rows]
    listed = ", ".join([*names[:_MOST_LISTED], *["…"] * (len(names) > _MOST_LISTED)])
    chosen = [
        row
        for row, name in zip(rows, names, strict=True)
        if antenna and name.lower() == antenna.strip().lower()
    ]
    if antenna and len(chosen) != 1:
        raise _NO_SUCH(wanted=antenna, names=listed, name=names[0]).at(file.name)
    line, cells = (chosen or rows)[0]
    planes = dict(reversed(list(_planes(cells.get("pattern", ""), file.name, line))))
    horizontal, findings = cuts.horizontal_cut(planes.get(0, []), file.name)
    if len(rows) > 1 and not antenna:
        findings += (FIRST_TAKEN(Where(file=file.name), count=len(rows), names=listed, name=names[0]),)
    frequency = split_quantity(cells.get("frequency") or cells.get("frequencymhz", ""))
    gain = split_quantity(cells.get("gaindbi", ""))
    return Pattern(
        horizontal,
        cuts.vertical_cut(planes[1], file.name) if 1 in planes else None,
        name=cells.get("name") or None,
        frequency_mhz=frequency[0] if frequency and frequency[1] in (None, "MHz") else None,
        gain_dbi=gain[0] if gain else None,
        findings=findings,
    )


def _planes(text: str, name: str, line: int) -> Iterator[tuple[int, list[cuts.Point]]]:
    """Each co-polar cut with its plane. The cross-polar ones that may follow are not read."""
    figures, at = cuts.figures(text, max(len(text.split()), 1), name, line), 1
    for _ in range(int(min(figures[0], len(figures)))):
        plane, _angle, count = [*figures[at : at + 3], -1, -1, -1][:3]
        values = figures[at + 3 : at + 3 + 2 * int(count)]
        if plane not in (0, 1) or count < 1 or len(values) != 2 * count:
            raise cuts.CUT_SHORT().at(name, line)
        points = [
            cuts.Point(angle, value, line) for angle, value in zip(values[::2], values[1::2], strict=True)
        ]
        yield int(plane), cuts.from_decibels(points, name)
        at += 3 + len(values)
