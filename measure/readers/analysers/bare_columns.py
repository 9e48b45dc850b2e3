"""Files with no signature: frequency and level in two columns, or a column for each sweep or trace."""

import re

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding
from measure.readers.analysers import assemble, numbers
from measure.readers.analysers.sheet import Rows, Sheet, delimiter_of, is_blank, on_line, text_lines
from measure.readers.analysers.vocabulary import (
    SET_SPAN,
    ZERO_SPAN,
    describe,
    hertz_in,
    is_frequency_unit,
)
from measure.readers.model import TraceFile, TraceSettings
from measure.readers.registry import RawFile
from measure.text import Text

TAKEN_AS_HERTZ = Check(
    "note",
    "frequency_unit",
    "",
    Text(
        "The frequencies have no unit and end at {top:g}; they are read as hertz.",
        "У частот нет единицы, последняя равна {top:g}; они прочитаны как герцы.",
    ),
    Text("If they are kHz, add the heading `kHz,level`.", "Если это кГц, добавьте заголовок `kHz,level`."),
)
_MAX_MHZ = 1e5
_SURELY_HZ = 1e7
_MIN_ROWS = 8
_MAX_HEADING_LINES = 20
_OTHER_TABLES = re.compile(
    r"factor|loss|gain|atten|value_db\b|azimuth|radius|\b(?:lon|lat|af)\b|db/m|"
    r"коэф|затух|потер|усилен|азимут|радиус|долгота|широта|дб/м",
    re.IGNORECASE,
)
_SAVED_LEVEL = r"[+-]?\d+[.,]\d+(?:[eE][+-]?\d+)?"
_SAVED_ROW = re.compile(rf"\d{{4,11}}[,;] *{_SAVED_LEVEL}(?: +{_SAVED_LEVEL}){{1,3}} *")
_WORD = re.compile(r"[^\s()\[\],;_]+")
_LEVEL_UNIT = re.compile(
    r"(?<![^\W_])(?:db|дб) ?\(?[^\W_][\w/]*|(?<=[(\[])[mu]?[WV](?:/m)?(?=[)\]])", re.IGNORECASE
)


def _numbers_in(line: str) -> list[float]:
    cells = numbers.trimmed(numbers.split(line, delimiter_of(line)))
    try:
        return [numbers.number(cell) for cell in cells] if cells and numbers.is_number(cells[0]) else []
    except InputError:
        return []


def _first_row(lines: list[str]) -> int | None:
    """Where the numbers begin. pandas heads nameless columns with `0,1`."""
    rows = (_numbers_in(line) for line in lines[:_MAX_HEADING_LINES])
    return next((index for index, row in enumerate(rows) if len(row) > 1 and row != [0, 1]), None)


def _opening(file: RawFile) -> tuple[str, FloatArray] | None:
    """The heading and the first rows, if they are all numbers and of one width."""
    lines = file.head.split("\n", _MAX_HEADING_LINES + 2 * _MIN_ROWS)[:-1]
    first = _first_row(lines)
    rows = [] if first is None else [_numbers_in(line) for line in lines[first:] if not is_blank(line)]
    rows = rows[:_MIN_ROWS]
    wide = len(rows) > 1 and len(rows[0]) > _MIN_ROWS
    if (len(rows) < _MIN_ROWS and not wide) or len({len(row) for row in rows}) != 1:
        return None
    return "\n".join(lines[:first]), np.array(rows)


def sniff_two_columns(file: RawFile) -> bool:
    """Calibration tables, patterns and boundaries look alike: their heading or first azimuth tells."""
    heading, rows = _opening(file) or ("", np.empty((0, 0)))
    if rows.shape[1] != 2 or _OTHER_TABLES.search(heading):
        return False
    by_azimuth = rows[0, 0] == 0 and rows[:, 0].max() <= 360 and rows[:, 1].min() >= 0
    return bool(rows[:, 0].min() >= 0 and not by_azimuth)


def sniff_tinysa(file: RawFile) -> bool:
    heading, rows = _opening(file) or ("", np.empty((0, 0)))
    return bool(rows.shape[1] > 2 and is_blank(heading) and rows[:, 0].min() >= 9e3 and rows[0, 1] < 30)


def _units(cells: list[str]) -> tuple[str | None, str | None]:
    """The units that a heading such as `Frequency (MHz), Level (dBm)` names. A bare `dB` says nothing."""
    frequency, level = [*cells, "", ""][:2]
    words = _WORD.findall(frequency)
    if words and words[0].lower() in ("time", "время"):
        raise InputError(ZERO_SPAN, SET_SPAN)
    named = _LEVEL_UNIT.search(level)
    return next(filter(is_frequency_unit, words), None), named[0] if named else None


def _hertz(rows: Rows, findings: list[Finding]) -> float:
    top = float(np.nan_to_num(rows.values[:, 0]).max())
    if _MAX_MHZ <= top < _SURELY_HZ:
        findings.append(TAKEN_AS_HERTZ(top=top))
    return 1e6 if top < _MAX_MHZ else 1.0


def _points_in_a_sweep(frequency: FloatArray) -> int:
    """All of them, unless the same frequencies simply come round again."""
    again = np.flatnonzero(frequency == frequency[0])
    points = int(again[1]) if len(again) > 1 else len(frequency)
    repeats = (
        points > 1
        and not len(frequency) % points
        and (frequency.reshape(-1, points) == frequency[:points]).all()
    )
    return points if repeats else len(frequency)


def read_two_columns(file: RawFile) -> TraceFile:
    """Frequencies are in the heading's unit; with none, in MHz below 100 000 and in Hz from there."""
    sheet = Sheet(file)
    first = _first_row(sheet.lines) or 0
    rows = sheet.rows(first, sheet.end, 2)
    findings: list[Finding] = []
    with on_line(first):
        frequency_unit, level_unit = _units(sheet.cells(first - 1) if first else [])
        settings = describe(level_unit)
    hertz = hertz_in(frequency_unit) if frequency_unit else _hertz(rows, findings)
    points = _points_in_a_sweep(rows.values[:, 0])
    frequency_hz = assemble.in_hertz(rows.values[:points, 0], hertz)
    lines = [index + 1 for index in sheet.filled(first, sheet.end)[::points]]
    trace = assemble.sweeps(frequency_hz, rows.values[:, 1].reshape(-1, points), settings, lines)
    return assemble.export_file([trace], findings)


def read_tinysa(file: RawFile) -> TraceFile:
    """Columns that the program reserved for sweeps and never filled are dropped."""
    sheet = Sheet(file)
    rows = sheet.rows(0, sheet.end)
    levels = rows.values[:, 1:].T
    filled = levels[np.nan_to_num(levels).any(axis=1)]
    frequency_hz = assemble.in_hertz(rows.values[:, 0], 1)
    traces = [assemble.sweeps(frequency_hz, filled, TraceSettings(), rows.line)] if len(filled) else []
    return assemble.export_file(traces)


def sniff_tinysa_traces(file: RawFile) -> bool:
    """The instrument's own CSV: a comma after the frequency, and then spaces between its traces."""
    lines = [line for line in file.head.split("\n", 2 * _MIN_ROWS)[:-1] if line.strip()]
    return len(lines) > 1 and all(_SAVED_ROW.fullmatch(line) for line in lines[:_MIN_ROWS])


def read_tinysa_traces(file: RawFile) -> TraceFile:
    """The traces are those on the screen at one moment, not sweeps one after another."""
    spaced = "".join(re.sub("[,;]", " ", line, count=1) for line in text_lines(file))
    sheet = Sheet(RawFile(file.name, spaced.encode()), " ")
    rows = sheet.rows(0, sheet.end)
    frequency_hz = assemble.in_hertz(rows.values[:, 0], 1)
    return assemble.export_file(
        [
            assemble.sweeps(frequency_hz, levels[None], TraceSettings(), rows.line)
            for levels in rows.values[:, 1:].T
        ]
    )
