"""A session's verdict on its own licence, noted beside its results so that a list need not judge again."""

import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

from measure.text import Text
from pipelines.files.atomic import write_whole
from pipelines.files.digests import file_digest
from pipelines.files.location import LICENCE_FILE, RESULTS_FOLDER, as_saved
from pipelines.jobs.batch.verdicts import Judged, judged
from pipelines.jobs.comply.result import Compliance
from pipelines.reports.links import path_from
from pipelines.reports.stored_verdict import origin_of, with_parts
from pipelines.store.results import Results

NOTE_FILE = ".standing.json"
_DAYS = ("surveyed_on", "due_on")


def note_verdict(answer: Compliance, inputs: Iterable[Path]) -> None:
    """Note an answer on all signals, if it is the Method's for one current session and its own licence."""
    survey, *others = answer.surveys
    results, folder = survey.results, survey.results.session_folder
    is_own = (answer.licence.file.resolve(), results.folder.resolve()) == (
        as_saved(folder / LICENCE_FILE).resolve(),
        (folder / RESULTS_FOLDER).resolve(),
    )
    if others or survey.stale or answer.basis != "method" or not is_own:
        return
    with suppress(OSError):  # Without a note the licence only counts as not checked.
        record = {
            "origin": origin_of(results),
            "inputs": {path_from(folder, path): file_digest(path) for path in with_parts(inputs)},
            "judged": asdict(judged(answer, results, date.min)),
        }
        data, path = json.dumps(record, default=str).encode(), results.folder / NOTE_FILE
        if not path.is_file() or path.read_bytes() != data:
            write_whole(path, data)


def noted_verdict(results: Results, today: date) -> Judged | None:
    """The noted verdict, if it was given on these results and no file of the licence has changed since."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        record, folder = _record(results.folder), results.session_folder
        if record["origin"] == origin_of(results) and all(
            file_digest(folder / name) == digest for name, digest in record["inputs"].items()
        ):
            noted = record["judged"]
            days = {key: noted[key] and date.fromisoformat(noted[key]) for key in _DAYS}
            overdue = bool(days["due_on"] and days["due_on"] < today)
            return Judged(**noted | days | {"why": noted["why"] and Text(**noted["why"]), "overdue": overdue})
    return None


def noted_inputs(results_folder: Path) -> list[str]:
    """The files that the noted verdict rests on, named from the session's folder."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        return list(map(str, _record(results_folder)["inputs"]))
    return []


def _record(results_folder: Path) -> Any:
    return json.loads((results_folder / NOTE_FILE).read_bytes())
