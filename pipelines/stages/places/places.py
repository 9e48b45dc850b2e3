"""Whether each place is usable, covered and served (Method, §12д, §14а–г, §19а)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from measure.findings import Finding
from measure.geodesy import angle_difference_deg, apart_m
from measure.grouping import grouped
from measure.magnetic import declination_deg
from measure.method import verdicts
from pipelines.session.folder import Session
from pipelines.stages.ingest.logs import check_log_clock
from pipelines.stages.measurements import Measurements
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import Filling, Place, begin
from pipelines.stages.places import words
from pipelines.stages.places.place_checks import check_places
from pipelines.stages.places.session_checks import check_session


@dataclass(frozen=True, slots=True)
class Places(Outcome):
    """Every journal row, with its verdicts."""

    rows: list[Place]


def judge_places(session: Session, measured: Measurements) -> Places:
    """The verdicts, and how the places were measured against the Method."""
    places, days = measured.places, measured.origin.days
    findings = [
        *_set_verdicts(session, places, days[0] if days else None),
        *check_log_clock(session, measured.log_times, places),
        *check_session(session, places),
        *check_places(session, places),
    ]
    return Places({"places": places}, findings, places)


def _set_verdicts(session: Session, places: Sequence[Place], survey_day: date | None) -> list[Finding]:
    """Set the verdicts of the rows that count. Rows set aside keep their readings, and have none."""
    begin(Filling.VERDICTS, places)
    findings: list[Finding] = []
    for place in places:
        place.height_m = place.entry.height_m
        if place.status != "planned":
            _set_conditions(session, place, survey_day)
        if place.counts:
            findings += _judge(place)
        else:
            place.usable, place.reason = None if place.status == "planned" else False, place.status
    for directions in grouped(
        (place for place in places if place.counts), lambda p: (p.signal, p.place)
    ).values():
        findings += _judge_together(session, directions)
    return findings


def declination_for(
    session: Session, setup: str | None, lat: float, lon: float, day: date | None
) -> float | None:
    """The setup's own declination, else the World Magnetic Model's for that place and day."""
    stated_deg = session.setups[setup].declination_deg
    return declination_deg(lat, lon, day) if stated_deg is None and day is not None else stated_deg


def _set_conditions(session: Session, place: Place, survey_day: date | None) -> None:
    typed, equipment = place.entry.interference, session.setups[place.setup]
    place.interference = verdicts.interference_counts(typed, session.profile)
    place.interference_db = None if isinstance(typed, bool) else typed
    if place.height_m is None and not place.rooftop:
        place.height_m = equipment.height_m
    if place.compass_deg is None:
        return
    station = session.stations[place.station]
    day = survey_day if place.start is None else place.start.astype("datetime64[D]").item()
    place.declination_deg = declination_for(
        session, place.setup, *(place.position or (station.lat, station.lon)), day
    )
    if place.declination_deg is not None:
        arrival_deg = verdicts.arrival_azimuth_deg(
            place.compass_deg, place.declination_deg, equipment.boom_offset_deg
        )
        place.arrival_azimuth_deg = arrival_deg
        if place.azimuth_to_station_deg is not None and not place.no_signal:
            place.anomaly = verdicts.is_anomalous(arrival_deg, place.azimuth_to_station_deg, session.profile)


def _judge(place: Place) -> Iterator[Finding]:
    place.usable = not (place.on_radial and (place.interference or place.anomaly))
    consequence = words.STAYS if place.usable else words.UNUSABLE
    if place.interference:
        yield words.INTERFERENCE(place.where, consequence=consequence)
    if place.anomaly and place.arrival_azimuth_deg is not None and place.azimuth_to_station_deg is not None:
        off_deg = abs(float(angle_difference_deg(place.arrival_azimuth_deg, place.azimuth_to_station_deg)))
        yield words.ANOMALY(
            place.where, arrival_deg=place.arrival_azimuth_deg, off_deg=off_deg, consequence=consequence
        )
    if not place.usable:
        place.reason = "interference" if place.interference else "anomaly"
        return
    if place.no_signal:
        place.reason, place.covered = "no_signal", False
    else:
        place.covered = verdicts.is_covered(place.e_norm_dbuv_m, place.e_med_dbuv_m)
    if place.covered is None:
        place.reason = "no_level"
        yield words.NO_LEVEL(place.where)
    place.served = verdicts.is_served(place.covered, place.lber_passed, place.artefacts)


def _judge_together(session: Session, directions: list[Place]) -> Iterator[Finding]:
    """One verdict for a place from its rows toward every station (ruling R7)."""
    home = next((place for place in directions if place.position and not place.retry), directions[0])
    together = []
    for place in directions:
        gap_m = float(apart_m(*home.position, *place.position)) if home.position and place.position else 0.0
        if gap_m > session.profile.max_zone_spread_m:
            place.place_served = place.served
            yield words.SAME_ID_APART(place.where, line=home.line, gap_m=gap_m)
        else:
            together.append(place)
    usable = [place for place in together if place.usable]
    served = verdicts.served_by_any([place.served for place in usable])
    for place in usable:
        place.place_served = served
    untried = [station for station in session.stations if all(place.station != station for place in together)]
    failed = [place for place in usable if place.lber_passed is False]
    if failed and untried and not served:
        yield words.RETRY_DUE(failed[0].where, stations=", ".join(untried))
