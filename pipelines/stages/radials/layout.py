"""The layout of radials and zones against §11. Planned zones count too, so a plan can be checked ahead."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from measure.findings import Check, Finding, Where
from measure.geodesy import angle_difference_deg
from measure.method.boundary import around_circle, gaps_deg
from measure.method.profile import Profile
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.radials.calculated import Calculated
from pipelines.stages.radials.radials import lay_radial
from pipelines.stages.radials.zones import locate_zone, zone_key
from pipelines.stages.records import Place, Radial, Zone, grouped

_STEP_SLACK_KM = 0.05
_ANGLE_SLACK_DEG = 0.05

RADIAL_COUNT = Check(
    "warning",
    "radial_count",
    "§11б",
    Text(
        "Radials: {count}; the Method asks for {low} to {high}.",
        "Число направлений {count}; по Методике — от {low} до {high}.",
    ),
    Text("Change the number of radials.", "Измените число направлений."),
)
RADIAL_GAP = Check(
    "warning",
    "radial_gap",
    "§11б",
    Text(
        "The next radial, {next}, is {gap_deg:.1f}° away; the Method asks for {low}° to {high}°.",
        "Угол до следующего направления {next} равен {gap_deg:.1f}°; по Методике — от {low}° до {high}°.",
    ),
    Text("Add or move a radial.", "Добавьте или сместите направление."),
)
FEW_ZONES = Check(
    "warning",
    "few_zones",
    "§11в",
    Text(
        "Zones on the radial: {count}; the Method asks for {wanted}.",
        "Малых зон: {count}; по Методике нужно {wanted}.",
    ),
    Text("Measure {more} more.", "Измерьте ещё {more}."),
)
ZONE_STEP = Check(
    "warning",
    "zone_step",
    "§11в",
    Text(
        "The zone is {step_km:.2f} km from zone {previous}; the Method asks for {low}–{high} km.",
        "Шаг от малой зоны {previous} равен {step_km:.2f} км; по Методике — {low}–{high} км.",
    ),
    Text("Add or move a zone.", "Добавьте или сместите малую зону."),
)
ZONE_SPAN = Check(
    "warning",
    "zone_span",
    "§11в",
    Text(
        "The zones after the first cover {near:.2f}–{far:.2f} of the calculated radius; the Method asks for "
        "about {low}–{high}.",
        "Малые зоны после первой лежат на {near:.2f}–{far:.2f} расчётного радиуса; по Методике — около "
        "{low}–{high}.",
    ),
    Text(
        "Add zones to cover {from_km:.1f}–{to_km:.1f} km.",
        "Добавьте малые зоны на {from_km:.1f}–{to_km:.1f} км.",
    ),
)
SPAN_NOT_CHECKED = Check(
    "note",
    "zone_span_not_checked",
    "§11в",
    Text(
        "Not checked: the zones' span against the calculated radius.",
        "Не проверено: расположение малых зон относительно расчётного радиуса.",
    ),
    Text("Give `calculated_boundary`.", "Укажите `calculated_boundary`."),
)
OFF_RADIAL = Check(
    "warning",
    "zone_off_radial",
    "§11в",
    Text(
        "The zone lies {off_deg:.0f}° off its radial.",
        "Малая зона отклоняется от направления на {off_deg:.0f}°.",
    ),
    Text("Check its position and its radial id.", "Проверьте её координаты и номер направления."),
)
FIRST_ZONE_PLANNED = Check(
    "warning",
    "first_zone_not_measured",
    "§11в",
    Text(
        "The first zone, {zone}, is only planned, so the fit is anchored on a farther one.",
        "Первая малая зона {zone} только запланирована, поэтому опорной служит более дальняя.",
    ),
    Text("Measure it before relying on the radius.", "Измерьте её, прежде чем использовать радиус."),
)


def laid_out(session: Session, places: Sequence[Place], zones: Sequence[Zone]) -> list[Radial]:
    """Every radial with its measured zones and those that are only planned, which have no `places`."""
    known = {(zone.signal, zone.station, zone.radial, zone.zone): zone for zone in zones}
    planned = (place for place in places if place.status == "planned" and place.radial is not None)
    for key, own in grouped(planned, zone_key).items():
        if key not in known:
            known[key] = Zone(
                signal=key[0], station=key[1], radial=key[2], zone=key[3], usable_places=len(own)
            )
            positions = [position for place in own if (position := place.planned_position or place.position)]
            locate_zone(session, known[key], positions)
    by_radial = grouped(known.values(), lambda zone: (zone.signal, zone.station, zone.radial))
    return [lay_radial(*key, own) for key, own in by_radial.items()]


def check_layout(session: Session, radials: Sequence[Radial], calculated: Calculated) -> Iterator[Finding]:
    """The departures of each station's radials, as `laid_out` gives them."""
    for (signal, station), own in grouped(radials, lambda radial: (radial.signal, radial.station)).items():
        yield from _check_directions(Where(signal, station), own, session.profile)
        boundary = calculated.get((signal, station))
        if boundary is None:
            yield SPAN_NOT_CHECKED(Where(signal, station))
        for radial in own:
            yield from _check_zones(radial, session.profile)
            if boundary is not None and radial.azimuth_deg is not None:
                radius_km = float(around_circle(radial.azimuth_deg, boundary.azimuth_deg, boundary.radius_km))
                yield from _check_span(radial, radius_km, session.profile)


def _check_directions(where: Where, radials: list[Radial], profile: Profile) -> Iterator[Finding]:
    if not profile.min_radials <= len(radials) <= profile.max_radials:
        yield RADIAL_COUNT(where, count=len(radials), low=profile.min_radials, high=profile.max_radials)
    aimed = sorted(
        (each for each in radials if each.azimuth_deg is not None), key=lambda each: each.azimuth_deg or 0
    )
    low, high = profile.min_radial_gap_deg, profile.max_radial_gap_deg
    _, gaps = gaps_deg([radial.azimuth_deg or 0.0 for radial in aimed])
    for radial, following, gap_deg in zip(aimed, aimed[1:] + aimed[:1], gaps, strict=True):
        if len(aimed) > 1 and not low - _ANGLE_SLACK_DEG <= gap_deg <= high + _ANGLE_SLACK_DEG:
            yield RADIAL_GAP(radial.where, next=following.radial, gap_deg=float(gap_deg), low=low, high=high)


def _check_zones(radial: Radial, profile: Profile) -> Iterator[Finding]:
    planned = sum(not zone.places for zone in radial.members)
    count = radial.zones - planned or planned  # once measuring has begun, only measured zones count
    if count < profile.min_zones:
        yield FEW_ZONES(radial.where, count=count, wanted=profile.min_zones, more=profile.min_zones - count)
    if 0 < planned < radial.zones and not radial.members[0].places:
        yield FIRST_ZONE_PLANNED(radial.where, zone=radial.members[0].zone)
    low, high = profile.min_zone_step_km, profile.max_zone_step_km
    for previous, zone in pairwise(radial.members[1:]):
        step_km = (zone.distance_km or 0) - (previous.distance_km or 0)
        if not low - _STEP_SLACK_KM <= step_km <= high + _STEP_SLACK_KM:
            yield ZONE_STEP(zone.where, step_km=step_km, previous=previous.zone, low=low, high=high)
    for zone in radial.members if radial.azimuth_deg is not None else ():
        off_deg = abs(float(angle_difference_deg(zone.azimuth_deg or 0, radial.azimuth_deg or 0)))
        if off_deg > profile.max_zone_off_radial_deg:
            yield OFF_RADIAL(zone.where, off_deg=off_deg)


def _check_span(radial: Radial, radius_km: float, profile: Profile) -> Iterator[Finding]:
    """Zones beyond the span are welcome: §14ж adds them."""
    if len(radial.members) < 2 or radius_km <= 0:
        return
    near, far = ((radial.members[index].distance_km or 0) / radius_km for index in (1, -1))
    low, high = profile.span_from, profile.span_to
    if near > low + profile.span_tolerance or far < high - profile.span_tolerance:
        yield ZONE_SPAN(
            radial.where,
            near=near,
            far=far,
            low=low,
            high=high,
            from_km=low * radius_km,
            to_km=high * radius_km,
        )
