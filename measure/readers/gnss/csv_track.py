"""Loggers' tracks as tables: a time, a latitude and a longitude in each row, however they are headed."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import TypeVar

import numpy as np

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.readers.archive import is_zip
from measure.readers.cells import Cell, cell_text, day_first, parse_coordinate, parse_day, parse_time
from measure.readers.cells.coordinates import Axis
from measure.readers.gnss import words
from measure.readers.gnss.fixes import exported_track
from measure.readers.gnss.providers import from_satellites
from measure.readers.headings import ANY_GLOSS, Field, Vocabulary
from measure.readers.model import Track
from measure.readers.registry import RawFile
from measure.readers.table import Table, read_table

Value = TypeVar("Value")

_CLOCKS = "time; timestamp; date time; datetime; время; дата и время; дата время"
VOCABULARY = Vocabulary(
    [
        Field("lat", "latitude; latitude n/s; широта; шир", units=("deg",)),
        Field("lon", "longitude; longitude e/w; long; lng; долгота; долг", units=("deg",)),
        Field("north_south", "n/s; lat dir; lat hemisphere; latitude hemisphere; с/ю"),
        Field("east_west", "e/w; lon dir; lon hemisphere; longitude hemisphere; в/з"),
        Field(
            "utc_time",
            "utc; time utc; utc date time; date time utc; timestamp utc; gmt; time gmt; время utc; дата и "
            "время utc; unix time; epoch; unix timestamp",
            ranked=True,
        ),
        Field(
            "clock",
            f"{_CLOCKS}; local time; местное время",
            glosses=r"(?:utc|gmt)[ +\-\d:]*",
            pattern=r"(?:time|timestamp|время) (?:utc|gmt|local|мск|msk)\b",
            ranked=True,
        ),
        Field("utc_date", "date utc; дата utc"),
        Field("day", "date; дата; local date", ranked=True),
        Field("provider", "source; src; источник", ranked=True, glosses=ANY_GLOSS),
        Field("satellites", "sats; sat; nsat; num sats; спутники; спутников", ranked=True, glosses=ANY_GLOSS),
        Field("valid", "fix; fix mode; fix type; fix quality; status", ranked=True, glosses=ANY_GLOSS),
    ]
)
_MEASURED = re.compile(
    r"db|дб|level|уров|rssi|\b(?:l?ber|mer|lock|place|population)\b|место|насел", re.IGNORECASE
)
_NO_FIX = re.compile(r"no ?fix|none|invalid|void|false|estimated.*|[0vn]|no|нет", re.IGNORECASE)
_OFFSET = re.compile(r"(?:utc_offset:|utc|gmt) ?([+-])(\d\d?)(?::?([0-5]\d))?", re.IGNORECASE)
_LOCAL = re.compile(r"local|местн|мск|msk", re.IGNORECASE)
_PACKED_DAY = re.compile(r"(\d\d|\d{4})(\d\d)(\d\d)")
_PACKED_CLOCK = re.compile(r"(\d{1,6})(\.\d+)?")
_PACKED_MOMENT = re.compile(r"(20\d\d)(\d\d)(\d\d)[T _-]?(\d\d)(\d\d)(\d\d(?:\.\d+)?Z?)")
_PACKED_DEGREES = re.compile(r"(-?)(\d{1,3})([0-5]\d\.\d+) ?([NSEW]?)")
_NMEA_LATITUDE = re.compile(r"-?\d\d[0-5]\d\.\d")
_YEAR_FIRST_LOGGER = "latitude n/s"
"""Columbus loggers, which head the column so, write the date as YYMMDD."""
_SNIFFED_LINES = 30
_MAX_WORKBOOK_BYTES = 1 << 20


def looks_like_csv_track(file: RawFile) -> bool:
    """Times and positions, with no level beside them: a meter's table has those too."""
    zipped = is_zip(file.data) and len(file.data) <= _MAX_WORKBOOK_BYTES
    start = file.data if zipped else "\n".join(file.head.split("\n")[:-1][:_SNIFFED_LINES]).encode()
    try:
        headings = read_table(start, file.name, VOCABULARY.knows()).headings
    except InputError as error:
        lines = [] if zipped else file.head.split("\n")[: max((error.line or 0) - 1, 0)]
        return bool(lines) and looks_like_csv_track(RawFile(file.name, "\n".join([*lines, ""]).encode()))
    found = VOCABULARY.match(headings).candidates.keys()
    timed = found & {"utc_time", "clock", "day", "utc_date"}
    return bool(timed and found >= {"lat", "lon"} and not any(map(_MEASURED.search, headings)))


def read_csv_track(file: RawFile) -> Track:
    """The rows that hold a fix. One that cannot be read is counted; if none can, the first is refused."""
    table = read_table(file.data, file.name, VOCABULARY.knows())
    match = VOCABULARY.match(table.headings, needed=["lat", "lon"], several=["utc_time", "clock"])
    for problem in match.problems:
        raise InputError(problem.error.cause, words.RENAME_COLUMNS, file.name, table.heading_line)
    columns = _Columns(table, match.positions)
    times, findings = _times(columns, file.name)
    findings += [
        replace(one, action=words.RENAME_COLUMNS).at(file=file.name) for one in match.outranked.values()
    ]
    lat, lon = _degrees(columns, "lat", "north_south"), _degrees(columns, "lon", "east_west")
    kept, of_sources = from_satellites(columns.texts("provider"), columns.texts("satellites"), file.name)
    kept &= np.array([not _NO_FIX.fullmatch(text) for text in columns.texts("valid")], bool)
    faulty = [row for row in sorted(columns.errors) if kept[row]]
    if faulty:
        error, line = columns.errors[faulty[0]], table.rows[faulty[0]].line
        if 2 * len(faulty) > kept.sum():
            raise error.at(file.name, line)
        findings.append(
            words.ROWS_LOST(Where(file=file.name, line=line), count=len(faulty), cause=error.cause)
        )
    moments, lats, lons = np.array(times, "datetime64[us]"), np.array(lat, float), np.array(lon, float)
    return exported_track(file.name, moments[kept], lats[kept], lons[kept], findings + of_sources)


class _Columns:
    """A table's cells by field, and the first error of each row."""

    def __init__(self, table: Table, positions: dict[str, int]) -> None:
        self.table, self.positions = table, positions
        self.errors: dict[int, InputError] = {}

    def heading(self, name: str) -> str:
        return self.table.headings[self.positions[name]] if name in self.positions else ""

    def cells(self, name: str) -> list[Cell]:
        return [row.cell(self.positions[name]) if name in self.positions else "" for row in self.table.rows]

    def texts(self, name: str) -> list[str]:
        return [cell_text(cell) for cell in self.cells(name)]

    def parsed(self, parse: Callable[[Cell, Cell], Value], *cells: Sequence[Cell]) -> list[Value | None]:
        values: list[Value | None] = []
        for row, (first, second) in enumerate(zip(*cells, strict=True)):
            try:
                values.append(parse(first, second))
            except InputError as error:
                self.errors.setdefault(row, error)
                values.append(None)
        return values


def _degrees(columns: _Columns, axis: Axis, hemisphere: str) -> list[float | None]:
    """Degrees in any usual form. A table whose latitudes all look like NMEA's `ddmm.mmmm` is read so."""
    lats = [text for text in columns.texts("lat") if text.strip("0.")]
    in_minutes = 2 * sum(_NMEA_LATITUDE.match(text) is not None for text in lats) > len(lats)

    def parse(cell: Cell, letter: Cell) -> float | None:
        if in_minutes and (packed := _PACKED_DEGREES.fullmatch(cell_text(cell))):
            cell = f"{packed[1]}{packed[2]} {packed[3]}{packed[4]}"
        elif in_minutes and cell_text(cell).strip("0."):
            cell = f"0 {cell_text(cell)}"
        degrees = parse_coordinate(cell, axis)
        side = parse_coordinate(f"1 {letter}", axis) if letter and degrees else None
        # Some loggers write both the sign and the letter.
        return -abs(degrees) if degrees and side == -1 else degrees

    return columns.parsed(parse, columns.cells(axis), columns.cells(hemisphere))


def _times(columns: _Columns, name: str) -> tuple[list[datetime | None], list[Finding]]:
    """UTC. A column headed so is preferred, and goes only with a date that is not headed as local."""
    clock = next(key for key in ("utc_time", "clock", "utc_date", "day") if key in columns.positions)
    day = "utc_date" if "utc_date" in columns.positions and clock != "clock" else "day"
    day = day if day in columns.positions else "utc_date"
    heading, dated = columns.heading(clock), day in columns.positions and day != clock
    clocks, days = columns.cells(clock), columns.cells(day if dated else "")
    order = day_first([*clocks, *days])
    year_first = columns.heading("lat").lower() == _YEAR_FIRST_LOGGER

    def parse(time: Cell, date: Cell) -> datetime | None:
        if packed := _PACKED_MOMENT.fullmatch(cell_text(time)):
            time = "{}-{}-{}T{}:{}:{}".format(*packed.groups())
        elif dated and (packed := _PACKED_CLOCK.fullmatch(cell_text(time))):
            figures = packed[1].zfill(6)
            time = f"{figures[:2]}:{figures[2:4]}:{figures[4:]}{packed[2] or ''}"
        if packed := _PACKED_DAY.fullmatch(cell_text(date)):
            if len(packed[1]) == 2 and not year_first:
                raise words.PACKED_DATE(value=packed[0])
            date = f"{packed[1] if len(packed[1]) == 4 else '20' + packed[1]}-{packed[2]}-{packed[3]}"
        return parse_time(time, order, parse_day(date, order))

    times = columns.parsed(parse, clocks, days)
    remarks = " ".join(text for row in columns.table.preamble for text in row.filled)
    stated = _OFFSET.search(heading) or (None if clock.startswith("utc") else _OFFSET.search(remarks))
    offset, findings = timedelta(), []
    if stated:
        offset = int(f"{stated[1]}1") * timedelta(hours=int(stated[2]), minutes=int(stated[3] or 0))
    elif not re.search("utc|gmt", heading, re.IGNORECASE) and any(time and not time.tzinfo for time in times):
        if _LOCAL.search(heading):
            raise words.LOCAL_TIME().at(name, columns.table.heading_line)
        findings.append(words.NO_ZONE(Where(file=name)))
    return [
        time and (time.astimezone(UTC).replace(tzinfo=None) if time.tzinfo else time - offset)
        for time in times
    ], findings
