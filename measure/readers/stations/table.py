"""The entries of a list in CSV or a workbook: one for each row of each sheet that holds stations."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from measure.errors import refuse_all
from measure.findings import Finding, Where
from measure.readers.cells import Cell, cell_text, is_blank, split_quantity
from measure.readers.cells.words import is_totals_label
from measure.readers.headings import IGNORE, OwnHeadings, stated_unit
from measure.readers.stations import ofcom, words
from measure.readers.stations.columns import (
    POSITIONS,
    POWERS,
    VOCABULARY,
    bare_azimuth,
    field_and_azimuth,
    power_columns,
)
from measure.readers.stations.entry import Entry
from measure.readers.table import Row, Sheet, Table, read_sheets
from measure.readers.table.headed import NO_HEADINGS, body_below, count_headings

_HEADING_WITHIN_ROWS = 100
_LEAST_HEADINGS = 2
_LEAST_AZIMUTHS = 4
_MARKS = {
    "network": {"contour", "national_border"},
    "service": {"protected_dbuv_m", "points", "station_class", "antenna_height_m", "id"},
}
_NAME = VOCABULARY.fields["name"]


@dataclass(slots=True)
class Listed:
    """A file's entries, and what was not read from it."""

    entries: list[Entry] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def _two_tiers(sheet: Sheet, at: int) -> Sheet:
    """The sheet with a row of azimuths joined to the headings above it: `Attenuation` over 0, 10, 20…"""
    if at + 1 >= len(sheet.rows):
        return sheet
    top, low = sheet.rows[at : at + 2]
    tiers = [
        (cell_text(top.cell(i)), cell_text(low.cell(i))) for i in range(max(len(top.cells), len(low.cells)))
    ]
    own = [below for above, below in tiers if below not in ("", above)]
    if len(set(own)) < _LEAST_AZIMUTHS or any(bare_azimuth(below) is None for below in own):
        return sheet
    headings, over = [], ""
    for above, below in tiers:
        over = above or over
        headings.append(above if below in ("", above) else f"{over} {below}")
    return replace(sheet, rows=[*sheet.rows[:at], Row(top.line, tuple(headings)), *sheet.rows[at + 2 :]])


def _holds_units(row: Row) -> bool:
    """A row of units, among them those of power, which only a heading may state."""
    return all(
        is_blank(text) or (len(text.split()) == 1 and not split_quantity(text) and stated_unit(f"x, {text}"))
        for text in row.filled
    )


def _with_unit(heading: str, unit: str) -> str:
    said = is_blank(unit) or stated_unit(heading) == stated_unit(f"x, {unit}")
    return heading if said else f"{heading}, {unit}"


def _table(sheet: Sheet, name: str, own: OwnHeadings) -> Table | None:
    known = VOCABULARY.knows(own)
    scores = [count_headings(row, known) for row in sheet.rows[:_HEADING_WITHIN_ROWS]]
    if max(scores, default=0) < _LEAST_HEADINGS:
        return None
    at = scores.index(max(scores))
    headings, rows = body_below(_two_tiers(sheet, at), at, name)
    if rows and _holds_units(rows[0]):
        units = rows.pop(0)
        headings = tuple(_with_unit(heading, cell_text(units.cell(i))) for i, heading in enumerate(headings))
    return Table(headings, sheet.rows[at].line, rows, sheet.rows[:at], sheet.title)


def _series(table: Table, name: str, own: OwnHeadings) -> tuple[dict[str, dict[int, int]], list[Finding]]:
    """For each field that has a column for each azimuth: the columns, by azimuth."""
    series: dict[str, dict[int, int]] = {}
    for column, heading in enumerate(table.headings):
        bare = bare_azimuth(heading) if own.name_of(heading) is None else None
        found = ("", bare) if bare is not None else field_and_azimuth(heading, own)
        if found and series.setdefault(found[0], {}).setdefault(found[1], column) != column:
            raise words.AZIMUTH_TWICE(heading=heading).at(name, table.heading_line, table.sheet)
    series = {
        field_name: columns for field_name, columns in series.items() if len(columns) >= _LEAST_AZIMUTHS
    }
    if (unnamed := series.pop("", None)) is None:
        return series, []
    if "attenuation_db" in series or not all(_is_pattern(row, unnamed) for row in table.rows):
        raise words.BARE_AZIMUTHS().at(name, table.heading_line, table.sheet)
    where = Where(file=name, line=table.heading_line, sheet=table.sheet)
    return series | {"attenuation_db": unnamed}, [words.BARE_AS_PATTERN(where)]


def _is_pattern(row: Row, columns: dict[int, int]) -> bool:
    """Attenuations come down to 0 at the peak, as neither powers nor heights do."""
    values = [found[0] for column in columns.values() if (found := split_quantity(row.cell(column)))]
    return min(map(abs, values), default=0) < 0.5


def _unread(table: Table, unread: dict[int, str], where: Where, own: OwnHeadings) -> list[Finding]:
    findings = []
    for column in range(max(map(len, (table.headings, *(row.cells for row in table.rows))))):
        heading = unread.get(column, "" if column >= len(table.headings) else None)
        if heading is not None and any(row.cell(column) != "" for row in table.rows):
            near = VOCABULARY.resembled(heading) if heading else None
            advice = own.advice(heading, near.name if near else IGNORE) if heading else words.HEAD_IT
            findings.append(words.UNREAD_COLUMN(where, heading=heading or f"№ {column + 1}", advice=advice))
    return findings


def _is_caption(row: Row) -> bool:
    return len(set(row.filled)) == 1 or any(map(is_totals_label, row.cells[:2]))


def _read(table: Table, name: str, own: OwnHeadings, into: Listed) -> None:
    where = Where(file=name, line=table.heading_line, sheet=table.sheet)
    series, findings = _series(table, name, own)
    taken = {column for columns in series.values() for column in columns.values()}
    plain = ["#" if column in taken else heading for column, heading in enumerate(table.headings)]
    found = VOCABULARY.match(plain, own, needed=[POSITIONS], several=["remarks"])
    refuse_all(problem.at(name, table) for problem in found.problems)
    into.findings += findings
    into.findings += [finding.at(file=name) for finding in found.outranked.values()]
    unread = dict(found.unread)
    if "name" in found.positions:
        rivals = (
            column for column, heading in enumerate(plain) if VOCABULARY.field_of(heading, own) is _NAME
        )
        unread |= {column: plain[column] for column in rivals if column != found.positions["name"]}
    into.findings += _unread(table, unread, where, own)
    headings = {
        field_name: f"{table.headings[min(columns.values())]} … {table.headings[max(columns.values())]}"
        for field_name, columns in series.items()
    } | {field_name: table.headings[column] for field_name, column in found.positions.items()}
    for row in table.rows:
        here = replace(where, line=row.line)
        if _is_caption(row):
            into.findings.append(words.UNREAD_LINE(here, text=row.filled[0][:60]))
            continue
        cells: dict[str, Cell] = {
            field_name: row.cell(column) for field_name, column in found.positions.items()
        }
        by_azimuth = {
            field_name: {azimuth: row.cell(column) for azimuth, column in columns.items()}
            for field_name, columns in series.items()
        }
        filled = [heading for column, heading in unread.items() if heading and row.cell(column) != ""]
        into.entries.append(Entry(here, cells, by_azimuth, headings, unread=filled))


def _fields_in(headings: Sequence[str], own: OwnHeadings) -> set[str]:
    """The fields that a row of headings names, with those that have a column for each azimuth."""
    plain = (VOCABULARY.field_of(heading, own) for heading in headings)
    by_azimuth = (field_and_azimuth(heading, own) for heading in headings)
    return {each.name for each in plain if each} | {each[0] for each in by_azimuth if each}


def is_station_list(data: bytes, name: str, own: OwnHeadings) -> bool:
    """Whether a table places a transmitter, an allotment or a station of another service.

    A meter's log may have positions and columns `service` or `network` too, so those alone do not tell.
    """
    powers = {column for power in POWERS for column in power_columns(power)}
    for sheet in read_sheets(data, name, VOCABULARY.knows(own)):
        if table := _table(sheet, name, own):
            fields = _fields_in(table.headings, own)
            telling = fields & powers or any(
                mark in fields and fields & rest for mark, rest in _MARKS.items()
            )
            if ofcom.layout_of(table) or (telling and fields & set(POSITIONS)):
                return True
    return False


def listed_in(data: bytes, name: str, own: OwnHeadings) -> Listed:
    """The entries of every sheet that gives positions. Any other sheet, column or line is reported."""
    sheets = read_sheets(data, name, VOCABULARY.knows(own))
    tables = [(sheet, _table(sheet, name, own)) for sheet in sheets if sheet.rows or sheet.hidden]
    headed = [table for _, table in tables if table]
    if not headed:
        raise NO_HEADINGS().at(name)
    wanted = [
        table
        for table in headed
        if _fields_in(table.headings, own) & {*POSITIONS, "lon"} or ofcom.layout_of(table)
    ]
    listed = Listed()
    for sheet, table in tables:
        if table is None or table not in (wanted or headed[:1]):
            listed.findings.append(words.UNREAD_SHEET(Where(file=name), sheet=sheet.title))
        elif layout := ofcom.layout_of(table):
            entries, findings = layout(table, name)
            listed.entries += entries
            listed.findings += findings
        else:
            _read(table, name, own, listed)
    return listed
