"""The main job: from a session's raw logs to its stored results."""

from contextlib import closing
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.systems.planning import Planning
from pipelines.answers.progress import Progress, counting
from pipelines.files.digests import inputs_digest
from pipelines.files.location import DRAFT_FILE, results_folder
from pipelines.files.outputs import OutputFolder
from pipelines.session.folder import Session, open_session
from pipelines.stages.ingest.ingest import READING_TRACES
from pipelines.stages.run import Survey, run_stages
from pipelines.store.cache import CACHE_FILE, Cache
from pipelines.store.manifest import RESULTS_FORMAT, Manifest
from pipelines.store.publish import publish, staging
from pipelines.store.results import Results
from pipelines.store.tables import listed_tables, spectra_writer, write_table
from pipelines.version import __version__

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
) -> Results:
    """Work out a session's results and store them in `out`, by default `SESSION/results`.

    A data file that is damaged, missing or unusable gets an error finding; with `strict` it is refused.
    `progress(done, total)` is called as trace files are read. Earlier results stay whole if anything fails.
    """
    opened = open_session(session)
    folder = results_folder(opened.folder, out)
    with staging(folder) as staged, closing(Cache(folder / CACHE_FILE)) as cache:
        with spectra_writer(staged) as write_spectra, counting(READING_TRACES, progress):
            survey = run_stages(opened, cache, write_spectra)
        for finding in survey.findings if strict else ():
            if finding.code in _REFUSED_WHEN_STRICT:
                raise InputError(finding.message, finding.action, finding.where.file, finding.where.line)
        for name, table in survey.tables.items():
            write_table(staged, name, table)
        manifest = _manifest(opened, survey, _save_draft(survey, folder))
        publish(folder, manifest | {"tables": listed_tables(staged)})
        cache.prune()
    return Results(opened.folder, folder)


def _save_draft(survey: Survey, folder: Path) -> str | None:
    if not survey.drafted:
        return None
    from pipelines.session.journal.writer import journal_bytes

    return OutputFolder(folder).write(DRAFT_FILE, journal_bytes(survey.drafted, ".csv")).name


def _manifest(session: Session, survey: Survey, draft: str | None) -> Manifest:
    return {
        "format": RESULTS_FORMAT,
        "product_version": __version__,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "simulated": survey.simulated,
        "survey_days": survey.days and [day.isoformat() for day in survey.days],
        "journal_draft": draft,
        "settings": session.settings.model_dump(mode="json"),
        "setups": {name: setup.model_dump(mode="json") for name, setup in session.setups.items() if name},
        "profile": session.profile.model_dump(mode="json"),
        "signals": {
            name: _described(plan) | {"plp": session.signals[name].plp}
            for name, plan in session.plannings.items()
        },
        "inputs_digest": inputs_digest(survey.files.digests),
        "inputs": dict(sorted(survey.files.digests.items())),
        "patterns": list(survey.files.patterns),
    }


def _described(plan: Planning) -> dict[str, Any]:
    return {key: value for key, value in asdict(plan).items() if key != "findings"}
