"""What a session has to show as it stands, and what an answer given on it rests on."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Self

from measure.errors import InputError
from measure.text import Lang, Text
from pipelines.files.digests import file_digest
from pipelines.files.inputs import resolved
from pipelines.files.location import LICENCE_FILE, as_saved, results_folder
from pipelines.jobs.batch.noted import noted_verdict
from pipelines.jobs.batch.verdicts import Judged
from pipelines.jobs.process import process
from pipelines.jobs.report import FOLDER
from pipelines.jobs.report_notes import places_due
from pipelines.reports.signal_rows import Notes, SignalRows, rows_by_signal
from pipelines.reports.stored_map import StoredMap, stored_map
from pipelines.reports.stored_verdict import StoredVerdict, origin_of, stored_verdicts, with_parts
from pipelines.reports.written import Written, written_documents
from pipelines.store.manifest import MANIFEST_FILE
from pipelines.store.results import Results, open_results


@dataclass(frozen=True, slots=True)
class Outcome:
    """`warning` says why the results are not the present ones. Only current verdicts and maps are here."""

    results: Results | None
    warning: Text | None
    signals: list[SignalRows]
    licence: Path | None
    verdicts: list[StoredVerdict]
    measured_map: StoredMap
    documents: list[Written]
    noted: Judged | None = None
    """The verdict of a batch, which writes no document for it."""


NO_OUTCOME = Outcome(None, None, [], None, [], StoredMap(), [])


def has_results(folder: Path) -> bool:
    """Whether the session was ever processed."""
    return (results_folder(folder, None) / MANIFEST_FILE).is_file()


def read_outcome(folder: Path, lang: Lang) -> Outcome:
    """Read what is stored. Nothing is worked out or written."""
    path, reports = as_saved(folder / LICENCE_FILE), folder / FOLDER
    licence = path if path.is_file() else None
    if not has_results(folder):
        return Outcome(
            None, None, [], licence, [], StoredMap(), written_documents(reports, None, True, [], lang)
        )
    results = open_results(folder)
    staleness = results.staleness()
    stale = staleness is not None
    verdicts = [] if stale else stored_verdicts(results, [reports])
    return Outcome(
        results,
        staleness or (None if results.is_of_this_version else results.earlier_version()),
        rows_by_signal(results, stale, Notes(places_due(results))),
        licence,
        verdicts,
        stored_map(results, stale, lang),
        written_documents(reports, results, stale, verdicts, lang),
        None if stale else noted_verdict(results, date.today()),
    )


def present_results(folder: Path) -> Results:
    """The stored results, processed first if they are missing, stale or of an earlier version."""
    with suppress(InputError):
        if (stored := open_results(folder)).is_of_this_version and not stored.staleness():
            return stored
    return process(folder)


@dataclass(frozen=True, slots=True)
class Footing:
    """The sessions and files that an answer was given on, so that it is not shown once they change."""

    sessions: dict[Path, object]
    files: dict[Path, str]

    @classmethod
    def of(cls, sessions: Iterable[Path], files: Iterable[Path] = ()) -> Self:
        """Take it before the job, so that a change made while the job runs counts too."""
        return cls({folder: _state(folder) for folder in sessions}, _digests(files))

    def with_files(self, files: Iterable[Path]) -> Self:
        """With more files, which only the job could name."""
        return replace(self, files=_digests(files) | self.files)

    def holds(self) -> bool:
        """Whether none of them has changed since."""
        try:
            return self == self.of(self.sessions, self.files)
        except (InputError, OSError):
            return False


def _state(folder: Path) -> object:
    """Stale results can go stale further, so their changed inputs count by content."""
    stored = open_results(folder)
    changes = stored.changed_inputs()
    changed = _digests(resolved(folder, one.file) for one in changes)
    return origin_of(stored), changes, changed, stored.altered_tables()


def _digests(files: Iterable[Path]) -> dict[Path, str]:
    return {path: file_digest(path) for path in with_parts(files)}
