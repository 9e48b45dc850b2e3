"""Checks on the session as a whole: the instruments' verification, and simulated data among real."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date

from measure.findings import Finding
from measure.grouping import grouped
from pipelines.session.clock import aware, time_zone
from pipelines.session.folder import Session
from pipelines.session.settings.equipment import Instrument
from pipelines.stages.place import Place
from pipelines.stages.places import words


def survey_days(session: Session, places: Sequence[Place]) -> tuple[date, date] | None:
    """The first and last local day of these measurements; with no times, the protocol's date."""
    zone = UTC if session.settings.timezone is None else time_zone(session.settings.timezone)
    moments = [aware(place.start) for place in places if place.counts and place.start is not None]
    days = [moment.astimezone(zone).date() for moment in moments]
    days = days or list(filter(None, [session.settings.protocol.date]))
    return (min(days), max(days)) if days else None


def check_session(session: Session, places: Sequence[Place]) -> Iterator[Finding]:
    """The findings that belong to no one place, zone or radial."""
    for signal, plan in session.plannings.items():
        yield from (finding.at(signal=signal) for finding in plan.findings)
    counted = [place for place in places if place.counts]
    if not counted:
        yield words.NOTHING_MEASURED()
    if not session.settings.simulated:
        yield from (words.SIMULATED_ROW(place.where) for place in counted if place.simulated)
    for setup, own in grouped(counted, lambda place: place.setup).items():
        instruments = session.setups[setup].instruments
        if not instruments:
            yield words.VERIFICATION_NOT_CHECKED(instrument=words.ANY_INSTRUMENT)
        for instrument in instruments:
            yield from _check_verification(instrument, survey_days(session, own))


def _check_verification(instrument: Instrument, days: tuple[date, date] | None) -> Iterator[Finding]:
    name = " № ".join(filter(None, (instrument.type, instrument.serial)))
    if days is None or instrument.valid_until is None:
        yield words.VERIFICATION_NOT_CHECKED(instrument=name)
    elif instrument.valid_until < days[1]:
        yield words.VERIFICATION_LAPSED(instrument=name, until=instrument.valid_until, day=days[1])
    if days is not None and instrument.verified_on is not None and instrument.verified_on > days[0]:
        yield words.VERIFIED_LATER(instrument=name, since=instrument.verified_on, day=days[0])
