"""Tektronix SignalVu (RSA) CSV: a title and date, `[Sections]` of keys, then `[Trace]` blocks."""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

from measure.findings import Finding
from measure.readers.analysers import assemble, clock, numbers, words
from measure.readers.analysers.sheet import NUMERIC_ROW, Keys, Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in, multiplier
from measure.readers.model import Sweeps, TraceFile
from measure.readers.registry import RawFile


def sniff(file: RawFile) -> bool:
    return re.search(r'^"?\[Global Parameters\]', file.head, re.MULTILINE) is not None


def _sections(sheet: Sheet, name: str) -> Iterator[range]:
    """The lines under each `[name]`."""
    for start, stop in pairwise([*sheet.matches(r"\["), sheet.end]):
        if sheet.cell(start).lower() == f"[{name}]":
            yield range(start + 1, stop)


def _rbw_hz(keys: Keys, findings: list[Finding]) -> float | None:
    """`Resolution Bandwidth` unless the actual one differs; EMC-EMI has an `RBW` for each range."""
    asked_hz, actual_hz = keys.positive("resolution bandwidth"), keys.positive("actual rbw")
    if actual_hz and not (asked_hz and abs(actual_hz / asked_hz - 1) < 0.01):
        return actual_hz
    if asked_hz or "rbw" not in keys:
        return asked_hz
    cells = pairwise([*keys["rbw"].cells, ""])
    each_hz = [
        numbers.number(cell) * (multiplier(unit) or 1) for cell, unit in cells if numbers.is_number(cell)
    ]
    return assemble.one_rbw_hz((rbw_hz for rbw_hz in each_hz if 0 < rbw_hz < assemble.MAX_HZ), findings)


def _detector_and_mode(sheet: Sheet, name: str) -> tuple[str | None, str | None]:
    """From the `[Trace Parameters]` of the trace so named. EMC-EMI's ScanN has its Nth scan detector."""
    own = next(
        (lines for lines in _sections(sheet, "trace parameters") if sheet.cell(lines.start) == name), None
    )
    keys = sheet.keys(own.start, own.stop) if own else Keys()
    scan = re.fullmatch(r"Scan ?(\d)", name)
    detector = sheet.cell(sheet.find(f"scandetector{scan[1]} enabled") + 1, 1) if scan else None
    return keys.text("detection") or detector, keys.text("function", "trace processing function")


def _trace(sheet: Sheet, lines: range, is_emc: bool, rbw_hz: float | None, time: datetime | None) -> Sweeps:
    """A Spectrum display writes `level,Hz`, and EMC-EMI writes `Hz,level`."""
    first = next((index for index in lines[1:] if NUMERIC_ROW.match(sheet.lines[index])), lines.stop)
    keys = sheet.keys(lines.start + 1, first)
    with on_line(keys.line("xunits") or keys.line("xstart")):
        hertz = hertz_in(keys.text("xunits") or keys.text("xstart", column=1) or "Hz")
    rows = sheet.rows(first, lines.stop, 2, keys.positive("numberpoints"))
    frequency, levels = rows.values.T if is_emc else rows.values.T[::-1]
    with on_line(lines.start + 1):
        named = _detector_and_mode(sheet, sheet.cell(lines.start))
        settings = describe(sheet.cell(lines.start, 2), *named, rbw_hz=rbw_hz)
    return assemble.sweeps(assemble.in_hertz(frequency, hertz), levels, settings, rows.line, time)


def read(file: RawFile) -> TraceFile:
    sheet = Sheet(file)
    title = max(sheet.find(r"\[global parameters") - 1, 0)
    keys = sheet.keys(title, sheet.require(r"\[trace\]", "[Trace]"))
    written = sheet.cell(title, 1)
    with on_line(title + 1):
        time = clock.moment(written) if written else None
    findings = clock.doubts(written, time, title + 1)
    is_emc = sheet.cell(title).upper().startswith("EMC")
    if re.search("cispr|mil|6 ?db", keys.text("rbw window type") or "", re.IGNORECASE) or is_emc:
        findings.append(words.SIX_DB_FILTER())
    rbw_hz = _rbw_hz(keys, findings)
    traces = [_trace(sheet, lines, is_emc, rbw_hz, time) for lines in _sections(sheet, "trace")]
    return assemble.export_file(traces, findings)
