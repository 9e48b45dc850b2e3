"""Each zone's position, level and verdicts (Method, §12з, §14д–е)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from measure.findings import Finding
from measure.geodesy import apart_m, inverse, mean_position
from measure.grouping import grouped
from measure.method.enough import places_needed_in_zone
from measure.method.median import NO_SIGNAL_DB, median
from measure.method.profile import Profile
from measure.method.verdicts import is_covered, majority
from pipelines.session.folder import Session
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import Place
from pipelines.stages.places.places import Places
from pipelines.stages.radials import words
from pipelines.stages.records import Zone


@dataclass(frozen=True, slots=True)
class Zones(Outcome):
    """The measured zones of every radial."""

    rows: list[Zone]


def judge_zones(session: Session, places: Places) -> Zones:
    """One zone for each that has a measured place."""
    on_radials = (place for place in places.rows if place.counts and place.radial is not None)
    zones, findings = [], list[Finding]()
    for (signal, station, radial, name), tried in grouped(on_radials, zone_key).items():
        zone = Zone(signal=signal, station=station, radial=radial, zone=name, places=len(tried), tried=tried)
        usable = [place for place in tried if place.usable]
        zone.members, zone.usable_places = usable or tried, len(usable)
        zone.blocked = all(place.interference for place in tried)
        zone.retry_due = any(place.retry_due for place in tried)
        zone.uncertainty_db = max(place.uncertainty_db for place in zone.members)
        locate_zone(session, zone, [place.position for place in zone.members if place.position])
        set_zone_level(zone, usable)
        findings += check_zone(zone, usable, session.profile)
        zones.append(zone)
    return Zones({"zones": zones}, findings, zones)


def zone_key(place: Place) -> tuple[str, str, str, str]:
    """A zone id is unique within its signal, station and radial."""
    return place.signal, place.station, str(place.radial), str(place.zone)


def locate_zone(session: Session, zone: Zone, positions: Sequence[tuple[float, float]]) -> None:
    """Put a zone at the mean of its places' positions."""
    if not positions:
        return
    station, (lats, lons) = session.stations[zone.station], np.array(positions).T
    zone.lat, zone.lon = mean_position(lats, lons)
    zone.distance_km, zone.azimuth_deg, _ = map(float, inverse(station.lat, station.lon, zone.lat, zone.lon))
    zone.spread_m = spread_m(positions)


def spread_m(positions: Sequence[tuple[float, float]]) -> float:
    """The distance between the two that lie farthest apart."""
    lats, lons = np.array(positions).T
    return float(apart_m(lats[:, None], lons[:, None], lats, lons).max())


def set_zone_level(zone: Zone, usable: list[Place]) -> None:
    """A place with no signal, or only noise, ranks below every level (rulings R12 and R21).

    In the middle it leaves the zone no level. Noise above the threshold may hide a signal that covers it.
    """
    if not usable:
        return
    e_dbuv_m, e_norm_dbuv_m = (
        median(
            NO_SIGNAL_DB if place.no_signal or place.at_noise else getattr(place, name) for place in usable
        )
        for name in ("e_dbuv_m", "e_norm_dbuv_m")
    )
    at_most_dbuv_m = median(NO_SIGNAL_DB if place.no_signal else place.e_norm_dbuv_m for place in usable)
    surely, possibly = (
        is_covered(level, usable[0].e_med_dbuv_m) for level in (e_norm_dbuv_m, at_most_dbuv_m)
    )
    zone.covered = surely if surely == possibly else None
    zone.served = majority([place.place_served for place in usable])
    zone.no_signal = e_norm_dbuv_m == NO_SIGNAL_DB and zone.covered is False
    if e_norm_dbuv_m not in (None, NO_SIGNAL_DB):
        zone.e_dbuv_m, zone.e_norm_dbuv_m = e_dbuv_m, e_norm_dbuv_m
        zone.normalised = all(place.normalised is not False for place in usable)


def check_zone(zone: Zone, usable: list[Place], profile: Profile) -> Iterator[Finding]:
    """Whether a zone has places enough, and they lie close together (§12з)."""
    first_is_gauss = bool(usable) and usable[0].channel_type == "gauss" and not usable[0].noise_like
    levels_dbuv_m = [None if place.at_noise else place.e_norm_dbuv_m for place in usable]
    needed = places_needed_in_zone(levels_dbuv_m, first_is_gauss, profile)
    zone.enough_places = len(usable) >= needed
    untried = profile.places_per_zone - zone.places
    zone.finished = zone.enough_places or zone.blocked or untried <= 0
    if zone.blocked:
        yield words.BLOCKED(zone.where)
    elif not zone.finished:
        more = min(needed - len(usable), untried)
        yield words.MORE_PLACES(zone.where, found=len(usable), needed=needed, more=more)
    elif not zone.enough_places:
        yield words.TRIED_ENOUGH(zone.where, tried=zone.places, found=len(usable))
    if zone.spread_m is not None and zone.spread_m > profile.max_zone_spread_m:
        yield words.SPREAD(zone.where, spread_m=zone.spread_m)
