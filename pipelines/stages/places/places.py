"""Whether each place is usable, covered and served (Method, §12д, §14а–г, §19а)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg, apart_m
from measure.grouping import grouped
from measure.magnetic import declination_deg
from measure.method import verdicts
from measure.method.channel import rayleigh_correction_db
from measure.systems.modes import WITH_QUALITY_TEST
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.ingest.logs import check_log_clock
from pipelines.stages.measurements import Measurements
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import Filling, Place, begin
from pipelines.stages.places import words
from pipelines.stages.places.place_checks import check_places
from pipelines.stages.places.session_checks import check_session
from pipelines.stages.places.set_aside import check_set_aside
from pipelines.stages.places.typed_values import UPPER_BOUND, check_compass

_ROUNDING_DB = 1e-9


@dataclass(frozen=True, slots=True)
class Places(Outcome):
    """Every journal row, with its verdicts."""

    rows: list[Place]


def judge_places(session: Session, measured: Measurements) -> Places:
    """The verdicts, and how the places were measured against the Method."""
    places, days = measured.places, measured.origin.days
    findings = [
        *_set_verdicts(session, places, days[0] if days else None, measured.chains),
        *check_log_clock(session, measured.log_times, places),
        *check_session(session, places),
        *check_places(session, places),
        *check_set_aside(session, places),
        *check_compass(places),
    ]
    return Places({"places": places}, findings, places)


def _set_verdicts(
    session: Session, places: Sequence[Place], survey_day: date | None, chains: Chains
) -> list[Finding]:
    """Set the verdicts of the rows that count. Rows set aside keep their readings, and have none."""
    begin(Filling.VERDICTS, places)
    findings: list[Finding] = []
    for place in places:
        place.height_m = place.entry.height_m
        if place.status != "planned":
            _set_conditions(session, place, survey_day)
        of_noise = list(_hold_to_noise(session, place, chains))
        place.uncertainty_db = level_uncertainty_db(session, place)
        if place.counts:
            findings += [*of_noise, *_judge(session, place)]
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
    if place.entry.arrival_azimuth_deg is not None:
        place.arrival_azimuth_deg = place.entry.arrival_azimuth_deg % 360
    elif place.compass_deg is not None:
        _correct_compass(session, place, place.compass_deg, survey_day)
    arrival_deg = place.arrival_azimuth_deg
    if arrival_deg is not None and place.azimuth_to_station_deg is not None and not place.no_signal:
        place.anomaly = verdicts.is_anomalous(arrival_deg, place.azimuth_to_station_deg, session.profile)


def _correct_compass(session: Session, place: Place, compass_deg: float, survey_day: date | None) -> None:
    station = session.stations[place.station]
    day = survey_day if place.start is None else place.start.astype("datetime64[D]").item()
    place.declination_deg = declination_for(
        session, place.setup, *(place.position or (station.lat, station.lon)), day
    )
    if place.declination_deg is not None:
        boom_deg = session.setups[place.setup].boom_offset_deg
        place.arrival_azimuth_deg = verdicts.arrival_azimuth_deg(compass_deg, place.declination_deg, boom_deg)


def level_uncertainty_db(session: Session, place: Place) -> float:
    """That of the calibration; for a level that is not normalised, with the C_σ that it may lack."""
    uncertainty_db, cn = session.setups[place.setup].uncertainty_db, session.plannings[place.signal].cn
    if cn is not None and place.normalised is False:
        return uncertainty_db + abs(rayleigh_correction_db(session.profile.unnormalised_sigma_db, cn))
    return uncertainty_db


def served_if(session: Session, place: Place, error_db: float = 0.0) -> bool | None:
    """A usable row's verdict, were its level truly so much higher."""
    covered = covered_if(place, error_db)
    untested = session.signals[place.signal].system not in WITH_QUALITY_TEST
    if session.quality == "ignored":
        return covered
    if session.quality == "tested_if_possible" and untested:
        return verdicts.is_served(covered, place.lber_passed is not False, place.artefacts)
    unwatched = session.setups[place.setup].test_receivers == 0 and not place.artefacts
    return verdicts.is_served(covered, place.lber_passed, None if unwatched else place.artefacts)


def covered_if(place: Place, error_db: float) -> bool | None:
    """Whether a usable row is covered, were its level truly so much higher."""
    if place.no_signal:
        return False
    covered = verdicts.is_covered(place.e_norm_dbuv_m, place.e_med_dbuv_m - error_db)
    return None if place.at_noise and covered else covered


def _hold_to_noise(session: Session, place: Place, chains: Chains) -> Iterator[Finding]:
    """A level near the noise floor is an upper bound, and the flatness of noise earns no C_σ (ruling R21)."""
    equipment, u_dbuv = session.setups[place.setup], place.u_dbuv
    if place.entry.upper_bound and place.e_norm_dbuv_m is not None:
        _bound(place)
        yield UPPER_BOUND(place.where)
        return
    if equipment.noise_floor_dbuv is None or place.e_dbuv_m is None:
        return
    if u_dbuv is None:
        try:
            u_dbuv = place.e_dbuv_m - chains.chain(place.setup, place.signal).k_db
        except InputError:  # A field strength needs no calibration, so the session may give none.
            yield words.NOISE_NEEDS_FACTOR(Where(place.signal))
            return
    margin_db = u_dbuv - equipment.noise_floor_dbuv
    place.noise_like = bool(place.noise_like)
    if margin_db <= session.profile.noise_margin_db + _ROUNDING_DB:
        _bound(place)
        yield words.NEAR_NOISE(place.where, margin_db=margin_db)


def _bound(place: Place) -> None:
    place.at_noise = place.noise_like = True
    place.e_dbuv_m = place.e_norm_dbuv_m = place.e_norm_dbuv_m if place.e_dbuv_m is None else place.e_dbuv_m
    place.channel_type, place.normalised, place.e_norm_typed = None, None, False


def _judge(session: Session, place: Place) -> Iterator[Finding]:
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
    place.covered, place.served = covered_if(place, 0.0), served_if(session, place)
    if place.no_signal or place.at_noise:
        place.reason = "no_signal" if place.no_signal else "noise"
    if place.at_noise and place.covered is None:
        yield words.NOISE_HIDES_THRESHOLD(place.where, bound_dbuv_m=place.e_dbuv_m)
    elif place.covered is None:
        place.reason = "no_level"
        yield words.NO_LEVEL(place.where)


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
        failed[0].retry_due = True
        yield words.RETRY_DUE(failed[0].where, stations=", ".join(untried))
