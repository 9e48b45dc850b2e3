"""Each radial's fit, radius, intervals and ΔR (Method, §14ж–з, App. 4 §2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import pandas as pd

from measure.findings import Finding
from measure.geodesy import mean_azimuth_deg
from measure.grouping import grouped
from measure.method.boundary import around_circle
from measure.method.channel import rayleigh_correction_db
from measure.method.enough import radial_is_complete
from measure.method.fit import Fit, fit_path_loss, radius_bounds_km
from measure.method.profile import Profile
from measure.method.reach import ZoneSeen, is_contradicted, silence_km
from pipelines.answers.wording import figure
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.outcome import Outcome, Rows
from pipelines.stages.radials import words
from pipelines.stages.radials.boundary import make_boundaries
from pipelines.stages.radials.calculated import Calculated, read_calculated
from pipelines.stages.radials.zones import Zones
from pipelines.stages.records import Radial, Zone


@dataclass(frozen=True, slots=True)
class Radials(Outcome):
    """The radials, and the boundary that they correct."""

    rows: list[Radial]
    zones: list[Zone]
    calculated: Calculated
    stations: pd.DataFrame
    boundary: pd.DataFrame


def fit_radials(session: Session, zones: Zones, files: InputFiles) -> Radials:
    """Each radial's radius against the calculated one, and each station's corrected boundary."""
    calculated, of_calculated = read_calculated(session, files)
    radials, of_radials = make_radials(session, zones.rows, calculated)
    stations, boundary, of_boundary = make_boundaries(session, radials, calculated)
    tables: dict[str, Rows] = {"stations": stations, "radials": radials, "boundary": boundary}
    findings = [*of_calculated, *of_boundary, *of_radials]
    return Radials(tables, findings, radials, zones.rows, calculated, stations, boundary)


def make_radials(
    session: Session, zones: Sequence[Zone], calculated: Calculated
) -> tuple[list[Radial], list[Finding]]:
    """One radial for each that has a measured zone."""
    radials, findings = [], list[Finding]()
    for (signal, station, name), its_zones in grouped(
        zones, lambda zone: (zone.signal, zone.station, zone.radial)
    ).items():
        radial = lay_radial(signal, station, name, its_zones)
        e_med_dbuv_m = session.plannings[signal].e_med_dbuv_m
        findings += find_radius(radial, session.profile, e_med_dbuv_m, _uncertainty_db(session, radial))
        boundary = calculated.get((signal, station))
        if boundary is not None and radial.azimuth_deg is not None:
            radial.r_calculated_km = float(
                around_circle(radial.azimuth_deg, boundary.azimuth_deg, boundary.radius_km)
            )
            if radial.r_measured_km is not None:
                radial.delta_r_km = radial.r_calculated_km - radial.r_measured_km
        radials.append(radial)
    return radials, findings


def lay_radial(signal: str, station: str, name: str, zones: Sequence[Zone]) -> Radial:
    """A radial's zones in order, and its azimuth: the mean over those with a usable place (§14з 1)."""
    located = sorted(
        (zone for zone in zones if zone.distance_km is not None), key=lambda zone: zone.distance_km or 0
    )
    azimuths_deg = [
        zone.azimuth_deg for zone in located if zone.usable_places and zone.azimuth_deg is not None
    ]
    azimuth_deg = mean_azimuth_deg(azimuths_deg) if azimuths_deg else None
    return Radial(
        signal=signal,
        station=station,
        radial=name,
        members=located,
        zones=len(zones),
        all_zones=list(zones),
        azimuth_deg=azimuth_deg,
    )


def find_radius(
    radial: Radial, profile: Profile, e_med_dbuv_m: float, uncertainty_db: float
) -> list[Finding]:
    """Fill a radial from its zones: whether it is complete, its fit, its radius and the intervals."""
    findings = []
    blocked, covered = [zone.blocked for zone in radial.members], [zone.covered for zone in radial.members]
    radial.complete = radial_is_complete(blocked, covered, profile)
    if radial.members and not radial.complete:
        findings.append(words.INCOMPLETE(radial.where, far_km=radial.members[-1].distance_km))
    findings += _fit(radial, profile, e_med_dbuv_m, uncertainty_db)
    radial.finished = radial.complete and len(radial.members) >= profile.min_zones
    return [*findings, *_hold_against_zones(radial, profile, e_med_dbuv_m)]


def _fit(radial: Radial, profile: Profile, e_med_dbuv_m: float, uncertainty_db: float) -> Iterator[Finding]:
    first = radial.all_zones[0] if radial.all_zones[0].distance_km is None else radial.members[0]
    levelled = [zone for zone in radial.members if zone.e_norm_dbuv_m is not None]
    distances_km = [zone.distance_km or 0.0 for zone in levelled]
    radial.levels = len(levelled)
    if first.e_norm_dbuv_m is None or not first.distance_km:
        yield words.ANCHOR_LOST(radial.where, zone=first.zone)
        return
    fit = fit_path_loss(distances_km, [zone.e_norm_dbuv_m or 0.0 for zone in levelled])
    if fit is None:
        yield words.FEW_LEVELS(radial.where, levels=len(levelled))
        return
    radial.anchor_zone, radial.d1_km, radial.e1_dbuv_m = first.zone, fit.d1_km, fit.e1_dbuv_m
    radial.n, radial.residual_db = fit.n, fit.residual_db
    radial.normalised = all(zone.normalised for zone in levelled)
    for zone in radial.members:
        zone.e_fit_dbuv_m = fit.field_dbuv_m(zone.distance_km or fit.d1_km)
    radial.uncertainty_db = uncertainty_db
    radial.r_measured_km = radial.r_fit_km = fit.radius_km(e_med_dbuv_m)
    _set_intervals(radial, profile, fit, uncertainty_db)
    yield from _cut_at_silence(radial, e_med_dbuv_m)
    if (radius_km := radial.r_measured_km) is None:
        yield words.NOT_FALLING(radial.where, n=fit.n)
        return
    radial.used = radius_km <= profile.max_extrapolation * distances_km[-1]
    if not profile.min_exponent <= round(fit.n, 9) <= profile.max_exponent:
        yield words.ODD_EXPONENT(radial.where, n=fit.n, low=profile.min_exponent, high=profile.max_exponent)
    if not (distances_km[0] <= radius_km <= distances_km[-1] or (radial.cut and radial.used)):
        span = {"near_km": distances_km[0], "far_km": distances_km[-1]}
        yield words.EXTRAPOLATED(
            radial.where, radius_km=radius_km, unused="" if radial.used else words.UNUSED, **span
        )


def _uncertainty_db(session: Session, radial: Radial) -> float:
    cn = session.plannings[radial.signal].cn
    levelled = [zone for zone in radial.members if zone.e_norm_dbuv_m is not None]
    setups = {place.setup for zone in levelled for place in zone.members}
    uncertainty_db = max((session.setups[setup].uncertainty_db for setup in setups), default=0.0)
    if cn is not None and not all(zone.normalised for zone in levelled):
        return uncertainty_db + abs(rayleigh_correction_db(session.profile.unnormalised_sigma_db, cn))
    return uncertainty_db


def _set_intervals(radial: Radial, profile: Profile, fit: Fit, uncertainty_db: float) -> None:
    """The scatter interval, and the total one with the calibration error, which never averages out."""
    if radial.r_fit_km is None:
        return
    half_db = fit.half_width_db(radial.r_fit_km, profile.confidence_percent)
    if half_db is not None:
        radial.r_low_km, radial.r_high_km = radius_bounds_km(radial.r_fit_km, half_db)
        total_db = half_db + uncertainty_db / fit.n
        radial.r_total_low_km, radial.r_total_high_km = radius_bounds_km(radial.r_fit_km, total_db)


def _seen(radial: Radial, e_med_dbuv_m: float) -> list[ZoneSeen]:
    return [
        ZoneSeen(
            zone.distance_km or 0.0,
            zone.covered,
            None if zone.e_norm_dbuv_m is None else zone.e_norm_dbuv_m - e_med_dbuv_m,
        )
        for zone in radial.members
    ]


def _cut_at_silence(radial: Radial, e_med_dbuv_m: float) -> Iterator[Finding]:
    """Neither a radius nor its interval passes the zone where the signal ends (ruling R15).

    A curve that runs on through silence is no guide, so the cut radius's interval reaches back to the last
    zone that is covered, and its total interval to the last that is covered whatever the calibration.
    """
    zones = _seen(radial, e_med_dbuv_m)
    if (silence := silence_km(zones)) is None:
        return
    before_km, silent_km = silence
    radial.cut = radial.r_fit_km is None or radial.r_fit_km > silent_km
    if not radial.cut:
        radial.r_high_km = radial.r_high_km and min(radial.r_high_km, silent_km)
        radial.r_total_high_km = radial.r_total_high_km and min(radial.r_total_high_km, silent_km)
        return

    def last_km(margin_db: float) -> float:
        covered = [zone for zone in zones if zone.margin_db is not None and zone.margin_db >= margin_db]
        return covered[-1].distance_km if covered else 0.0

    radial.r_measured_km = (before_km + silent_km) / 2
    radial.r_high_km = radial.r_total_high_km = silent_km
    radial.r_low_km = min(last_km(0.0), radial.r_low_km or silent_km)
    radial.r_total_low_km = min(last_km(radial.uncertainty_db or 0.0), radial.r_total_low_km or silent_km)
    curve = words.NEVER_CROSSES if radial.r_fit_km is None else words.CROSSES_AT(fit_km=radial.r_fit_km)
    yield words.RADIUS_CUT(radial.where, silent_km=silent_km, radius_km=radial.r_measured_km, curve=curve)


def _hold_against_zones(radial: Radial, profile: Profile, e_med_dbuv_m: float) -> Iterator[Finding]:
    """Whether the zones themselves speak against the radius (ruling R18)."""
    zones = _seen(radial, e_med_dbuv_m)
    radial.last_covered_km = max((zone.distance_km for zone in zones if zone.covered), default=None)
    radial.first_failed_km = min((zone.distance_km for zone in zones if zone.covered is False), default=None)
    if radial.r_measured_km is not None:
        radial.contradicted = is_contradicted(zones, radial.r_measured_km, profile.contradiction_db)
    if radial.contradicted:
        covered, failed = figure(radial.last_covered_km, 1), figure(radial.first_failed_km, 1)
        yield words.CONTRADICTED(radial.where, radius_km=radial.r_measured_km, covered=covered, failed=failed)
