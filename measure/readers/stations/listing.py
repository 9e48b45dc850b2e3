"""A file's entries as records with distinct ids, and all that was assumed or left unread on the way."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from measure.compatibility.record_findings import about_records
from measure.compatibility.records import Assignment, OtherService, Record
from measure.errors import InputError, refuse_all
from measure.findings import Finding, Where, distinct
from measure.grouping import grouped
from measure.readers.cells import cell_text, parse_yes_no
from measure.readers.cells.words import unprotected
from measure.readers.stations import words
from measure.readers.stations.antenna import PatternFile
from measure.readers.stations.assuming import fill
from measure.readers.stations.build import record_of
from measure.readers.stations.entry import Entry, assumptions
from measure.readers.stations.table import Listed

_FOR_PEOPLE = {"id", "remarks"}


@dataclass(frozen=True, slots=True)
class StationList:
    """The records of one file."""

    records: tuple[Record, ...]
    findings: tuple[Finding, ...] = ()
    ground_heights_m: Mapping[str, float] = field(default_factory=dict)
    """By id. No calculation uses them, but a notice states them."""
    simulated: bool = False


def _written(entry: Entry, name: str) -> str:
    return unprotected(" ".join(cell_text(entry.cells.get(name, "")).split()))


def _ids(entries: Sequence[Entry]) -> list[str]:
    """The id, else the name, else the line. One that repeats takes its channel, and then a number."""
    bare = [_written(entry, "id") or _written(entry, "name") or f"#{entry.where.line}" for entry in entries]
    counts, taken, ids = Counter(bare), set(bare), []
    for entry, name in zip(entries, bare, strict=True):
        unique = name
        if counts[name] > 1:
            channel = _written(entry, "channel") or _written(entry, "frequency_mhz")
            unique = stem = f"{name}/{channel}" if channel else f"{name}/1"
            number = 1
            while unique in taken:
                number += 1
                unique = f"{stem}/{number}" if channel else f"{name}/{number}"
            taken.add(unique)
            entry.note(words.ID_MADE)
        ids.append(unique)
    return ids


def _doubles(records: Sequence[Record], file: str) -> list[Finding]:
    """Two rows with one site and channel would jam each other."""
    sited = (one for one in records if isinstance(one, Assignment) and one.has_channel)
    sites = grouped(sited, lambda one: (round(one.lat, 4), round(one.lon, 4), one.emission.channel.name))
    doubles = [
        tuple(one.id for one in same)
        for same in sites.values()
        if len({one.sfn or one.id for one in same}) > 1
    ]
    return [about_records(words.SAME_SITE, doubles, Where(file=file))] if doubles else []


def _record(
    entry: Entry,
    record_id: str,
    assume: Mapping[str, str],
    pattern_file: PatternFile | None,
    service_code: Callable[[str], str] | None,
) -> Record:
    filled = fill(entry, assume)
    record = record_of(entry, record_id, pattern_file)
    if isinstance(record, OtherService) and service_code:
        with entry.about("service"):
            record = replace(record, code=service_code(record.code))
    for name in filled:
        if name in entry.used:
            entry.note(words.USER_ASSUMED, name=name, value=assume[name])
    for name in (*entry.cells, *entry.by_azimuth):
        if name not in {*entry.used, *filled, *_FOR_PEOPLE, "ground_height_m", "simulated", "crs"}:
            entry.note(words.UNUSED_CELL, heading=entry.headings.get(name, name))
    return record


def station_list(
    listed: Listed,
    file: str,
    assume: Mapping[str, str],
    pattern_file: PatternFile | None = None,
    service_code: Callable[[str], str] | None = None,
) -> StationList:
    """Every entry as a record, or one refusal that names each bad line."""
    if not listed.entries:
        raise words.NO_STATIONS().at(file)
    ids, records, errors, heights_m = _ids(listed.entries), [], [], {}
    simulated = False
    for entry, record_id in zip(listed.entries, ids, strict=True):
        try:
            records.append(_record(entry, record_id, assume, pattern_file, service_code))
            if (height_m := entry.number("ground_height_m", -500, 9000, "m")) is not None:
                heights_m[record_id] = height_m
            simulated |= bool(entry.parsed("simulated", parse_yes_no))
        except InputError as error:
            errors.append(error if error.file not in (None, file) else entry.located(error))
    refuse_all(errors)
    assumed = assumptions(zip(ids, listed.entries, strict=True), file)
    findings = distinct([*listed.findings, *assumed, *_doubles(records, file)])
    return StationList(tuple(records), tuple(findings), heights_m, simulated)
