"""Recognises the files of a planning study: lists of stations, notices and declarations."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure.compatibility.records import Allotment, Assignment, OtherService
from measure.errors import InputError
from measure.findings import Finding
from measure.readers import declarations
from measure.readers.archive import is_zip
from measure.readers.headings import OwnHeadings
from measure.readers.notices.syntax import is_notice_file
from measure.readers.registry import RawFile
from measure.readers.stations.listing import StationList
from measure.readers.stations.table import is_station_list
from measure.readers.table import read_table
from measure.readers.table.old_workbook import is_old_workbook
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.files.planning_figures import shipped_figures
from pipelines.study.sources import Sources

STATIONS, DECLARATIONS = "stations", "declarations"
KIND_NAMES = {
    STATIONS: Text("list of stations", "список станций"),
    DECLARATIONS: Text("declarations", "заявления о совместимости"),
}
_HEADING_LINES = 20
_TABLE = Text("a table", "таблица")
_NOTICES = Text("the Bureau's notices", "заявки Бюро радиосвязи")


@dataclass(frozen=True, slots=True)
class PlanningFile:
    """What one such file is and holds."""

    format: str
    title: Text
    facts: dict[str, Any]
    findings: tuple[Finding, ...]
    value: object


def planning_kind(file: RawFile, own: OwnHeadings) -> str | None:
    """By the first lines of a text, so that a broken row further down does not hide what it is."""
    if is_notice_file(file):
        return STATIONS
    is_text = not (is_zip(file.data) or is_old_workbook(file.data))
    lines = file.head.split("\n")[:_HEADING_LINES]
    while lines:
        start = "\n".join(lines).encode() if is_text else file.data
        try:
            if is_station_list(start, file.name, own):
                return STATIONS
            with suppress(InputError):
                table = read_table(start, file.name, declarations.VOCABULARY.knows(own))
                found = declarations.VOCABULARY.match(table.headings, own).positions.keys()
                if {"declaration", "id"} <= found and found & {"other", "channels"}:
                    return DECLARATIONS
        except InputError as error:
            if is_text and error.line and error.line <= len(lines):
                lines = lines[: error.line - 1]
                continue
        break
    return None


def _station_facts(listed: StationList) -> dict[str, Any]:
    records = listed.records
    broadcast = [one for one in records if not isinstance(one, OtherService)]
    powers = [one.erp_dbw for one in records if isinstance(one, Assignment)]
    channels = sorted(
        {(one.emission.frequency_mhz, one.emission.channel.name) for one in broadcast if one.has_channel}
    )
    return {
        "assignments": len(powers),
        "allotments": sum(isinstance(one, Allotment) for one in records),
        "services": len(records) - len(broadcast),
        "sfns": len({one.sfn for one in broadcast if one.sfn}),
        "existing": sum(one.existing for one in broadcast),
        "required": sum(not one.existing for one in broadcast),
        "systems": sorted({one.emission.system for one in broadcast}),
        "channel_names": list(dict.fromkeys(name for _, name in channels)),
        "administrations": sorted({one.administration for one in records} - {""}),
        "min_erp_dbw": round(min(powers), 1) if powers else None,
        "max_erp_dbw": round(max(powers), 1) if powers else None,
        "simulated": listed.simulated,
    }


def read_planning_file(path: Path, file: RawFile, kind: str, own: OwnHeadings) -> PlanningFile:
    """The file as a study reads it. A declaration's ids are not checked, since that needs the stations."""
    if kind == DECLARATIONS:
        read = declarations.read_declarations(file, own)
        entries = read.declarations.entries
        pairs = sum(entry.second is not None for entry in entries)
        facts = {"declared_pairs": pairs, "declared_channels": len(entries) - pairs}
        return PlanningFile("declaration_table", _TABLE, facts, read.findings, read.declarations)
    listed = Sources(InputFiles(Path.cwd()), own, shipped_figures().service_code).listed(path, {})
    form = ("notices", _NOTICES) if is_notice_file(file) else ("station_table", _TABLE)
    return PlanningFile(*form, _station_facts(listed), listed.findings, listed.records)
