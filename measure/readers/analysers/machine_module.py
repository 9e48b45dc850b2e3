"""The CSV of Keysight's N934xC handhelds and of Siglent's SSA, which both open with `Machine Module`.

`key,value` lines come first; each trace then has `Trace Name`, its own keys, `Trace Data` and rows.
"""

import re
from datetime import datetime

from measure.readers.analysers import assemble, clock
from measure.readers.analysers.sheet import Keys, Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in, in_use, with_averaging
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.readers.registry import RawFile

_MODEL = re.compile(r'^"?(?:#\d+)?Machine Module"?[,;\t]"?([^,;\t"\n]*)', re.MULTILINE)


def _model(file: RawFile) -> str | None:
    match = _MODEL.search(file.head)
    return match[1].strip() if match else None


def sniff_keysight(file: RawFile) -> bool:
    return (_model(file) or "").startswith("N93")


def sniff_siglent(file: RawFile) -> bool:
    return _model(file) is not None and not sniff_keysight(file)


def _corrections(keys: Keys) -> str | None:
    if not in_use(keys.text("apply corrections")):
        return None
    switches = [f"correction{number}" for number in range(1, 5) if f"correction{number}" in keys]
    applied = [key.capitalize() for key in switches if in_use(keys.text(key))]
    return (", ".join(applied) or None) if switches else "Corrections"


def _settings(keys: Keys, column: int, model: str | None) -> TraceSettings | None:
    mode = keys.text("trace type", column=column)
    if (mode or "").lower() == "blank":
        return None
    with on_line(keys.line("y axis unit")):
        settings = describe(
            keys.text("y axis unit", "y axis units"),
            keys.text("trace detector", column=column),
            mode,
            rbw_hz=keys.positive("rbw"),
            vbw_hz=keys.positive("vbw"),
            sweep_time_s=keys.positive("sweep time(s)"),
            level_offset_db=keys.number("ref level offset", "ref offset"),
            transducer=_corrections(keys),
            impedance_ohm=keys.positive("impedance"),
            instrument=model,
        )
    return with_averaging(settings, keys.text("average type"))


def _time(sheet: Sheet, stop: int) -> datetime | None:
    """`hh:mm:ss MM.DD.YYYY`: the month comes first despite the dots."""
    for index in sheet.matches(r"\d\d?:\d\d:\d\d \d", 0, stop):
        with on_line(index + 1):
            return clock.moment(sheet.cell(index), month_first=True)
    return None


def read(file: RawFile) -> TraceFile:
    sheet = Sheet(file)
    time = _time(sheet, sheet.require("trace data", "Trace Data"))
    keys, start = Keys(), 0
    traces: list[Sweeps] = []
    for data in sheet.matches("trace data"):
        keys.update(sheet.keys(start, data))
        start = sheet.find("trace (?:name|data)", data + 1)
        if _settings(keys, 0, None) is None and len(keys["trace type"].cells) == 1:
            continue
        with on_line(keys.line("x axis units")):
            hertz = hertz_in(keys.text("x axis units") or "Hz")
        width = len(keys["trace type"].cells) + 1 if keys.text("trace type") else 2
        rows = sheet.rows(data + 1, start, width, keys.positive("number of points"))
        settings = [_settings(keys, column, _model(file)) for column in range(width - 1)]
        traces += assemble.column_traces(rows, settings, hertz, time)
    return assemble.export_file(traces)
