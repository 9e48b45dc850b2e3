"""The layout of radials and zones against §11. Planned zones count too, so a plan can be checked ahead."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg
from measure.grouping import grouped
from measure.method.boundary import around_circle, gaps_deg
from measure.method.profile import Profile
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import Place
from pipelines.stages.places.places import Places
from pipelines.stages.radials import words
from pipelines.stages.radials.calculated import Calculated
from pipelines.stages.radials.first_zone import check_first_zones
from pipelines.stages.radials.radials import Radials, lay_radial
from pipelines.stages.radials.zones import locate_zone, zone_key
from pipelines.stages.records import Radial, Zone

_STEP_SLACK_KM = 0.05
_ANGLE_SLACK_DEG = 0.05


def check_radials(session: Session, places: Places, radials: Radials, files: InputFiles) -> Outcome:
    """The layout's departures, and those of the first zones."""
    layout = laid_out(session, places.rows, radials.zones)
    begun_late = {radial.where for radial in layout if radial.members and not radial.members[0].places}
    for radial in radials.rows:
        radial.finished &= radial.where not in begun_late
    of_layout = check_layout(session, layout, radials.calculated)
    return Outcome({}, [*of_layout, *check_first_zones(session, layout, radials.rows, files)])


def laid_out(session: Session, places: Sequence[Place], zones: Sequence[Zone]) -> list[Radial]:
    """Every radial with its measured zones and those that are only planned, which have no `places`."""
    known = {(zone.signal, zone.station, zone.radial, zone.zone): zone for zone in zones}
    planned = (place for place in places if place.status == "planned" and place.radial is not None)
    for key, own in grouped(planned, zone_key).items():
        if key not in known:
            known[key] = Zone(
                signal=key[0], station=key[1], radial=key[2], zone=key[3], usable_places=len(own)
            )
            positions = [
                position for place in own if (position := place.planned_position or place.typed_position)
            ]
            locate_zone(session, known[key], positions)
    by_radial = grouped(known.values(), lambda zone: (zone.signal, zone.station, zone.radial))
    return [lay_radial(*key, own) for key, own in by_radial.items()]


def check_layout(session: Session, radials: Sequence[Radial], calculated: Calculated) -> Iterator[Finding]:
    """The departures of each station's radials, as `laid_out` gives them."""
    for (signal, station), own in grouped(radials, lambda radial: (radial.signal, radial.station)).items():
        yield from check_directions(Where(signal, station), own, session.profile)
        boundary = calculated.get((signal, station))
        if boundary is None:
            yield words.SPAN_NOT_CHECKED(Where(signal, station))
        for radial in own:
            yield from check_zones(radial, session.profile)
            if boundary is not None and radial.azimuth_deg is not None:
                radius_km = float(around_circle(radial.azimuth_deg, boundary.azimuth_deg, boundary.radius_km))
                yield from check_span(radial, radius_km, session.profile)


def check_directions(where: Where, radials: list[Radial], profile: Profile) -> Iterator[Finding]:
    """The number of a station's radials, and the angles between them."""
    if not profile.min_radials <= len(radials) <= profile.max_radials:
        yield words.RADIAL_COUNT(where, count=len(radials), low=profile.min_radials, high=profile.max_radials)
    aimed = sorted(
        (each for each in radials if each.azimuth_deg is not None), key=lambda each: each.azimuth_deg or 0
    )
    low, high = profile.min_radial_gap_deg, profile.max_radial_gap_deg
    _, gaps = gaps_deg([radial.azimuth_deg or 0.0 for radial in aimed])
    for radial, following, gap_deg in zip(aimed, aimed[1:] + aimed[:1], gaps, strict=True):
        if len(aimed) > 1 and not low - _ANGLE_SLACK_DEG <= gap_deg <= high + _ANGLE_SLACK_DEG:
            yield words.RADIAL_GAP(
                radial.where, next=following.radial, gap_deg=float(gap_deg), low=low, high=high
            )


def check_zones(radial: Radial, profile: Profile) -> Iterator[Finding]:
    """The number of a radial's zones, their steps, and how far they lie off it."""
    planned = sum(not zone.places for zone in radial.members)
    count = radial.zones - planned or planned  # once measuring has begun, only measured zones count
    if count < profile.min_zones:
        few = words.FEW_ZONES(
            radial.where, count=count, wanted=profile.min_zones, more=profile.min_zones - count
        )
        yield few if planned < radial.zones else replace(few, holds=None)
    if 0 < planned < radial.zones and not radial.members[0].places:
        yield words.FIRST_ZONE_PLANNED(radial.where, zone=radial.members[0].zone)
    low, high = profile.min_zone_step_km, profile.max_zone_step_km
    for previous, zone in pairwise(radial.members[1:]):
        step_km = (zone.distance_km or 0) - (previous.distance_km or 0)
        if not low - _STEP_SLACK_KM <= step_km <= high + _STEP_SLACK_KM:
            yield words.ZONE_STEP(zone.where, step_km=step_km, previous=previous.zone, low=low, high=high)
    for zone in radial.members if radial.azimuth_deg is not None else ():
        off_deg = abs(float(angle_difference_deg(zone.azimuth_deg or 0, radial.azimuth_deg or 0)))
        if off_deg > profile.max_zone_off_radial_deg:
            yield words.OFF_RADIAL(zone.where, off_deg=off_deg)


def check_span(radial: Radial, radius_km: float, profile: Profile) -> Iterator[Finding]:
    """Zones beyond the span are welcome: §14ж adds them."""
    if len(radial.members) < 2 or radius_km <= 0:
        return
    near, far = ((radial.members[index].distance_km or 0) / radius_km for index in (1, -1))
    low, high = profile.span_from, profile.span_to
    if near > low + profile.span_tolerance or far < high - profile.span_tolerance:
        yield words.ZONE_SPAN(
            radial.where,
            near=near,
            far=far,
            low=low,
            high=high,
            from_km=low * radius_km,
            to_km=high * radius_km,
        )
