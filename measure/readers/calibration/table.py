"""A calibration table as its file gives it, in order of frequency."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from measure.errors import InputError, refuse_all
from measure.findings import Finding, Where
from measure.readers.calibration import columns, words
from measure.readers.calibration.columns import Meaning, Quantity
from measure.readers.cells import cell_text, is_blank
from measure.readers.cells.numbers import parse_quantity
from measure.readers.cells.units import FREQUENCY_UNITS_MHZ
from measure.readers.headings import NO_OWN, OwnHeadings
from measure.readers.model import Calibration
from measure.readers.table import cell_name
from measure.readers.table.numeric import Figures, read_figures

_DECIBELS = ("dB", "dBi", "dBd", "dB/m")
# With no unit stated, the highest figure tells it: a table ends between 30 MHz and 20 GHz.
_UNIT_BELOW = (("GHz", 30.0), ("MHz", 3e4), ("kHz", 2e7), ("Hz", math.inf))
_MAX_FREQUENCY_MHZ = 2e5
_MAX_VALUE_DB = 300.0
_SAME_DB = 0.005
_MAYBE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True, slots=True, kw_only=True)
class CalibrationTable(Calibration):
    """The values as written, padding rows included, with what the file says of them."""

    meaning: Meaning
    unit: str | None
    heading: str
    value_column: int
    """Counted from 0."""
    frequency_unit: str


class _Point(NamedTuple):
    frequency_mhz: float
    value_db: float
    line: int
    position: int


def read_calibration_table(
    data: bytes,
    name: str,
    quantity: Quantity | None = None,
    polarisation: str | None = None,
    own: OwnHeadings = NO_OWN,
) -> CalibrationTable:
    """The column that best serves `quantity`, unconverted. Of a cable file, the `[Rx]` table."""
    is_axis = partial(columns.is_frequency_heading, own=own)
    table, own = columns.with_mapped_units(
        read_figures(data, name, is_axis, columns.USUAL_COLUMNS, section="rx"), own
    )
    axis = columns.frequency_column(table, own)
    try:
        column, meaning, findings = columns.choose_column(table, axis, quantity, polarisation, own)
    except InputError as error:
        refuse_all([error, *_bad_cells(table, {axis: FREQUENCY_UNITS_MHZ})])
        raise
    heading = table.headings[column]
    rows = [row for row in table.rows if not is_blank(row.cell(column))] or table.rows
    if len(rows) < len(table.rows):
        line = next(row.line for row in table.rows if is_blank(row.cell(column)))
        findings.append(words.EMPTY_POINTS(Where(file=name, line=line), count=len(table.rows) - len(rows)))
    table = replace(table, rows=rows)
    refuse_all(_bad_cells(table, {axis: FREQUENCY_UNITS_MHZ, column: _DECIBELS}))
    frequencies_mhz, frequency_unit, inferred = _frequencies_mhz(table, axis)
    values_db, unit = _values_db(table, column)
    points = [
        _Point(frequency, value, row.line, at)
        for at, (frequency, value, row) in enumerate(zip(frequencies_mhz, values_db, rows, strict=True))
    ]
    findings += [*inferred, *_check_order(points, table, axis)]
    points, steps = _ascending(points, name)
    return CalibrationTable(
        np.array([point.frequency_mhz for point in points]),
        np.array([point.value_db for point in points]),
        (*findings, *steps),
        meaning="gain" if unit in ("dBi", "dBd") else meaning,
        unit=unit,
        heading=heading,
        value_column=column,
        frequency_unit=frequency_unit,
    )


def _bad_cells(table: Figures, units: dict[int, Collection[str]]) -> Iterator[InputError]:
    """Each cell of these columns that is no figure in one of its column's units, or no calibration value."""
    for row in table.rows:
        for column, allowed in units.items():
            try:
                value = parse_quantity(row.cell(column), allowed)[0]
                if allowed is _DECIBELS and abs(value) > _MAX_VALUE_DB:
                    raise words.NOT_DECIBELS(value=value)
            except InputError as error:
                cell = None if table.turned else cell_name(table.sheet, row.line, column)
                yield error.at(table.name, row.line, ", ".join(filter(None, (cell, table.headings[column]))))


def _frequencies_mhz(table: Figures, column: int) -> tuple[list[float], str, list[Finding]]:
    written = [table.quantity(row, column, FREQUENCY_UNITS_MHZ) for row in table.rows]
    bare = [value for value, unit in written if unit is None]
    usual = next(unit for unit, limit in _UNIT_BELOW if max(bare, default=0) < limit)
    frequencies_mhz = []
    for row, (value, unit) in zip(table.rows, written, strict=True):
        frequency_mhz = value * FREQUENCY_UNITS_MHZ.get(unit or usual, math.nan)
        if not 0 <= frequency_mhz <= _MAX_FREQUENCY_MHZ:
            raise words.BAD_FREQUENCY(value=cell_text(row.cell(column)), unit=unit or usual).at(
                table.name, row.line
            )
        frequencies_mhz.append(round(frequency_mhz, 9))
    note = words.UNIT_INFERRED(
        Where(file=table.name), unit=usual, low=min(frequencies_mhz), high=max(frequencies_mhz)
    )
    return frequencies_mhz, written[0][1] or usual, [note] if bare else []


def _values_db(table: Figures, column: int) -> tuple[list[float], str | None]:
    heading = table.headings[column]
    written = [table.quantity(row, column, _DECIBELS) for row in table.rows]
    units = {unit for _, unit in written} - {None}
    is_linear = re.search(r"1/[mм]|\bраз|linear", heading) and not re.search("db|дб", heading.lower())
    if is_linear or len(units) > 1 or not units <= set(_DECIBELS):
        raise words.NOT_DECIBELS(value=heading).at(table.name)
    title = " ".join(text for row in table.preamble for text in row.filled).lower()
    references = {unit for unit, mark in (("dBi", "dbi|дби"), ("dBd", "dbd|дбд")) if re.search(mark, title)}
    if units <= {"dB"} and len(references) == 1 and columns.meaning_of(heading) == "gain":
        units = set(references)
    return [value for value, _ in written], next(iter(units), None)


def _check_order(points: list[_Point], table: Figures, axis: int) -> list[Finding]:
    """A table may run either way, and be padded with rows at 0 Hz; any other disorder is told."""
    real = [point for point in points if point.frequency_mhz > 0]
    steps = [(after.frequency_mhz - before.frequency_mhz, after) for before, after in pairwise(real)]
    rising, falling = [p for step, p in steps if step > 0], [p for step, p in steps if step < 0]
    if not rising or not falling:
        return []
    odd = min(falling, rising, key=len)[0]
    for row in table.rows[max(odd.position - 1, 0) : odd.position + 1]:
        cell = row.cell(axis)
        if isinstance(cell, str) and _MAYBE_THOUSANDS.fullmatch(cell) and not _has_decimals(table, axis):
            raise words.THOUSANDS(value=cell).at(table.name, row.line)
    return [words.OUT_OF_ORDER(Where(file=table.name, line=odd.line), frequency=odd.frequency_mhz)]


def _has_decimals(table: Figures, axis: int) -> bool:
    """Whether every frequency is written with a fraction, so that three digits after a mark are one too."""
    return all(re.search("[.,]", cell_text(row.cell(axis))) for row in table.rows)


def _ascending(points: list[_Point], name: str) -> tuple[list[_Point], list[Finding]]:
    """Strictly ascending. Two neighbouring rows of one frequency are a step, as at a change of band."""
    kept: list[_Point] = []
    findings = []
    for point in sorted(points, key=lambda point: point.frequency_mhz):
        last = kept[-1] if kept else None
        if last is None or point.frequency_mhz > last.frequency_mhz:
            kept.append(point)
        elif point.frequency_mhz > 0 and abs(point.value_db - last.value_db) > _SAME_DB:
            values = {"frequency": point.frequency_mhz, "first": last.value_db, "second": point.value_db}
            if point.position != last.position + 1 or point.frequency_mhz < last.frequency_mhz:
                raise words.TWO_VALUES(line=last.line, **values).at(name, point.line)
            findings.append(words.STEP(Where(file=name, line=point.line), **values))
            kept.append(point._replace(frequency_mhz=math.nextafter(point.frequency_mhz, math.inf)))
    return kept, findings
