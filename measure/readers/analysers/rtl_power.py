"""The CSV of rtl_power, hackrf_sweep and soapy_power: `date, time, low, high, bin, samples, dB, dB…`."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from measure.errors import InputError
from measure.readers.analysers import clock, hops, numbers
from measure.readers.analysers.log_lines import Damage, filled_lines
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile
from measure.text import Text

_ROW = re.compile(
    r'^"?\d{1,4}[-./]\d\d?[-./]\d{1,4}"?(?P<delimiter>[,;\t])[ "]*\d\d?:\d\d:\d\d(?P<fraction>[.,]\d{6})?'
    r'(?:[ "]*(?P=delimiter)[ "]*\d[\d.eE+]*(?:,\d+(?=[;\t]))?){4}[ "]*(?P=delimiter)',
    re.MULTILINE,
)
_LEADING_CELLS = 6
_BAD_BAND = Text(
    "The line's frequencies and bin width do not describe a band.",
    "Частоты и ширина бина в строке не задают полосу.",
)
_SHORT = Text(
    "The line holds {found} levels, and its band needs {points}.",
    "Уровней в строке: {found}, а для ее полосы нужно {points}.",
)
_moment = lru_cache(maxsize=16)(clock.moment)


def sniff_rtl_power(file: RawFile) -> bool:
    row = _ROW.search(file.head)
    return row is not None and not row["fraction"]


def sniff_hackrf(file: RawFile) -> bool:
    row = _ROW.search(file.head)
    return row is not None and bool(row["fraction"])


def _hop(cells: list[str], line: int) -> hops.Hop:
    """rtl_power writes one level more than its band holds, which repeats the one before."""
    low_hz, high_hz, bin_hz = numbers.cell_values(cells[2:5], 3)
    if not (bin_hz > 0 and low_hz >= 0 and 0.5 < (high_hz - low_hz) / bin_hz < 1e9):
        raise InputError(_BAD_BAND, numbers.EXPORT_AGAIN)
    points = round((high_hz - low_hz) / bin_hz)
    levels = numbers.trimmed(cells[_LEADING_CELLS:])
    if len(levels) < points:
        raise InputError(_SHORT(found=len(levels), points=points), numbers.EXPORT_AGAIN)
    values = np.array(numbers.cell_values(levels, len(levels))[:points])
    return hops.Hop(hops.Band(low_hz, bin_hz, points), values, _moment(f"{cells[0]} {cells[1]}"), line)


def _hops(file: RawFile, damage: Damage) -> Iterator[hops.Hop]:
    """Lines that do not open with a digit are the program's messages or a heading."""
    row = _ROW.search(file.head)
    delimiter = row["delimiter"] if row else ","
    for number, line, last in filled_lines(file):
        cells = numbers.split(line, delimiter)
        if not cells[0][:1].isdigit() and len(cells) <= _LEADING_CELLS + 1:
            continue
        try:
            hop = _hop(cells, number)
        except InputError as error:
            if last:
                damage.torn_line = number
            else:
                damage.add(error, number)
            continue
        if last and numbers.sweep_looks_cut(
            line, delimiter, _LEADING_CELLS + hop.band.points, _LEADING_CELLS
        ):
            damage.torn_line = number
        else:
            yield hop


def read(file: RawFile) -> TraceFile:
    damage = Damage()
    return hops.join(_hops(file, damage), damage)
