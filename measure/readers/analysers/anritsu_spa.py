"""Anritsu Spectrum Master .spa: `KEY=value` lines for each trace, then `P_0=level , frequency MHz`."""

import re
from datetime import datetime

import numpy as np

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.analysers import assemble, clock, numbers
from measure.readers.analysers.sheet import Entry, Keys, Sheet, on_line
from measure.readers.analysers.vocabulary import SET_SPAN, ZERO_SPAN, describe, hertz_in
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.readers.registry import RawFile
from measure.text import Text

ANTENNA_SELECTED = Check(
    "warning",
    "antenna_selected",
    "App. 1",
    Text(
        "An antenna is selected in the analyser, and the file does not say whether its factor was applied.",
        "В анализаторе выбрана антенна, а учтен ли ее коэффициент, в файле не сказано.",
    ),
    Text(
        "If it was, set `antenna_factor = 0` for this setup, so that it is not added twice.",
        "Если учтен, задайте для этого комплекта `antenna_factor = 0`, чтобы он не был добавлен дважды.",
    ),
)
_SIGNATURE = re.compile(r"^(?:<ANRITSU>|# Begin (?:SPA|TRACE \w) (?:Setup|Data))", re.MULTILINE)
_POINT = re.compile(r"P_\d+=\s*(\S+?)\s*(?:\s,|,\s|,(?=[\d.]+\s))\s*([-+\d.,eE]+)\s*(\S*)\s*")
_DATE = re.compile(r"(\d{4}-\d\d-\d\d)-(?:\d\d-)?(\d\d)-(\d\d)-(\d\d)")
_NOT_A_POINT = Text(
    "The line is not a point such as `P_0=-75.6 , 498.0 MHz`.",
    "Строка не похожа на точку вида `P_0=-75.6 , 498.0 MHz`.",
)


def sniff(file: RawFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def _keys(sheet: Sheet, start: int, stop: int) -> Keys:
    """Whole keys only: `TG_UNITS` and `ZERO_SPAN_RBW` are other settings."""
    pairs = ((index + 1, sheet.lines[index].partition("=")) for index in range(start, stop))
    return Keys({key.strip().lower(): Entry(line, [value.strip()]) for line, (key, _, value) in pairs})


def _setup(sheet: Sheet, trace: str) -> Keys:
    start = sheet.find(f"# begin trace {trace} setup")
    return _keys(sheet, start, sheet.find("# setup done", start))


def _time(header: Keys) -> datetime | None:
    """`DATE` has seven fields, and the fourth is the day of the week. The header may be garbled."""
    parts = _DATE.fullmatch(header.text("date") or "")
    with on_line(header.line("date")):
        return clock.moment("{} {}:{}:{}".format(*parts.groups())) if parts else None


def _settings(keys: Keys, header: Keys) -> TraceSettings:
    """Only `UNITS=0` is known, as dBm. The codes of detectors and trace modes are not published."""
    return describe(
        "dBm" if keys.number("units") == 0 else None,
        rbw_hz=keys.positive("rbw", unit="MHz"),
        vbw_hz=keys.positive("vbw", unit="MHz"),
        level_offset_db=keys.number("ref_level_offset"),
        instrument=header.text("model"),
    )


def _point(line: str) -> tuple[float, float]:
    match = _POINT.fullmatch(line.strip())
    if match is None:
        raise InputError(_NOT_A_POINT, numbers.EXPORT_AGAIN)
    return numbers.number(match[2]) * hertz_in(match[3] or "MHz"), numbers.number(match[1])


def _trace(sheet: Sheet, start: int, stop: int, keys: Keys, header: Keys) -> Sweeps:
    if keys.number("span") == 0:
        raise InputError(ZERO_SPAN, SET_SPAN, line=keys.line("span"))
    indices = sheet.filled(start, stop)
    sheet.check_whole(indices, keys.positive("ui_data_points"))
    points = []
    for index in indices:
        with on_line(index + 1):
            points.append(_point(sheet.lines[index]))
    frequency_hz, levels = np.array(points).T
    frequency_hz = np.round(np.clip(frequency_hz, -assemble.MAX_HZ, assemble.MAX_HZ), 3)
    return assemble.sweeps(frequency_hz, levels, _settings(keys, header), indices[0] + 1, _time(header))


def read(file: RawFile) -> TraceFile:
    """Traces B and C take the settings of A where they have none of their own."""
    sheet = Sheet(file, ",")
    sheet.require(r"# begin trace \w data", "# Begin TRACE A Data")
    header, common = _keys(sheet, 0, sheet.find("# begin")), _setup(sheet, "a")
    findings: list[Finding] = []
    if common.number("antenna"):
        findings.append(ANTENNA_SELECTED(Where(line=common.line("antenna"))))
    traces = []
    for letter in "abc":
        start = sheet.find(f"# begin trace {letter} data")
        stop = sheet.require("# data done", "# Data Done", start) if start < sheet.end else start
        if any(sheet.lines[start + 1 : stop]):
            traces.append(_trace(sheet, start + 1, stop, Keys(common | _setup(sheet, letter)), header))
    return assemble.export_file(traces, findings)
