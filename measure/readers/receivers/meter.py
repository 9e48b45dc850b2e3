"""Any meter's CSV or XLSX table, and the bare `LON;LAT;level` survey file."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from measure.errors import InputError, refuse_all
from measure.findings import Check, Finding, Where
from measure.readers.archive import is_zip
from measure.readers.cells import cell_text, word_key
from measure.readers.headings import NO_OWN, OwnHeadings
from measure.readers.model import ReceiverLog
from measure.readers.receivers.mapping import Mapping, Quantity
from measure.readers.receivers.meter_cells import Clock, cell_parser
from measure.readers.receivers.meter_columns import MEASURED, Columns, find_columns
from measure.readers.receivers.readings import receiver_log
from measure.readers.registry import HEAD_BYTES, RawFile
from measure.systems.channels import centre_mhz
from measure.text import Text

UNREADABLE_CELLS = Check(
    "error",
    "meter_cells",
    "§7",
    Text(
        "{count} cells of the column “{column}” could not be read ({cells}). The first: {cause}",
        "Нечитаемых ячеек в столбце «{column}»: {count} ({cells}). Первая: {cause}",
    ),
    Text(
        "{mend} Words that mean “no value” go under `missing` in the mapping.",
        "{mend} Слова, означающие «нет значения», перечислите в ключе `missing` описания столбцов.",
    ),
)
OTHER_SHEETS = Check(
    "warning",
    "meter_sheets",
    "§7",
    Text("These sheets were not read: {sheets}.", "Не прочитаны листы: {sheets}."),
    Text(
        "Save each sheet of readings as a file of its own.",
        "Сохраните каждый лист с отсчетами отдельным файлом.",
    ),
)
_SURVEY_HEADING = re.compile(
    r"\s*\"?(lon|lat)\"?[;,\t]\"?(?:lat|lon)\"?[;,\t]?\s*\n.*\d[;,\t].*\d[;,\t]", re.IGNORECASE
)
_UTC = re.compile(r"utc(?! ?[-+−] ?0*[1-9])", re.IGNORECASE)
_MOST_NAMED = 10
_DECIDING: tuple[Quantity, ...] = ("locked", "restart", "restart_count", "lber")
_TO_HZ: dict[Quantity, float] = {"frequency_mhz": 1e6, "frequency_khz": 1e3, "frequency_hz": 1.0}
_DBMV_TO_DBUV = 60.0


def looks_like_survey(file: RawFile) -> bool:
    """Whether three columns stand under the two headings `LON` and `LAT`."""
    return _SURVEY_HEADING.match(file.head) is not None


def read_survey(file: RawFile) -> ReceiverLog:
    """Positions and a level with no unit, which is therefore relative."""
    heading = _SURVEY_HEADING.match(file.head)
    lon, lat = (2, 1) if heading and heading[1].lower() == "lat" else (1, 2)
    return read_meter(file, Mapping(columns={"lon": lon, "lat": lat, "relative_db": 3}))


def looks_like_meter(file: RawFile, own: OwnHeadings = NO_OWN) -> bool:
    """Whether a table has standard headings for a reading and for its time or position, and is no journal."""
    data = file.data
    if len(data) > HEAD_BYTES and not is_zip(data):
        data = data[: data.rfind(b"\n", 0, HEAD_BYTES) // 2 * 2]
    try:
        columns = find_columns(data, file.name, Mapping(), own)
    except InputError:
        return False
    is_journal = any(word_key(heading).startswith(("place", "место")) for heading in columns.headings)
    return (
        not is_journal
        and not MEASURED.isdisjoint(columns.index)
        and not columns.index.keys().isdisjoint({"time", "lat"})
    )


def read_meter(file: RawFile, mapping: Mapping | None = None, own: OwnHeadings = NO_OWN) -> ReceiverLog:
    """A table's readings. A cell that cannot be read is null and a finding; a column with none is refused."""
    mapping = mapping or Mapping()
    columns = find_columns(file.data, file.name, mapping, own)
    values, findings, spoilt = _parsed(columns, mapping, file.name)
    if columns.other_sheets:
        findings.append(OTHER_SHEETS(Where(file=file.name), sheets=", ".join(columns.other_sheets)))
    lines = [row.line for row in columns.rows]
    table = _standardised(values)
    table["line"], table["unreadable"] = lines, [line in spoilt for line in lines]
    log = receiver_log(file.name, table, findings)
    return replace(log, utc=True) if "time" in values and _UTC.search(columns.heading("time")) else log


def _parsed(
    columns: Columns, mapping: Mapping, name: str
) -> tuple[dict[Quantity, list[Any]], list[Finding], set[int]]:
    """Each column's values, the findings on bad cells, and the lines where one could hide a failure."""
    values: dict[Quantity, list[Any]] = {}
    findings, spoilt, problems = list(columns.findings), set(), list(columns.problems)
    missing = {word.casefold() for word in mapping.missing}
    for quantity in (quantity for quantity in columns.index if quantity != "date"):
        cells: Sequence[Hashable] = columns.cells(quantity)
        parse: Callable[[Any], object]
        if quantity == "time":
            days, times = columns.cells("date"), columns.cells("time")
            cells, parse = list(zip(days, times, strict=True)), Clock(mapping, days + times)
        else:
            blanked = (
                "" if cell_text(cell).casefold() in missing else cell for cell in columns.cells(quantity)
            )
            cells, parse = list(blanked), cache(cell_parser(quantity, mapping))
        values[quantity], errors = _column(cells, parse, [row.line for row in columns.rows])
        if errors:
            first, heading = errors[0], columns.heading(quantity)
            cells_named = [columns.cell_name(quantity, error.line or 0) for error in errors[:_MOST_NAMED]]
            if all(value is None for value in values[quantity]) and quantity not in ("other_ber", "channel"):
                problems.append(first.at(name, key=f"{cells_named[0]}, {heading}"))
            where = Where(file=name, line=first.line)
            findings.append(
                UNREADABLE_CELLS(
                    where,
                    count=len(errors),
                    column=heading,
                    cells=", ".join(cells_named + ["…"] * (len(errors) > _MOST_NAMED)),
                    cause=first.cause,
                    mend=first.mend,
                )
            )
            spoilt |= {error.line or 0 for error in errors if quantity in _DECIDING}
    refuse_all(problems)
    return values, findings, spoilt


def _column(
    cells: Sequence[Hashable], parse: Callable[[Any], object], lines: list[int]
) -> tuple[list[Any], list[InputError]]:
    values, errors = [], []
    for line, cell in zip(lines, cells, strict=True):
        try:
            values.append(parse(cell))
        except InputError as error:
            values.append(None)
            errors.append(error.at(line=line))
    return values, errors


def _standardised(values: dict[Quantity, list[Any]]) -> dict[str, Sequence[object]]:
    """The columns in the units and under the names of `ReceiverLog`."""
    table: dict[str, Any] = {str(quantity): column for quantity, column in values.items()}
    if (channels := table.pop("channel", None)) is not None:
        table["frequency_hz"] = [_channel_hz(channel) for channel in channels]
    for quantity, factor in _TO_HZ.items():
        if quantity in values:
            del table[quantity]
            table["frequency_hz"] = [value and value * factor for value in values[quantity]]
    if (dbmv := table.pop("level_dbmv", None)) is not None:
        table.setdefault("level_dbuv", [None if value is None else value + _DBMV_TO_DBUV for value in dbmv])
    if (counts := table.pop("restart_count", None)) is not None:
        table["restart"] = _rises(counts)
    if "lber" in values:
        table |= _lber_columns(values["lber"], values.get("locked"), values.get("mer_db"))
    return table


def _channel_hz(channel: float | None) -> float | None:
    """An unknown channel is 0 Hz, which matches no signal; None would match any."""
    try:
        return None if channel is None else centre_mhz("dvb-t", int(channel)) * 1e6
    except InputError:
        return 0.0


def _rises(counts: list[float | None]) -> list[bool]:
    """Where a counter of restarts went up."""
    rises, last = [], None
    for count in counts:
        rises.append(count is not None and last is not None and count > last)
        last = last if count is None else count
    return rises


def _lber_columns(lbers: list[Any], locks: list[Any] | None, mers: list[Any] | None) -> dict[str, list[Any]]:
    """`nolock` is a loss of lock. With no lock column so is a MER of 0, beside which meters write BER 0."""
    if locks is None:
        locks = [False if mer is not None and mer <= 0 else None for mer in mers or [None] * len(lbers)]
        counted = [lber is not None for lber in lbers]
    else:
        counted = [lber is not None and lock is not None for lber, lock in zip(lbers, locks, strict=True)]
    rows = list(zip(lbers, locks, counted, strict=True))
    return {
        "locked": [False if lber and lber.ratio is None else lock for lber, lock, _ in rows],
        "lber": [lber.ratio if counts else None for lber, _, counts in rows],
        "lber_below": [lber.below if counts else None for lber, _, counts in rows],
    }
