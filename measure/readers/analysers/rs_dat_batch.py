"""Reads thousands of one-trace R&S DAT files in one Arrow parse.

This is only a short cut: a file that is in any way unusual goes to `rs_dat.read`, which decides.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pyarrow as pa

from measure.arrays import FloatArray, IntArray
from measure.errors import InputError
from measure.findings import Finding
from measure.readers.analysers import assemble, numbers, rs_dat
from measure.readers.analysers.vocabulary import Scale, scale_of
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.readers.registry import RawFile

_FIRST_ROW = re.compile(rb"[\d.,]+;[-+\d.,eE]+(;[-+\d.,eE]+)?(;?)\r?\n")
_BLANK_TRACES = re.compile(rb"(?i)(?:trace[ ;]\d+[:;]*\r?\ntrace mode;blank;*(?:\r?\n)?)+")
_NO_TIME = np.array(["NaT"], "datetime64[us]")
_NO_TIME.setflags(write=False)
_BLOCK_BYTES = 1 << 25
"""More than a batch, since joining blocks costs a copy, and the caller keeps the other cores busy."""


@dataclass(frozen=True, slots=True)
class _Header:
    settings: TraceSettings
    points: int
    lines: IntArray
    findings: tuple[Finding, ...]


@dataclass(frozen=True, slots=True)
class _Shape:
    """What files must share to be parsed together."""

    columns: int
    decimal_comma: bool


@dataclass(frozen=True, slots=True)
class _Body:
    index: int
    header: _Header
    rows: bytes | memoryview


@lru_cache(maxsize=4096)
def _shared(settings: TraceSettings) -> TraceSettings:
    """The first of equal settings, so that files whose headers differ in trifles share one object."""
    return settings


@lru_cache(maxsize=4096)
def _header(data: bytes) -> _Header | None:
    findings: list[Finding] = []
    try:
        sheet = rs_dat.open_sheet(RawFile("", data))
        found = list(rs_dat.sections(sheet))
        if len(found) != 1 or sheet.delimiter != ";" or not rs_dat.is_spectrum(found[0].keys):
            return None
        keys, settings = found[0].keys, rs_dat.settings_of(found[0], findings)
        points = keys.number("values") or 0
    except InputError:
        return None
    as_written = settings.unit is None or scale_of(settings.unit_written or "") == Scale(settings.unit)
    if not as_written or keys.text("x-unit") not in (None, "Hz") or found[0].start != sheet.end:
        return None
    if points % 1 or not 2 <= points <= assemble.MAX_POINTS:
        return None
    lines = np.array([sheet.end + 1], np.int64)
    lines.setflags(write=False)
    return _Header(_shared(settings), int(points), lines, tuple(findings))


def _split(index: int, data: bytes) -> tuple[_Shape, _Body] | None:
    values = data.find(b"\nValues;")
    start = data.find(b"\n", values + 1) + 1
    row = _FIRST_ROW.match(data, start) if values > 0 and start else None
    header = _header(data[:start]) if row else None
    if row is None or header is None:
        return None
    stop = data.find(b"T", start)
    if stop < 0:
        stop = len(data)
    elif not _BLANK_TRACES.fullmatch(data, stop):
        return None
    rows: bytes | memoryview = memoryview(data)[start:stop]
    if data[stop - 1] != ord("\n"):
        if stop < len(data) or _ends_cut(data[max(start, stop - 16_384) :]):
            return None
        rows = data[start:] + b"\n"
    shape = _Shape(2 + bool(row[1]) + bool(row[2]), data.find(b",", start, stop) >= 0)
    return shape, _Body(index, header, rows)


def _ends_cut(tail: bytes) -> bool:
    """Whether an unterminated last row is anything but plainly as whole as the row before it."""
    before, last = (row.decode("latin-1").strip() for row in [b"", *tail.rsplit(b"\n", 2)][-2:])
    ends = [row.rpartition(";")[2] for row in (before, last)]
    return before.count(";") != last.count(";") or (any(ends) and numbers.looks_cut(ends[1], ends[:1]))


def _parse(shape: _Shape, bodies: Sequence[_Body]) -> pa.Table | None:
    # Only a session of DAT files loads Arrow's CSV reader.
    from pyarrow import csv

    names = ["hz", "level", "third", "fourth"][: shape.columns]
    try:
        table = csv.read_csv(
            pa.py_buffer(b"".join(body.rows for body in bodies)),
            csv.ReadOptions(column_names=names, block_size=_BLOCK_BYTES, use_threads=False),
            csv.ParseOptions(delimiter=";", quote_char=False, ignore_empty_lines=False),
            csv.ConvertOptions(
                column_types={"hz": pa.binary(), "level": pa.float64()},
                include_columns=names[:2],
                null_values=[],
                decimal_point="," if shape.decimal_comma else ".",
            ),
        )
    except pa.ArrowInvalid:
        return None
    return table.combine_chunks() if len(table) == sum(body.header.points for body in bodies) else None


@lru_cache(maxsize=64)
def _grid(text: bytes, lengths: bytes) -> FloatArray | None:
    """A frequency column from its cells' bytes, if it is strictly ascending."""
    ends = np.cumsum(np.frombuffer(lengths, np.int32)).tolist()
    text = text.replace(b",", b".")
    try:
        frequency_hz = np.array([float(text[a:b]) for a, b in zip([0, *ends], ends, strict=False)])
    except ValueError:
        return None
    if not (np.abs(frequency_hz) < assemble.MAX_HZ).all() or not (np.diff(frequency_hz) > 0).all():
        return None
    frequency_hz.setflags(write=False)
    return frequency_hz


def _trace_files(table: pa.Table, bodies: Sequence[_Body]) -> list[TraceFile] | None:
    """The files' values, or None if the rows do not fall into the declared, ascending grids.

    A file with a row too many or too few shifts its neighbour's first row into a grid, which then no
    longer begins with the bytes that its own rows begin with.
    """
    _, offset_buffer, text_buffer = table["hz"].chunk(0).buffers()
    offsets, text = np.frombuffer(offset_buffer, np.int32, len(table) + 1), memoryview(text_buffer)
    lengths = np.diff(offsets)
    levels = np.frombuffer(table["level"].chunk(0).buffers()[1], np.float64, len(table)).copy()
    if not (levels.min() > -assemble.LEVEL_LIMIT_DB and levels.max() < assemble.LEVEL_LIMIT_DB):
        return None
    files, start, known, frequency_hz = [], 0, (b"", b""), None
    for body in bodies:
        header, stop = body.header, start + body.header.points
        column = bytes(text[offsets[start] : offsets[stop]]), lengths[start:stop].tobytes()
        if column != known:
            known, frequency_hz = column, _grid(*column)
        opening = column[0][: lengths[start]] + b";"
        if frequency_hz is None or bytes(body.rows[: len(opening)]) != opening:
            return None
        block = Sweeps(frequency_hz, levels[None, start:stop], _NO_TIME, header.lines, header.settings)
        files.append(TraceFile((block,), 1, header.findings))
        start = stop
    return files


def _read_together(shape: _Shape, bodies: Sequence[_Body], results: dict[int, TraceFile]) -> None:
    """Parse as one; where that fails, halve the batch until the odd files are left out."""
    table = _parse(shape, bodies)
    files = None if table is None else _trace_files(table, bodies)
    if files is not None:
        results.update(zip((body.index for body in bodies), files, strict=True))
    elif len(bodies) > 1:
        _read_together(shape, bodies[: len(bodies) // 2], results)
        _read_together(shape, bodies[len(bodies) // 2 :], results)


def _read_alone(file: RawFile) -> TraceFile | InputError:
    try:
        return rs_dat.read(file)
    except InputError as error:
        return error


def read_many(files: Sequence[RawFile]) -> list[TraceFile | InputError]:
    """What `rs_dat.read` gives for each file. Equal grids and equal settings are one shared object."""
    batches: dict[_Shape, list[_Body]] = {}
    for index, file in enumerate(files):
        if parts := _split(index, file.data):
            batches.setdefault(parts[0], []).append(parts[1])
    results: dict[int, TraceFile] = {}
    for shape, bodies in batches.items():
        _read_together(shape, bodies, results)
    return [results.get(index) or _read_alone(file) for index, file in enumerate(files)]
