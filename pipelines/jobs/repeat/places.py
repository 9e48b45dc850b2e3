"""An earlier session's places as planned rows."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.grouping import grouped
from measure.text import Text
from pipelines.files.fence import scratch_folder
from pipelines.files.inputs import InputFiles
from pipelines.jobs.batch.job import current_results, reason_of
from pipelines.jobs.process import process
from pipelines.jobs.repeat import words
from pipelines.session.attempts import read_rows
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow

_KEPT = ("place", "station", "signal", "setup", "radial", "zone", "area", "square")
_DECIMALS = 6


def planned_rows(session: Session, settings: Path, notices: list[Text]) -> list[JournalRow]:
    """Each place where it was last measured, or else where it was planned. Excluded rows are left out."""
    places = [one for one in _places(session, settings, notices) if not (one["exclude"] or one.get("retry"))]
    rows = []
    for attempts in grouped(places, lambda one: (one["place"], one["station"], one["signal"])).values():
        latest = sorted(attempts, key=lambda one: one["attempt"] or 1)[::-1]
        found = ((one[f"{kind}lat"], one[f"{kind}lon"]) for kind in ("", "planned_") for one in latest)
        position = next(([round(x, _DECIMALS) for x in at] for at in found if None not in at), [None, None])
        cells: dict[str, Any] = {key: next((one[key] for one in latest if one[key]), None) for key in _KEPT}
        rows.append(JournalRow("", 0, planned_lat=position[0], planned_lon=position[1], **cells))
    return rows


def _places(session: Session, settings: Path, notices: list[Text]) -> list[dict[str, Any]]:
    """The results know the positions that came from the GNSS log, and the places of a drafted journal."""
    if results := current_results(session, settings):
        return results.records("places")
    typed = read_rows(session, InputFiles(session.folder))[0]
    try:
        with scratch_folder() as scratch:
            return process(settings, out=scratch).records("places")
    except InputError as error:
        notices.append(words.AS_TYPED(reason=reason_of(error)))
        return [asdict(row) for row in typed]
