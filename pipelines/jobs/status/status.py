"""One session's stage, work left and verdict."""

from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Literal, TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from measure.errors import InputError, each_error
from measure.findings import Finding, Where
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.files.location import LICENCE_FILE, as_saved, results_folder, settings_path
from pipelines.jobs.batch.job import current_results, reason_of
from pipelines.jobs.batch.noted import noted_verdict
from pipelines.jobs.batch.verdicts import Judged, is_measured, unjudged
from pipelines.jobs.comply.licence import Terms, open_licence
from pipelines.jobs.report import FOLDER as REPORT_FOLDER
from pipelines.jobs.setup.unfilled import unfilled
from pipelines.jobs.status.stamp import session_stamp
from pipelines.reports.written import written_documents
from pipelines.session.attempts import read_rows
from pipelines.session.folder import Session, open_session
from pipelines.session.journal.row import CELLS, LAYOUT_CELLS, JournalRow
from pipelines.session.settings.station import Station
from pipelines.stages.measurements import log_inputs
from pipelines.stages.todo import is_field_work, still_to_measure
from pipelines.store.manifest import MANIFEST_FILE
from pipelines.store.results import Results

Stage: TypeAlias = Literal[
    "settings_refused",
    "journal_refused",
    "licence_refused",
    "unreadable",
    "to_settle",
    "stale",
    "unprocessed",
    "unfilled",
    "unplanned",
    "to_measure",
    "unchecked",
    "old_protocols",
    "no_protocols",
    "done",
]
"""The first thing that stands between a session and its protocols. Worst first."""

_OF_A_PLAN = ("place", "station", "signal", "setup", "attempt", "exclude", "note", "simulated", "height_m")
_READINGS = [name for name in CELLS if name not in (*_OF_A_PLAN, *LAYOUT_CELLS, "lat", "lon", "rooftop")]
_LACKING = Text("Still needed: {what}.", "Осталось указать: {what}.")
_OUTLINE_DEG = 0.002
_REMEMBERED = 4096


@dataclass(frozen=True, slots=True)
class Work:
    """What is left. `planned` counts places, and `to_measure` the calls for more than those."""

    planned: int = 0
    to_measure: int = 0
    to_settle: int = 0


@dataclass(frozen=True, slots=True)
class Status:
    """`work`, `judged` and `coverage` are given only where they follow from the files as they are now."""

    stage: Stage
    reason: Text | None = None
    """The refusal, or the first finding to settle."""
    where: Where | None = None
    key: str | None = None
    """Of the settings, where one of them is refused or unfilled."""
    work: Work | None = None
    judged: Judged | None = None
    has_licence: bool = False
    licence_refusal: Text | None = None
    title: str | None = None
    stations: tuple[Station, ...] = ()
    simulated: bool = False
    provisional: bool = False
    coverage: tuple[BaseGeometry, ...] = ()
    """The corrected boundaries, simplified for a map of the network."""


def session_status(settings: Path, today: date | None = None) -> Status:
    """Never raises. The files are read again only when their sizes or times have changed."""
    day, stamp = today or date.today(), session_stamp(settings.parent)
    status = _read(settings, day) if stamp is None else _remembered(settings, day, stamp)
    # A refusal may be of a file that the stamp does not know, or of one that Excel held for a moment.
    is_refused = status.stage == "unreadable" or status.stage.endswith("_refused")
    return _read(settings, day) if is_refused and stamp is not None else status


@lru_cache(maxsize=_REMEMBERED)
def _remembered(settings: Path, today: date, stamp: int) -> Status:
    return _read(settings, today)


def _read(settings: Path, today: date) -> Status:
    licence = as_saved(settings.parent / LICENCE_FILE)
    terms: Terms | None = None
    refused: Status | None = None
    try:
        try:
            terms = open_licence(licence).terms if licence.is_file() else None
        except InputError as error:
            refused = _refused("licence_refused", error, settings.parent)
        status = _of_session(settings, terms, today)
    except Exception as error:  # noqa: BLE001 - one bad session must not hide the others
        status = Status("unreadable", reason_of(error))
    if status.reason and terms and status.stage in ("settings_refused", "journal_refused"):
        # As in a batch: nothing shows that such a survey is finished.
        lapsed = unjudged(status.reason, terms, today)
        status = replace(status, judged=replace(lapsed, why=None) if lapsed.overdue else None)
    if refused and status.stage in ("old_protocols", "no_protocols", "done"):
        status = replace(status, stage=refused.stage, reason=refused.reason)
    return replace(
        status, has_licence=bool(terms or refused), licence_refusal=refused.reason if refused else None
    )


def _refused(stage: Stage, error: InputError, folder: Path) -> Status:
    """The first of its problems, with the file named from the session's folder."""
    first = each_error(error)[0]
    file = first.file and InputFiles(folder).name_of(Path(first.file))
    reason = reason_of(InputError(first.cause, first.mend, file, first.line, first.key))
    key = first.key if file == settings_path(folder).name else None
    return Status(stage, reason, Where(file=file, line=first.line), key)


def _of_session(settings: Path, terms: Terms | None, today: date) -> Status:
    try:
        session = open_session(settings)
    except InputError as error:
        return _unfilled(settings.parent) or _refused("settings_refused", error, settings.parent)
    results = current_results(session, settings)
    if results is None and (lacking := _unfilled(session.folder)):
        return lacking
    status = _of_inputs(session) if results is None else _of_results(results, terms, today)
    return replace(
        status,
        title=session.settings.name,
        stations=tuple(session.stations.values()),
        simulated=status.simulated or session.settings.simulated,
    )


def _unfilled(folder: Path) -> Status | None:
    needed = [one for one in unfilled(folder) if one.is_needed]
    wanted = Text.joined(dict.fromkeys(one.what for one in needed))
    return Status("unfilled", _LACKING(what=wanted), key=needed[0].key) if needed else None


def _of_inputs(session: Session) -> Status:
    """With no results to ask, the journal tells a plan from a survey."""
    files, inputs = InputFiles(session.folder), session.settings.inputs
    try:
        rows = read_rows(session, files)[0]
    except InputError as error:
        return _refused("journal_refused", error, session.folder)
    has_logs = any(files.find(log.path) for log in (*log_inputs(session), *inputs.receiver))
    if has_logs or any(map(_has_reading, rows)):
        return Status("stale" if (results_folder(session.folder) / MANIFEST_FILE).exists() else "unprocessed")
    planned = {row.place for row in rows if row.exclude is None}
    return Status("to_measure", work=Work(len(planned))) if planned else Status("unplanned")


def _has_reading(row: JournalRow) -> bool:
    return any(getattr(row, name) is not None for name in _READINGS)


def _of_results(results: Results, terms: Terms | None, today: date) -> Status:
    places, stations, findings = results.records("places"), results.records("stations"), results.findings()
    tasks = still_to_measure(places, results.records("zones"), stations, findings)
    planned = {task.where.place for task in tasks if task.kind == "planned"}
    # A survey of areas or of spot checks alone does not set out to correct the boundary.
    aside = ["planned", "mend", "advised", *["boundary"] * (not any(place["radial"] for place in places))]
    calls = sum(task.kind not in aside for task in tasks)
    unsettled = [one for one in findings if _is_unsettled(one)]
    # What is only unfinished may yet be mended by the places that are still to be measured.
    pressing = [one for one in unsettled if one.holds != "unfinished"]
    shapes = [row["geometry"] for row in results.records("service_area") if row["kind"] == "corrected"]
    measured = is_measured(results)
    status = Status(
        "done",
        work=Work(len(planned), calls, len(unsettled)),
        judged=noted_verdict(results, today) if terms else None,
        simulated=bool(results.manifest.get("simulated")) or any(place["simulated"] for place in places),
        provisional=any(station["provisional"] for station in stations),
        coverage=tuple(shapely.simplify(shapely.from_wkb(shapes), _OUTLINE_DEG))
        if measured and shapes
        else (),
    )
    if not measured and not results.records("route_summary"):
        errors = [one for one in unsettled if one.severity == "error" and one.where.file]
        if not errors:
            return replace(status, stage="to_measure" if planned else "unplanned")
        pressing = errors
    if (planned or calls) and not pressing:
        return replace(status, stage="to_measure")
    if unsettled:
        first = (pressing or unsettled)[0]
        reason = Text.joined([first.where.subject(), first.message], ": ")
        return replace(status, stage="to_settle", reason=reason, where=first.where)
    if terms and status.judged is None:
        return replace(status, stage="unchecked")
    return replace(status, stage=_stage_of_documents(results, measured))


def _is_unsettled(finding: Finding) -> bool:
    is_grave = finding.severity == "error" or finding.holds is not None
    return is_grave and finding.accepted is None and not is_field_work(finding)


def _stage_of_documents(results: Results, measured: bool) -> Stage:
    """One language will do. A drive with no places has its own report in their stead."""
    documents = written_documents(results.session_folder / REPORT_FOLDER, results, False, [], "en")
    states = {one.state for one in documents if one.kind == ("protocol" if measured else "route")}
    return "done" if states & {"current", "unknown"} else "old_protocols" if states else "no_protocols"
