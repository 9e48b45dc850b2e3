"""The journal and `captures.csv` as one list of rows, each with its ids filled in and its status."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Literal, TypeAlias

from measure.errors import refuse_all
from measure.findings import Finding, Where
from pipelines.files.inputs import InputFiles
from pipelines.files.location import CAPTURES_FILE
from pipelines.session import words
from pipelines.session.folder import Session, unknown_id
from pipelines.session.journal.names import Names
from pipelines.session.journal.notes import located
from pipelines.session.journal.reader import read_journal, repeated_rows, spot_of
from pipelines.session.journal.remarks import keeping_remarks
from pipelines.session.journal.row import CELLS, LAYOUT_CELLS, JournalRow, RowKey

Status: TypeAlias = Literal["measured", "planned", "superseded", "excluded"]


def has_level_source(row: JournalRow) -> bool:
    """Whether a row says where its level is, or that there was none."""
    levels = (row.level_dbuv, row.field_dbuv_m, row.e_norm_dbuv_m)
    return bool(row.traces or row.no_signal) or any(level is not None for level in levels)


def is_measured(row: JournalRow) -> bool:
    """Whether anything has been measured. A position alone, or a "no" filled in ahead, does not count."""
    readings = (row.start, row.compass_deg, row.arrival_azimuth_deg, row.lber, row.sigma_sp_db)
    noticed = (
        row.lber_restart or row.artefacts or (row.interference is not None and row.interference is not False)
    )
    return has_level_source(row) or bool(noticed) or any(reading is not None for reading in readings)


def read_rows(session: Session, files: InputFiles) -> tuple[list[JournalRow], list[Finding]]:
    """The journal's rows, completed and followed by the captured ones."""
    typed: list[JournalRow] = []
    captured: list[JournalRow] = []
    findings: list[Finding] = []
    if (journal := session.settings.inputs.journal) is not None:
        path = session.path(journal.path)
        if not path.is_file():
            raise session.refusal(words.NO_JOURNAL(name=journal.path), "inputs", "journal")
        files.register(path)
        typed, findings = read_journal(path, files.name_of(path), Names.of(session))
    else:
        unread = [name for name in ("journal.csv", "journal.xlsx") if session.path(name).is_file()]
        findings = [words.JOURNAL_NOT_NAMED(Where(file=name), name=name) for name in unread]
    for name in files.find(CAPTURES_FILE):
        files.register(session.folder / name)
        captured, more = read_journal(session.folder / name, name)
        findings = [*findings, *more]
    return _merged(with_ids(session, typed), with_ids(session, captured)), findings


def with_ids(session: Session, rows: Iterable[JournalRow]) -> list[JournalRow]:
    """Rows that each name a station and a signal of the session."""
    named = []
    for row in rows:
        station = _one_of(row, "station", session.stations)
        signal = _one_of(row, "signal", session.signals)
        if row.setup not in session.setups:
            raise unknown_id(str(row.setup), session.setups).at(row.source, row.line, "setup")
        named.append(replace(row, station=station, signal=signal))
    return named


def _one_of(row: JournalRow, column: str, known: Mapping[str, object]) -> str:
    written: str | None = getattr(row, column)
    if written is None and len(known) > 1:
        raise words.WHICH(known=", ".join(known)).at(row.source, row.line, column)
    if written is not None and written not in known:
        raise unknown_id(written, known).at(row.source, row.line, column)
    return written or next(iter(known))


def _merged(typed: list[JournalRow], captured: list[JournalRow]) -> list[JournalRow]:
    """A captured row completes the journal's row of the same attempt, whose typed cells stand."""
    latest = {(row.key, row.attempt_number): row for row in captured}
    rows = []
    for row in typed:
        capture = latest.get((row.key, row.attempt_number))
        if capture is not None and (not has_level_source(row) or row.traces == capture.traces is not None):
            del latest[row.key, row.attempt_number]
            # A "no" filled in ahead of the trip must not hide what the operator saw.
            cells = {name: getattr(row, name) for name in CELLS}
            own = {name: cell for name, cell in cells.items() if cell is not None and cell is not False}
            own["note"] = keeping_remarks(row.note, capture.note)
            rows.append(
                replace(
                    capture, **{name: cells[name] for name in CELLS if getattr(capture, name) is None} | own
                )
            )
        else:
            rows.append(row)
    return [*rows, *latest.values()]


def with_status(rows: list[JournalRow]) -> list[tuple[JournalRow, Status]]:
    """Each row with its status. The last attempt not excluded counts. A repeat keeps its place's layout."""
    refuse_all(located(error, row.source, spot_of(row, "attempt")) for row, error in repeated_rows(rows))
    groups: dict[RowKey, list[JournalRow]] = {}
    completed = []
    for row in rows:
        earlier = groups.setdefault(row.key, [])
        if earlier and row.radial is None and row.area is None:
            row = replace(row, **{name: getattr(earlier[0], name) for name in LAYOUT_CELLS})
        earlier.append(row)
        completed.append(row)
    return [(row, _status(row, groups[row.key])) for row in completed]


def _status(row: JournalRow, attempts: list[JournalRow]) -> Status:
    if row.exclude is not None:
        return "excluded"
    if any(
        other.attempt_number > row.attempt_number and other.exclude is None and is_measured(other)
        for other in attempts
    ):
        return "superseded"
    return "measured" if is_measured(row) else "planned"
