"""Rigol DSA CSV: `Trace1,`, `Freq,,Amp,,`, then rows with a unit after each number."""

import re
from itertools import pairwise

import numpy as np

from measure.errors import InputError
from measure.readers.analysers import assemble, numbers
from measure.readers.analysers.sheet import Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in
from measure.readers.model import Sweeps, TraceFile
from measure.readers.registry import RawFile
from measure.text import Text

_SIGNATURE = re.compile(r'^"?Trace ?\d.*\n"?(?:Freq|Time)[ ",;\t]+Amp', re.MULTILINE)
_CELLS = 4
_NOT_A_POINT = Text(
    "The line is not a frequency and a level in the units of the first ({units}).",
    "В строке нет частоты и уровня в тех же единицах, что и в первой ({units}).",
)


def sniff(file: RawFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def _traces(sheet: Sheet, start: int, stop: int) -> list[Sweeps]:
    """The traces under one heading: each has four cells of a row."""
    indices = sheet.filled(start, stop)
    units = list(filter(None, sheet.cells(indices[0])))[1::2]
    points = []
    for index in indices:
        cells = list(filter(None, sheet.cells(index)))
        if not cells or len(cells) % _CELLS or cells[1::2] != units:
            cause = _NOT_A_POINT(units=", ".join(units)[:40])
            raise InputError(cause, numbers.EXPORT_AGAIN, line=index + 1)
        with on_line(index + 1):
            points.append([numbers.number(cell) for cell in cells[::2]])
    columns, line = np.array(points).T, indices[0] + 1
    with on_line(line):
        return [
            assemble.sweeps(
                assemble.in_hertz(columns[x], hertz_in(units[x])),
                columns[x + 1],
                describe(units[x + 1]),
                line,
            )
            for x in range(0, len(units), 2)
        ]


def read(file: RawFile) -> TraceFile:
    sheet = Sheet(file)
    blocks = pairwise([*sheet.matches(r"trace ?\d"), sheet.end])
    return assemble.export_file(
        [trace for start, stop in blocks for trace in _traces(sheet, start + 2, stop)]
    )
