"""What keeps each result from being final, and what the engineer has accepted (rulings R16 and R22).

A finding that `holds` makes provisional whatever it is about. This is the one place that decides it, and
the protocols, the licence check and the van read what it stores.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from measure.findings import Check, Finding, Where
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.areas.areas import Areas, count_open
from pipelines.stages.areas.squares import Squares
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import Filling, Place, begin
from pipelines.stages.places.places import Places
from pipelines.stages.radials.radials import Radials

_KEY_DIGITS = 8
ACCEPTANCE_LAPSED = Check(
    "warning",
    "acceptance_lapsed",
    "",
    Text(
        "The acceptance {key} (“{reason}”) covers nothing: what it was given for has changed or is mended.",
        "Принятое отступление {key} («{reason}») ни к чему не относится: то, для чего оно записано, "
        "изменилось или исправлено.",
    ),
    Text(
        "Remove it from [accepted], and accept the departure anew if it remains.",
        "Удалите его из таблицы [accepted] и, если отступление осталось, примите его заново.",
    ),
)
_ACCEPTED = Text("Accepted: {reason}", "Отступление принято: {reason}")


def weigh_evidence(
    session: Session, places: Places, radials: Radials, squares: Squares, areas: Areas, *stages: Outcome
) -> Outcome:
    """The tables and findings of `stages`, with the acceptances applied and every result marked."""
    raised = [finding for stage in stages for finding in stage.findings]
    findings = [_with_acceptance(session, finding) for finding in raised]
    holds = [finding for finding in findings if finding.holds]
    unsettled = [hold for hold in holds if hold.is_open]
    # An acceptance vouches for a doubted value, but it does not verify an instrument.
    doubts = [
        hold for hold in holds if hold.holds == "lapsed" or (hold.holds == "doubt" and not hold.accepted)
    ]
    begin(Filling.FINALITY, places.rows)
    measured = [place for place in places.rows if place.counts]
    doubted_rows, held_rows = _rows_under(doubts, measured), _rows_under(unsettled, measured)
    for place in measured:
        place.doubted, place.provisional = place.row in doubted_rows, place.row in held_rows

    for zone in radials.zones:
        zone.doubted = any(place.doubted for place in zone.tried)
    for radial in radials.rows:
        held = any(place.provisional for zone in radial.all_zones for place in zone.tried)
        radial.provisional = held or _is_named(radial.where, unsettled)
        radial.doubted = any(zone.doubted for zone in radial.all_zones) or _is_named(radial.where, doubts)
    for square in squares.rows:
        square.doubted = any(place.doubted for place in square.tried)
    for area in areas.rows:
        its_squares = [square for square in squares.rows if (square.signal, square.area) == area.key]
        count_open(area, its_squares)
        held = any(place.provisional for place in measured if (place.signal, place.area) == area.key)
        area.provisional = held or _is_named(area.where, unsettled)
        findings[:0] = area.findings()

    tables = {name: rows for stage in stages for name, rows in stage.tables.items()}
    stations = radials.stations
    wheres = [Where(*key) for key in zip(stations["signal"], stations["station"], strict=True)]
    open_radials = {Where(radial.signal, radial.station) for radial in radials.rows if radial.provisional}
    tables["stations"] = stations.assign(
        provisional=[where in open_radials or _is_named(where, unsettled) for where in wheres],
        doubted=[_is_named(where, doubts) for where in wheres],
    )
    return Outcome(tables, [*findings, *_lapsed_acceptances(session, holds)])


def acceptance_key(finding: Finding) -> str:
    """The code, and a digest of what the finding is about and of the values that an acceptance covers.

    Files and lines are left out, so that a row inserted in the journal makes no acceptance lapse.
    """
    where = replace(finding.where, file=None, line=None)
    about = [where.signal, where.station, where.radial, where.zone, where.area, where.square, where.place]
    covered = [f"{value:.6g}" if isinstance(value, float) else str(value) for value in finding.covers]
    digest = hashlib.sha256(json.dumps([about, covered]).encode()).hexdigest()
    return f"{finding.code}-{digest[:_KEY_DIGITS]}"


def _with_acceptance(session: Session, finding: Finding) -> Finding:
    if finding.holds is None:
        return finding
    key = acceptance_key(finding)
    reason = session.settings.accepted.get(key)
    if reason is None:
        return replace(finding, key=key)
    return replace(finding, key=key, accepted=reason, severity="note", action=_ACCEPTED(reason=reason))


def _lapsed_acceptances(session: Session, holds: Sequence[Finding]) -> Iterator[Finding]:
    keys = {hold.key for hold in holds}
    for key, reason in session.settings.accepted.items():
        if key not in keys:
            yield ACCEPTANCE_LAPSED(key=key, reason=reason)


def _is_named(where: Where, holds: Iterable[Finding]) -> bool:
    """Whether a hold is about this very station, radial or area, and not about rows of the journal."""
    return any(not hold.rows and replace(hold.where, file=None, line=None) == where for hold in holds)


def _rows_under(holds: Iterable[Finding], measured: Sequence[Place]) -> set[int]:
    """The rows that the holds list, or else those of the place, zone, square or signal that each is about."""
    under: dict[Where, list[int]] = {}
    for place in measured:
        subjects = (
            Where(),
            Where(place.signal),
            Where(place.signal, place.station, place.radial, place.zone) if place.radial else None,
            Where(place.signal, area=place.area, square=place.square) if place.square else None,
            Where(place.signal, place.station, place=place.place),
        )
        for subject in filter(None, subjects):
            under.setdefault(subject, []).append(place.row)
    rows: set[int] = set()
    for hold in holds:
        where = replace(hold.where, file=None, line=None)
        subject = where if where.place is None else Where(where.signal, where.station, place=where.place)
        rows.update(hold.rows or under.get(subject, ()))
    return rows
