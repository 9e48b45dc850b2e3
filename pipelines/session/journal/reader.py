"""Reads one journal file, CSV or XLSX, into rows. Checks across rows come later."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path, PurePath
from typing import Any

from measure.errors import InputError
from measure.file_errors import file_error
from measure.findings import Finding, Where
from measure.readers.cells import day_first
from measure.readers.cells.words import is_totals_label
from measure.readers.decode import check_size
from measure.readers.table import Row, Table, read_table
from measure.readers.table.sheet import MAX_TABLE_BYTES
from pipelines.files.location import CAPTURES_FILE
from pipelines.session.journal import words
from pipelines.session.journal.captures import without_torn_lines
from pipelines.session.journal.cells import check_row, parse_cell
from pipelines.session.journal.columns import DAY, Column
from pipelines.session.journal.headings import looks_like_heading, match_columns
from pipelines.session.journal.row import JournalRow

_GROUP_IDS = ("station", "signal", "setup", "radial", "zone", "square")
_WHOLE_WITH_POINT = re.compile(r"\d+\.0")
_EXCEL_DAY_NUMBER = re.compile(r"(?:3[6-9]|4\d)\d{3}")
_LISTED_LINES = 10


def read_journal(path: str | Path, source: str | None = None) -> tuple[list[JournalRow], list[Finding]]:
    """The rows of a journal or of `captures.csv`. `source` is its name in rows and messages.

    Raises `InputError` for the first cell that cannot be read, and names the other lines at fault.
    """
    source = source or Path(path).name
    captures = PurePath(source).name.lower() == CAPTURES_FILE
    try:
        if size_bytes := Path(path).stat().st_size:
            check_size(size_bytes, source, MAX_TABLE_BYTES)
        data = Path(path).read_bytes()
    except OSError as error:
        raise file_error(error, source) from error
    data, findings = without_torn_lines(data, source) if captures else (data, [])
    if captures and not data:
        return [], findings
    table = read_table(data, source, looks_like_heading)
    positions, unread = match_columns(table, source)
    body, totals = _without_totals(table.rows, positions, source)
    rows = _parse_rows(body, table, positions, source)
    findings += [*unread, *totals, *_layout_findings(table, source), *_day_numbers(rows, source)]
    return _without_float_points(rows), findings


def _without_totals(
    rows: list[Row], positions: dict[Column, int], source: str
) -> tuple[list[Row], list[Finding]]:
    place_at = next(at for column, at in positions.items() if column.name == "place")
    kept, findings = [], []
    for row in rows:
        label = str(row.cell(place_at) or row.cells[0])
        if is_totals_label(label):
            findings.append(words.TOTALS_ROW(Where(file=source, line=row.line), label=label))
        else:
            kept.append(row)
    return kept, findings


def _parse_rows(body: list[Row], table: Table, positions: dict[Column, int], source: str) -> list[JournalRow]:
    # The date, then the start, complete the bare times of day that follow them.
    ordered = sorted(positions.items(), key=lambda item: (item[0] is not DAY, item[0].name != "start"))
    dated = [at for column, at in ordered if column.holds in ("day", "time")]
    order = day_first(row.cell(at) for row in body for at in dated)
    headings = {column.name: table.headings[at] for column, at in ordered}
    rows, errors = [], []
    for row in body:
        try:
            values = _parse_cells(row, ordered, headings, order)
            if values.keys() - {"note"}:
                rows.append(_build_row(values, headings, source, row.line))
        except InputError as error:
            errors.append(error.at(source, row.line))
    if errors:
        raise _with_other_lines(errors)
    return rows


def _parse_cells(
    row: Row, columns: Sequence[tuple[Column, int]], headings: dict[str, str], order: bool | None
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for column, at in columns:
        if (cell := row.cell(at)) != "":
            try:
                value = parse_cell(column, cell, order, values)
            except InputError as error:
                raise error.at(key=headings[column.name]) from None
            if value is not None:
                values[column.name] = value
    day = values.pop(DAY.name, None)
    if isinstance(day, datetime) and (day.hour or day.minute or day.second):
        values.setdefault("start", day)
    return values


def _build_row(values: dict[str, Any], headings: dict[str, str], source: str, line: int) -> JournalRow:
    if "place" not in values:
        raise words.READER_NO_PLACE().at(key=headings["place"])
    row = JournalRow(source, line, **values)
    check_row(row, headings)
    return row


def _with_other_lines(errors: list[InputError]) -> InputError:
    first, *others = errors
    if not others:
        return first
    lines = ", ".join(str(error.line) for error in others[:_LISTED_LINES])
    mend = words.MORE_FAULTS(mend=first.mend, lines=lines + ("…" if len(others) > _LISTED_LINES else ""))
    return InputError(first.cause, mend, first.file, first.line, first.key)


def _layout_findings(table: Table, source: str) -> list[Finding]:
    if table.other_sheets:
        return [
            words.OTHER_SHEETS(Where(file=source), read=table.sheet, others=", ".join(table.other_sheets))
        ]
    if table.sheet is not None or not table.rows:
        return []
    usual, count = Counter(len(row.cells) for row in table.rows).most_common(1)[0]
    if usual < len(table.headings) or count < 0.8 * len(table.rows):
        return []
    return [
        words.SHORT_ROW(Where(file=source, line=row.line), cells=len(row.cells), usual=usual)
        for row in table.rows
        if len(row.cells) < len(table.headings)
    ]


def _day_numbers(rows: list[JournalRow], source: str) -> list[Finding]:
    """Ids such as 46054 among dotted ones: a date that Excel made, shown in another format."""
    findings = []
    for name in ("place", "radial", "zone", "square"):
        ids = [(row.line, value) for row in rows if (value := getattr(row, name))]
        if any("." in value or "-" in value for _, value in ids):
            findings += [
                words.ID_LIKE_DAY_NUMBER(Where(file=source, line=line), id=value, heading=name)
                for line, value in ids
                if _EXCEL_DAY_NUMBER.fullmatch(value)
            ]
    return findings


def _without_float_points(rows: list[JournalRow]) -> list[JournalRow]:
    """A column whose every id ends in `.0` was saved as numbers by a program such as pandas."""
    for name in _GROUP_IDS:
        ids = {getattr(row, name) for row in rows} - {None}
        if ids and all(_WHOLE_WITH_POINT.fullmatch(value) for value in ids):
            mended: dict[str, dict[str, Any]] = {value: {name: value.removesuffix(".0")} for value in ids}
            rows = [replace(row, **mended.get(getattr(row, name), {})) for row in rows]
    return rows
