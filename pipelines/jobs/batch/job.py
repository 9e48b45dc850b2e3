"""The work on one session, as a worker process or a Dask worker does it."""

import traceback
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias

import pyarrow as pa
import pyarrow.parquet as pq

from measure.errors import InputError
from measure.file_errors import file_error
from measure.text import Text
from pipelines.files.digests import inputs_digest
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


def run_job(job: Job) -> Outcome:
    """Never raises: one bad session must not stop the others."""
    try:
        return _updated(job)
    except (InputError, OSError) as error:
        refusal = error if isinstance(error, InputError) else file_error(error)
        return Outcome(job.name, "failed", Text(refusal.worded("en"), refusal.worded("ru")))
    except Exception as error:  # noqa: BLE001
        traceback.print_exc()
        return Outcome(job.name, "failed", _FAULT(error=repr(error)))


def _updated(job: Job) -> Outcome:
    path = Path(job.settings)
    session = open_session(path if path.is_file() else path.parent)
    current = None if job.force else _current_results(session, path)
    results = process(session) if current is None else current
    digest = inputs_digest({name: table["sha256"] for name, table in results.manifest["tables"].items()})
    wanted = [] if digest == job.held else [name for name in results if name not in _LEFT_IN_SESSIONS]
    parts = {name: _part(results.arrow(name), job.name) for name in wanted}
    state: State = "processed" if current is None else "unchanged"
    return Outcome(job.name, state, None, digest, results.manifest["simulated"], parts)


def _current_results(session: Session, settings: Path) -> Results | None:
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
