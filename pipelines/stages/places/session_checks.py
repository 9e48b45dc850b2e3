"""Checks on the session as a whole: the instruments' verification, and simulated data among real."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date

from measure.findings import Finding
from measure.grouping import grouped
from measure.text import Text
from pipelines.session.clock import aware, time_zone
from pipelines.session.folder import Session, default_profile
from pipelines.session.settings.equipment import Instrument
from pipelines.stages.place import Place
from pipelines.stages.places import words
from pipelines.stages.places.antenna_checks import check_antennas


def survey_days(session: Session, places: Sequence[Place]) -> tuple[date, date] | None:
    """The first and last local day of these measurements; with no times, the protocol's date."""
    zone = UTC if session.settings.timezone is None else time_zone(session.settings.timezone)
    moments = [aware(place.start) for place in places if place.counts and place.start is not None]
    days = [moment.astimezone(zone).date() for moment in moments]
    days = days or list(filter(None, [session.settings.protocol.date]))
    return (min(days), max(days)) if days else None


def check_session(session: Session, places: Sequence[Place]) -> Iterator[Finding]:
    """The findings that belong to no one place, zone or radial."""
    yield from session.findings()
    for signal, plan in session.plannings.items():
        yield from (finding.at(signal=signal) for finding in plan.findings)
    if session.overrides:
        usual = default_profile()
        limits = [
            words.OWN_LIMIT(key=key, value=value, usual=getattr(usual, key))
            for key, value in session.overrides.items()
        ]
        yield words.OWN_LIMITS(limits=Text.joined(limits, "; "))
    counted = [place for place in places if place.counts]
    if not counted:
        yield words.NOTHING_MEASURED()
    if not session.settings.simulated:
        yield from (words.SIMULATED_ROW(place.where) for place in counted if place.simulated)
    yield from check_antennas(session, counted)
    for setup, of_setup in grouped(counted, lambda place: place.setup).items():
        instruments = session.setups[setup].instruments
        if not instruments:
            yield words.VERIFICATION_NOT_CHECKED(instrument=words.ANY_INSTRUMENT)
        for instrument in instruments:
            yield from _check_verification(session, instrument, of_setup)


def _check_verification(
    session: Session, instrument: Instrument, places: Sequence[Place]
) -> Iterator[Finding]:
    """A place with no time of its own may have been measured on any of the days."""
    name, days = " № ".join(filter(None, (instrument.type, instrument.serial))), survey_days(session, places)
    if days is None or instrument.valid_until is None:
        yield words.VERIFICATION_NOT_CHECKED(instrument=name)
    if days is None:
        return
    spans = {
        place.row: days if place.start is None else survey_days(session, [place]) or days for place in places
    }
    since, until = instrument.verified_on or date.min, instrument.valid_until or date.max
    if late := [row for row, (_, last) in spans.items() if until < last]:
        yield words.VERIFICATION_LAPSED(instrument=name, until=until, day=days[1]).under(late)
    if early := [row for row, (first, _) in spans.items() if first < since]:
        yield words.VERIFIED_LATER(instrument=name, since=since, day=days[0]).under(early)
