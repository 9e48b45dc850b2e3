"""Turns journal rows into places: their status, their time window, and which are SFN retries."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np

from measure.findings import Finding
from measure.grouping import grouped
from pipelines.session.attempts import with_status
from pipelines.session.clock import duration, moment_utc
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.stages.ingest.sweeps import AMBIGUOUS_TIME
from pipelines.stages.place import Place, new_place


def make_places(session: Session, rows: Sequence[JournalRow]) -> tuple[list[Place], list[Finding]]:
    """One place record for each row, numbered from 1."""
    places, findings = [], []
    for number, (row, status) in enumerate(with_status(list(rows)), 1):
        place = new_place(row, number, status, session.plannings[str(row.signal)].e_med_dbuv_m)
        place.simulated |= session.settings.simulated
        start, end = (_utc(session, moment) for moment in (row.start, row.end))
        if (row.start and start is None) or (row.end and end is None):
            findings.append(AMBIGUOUS_TIME(place.where))
        elif start is not None:
            place.start, place.end = start, start + duration(session.profile.window_s) if end is None else end
        places.append(place)
    for directions in grouped(places, lambda place: (place.signal, place.place)).values():
        _mark_retries(directions)
    return places, findings


def _utc(session: Session, moment: datetime | None) -> np.datetime64 | None:
    if moment is None:
        return None
    journal = session.settings.inputs.journal
    utc = moment_utc(moment, (journal and journal.timezone) or session.settings.timezone)
    offset_s = (journal and journal.clock_offset_s) or 0.0
    return None if utc is None else utc + duration(offset_s)


def _mark_retries(directions: list[Place]) -> None:
    """A row with neither radial nor area, at a place that another station's row lists, is a retry."""
    laid_out = [place for place in directions if place.radial is not None or place.area is not None]
    home = next((place for place in laid_out if place.counts), (laid_out or directions)[0])
    for place in directions:
        place.retry = place.radial is None and place.area is None and place.station != home.station
        place.on_radial = (home if place.retry else place).radial is not None
        if place.retry:
            place.area, place.square = home.area, home.square
