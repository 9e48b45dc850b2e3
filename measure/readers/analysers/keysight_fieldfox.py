"""Keysight FieldFox CSV: `! KEY value` lines, then rows between `BEGIN` and `END`."""

import re

from measure.errors import Refusal
from measure.readers.analysers import assemble, clock, numbers
from measure.readers.analysers.sheet import Entry, Keys, Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in, in_use
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile
from measure.text import Text

# Longer keys come first: `DATA` is a prefix of `DATA UNIT`.
_SETTING = re.compile(
    r'[ "]*! *(DATA UNIT|FREQ UNIT|TIME UNIT|DATA|TIMESTAMP|MODEL|CORRECTION|RBW|VBW|DETECTOR)\b[ :]*(.*)',
    re.IGNORECASE,
)
_NOT_SPECTRUM = Refusal(
    Text(
        "The columns ({columns}) are not from the spectrum analyser mode.",
        "Столбцы ({columns}) записаны не в режиме анализатора спектра.",
    ),
    Text("Measure in SA mode and save the trace.", "Измерьте в режиме SA и сохраните трассу."),
)
_NETWORK_TRACE = re.compile(r"S\d\d|loss|vswr|dtf", re.IGNORECASE)


def sniff(file: RawFile) -> bool:
    return re.search(r'^"?! FILETYPE CSV', file.head, re.MULTILINE) is not None


def _keys(sheet: Sheet, stop: int) -> Keys:
    matches = ((index, _SETTING.match(sheet.lines[index])) for index in range(stop))
    return Keys({m[1].lower(): Entry(index + 1, [m[2].strip(' \t,;"')]) for index, m in matches if m})


def read(file: RawFile) -> TraceFile:
    """Columns named `SA Blank` are filled with 0, which is not a level."""
    sheet = Sheet(file)
    begin = sheet.require(r"begin\b", "BEGIN")
    keys = _keys(sheet, begin)
    columns = numbers.trimmed([name.strip(' "') for name in re.split("[,;\t]", keys.text("data") or "")])[1:]
    if not columns or _NETWORK_TRACE.search(columns[0]):
        raise _NOT_SPECTRUM(columns=", ".join(columns)[:80]).at(line=keys.line("data"))
    with on_line(keys.line("time unit") or keys.line("freq unit")):
        hertz = hertz_in(keys.text("time unit", "freq unit") or "Hz")
    with on_line(keys.line("timestamp")):
        time = clock.moment(written) if (written := keys.text("timestamp")) else None
    with on_line(keys.line("data unit")):
        settings = [
            describe(
                keys.text("data unit"),
                keys.text("detector"),
                name,
                rbw_hz=keys.positive("rbw"),
                vbw_hz=keys.positive("vbw"),
                transducer=in_use(keys.text("correction")),
                instrument=keys.text("model"),
            )
            if "blank" not in name.lower()
            else None
            for name in columns
        ]
    rows = sheet.rows(begin + 1, sheet.require(r"end\b", "END", begin), len(columns) + 1)
    return assemble.export_file(assemble.column_traces(rows, settings, hertz, time))
