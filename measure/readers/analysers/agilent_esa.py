"""Agilent ESA CSV: a date line, padded `Key:,value,unit` lines, a row of units, then three traces."""

import re

from measure.readers.analysers import assemble, clock
from measure.readers.analysers.sheet import Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile

_SIGNATURE = re.compile(r'^"?Title: *"?[,;\t].*\n"?Model: *"?[,;\t]', re.MULTILINE)


def sniff(file: RawFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def read(file: RawFile) -> TraceFile:
    """The unit cells are often blank; the unit then has to come from the session."""
    sheet = Sheet(file)
    names = sheet.require(r'[,;\t][ "]*trace ?\d', ",Trace 1")
    keys, units = sheet.keys(0, names), names + 1
    rows = sheet.rows(units + 1, sheet.end, len(sheet.cells(names)), keys.positive("num points"))
    dated = max(sheet.find("title:") - 1, 0)
    written = sheet.cell(dated)
    with on_line(dated + 1):
        time = clock.moment(written) if written[:1].isdigit() else None
    with on_line(units + 1):
        hertz = hertz_in(sheet.cell(units) or "Hz")
        settings = [
            describe(
                sheet.cell(units, column) or keys.text("reference level", column=1),
                rbw_hz=keys.positive("resolution bandwidth"),
                vbw_hz=keys.positive("video bandwidth"),
                sweep_time_s=keys.positive("sweep time"),
                instrument=keys.text("model"),
            )
            for column in range(1, rows.values.shape[1])
        ]
    traces = assemble.column_traces(rows, settings, hertz, time)
    return assemble.export_file(traces, clock.doubts(written, time, dated + 1))
