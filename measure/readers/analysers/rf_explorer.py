"""RF Explorer for Windows: one sweep as bare `MHz<TAB>level`, or many with a header and times."""

import re

import numpy as np

from measure.errors import InputError
from measure.findings import Finding
from measure.readers.analysers import assemble, clock, numbers
from measure.readers.analysers.sheet import Sheet, delimiter_of, on_line
from measure.readers.model import TraceFile, TraceSettings
from measure.readers.registry import RawFile
from measure.text import Text

_MANY = re.compile(r'^"?RF Explorer CSV data file', re.MULTILINE)
_SINGLE = re.compile(r"(?:\d{1,4}[.,]\d{3}\t-\d{1,3}[.,]\d\d\n){8}")
_HEADING = r'sweep"?[,;\t| ]+"?date'
_LEADING_CELLS = 4
_HZ_PER_MHZ = 1e6
_ENTRIES = Text(
    "The header announces {declared} sweeps, but {found} follow: the file is cut short.",
    "В заголовке указано спектров: {declared}, а записано {found}: файл оборван.",
)


def sniff(file: RawFile) -> bool:
    return bool(_MANY.search(file.head) or _SINGLE.match(file.head))


def _check_entries(sheet: Sheet, indices: list[int]) -> None:
    """Older versions announce one sweep fewer than they write, so only a shortfall counts."""
    for index in sheet.matches("total data entries", 0, indices[0]):
        declared = re.search(r"\d{1,9}", sheet.lines[index])
        if declared and len(indices) < int(declared[0]):
            cause = _ENTRIES(declared=declared[0], found=len(indices))
            raise InputError(cause, numbers.EXPORT_AGAIN, line=sheet.end)


def _many(sheet: Sheet) -> TraceFile:
    heading = sheet.require(_HEADING, "Sweep Date Time Milliseconds")
    sheet.delimiter = delimiter_of(sheet.lines[heading].partition("illiseconds")[0])
    with on_line(heading + 1):
        frequency_mhz = np.array([numbers.number(cell) for cell in sheet.cells(heading)[_LEADING_CELLS:]])
    indices = sheet.filled(heading + 1, sheet.end)
    _check_entries(sheet, indices)
    sheet.check_whole(indices)
    times, levels = [], []
    findings: list[Finding] = []
    for index in indices:
        cells = numbers.split(sheet.lines[index], sheet.delimiter)
        with on_line(index + 1):
            levels.append(numbers.cell_values(cells[_LEADING_CELLS:], len(frequency_mhz)))
            day, time, fraction = [*cells, "", "", ""][1:_LEADING_CELLS]
            times.append(clock.moment(f"{day} {time}{fraction.removeprefix('0')}"))
        findings = findings or clock.doubts(day, times[-1], index + 1)
    frequency_hz, lines = assemble.in_hertz(frequency_mhz, _HZ_PER_MHZ), [index + 1 for index in indices]
    log = assemble.sweeps(frequency_hz, np.array(levels), TraceSettings(), lines, times)
    return assemble.log_file([log], findings)


def read(file: RawFile) -> TraceFile:
    """Neither layout states its unit, RBW or detector."""
    sheet = Sheet(file)
    if _MANY.search(file.head):
        return _many(sheet)
    rows = sheet.rows(0, sheet.end, 2)
    return assemble.export_file(assemble.column_traces(rows, [TraceSettings()], _HZ_PER_MHZ))
