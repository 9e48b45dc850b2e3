"""The plan that a journal holds, judged by the layout checks of `process` (Method, §11)."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from measure.findings import Finding, Where, ranked
from measure.grouping import grouped
from pipelines.files.inputs import InputFiles
from pipelines.jobs.plan import words
from pipelines.jobs.plan.stops import Stop
from pipelines.session.attempts import is_measured, read_rows
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.stages.areas.squares import session_grid
from pipelines.stages.ingest.rows import make_places
from pipelines.stages.place import Place
from pipelines.stages.radials.calculated import Calculated
from pipelines.stages.radials.first_zone import check_first_zones
from pipelines.stages.radials.layout import check_layout, laid_out
from pipelines.stages.radials.radials import lay_radial
from pipelines.stages.radials.zones import locate_zone, zone_key
from pipelines.stages.records import Radial, Zone

ZoneId: TypeAlias = tuple[str, str, str]
"""Station, radial and zone. One zone serves all of a station's signals."""
Position: TypeAlias = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Layout:
    """Every zone, square and spot check of a journal that has a position."""

    session: Session
    places: list[Place] = field(default_factory=list)
    radials: list[Radial] = field(default_factory=list)
    """Each once, whatever the signal. A zone with `places` has been measured, at least in part."""
    stops: list[Stop] = field(default_factory=list)
    """In the journal's order."""
    stops_left: list[Stop] = field(default_factory=list)
    """The same, with only the places that are still to be measured."""

    @property
    def zones(self) -> dict[ZoneId, Zone]:
        """Those that have a position."""
        return {zone_id(zone): zone for radial in self.radials for zone in radial.members}


def zone_id(of: Zone | Stop | Where | Place) -> ZoneId:
    """The zone that a thing belongs to."""
    return str(of.station), str(of.radial), str(of.zone)


def read_layout(session: Session) -> Layout:
    """From the journal and the captures. A journal that does not exist yet holds nothing."""
    journal = session.settings.inputs.journal
    if journal is not None and not session.path(journal.path).exists():
        return Layout(session)
    places = make_places(session, read_rows(session, session.opened.copy())[0])[0]
    zones: dict[ZoneId, Zone] = {}
    for zone in (zone for radial in _radials(session, places) for zone in radial.all_zones):
        if zone_id(zone) not in zones or zone.places > zones[zone_id(zone)].places:
            zones[zone_id(zone)] = zone
    by_radial = grouped(zones.values(), lambda zone: (zone.station, zone.radial))
    radials = [lay_radial(own[0].signal, *key, own) for key, own in by_radial.items()]
    radials.sort(key=lambda radial: (radial.station, len(radial.radial), radial.radial))
    located = [one for one in places if one.status in ("planned", "measured") and position_of(one)]
    left = [place for place in located if place.status == "planned"]
    return Layout(session, places, radials, _stops(session, located), _stops(session, left))


def judge_layout(layout: Layout, calculated: Calculated) -> list[Finding]:
    """The departures of a journal's layout, worst first."""
    session = layout.session
    findings = _departures(session, layout.places, calculated, session.opened.copy())
    unplaced = {
        place.place
        for place in layout.places
        if place.radial is not None and place.status == "measured" and place.typed_position is None
    }
    return told_once([*findings, *([words.POSITIONS_IN_LOGS(count=len(unplaced))] if unplaced else [])])


def judge_rows(
    session: Session, rows: Sequence[JournalRow], calculated: Calculated, files: InputFiles
) -> list[Finding]:
    """What `process` will say of the layout of these rows."""
    places = make_places(session, [row for row in rows if row.radial])[0]
    return _departures(session, places, calculated, files)


def told_once(findings: Iterable[Finding]) -> list[Finding]:
    """Ranked. A finding that several signals share is told once."""

    def whatever_the_signal(finding: Finding) -> Hashable:
        return finding.code, finding.where.subject(), finding.message

    return ranked(findings, whatever_the_signal)


def position_of(place: Place) -> Position | None:
    """Where it was measured, if the journal says so, and else where it is planned."""
    if is_measured(place.entry):
        return place.typed_position or place.planned_position
    return place.planned_position or place.typed_position


def _departures(
    session: Session, places: Sequence[Place], calculated: Calculated, files: InputFiles
) -> list[Finding]:
    radials = _radials(session, places)
    return [*check_layout(session, radials, calculated), *check_first_zones(session, radials, [], files)]


def _radials(session: Session, places: Sequence[Place]) -> list[Radial]:
    measured, zones = (one for one in places if one.status == "measured" and one.radial is not None), []
    for (signal, station, radial, name), own in grouped(measured, zone_key).items():
        zone = Zone(signal=signal, station=station, radial=radial, zone=name)
        zone.places = zone.usable_places = len(own)
        locate_zone(session, zone, [position for place in own if (position := position_of(place))])
        zones.append(zone)
    return laid_out(session, places, zones)


def _stops(session: Session, places: Sequence[Place]) -> list[Stop]:
    def stop_of(place: Place) -> tuple[str, ...]:
        return (place.place,) if place.radial is None else zone_id(place)

    stops, grid = [], session_grid(session)
    for own in grouped((place for place in places if not place.retry), stop_of).values():
        first = own[0]
        positions = {place.place: position for place in own if (position := position_of(place))}
        is_zone, in_area = first.radial is not None, first.radial is None and first.area is not None
        cell = grid.cell_of(*positions[first.place]) if in_area else None
        stop = Stop(
            f"{first.station}-R{first.radial}-Z{first.zone}" if is_zone else first.place,
            first.station,
            tuple(dict.fromkeys(place.signal for place in own)),
            tuple(positions.values()),
            None,
            first.radial,
            first.zone,
            first.area if in_area else None,
            None if cell is None else first.square or grid.name(cell),
            None if cell is None else grid.polygon(cell),
            tuple(positions),
        )
        stops.append(stop)
    return stops
