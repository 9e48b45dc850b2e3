"""The main job: from a session's raw logs to its stored results."""

from contextlib import closing
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.systems.planning import Planning
from measure.text import Text
from pipelines.answers.progress import Progress, counting, report_step
from pipelines.files.digests import inputs_digest
from pipelines.files.location import DRAFT_FILE, results_folder
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.process.result import Processed
from pipelines.session.folder import Session, open_session
from pipelines.session.journal.writer import journal_bytes
from pipelines.stages.ingest.ingest import READING_TRACES
from pipelines.stages.outcome import Origin
from pipelines.stages.run import run_stages
from pipelines.store.cache import CACHE_FILE, Cache
from pipelines.store.environment import environment
from pipelines.store.manifest import RESULTS_FORMAT, Manifest
from pipelines.store.publish import publish, staging
from pipelines.store.tables import spectra_writer, write_tables
from pipelines.version import __version__

_STORING = Text("Storing the results", "Сохранение результатов")
_REFUSED_WHEN_STRICT = {
    "damaged_file",
    "traces_not_found",
    "log_not_found",
    "log_without_times",
    "channel_not_spanned",
    "unit_not_stated",
    "uncalibrated",
    "rbw_not_stated",
    "transducer_unknown",
}


def process(
    session: str | Path | Session,
    out: str | Path | None = None,
    strict: bool = False,
    progress: Progress | None = None,
) -> Processed:
    """Work out a session's results and store them. Earlier results stay whole if anything fails.

    Args:
        session: The session folder, or its `session.toml`.
        out: Where to store the results. Default: `SESSION/results`.
        strict: Refuse a data file that is damaged, missing or unusable. Otherwise it gets an error finding,
            and the rest is processed.
        progress: Called with the trace files read and their number in all.
    """
    opened = open_session(session)
    folder = results_folder(opened.folder, out)
    with staging(folder) as staged, closing(Cache(folder / CACHE_FILE)) as cache:
        with spectra_writer(staged) as write_spectra, counting(READING_TRACES, progress):
            tables = run_stages(opened, cache, write_spectra)
        for finding in tables.findings if strict else ():
            if finding.code in _REFUSED_WHEN_STRICT:
                raise InputError(finding.message, finding.action, finding.where.file, finding.where.line)
        report_step(_STORING)
        listed = write_tables(staged, tables.arrow)
        manifest = _manifest(opened, tables.origin, _save_draft(tables.origin, folder))
        publish(folder, manifest | {"tables": listed})
        cache.prune()
    return Processed(opened.folder, folder)


def _save_draft(origin: Origin, folder: Path) -> str | None:
    if not origin.drafted:
        return None
    return OutputFolder(folder).write(DRAFT_FILE, journal_bytes(origin.drafted, ".csv")).name


def _manifest(session: Session, origin: Origin, draft: str | None) -> Manifest:
    return {
        "format": RESULTS_FORMAT,
        "product_version": __version__,
        "environment": environment(),
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "simulated": origin.simulated,
        "survey_days": origin.days and [day.isoformat() for day in origin.days],
        "journal_draft": draft,
        "settings": session.settings.model_dump(mode="json"),
        "setups": {name: setup.model_dump(mode="json") for name, setup in session.setups.items() if name},
        "profile": session.profile.model_dump(mode="json"),
        "signals": {
            name: _described(plan) | {"plp": session.signals[name].plp}
            for name, plan in session.plannings.items()
        },
        "inputs_digest": inputs_digest(origin.files.digests),
        "inputs": dict(sorted(origin.files.digests.items())),
        "patterns": list(origin.files.patterns),
    }


def _described(plan: Planning) -> dict[str, Any]:
    return {key: value for key, value in asdict(plan).items() if key != "findings"}
