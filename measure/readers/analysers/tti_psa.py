"""Aim-TTi PSA CSV: `Key: value,` lines, then zero-padded `MHz,level` rows."""

import re

from measure.readers.analysers import assemble
from measure.readers.analysers.sheet import NUMERIC_ROW, Entry, Keys, Sheet, key_of, on_line
from measure.readers.analysers.vocabulary import describe, in_use
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile

_HZ_PER_MHZ = 1e6


def sniff(file: RawFile) -> bool:
    return re.search(r'^"?Model Type: *PSA', file.head, re.MULTILINE) is not None


def _keys(sheet: Sheet, stop: int) -> Keys:
    keys = Keys()
    for index in range(stop):
        key, _, value = sheet.cell(index).partition(":")
        keys[key_of(key)] = Entry(index + 1, [value.strip(), *sheet.cells(index)[1:]])
    return keys


def _offset_db(keys: Keys) -> float | None:
    """`Fixed Offset: On,-010.0dB`."""
    if not in_use(keys.text("fixed offset")):
        return None
    line, cells = keys["fixed offset"].line, keys["fixed offset"].cells
    return Keys({"fixed offset": Entry(line, cells[1:])}).number("fixed offset")


def read(file: RawFile) -> TraceFile:
    """The unit shows only after the reference level."""
    sheet = Sheet(file)
    first = sheet.find(NUMERIC_ROW.pattern, sheet.find("model type"))
    keys, rows = _keys(sheet, first), sheet.rows(first, sheet.end, 2)
    start_hz, stop_hz = (keys.number(f"{end} frequency", unit="MHz") for end in ("start", "stop"))
    span_hz = keys.positive("span", "frequency span", unit="MHz") or (stop_hz and stop_hz - (start_hz or 0))
    assemble.check_span(rows, span_hz, _HZ_PER_MHZ)
    with on_line(keys.line("reference level")):
        settings = describe(
            (keys.text("reference level") or "").lstrip("+-0123456789., "),
            rbw_hz=keys.positive("rbw"),
            level_offset_db=_offset_db(keys),
            instrument=keys.text("model type"),
        )
    return assemble.export_file(assemble.column_traces(rows, [settings], _HZ_PER_MHZ))
