"""The text of rtl_power_fftw and of `soapy_power -F rtl_power_fftw`: `#` lines, then `Hz level` rows."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from measure.errors import InputError
from measure.readers.analysers import clock, hops, numbers
from measure.readers.analysers.log_lines import Damage
from measure.readers.analysers.sheet import NUMERIC_ROW, Sheet, on_line
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile
from measure.text import Text

_START = "# acquisition start"
_UNEVEN = Text(
    "The hop's frequencies do not rise in even steps.", "Частоты участка растут не равными шагами."
)


def sniff(file: RawFile) -> bool:
    return re.search(r"^# (?:soapy_power|rtl-power-fftw) output", file.head, re.MULTILINE) is not None


def _hop(sheet: Sheet, start: int, stop: int) -> hops.Hop:
    with on_line(start + 1):
        time = clock.moment(sheet.lines[start].partition(":")[2])
    first = min(sheet.find(NUMERIC_ROW.pattern, start), stop)
    rows = sheet.rows(first, min(sheet.find("#", first), stop), 2)
    frequency_hz, levels = rows.values.T
    bin_hz = (float(frequency_hz[-1]) - float(frequency_hz[0])) / max(len(levels) - 1, 1)
    if not (0 < bin_hz < 1e12 and np.allclose(np.diff(frequency_hz), bin_hz, rtol=0.25)):
        raise InputError(_UNEVEN, numbers.EXPORT_AGAIN, line=rows.line)
    return hops.Hop(hops.Band(float(frequency_hz[0]), round(bin_hz, 3), len(levels)), levels, time, rows.line)


def _hops(sheet: Sheet, damage: Damage) -> Iterator[hops.Hop]:
    """Every hop of a run has as many points as the first, so a shorter last one was cut off."""
    points = 0
    for start, stop in pairwise([*sheet.matches(_START), sheet.end]):
        try:
            hop = _hop(sheet, start, stop)
        except InputError:
            if stop < sheet.end or not points:
                raise
            hop = None
        if hop is None or (stop == sheet.end and hop.band.points < points):
            damage.torn_line = sheet.end
        else:
            points = hop.band.points
            yield hop


def read(file: RawFile) -> TraceFile:
    """rtl_power_fftw marks its times `UTC`; soapy_power does not say."""
    sheet, damage = Sheet(file, " "), Damage()
    utc = "UTC" in sheet.lines[sheet.require(_START, "# Acquisition start")]
    return hops.join(_hops(sheet, damage), damage, utc)
