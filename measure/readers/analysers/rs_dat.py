"""Rohde & Schwarz ASCII export (.DAT): `key;value;unit` lines, then `Values;N;` and N rows `Hz;level`.

The spectrogram layout follows the R&S FSW User Manual, "Reference: ASCII File Export Format".
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.readers.analysers import assemble, clock, words
from measure.readers.analysers.numbers import EXPORT_AGAIN
from measure.readers.analysers.sheet import Entry, Keys, Sheet, key_of, on_line
from measure.readers.analysers.vocabulary import (
    SET_SPAN,
    ZERO_SPAN,
    describe,
    hertz_in,
    in_use,
    is_frequency_unit,
)
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.readers.registry import RawFile
from measure.text import Text

_OPENING = re.compile(r'^"?(?:Type|Window|Trace(?: \d+:)?|Values)"?([;,\t])', re.IGNORECASE | re.MULTILINE)
_SIGNATURE = re.compile(r'^"?(?:Values"?[;,\t][ "]*\d|[xy]-Unit"?[;,\t])', re.IGNORECASE | re.MULTILINE)
_KEY_LINE = r"(?!nan|inf)[a-z]"
_LISTS = re.compile("table|list|summary|spurious", re.IGNORECASE)
_EMI_RBWS_HZ = (200, 9e3, 120e3, 1e6)
_FRAMES = Text(
    "The spectrogram announces {declared} frames, but {found} follow: the file is cut short or damaged.",
    "В спектрограмме указано кадров: {declared}, а записано {found}: файл оборван или поврежден.",
)
_EXPORT_TRACE = Text("Export the trace of the spectrum window.", "Экспортируйте трассу окна спектра.")
_NO_SPECTRUM = Refusal(
    Text(
        "The export holds lists or other results, but no spectrum.",
        "В файле только таблицы или другие результаты, а спектра нет.",
    ),
    _EXPORT_TRACE,
)
_COLUMNS = Refusal(
    Text(
        "The rows hold {found} values, and not a frequency with one or two levels.",
        "Значений в строках: {found}, а должны быть частота и один или два уровня.",
    ),
    _EXPORT_TRACE,
)
_OTHER_GRID = Text(
    "This frame has other frequencies than the first.", "Частоты этого кадра не такие, как в первом."
)


@dataclass(frozen=True, slots=True)
class Section:
    """A run of rows, and the settings in force where it starts."""

    keys: Keys
    scan_rbws_hz: tuple[float | None, ...]
    start: int
    stop: int


def sniff(file: RawFile) -> bool:
    return file.data.startswith(b"Type;") or bool(_OPENING.search(file.head) and _SIGNATURE.search(file.head))


def open_sheet(file: RawFile) -> Sheet:
    opening = _OPENING.search(file.head)
    return Sheet(file, opening[1] if opening else ";")


def sections(sheet: Sheet) -> Iterator[Section]:
    """What follows each `Values` line, or each frame's `Timestamp`.

    Models write a trace's keys before or after its `Trace` line, so the latest of each key counts.
    """
    keys, scan_rbws_hz = Keys(), []
    starts = list(sheet.matches(_KEY_LINE))
    for index, following in zip(starts, [*starts[1:], sheet.end], strict=False):
        key, *cells = sheet.cells(index)
        key = key_of(key)
        keys[key] = Entry(index + 1, cells)
        if key == "rbw" and "scan 1" in keys:
            scan_rbws_hz.append(keys.positive("rbw"))
        if key == "values":
            for stale in ("frames", "frame", "timestamp"):
                keys.pop(stale, None)
        framed = following < sheet.end and re.match("frame|timestamp", sheet.cell(following), re.IGNORECASE)
        opens_frame = key in ("frame", "timestamp") and "values" in keys
        if (key == "values" and not framed) or (opens_frame and (following > index + 1 or not framed)):
            yield Section(Keys(keys), tuple(scan_rbws_hz), index + 1, following)


def is_spectrum(keys: Keys) -> bool:
    """False for a blank trace, a marker table, or a level against time."""
    names = [cell for key in ("mode", "window") if key in keys for cell in keys[key].cells]
    blank = (keys.text("trace mode") or "").upper() == "BLANK" or keys.number("values") == 0
    against_frequency = is_frequency_unit(keys.text("x-unit") or "Hz") and keys.number("span") != 0
    return against_frequency and not blank and not _LISTS.search(" ".join(names))


def settings_of(section: Section, findings: list[Finding]) -> TraceSettings:
    keys = section.keys
    rbw_hz = assemble.one_rbw_hz(section.scan_rbws_hz or [keys.positive("rbw")], findings)
    if (keys.text("mode") or "").lower() == "receiver" and rbw_hz in _EMI_RBWS_HZ:
        findings.append(words.SIX_DB_FILTER())
    transducers = [name for name in keys["transducer"].cells if in_use(name)] if "transducer" in keys else []
    with on_line(keys.line("y-unit")):
        return describe(
            keys.text("y-unit"),
            keys.text("detector"),
            keys.text("trace mode"),
            rbw_hz=rbw_hz,
            vbw_hz=keys.positive("vbw"),
            sweep_time_s=keys.positive("swt"),
            level_offset_db=keys.number("level offset"),
            transducer=", ".join(transducers) or None,
            impedance_ohm=keys.positive("input impedance", "impedance"),
            instrument=keys.text("type"),
            day=clock.day_of(keys.text("date")),
            simulated="simulated" in f"{keys.text('type')} {keys.text('version')}".lower(),
        )


def _frame(sheet: Sheet, section: Section, settings: TraceSettings) -> Sweeps:
    keys = section.keys
    rows = sheet.rows(section.start, section.stop, declared=keys.number("values"))
    if rows.values.shape[1] not in (2, 3):
        raise _COLUMNS(found=rows.values.shape[1]).at(line=rows.line)
    with on_line(keys.line("timestamp")):
        time = clock.moment(" ".join(keys["timestamp"].cells)) if "timestamp" in keys else None
    return assemble.column_traces(rows, [settings], hertz_in(keys.text("x-unit") or "Hz"), time)[0]


def _trace(sheet: Sheet, parts: list[Section], findings: list[Finding]) -> Sweeps:
    """One trace, or a spectrogram's frames in time order: the instrument writes the newest first."""
    settings = settings_of(parts[0], findings)
    frames = [_frame(sheet, section, settings) for section in parts]
    declared = parts[0].keys.number("frames")
    if declared is not None and declared != len(frames):
        cause = _FRAMES(declared=f"{declared:.0f}", found=len(frames))
        raise InputError(cause, EXPORT_AGAIN, line=parts[-1].stop)
    for frame in frames[1:]:
        if not np.array_equal(frame.frequency_hz, frames[0].frequency_hz):
            raise InputError(_OTHER_GRID, EXPORT_AGAIN, line=int(frame.lines[0]))
    order = np.argsort(np.concatenate([frame.times for frame in frames]), kind="stable")
    return replace(
        frames[0],
        levels=np.concatenate([frames[index].levels for index in order]),
        times=np.concatenate([frames[index].times for index in order]),
        lines=np.concatenate([frames[index].lines for index in order]),
    )


def _refuse_without_spectrum(sheet: Sheet, found: list[Section]) -> None:
    if not found and sheet.find("trace mode.*blank") == sheet.end:
        sheet.require("values.*\n", "Values;N;")
    for keys in (section.keys for section in found):
        if keys.number("span") == 0 or keys.text("x-unit") == "s":
            raise InputError(ZERO_SPAN, SET_SPAN, line=keys.line("x-unit") or keys.line("span"))
    if any(section.keys.number("values") for section in found):
        raise _NO_SPECTRUM()


def read(file: RawFile) -> TraceFile:
    """Every window's spectrum traces. Of AUTOPEAK's two levels the first, the maximum, is read."""
    sheet = open_sheet(file)
    found = list(sections(sheet))
    spectra = [section for section in found if is_spectrum(section.keys)]
    if not spectra:
        _refuse_without_spectrum(sheet, found)
    findings: list[Finding] = []
    by_trace = groupby(spectra, key=lambda section: section.keys.line("values"))
    traces = [_trace(sheet, list(parts), findings) for _, parts in by_trace]
    return assemble.export_file(traces, {finding.code: finding for finding in findings}.values())
