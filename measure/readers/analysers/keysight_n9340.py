"""Keysight N9340 handheld CSV: several `key,value` pairs to a line, and a NUL after every cell."""

import re
from itertools import pairwise

from measure.readers.analysers import assemble
from measure.readers.analysers.sheet import Entry, Keys, Sheet, key_of, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile

_SIGNATURE = re.compile(r'^"?File:.*\n"?System Parameter:', re.MULTILINE)
_BRACKETED = re.compile(r"\((?:Unit:)?([^()]*)\)", re.IGNORECASE)


def sniff(file: RawFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def _keys(sheet: Sheet, stop: int) -> Keys:
    """Any cell may be a key, and its value is the next."""
    rows = ((index + 1, sheet.cells(index)) for index in range(stop))
    pairs = ((line, pair) for line, cells in rows for pair in pairwise(cells))
    return Keys({key_of(key): Entry(line, [value]) for line, (key, value) in pairs})


def _bracketed(cell: str) -> str | None:
    match = _BRACKETED.search(cell)
    return match[1] if match else None


def read(file: RawFile) -> TraceFile:
    """The unit is in `Trace Data:(Unit:…)`; `Default Unit` is not that of the levels."""
    sheet = Sheet(file)
    data = sheet.require("trace data", "Trace Data")
    keys, heading = _keys(sheet, data), data + 1
    names = sheet.cells(heading)[1:]
    with on_line(heading + 1):
        hertz = hertz_in(_bracketed(sheet.cell(heading)) or "Hz")
    rows = sheet.rows(heading + 1, sheet.end, len(names) + 1)
    assemble.check_span(rows, keys.positive("span freq"), hertz)
    with on_line(data + 1):
        settings = [
            describe(
                _bracketed(sheet.cell(data)),
                mode=_bracketed(name),
                rbw_hz=keys.positive("rbw"),
                vbw_hz=keys.positive("vbw"),
                sweep_time_s=keys.positive("sweep time"),
                level_offset_db=keys.number("ref offset"),
            )
            if "blank" not in name.lower()
            else None
            for name in names
        ]
    return assemble.export_file(assemble.column_traces(rows, settings, hertz))
