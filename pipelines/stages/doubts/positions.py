"""Each position against its twins: the other places of its zone or square, its radial, and the plan."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from measure.findings import Finding
from measure.geodesy import angle_difference_deg, apart_m, median_position
from measure.grouping import grouped
from measure.method.profile import Profile
from measure.text import Text
from pipelines.stages.doubts import words
from pipelines.stages.doubts.evidence import POSITION_COLUMNS, Evidence, cells, subject
from pipelines.stages.place import Place
from pipelines.stages.records import Zone

_FEWEST_ZONES = 4
_TIMES_OTHERS_OFF = 5.0
_EMPTY_SLOT_STEPS = 1.5
_LONG_STEPS = 2.5
_SURELY_FILLED = 3


def check_positions(evidence: Evidence) -> Iterator[Finding]:
    """A place is named once, for the first thing that speaks against its position."""
    profile, named = evidence.session.profile, set[int]()
    groups = [zone.members for radial in evidence.radials for zone in radial.members]
    groups += [square.tried for square in evidence.squares]
    suspects: list[tuple[list[Place], Text]] = []
    for group in groups:
        located = [place for place in group if place.position and not place.retry]
        yield from _filled_down(located)
        suspects += [*_strays(located, profile), *_off_plan(located, profile)]
    for radial in evidence.radials:
        if len(radial.members) >= _FEWEST_ZONES:
            suspects += [*_off_line(radial.members, profile), *_out_of_step(radial.members, profile)]
    for places, why in suspects:
        if named.isdisjoint(rows := [place.row for place in places]):
            named.update(rows)
            yield evidence.doubt(words.POSITION_FAR_OUT, places, why=why)


def _filled_down(places: Sequence[Place]) -> Iterator[Finding]:
    """Two places of many may share a rounded position."""
    everyone = {place.place for place in places}
    for position, same in grouped(places, lambda place: place.typed_position).items():
        ids = {place.place for place in same}
        if position and len(ids) > 1 and (len(ids) >= _SURELY_FILLED or ids == everyone):
            yield words.SAME_POSITION(subject(same), count=len(ids), **cells(same, POSITION_COLUMNS))


def _strays(places: list[Place], profile: Profile) -> Iterator[tuple[list[Place], Text]]:
    """Where no majority lies together, any of them may be the wrong one."""
    if len(places) < 2:
        return
    lats, lons = np.array([place.position for place in places], float).T
    gaps_km = apart_m(*median_position(lats, lons), lats, lons) / 1000
    far = np.flatnonzero(gaps_km > profile.max_place_apart_km)
    if 2 * len(far) < len(places):
        yield from (([places[at]], words.FROM_OTHERS(km=float(gaps_km[at]))) for at in far)
    else:
        yield places, words.APART(km=float(apart_m(lats[:, None], lons[:, None], lats, lons).max()) / 1000)


def _off_plan(places: Sequence[Place], profile: Profile) -> Iterator[tuple[list[Place], Text]]:
    far = [
        (place, gap_km)
        for place in places
        if place.typed_position
        and place.planned_position
        and (gap_km := float(apart_m(*place.typed_position, *place.planned_position)) / 1000)
        > profile.max_zone_astray_km
    ]
    if far:
        yield [place for place, _ in far], words.FROM_PLAN(km=max(gap_km for _, gap_km in far))


def _off_line(zones: Sequence[Zone], profile: Profile) -> Iterator[tuple[list[Place], Text]]:
    """Zones that follow a winding road all lie off the line, and none of them stands out."""
    azimuths_deg, distances_km = np.array([[zone.azimuth_deg, zone.distance_km] for zone in zones], float).T
    turns_deg = angle_difference_deg(azimuths_deg, azimuths_deg[:, None])
    turns_deg = turns_deg[np.abs(turns_deg).sum(axis=1).argmin()]
    off_km = distances_km * np.sin(np.radians(np.minimum(np.abs(turns_deg), 90)))
    for at in np.flatnonzero(off_km > profile.max_zone_astray_km).tolist():
        if off_km[at] > _TIMES_OTHERS_OFF * np.delete(off_km, at).mean():
            yield zones[at].members, words.FROM_LINE(km=float(off_km[at]))


def _out_of_step(zones: Sequence[Zone], profile: Profile) -> Iterator[tuple[list[Place], Text]]:
    """A zone that has slid along its radial leaves its slot empty, which one added later (§14ж) does not."""
    numbered = all(zone.zone.isdecimal() for zone in zones)
    listed = sorted(zones, key=lambda zone: int(zone.zone) if numbered else zone.tried[0].row)
    km = [zone.distance_km or 0.0 for zone in listed]
    steps_km = np.diff(sorted(km)[1:])
    step_km = median(steps_km.tolist())
    if km == sorted(km):
        for at, gap_km in ((1, steps_km[0]), (-1, steps_km[-1])):
            if gap_km > max(profile.max_zone_step_km, _LONG_STEPS * step_km):
                yield listed[at].members, words.LONG_STEP(km=float(gap_km), step_km=step_km)
        return
    least_km = _EMPTY_SLOT_STEPS * step_km
    slots_km = {
        at: km[at + 1] - km[at - 1] if at > 1 else least_km  # The step from the first zone tells nothing.
        for at in range(len(km) - 1)
        if all(near < far for near, far in pairwise(km[:at] + km[at + 1 :]))
        and not _fills_slot(km, at, step_km)
    }
    # Of two zones that have changed places, the one that slid leaves the wider slot.
    if slots_km and slots_km[at := max(slots_km, key=slots_km.__getitem__)] >= least_km:
        why = words.OUT_OF_ORDER(km=km[at], next=listed[at + 1].zone, next_km=km[at + 1])
        yield listed[at].members, why


def _fills_slot(km: Sequence[float], at: int, step_km: float) -> bool:
    """Whether a zone stands a usual step from the nearest other, as one does that is only numbered oddly."""
    nearest_km = min(abs(km[at] - other) for index, other in enumerate(km) if index != at)
    return bool(np.isclose(nearest_km, step_km, rtol=0.1))
