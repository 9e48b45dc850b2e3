"""Keysight X-Series (EXA, MXA, MXE…) trace CSV: `key,value` lines, `DATA`, then one or six traces."""

import re

from measure.readers.analysers import assemble, words
from measure.readers.analysers.sheet import Keys, Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in, with_averaging
from measure.readers.model import TraceFile, TraceSettings
from measure.readers.registry import RawFile

_SIGNATURE = re.compile(r'^"?(?:All)?Traces?[",;\t]*\n"?Swept SA', re.MULTILINE)


def sniff(file: RawFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def _settings(keys: Keys, column: int, instrument: str) -> TraceSettings:
    offset_db, gain_db = keys.number("ref level offset"), keys.number("external gain")
    with on_line(keys.line("y axis units")):
        settings = describe(
            keys.text("y axis units"),
            keys.text("detector", column=column),
            keys.text("trace type", column=column),
            rbw_hz=keys.positive("rbw"),
            vbw_hz=keys.positive("vbw"),
            sweep_time_s=keys.positive("sweep time"),
            level_offset_db=(offset_db or 0.0) - gain_db if gain_db else offset_db,
            instrument=instrument or None,
        )
    return with_averaging(settings, keys.text("average type"))


def read(file: RawFile) -> TraceFile:
    sheet = Sheet(file)
    data = sheet.require(r"data\W*$", "DATA")
    keys = sheet.keys(0, data)
    with on_line(keys.line("x axis units")):
        hertz = hertz_in(keys.text("x axis units") or "Hz")
    width = len(keys["trace type"].cells) + 1 if keys.text("trace type") else None
    rows = sheet.rows(data + 1, sheet.end, width, keys.positive("number of points"))
    instrument = sheet.cell(sheet.find("swept sa") + 1, 1)
    settings = [_settings(keys, column, instrument) for column in range(rows.values.shape[1] - 1)]
    findings = [words.SIX_DB_FILTER()] if keys.text("rbw filter bw") == "6dB" else []
    return assemble.export_file(assemble.column_traces(rows, settings, hertz), findings)
