"""The work on one session, as a worker process or a Dask worker does it."""

import traceback
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Literal, TypeAlias

import pyarrow as pa
import pyarrow.parquet as pq

from measure.errors import InputError
from measure.file_errors import as_refusal
from measure.text import Lang, Text
from pipelines.files.digests import inputs_digest
from pipelines.files.inputs import resolved
from pipelines.files.location import LICENCE_FILE
from pipelines.jobs.batch import words
from pipelines.jobs.batch.documents import renew_documents
from pipelines.jobs.batch.noted import note_verdict
from pipelines.jobs.batch.verdicts import Judged, is_measured, judged, unjudged
from pipelines.jobs.comply.comply import comply, licence_files
from pipelines.jobs.comply.licence import open_licence
from pipelines.jobs.process import process
from pipelines.session.folder import Session, open_session
from pipelines.store.results import Results, open_results
from pipelines.version import __version__

State: TypeAlias = Literal["processed", "unchanged", "failed"]
_LEFT_IN_SESSIONS = ("spectra",)
_FAULT = Text("A fault in t2survey itself: {error}", "Ошибка в самой программе t2survey: {error}")


@dataclass(frozen=True, slots=True)
class Job:
    """One session to bring up to date."""

    name: str
    settings: str
    force: bool
    held: str | None
    """The digest of the tables that the data set holds for it already."""
    today: date | None = None
    """The day on which its licence is judged; None if it is not to be."""
    formats: tuple[str, ...] = ()
    """Of its documents; none if they are not wanted."""
    lang: Lang = "en"


@dataclass(frozen=True, slots=True)
class Outcome:
    """What became of a job."""

    name: str
    state: State
    reason: Text | None = None
    digest: str | None = None
    simulated: bool = False
    parts: dict[str, bytes] = field(default_factory=dict)
    """Its tables as Parquet, each with a `session` column; empty if the data set holds them already."""
    judged: Judged | None = None
    documents: Literal["written", "unchanged", "failed"] | None = None
    refusals: tuple[Text, ...] = ()
    """Why its licence or its documents were refused, though its results stand."""
    notices: tuple[Text, ...] = ()


def run_job(job: Job) -> Outcome:
    """Never raises: one bad session must not stop the others."""
    try:
        session, results, outcome = _updated(job)
    except Exception as error:  # noqa: BLE001
        return lost(job, reason_of(error))
    answer = None
    try:
        if job.today is not None and _licence(job).is_file():
            answer = comply(job.settings, _licence(job), formats=())
            outcome = replace(outcome, judged=judged(answer, results, job.today))
            note_verdict(answer, licence_files(answer))
        else:
            outcome = replace(outcome, judged=_unjudged(job, words.NO_LICENCE))
    except Exception as error:  # noqa: BLE001
        reason = reason_of(error)
        outcome = replace(outcome, judged=_unjudged(job, reason), refusals=(reason,))
    try:
        if job.formats and is_measured(results):
            written, notices = renew_documents(session, results, answer, job.lang, job.formats, job.force)
            outcome = replace(
                outcome, documents="written" if written else "unchanged", notices=tuple(notices)
            )
    except Exception as error:  # noqa: BLE001
        outcome = replace(outcome, documents="failed", refusals=(*outcome.refusals, reason_of(error)))
    return outcome


def lost(job: Job, reason: Text) -> Outcome:
    """The outcome of a job that gave no result."""
    return Outcome(job.name, "failed", reason, judged=_unjudged(job, reason))


def reason_of(error: Exception) -> Text:
    """Why a session failed. A fault of the program goes to the console too."""
    refusal = as_refusal(error)
    if refusal is None:
        traceback.print_exception(error)
        return _FAULT(error=repr(error))
    return Text(refusal.worded("en"), refusal.worded("ru"))


def _licence(job: Job) -> Path:
    return resolved(Path(job.settings).parent, LICENCE_FILE)


def _unjudged(job: Job, why: Text) -> Judged | None:
    if job.today is None:
        return None
    terms = None
    with suppress(InputError, OSError):
        terms = open_licence(_licence(job)).terms
    return unjudged(why, terms, job.today)


def _updated(job: Job) -> tuple[Session, Results, Outcome]:
    path = Path(job.settings)
    session = open_session(path if path.is_file() else path.parent)
    current = None if job.force else current_results(session, path)
    results = process(session) if current is None else current
    digest = inputs_digest({name: table["sha256"] for name, table in results.manifest["tables"].items()})
    wanted = [] if digest == job.held else [name for name in results if name not in _LEFT_IN_SESSIONS]
    parts = {name: _part(results.arrow(name), job.name) for name in wanted}
    state: State = "processed" if current is None else "unchanged"
    return session, results, Outcome(job.name, state, None, digest, results.manifest["simulated"], parts)


def current_results(session: Session, settings: Path) -> Results | None:
    """The stored results, if this version made them from the files as they are now."""
    try:
        results = open_results(settings)
    except InputError:
        return None
    made = results.manifest
    same_rules = (made["product_version"], made["profile"]) == (
        __version__,
        session.profile.model_dump(mode="json"),
    )
    return results if same_rules and settings.name in made["inputs"] and results.staleness() is None else None


def _part(table: pa.Table, session: str) -> bytes:
    sink = pa.BufferOutputStream()
    pq.write_table(table.add_column(0, "session", pa.repeat(session, len(table))), sink)
    return bytes(sink.getvalue())
