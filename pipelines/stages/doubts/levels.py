"""Each level against its neighbours and the terrain: places, then zones and squares, then first zones."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median

import numpy as np

from measure.findings import Finding
from measure.grouping import grouped
from measure.method.outliers import Scatter, scatter_of
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.stages.doubts import words
from pipelines.stages.doubts.evidence import Evidence
from pipelines.stages.doubts.terrain import Terrain
from pipelines.stages.place import Place
from pipelines.stages.radials.first_zone import station_pattern
from pipelines.stages.records import Radial

_MOST_AT_ONCE = 400
"""Whole groups are judged in batches of about so many levels, which keeps a large survey fast."""
_WITNESSES = 3
_FEWEST_FIRST_ZONES = 3
_TIMES_OTHERS_SPAN = 2.0
_TIMES_SCATTER = 3.5


@dataclass(frozen=True, slots=True)
class _Point:
    """A place, or the median of a zone or square."""

    places: list[Place]
    """Those that a doubt would name. With none, it only tells of the scatter."""
    group: Hashable
    level_db: float
    x_db: float
    expected_db: float | None = None
    near: bool = False
    """Whether its group is the places of one zone."""


def check_levels(evidence: Evidence, files: InputFiles) -> Iterator[Finding]:
    """Every signal and station on its own."""
    places = [place for place in evidence.levelled(evidence.places) if place.distance_km]
    terrain = Terrain(evidence.session, places, files)
    for key, own in grouped(places, lambda place: (place.signal, place.station)).items():
        in_zones = grouped((place for place in own if place.radial), lambda place: (place.radial, place.zone))
        in_squares = grouped(
            (place for place in own if place.square), lambda place: (place.area, place.square)
        )
        for groups, among in ((in_zones, words.IN_ZONE), (in_squares, words.IN_SQUARE)):
            alone = [
                _point([place], group, terrain)
                for group in groups
                for place in evidence.levelled(groups[group])
            ]
            yield from _check(
                evidence,
                terrain,
                [replace(point, x_db=0.0, near=groups is in_zones) for point in alone],
                among,
            )
        zones, squares = (
            [_point(sound, ids[0], terrain) for ids in groups if (sound := evidence.levelled(groups[ids]))]
            for groups in (in_zones, in_squares)
        )
        radials = [radial for radial in evidence.radials if (radial.signal, radial.station) == key]
        zones += _shadows(radials, zones)
        yield from _check(evidence, terrain, zones, words.ON_RADIAL)
        yield from _check(evidence, terrain, [_unless_witnessed(square) for square in squares], words.IN_AREA)
        yield from _check_first_zones(evidence, radials, zones, files)


def _point(places: list[Place], group: Hashable, terrain: Terrain) -> _Point:
    known = [terrain.expected[place.row] for place in places if place.row in terrain.expected]
    x_db = 10 * math.log10(median(place.distance_km or 1.0 for place in places))
    level_db = median(place.e_norm_dbuv_m or 0.0 for place in places)
    return _Point(places, group, level_db, x_db, median(known) if known else None)


def _shadows(radials: Sequence[Radial], zones: Sequence[_Point]) -> list[_Point]:
    """A silent zone before one with a level shows rough country. It stands at the lowest level read."""
    lowest_db, shadows = min((zone.level_db for zone in zones), default=0.0), []
    for radial in radials:
        last_km = max(
            (zone.distance_km or 0 for zone in radial.members if zone.e_dbuv_m is not None), default=0
        )
        shadows += [
            _Point([], radial.radial, lowest_db, 10 * math.log10(zone.distance_km))
            for zone in radial.members
            if zone.no_signal and zone.distance_km and zone.distance_km < last_km
        ]
    return shadows


def _unless_witnessed(square: _Point) -> _Point:
    """A square in a shadow is what a survey looks for, and several readings of it are no slip of the pen."""
    return replace(square, places=[]) if len(square.places) >= _WITNESSES else square


def _scatter(evidence: Evidence, points: Sequence[_Point], over_terrain: bool = False) -> Scatter:
    levels = [point.level_db - ((point.expected_db or 0.0) if over_terrain else 0.0) for point in points]
    groups, x_db = [point.group for point in points], [point.x_db for point in points]
    return scatter_of(levels, groups, x_db, evidence.session.profile, any(point.near for point in points))


def _check(evidence: Evidence, terrain: Terrain, points: Sequence[_Point], among: Text) -> Iterator[Finding]:
    groups = [own for own in grouped(points, lambda point: point.group).values() if len(own) > 1]
    batches = math.ceil(sum(map(len, groups)) / _MOST_AT_ONCE)
    for first in range(min(batches, len(groups))):
        yield from _check_batch(
            evidence, terrain, [point for own in groups[first::batches] for point in own], among
        )


def _check_batch(
    evidence: Evidence, terrain: Terrain, points: Sequence[_Point], among: Text
) -> Iterator[Finding]:
    """A level is doubted if it is far out as read or over the terrain, and neither view explains it."""
    plain, least_db = _scatter(evidence, points), evidence.session.profile.min_outlier_db
    known = [at for at, point in enumerate(points) if point.expected_db is not None]
    over_terrain = _scatter(evidence, [points[at] for at in known], over_terrain=True)
    unexplained_db = dict(zip(known, over_terrain.off_db, strict=True))
    for at in sorted({*plain.far_out, *(known[at] for at in over_terrain.far_out)}):
        point, off_db, basis = (
            points[at],
            float(plain.off_db[at]),
            words.BY_SCATTER(scatter_db=plain.scatter_db),
        )
        if not point.places or abs(off_db) < least_db:
            continue
        if at in unexplained_db:
            basis = words.NOT_BY_TERRAIN
            if unexplained_db[at] * np.sign(off_db) - terrain.swing_db(point.places) < least_db:
                continue
        group = [other for other in points if other.group == point.group]
        if len(group) == 2:  # Either of the two may be the wrong one.
            if both := evidence.levelled(place for other in group for place in other.places):
                yield evidence.doubt(words.LEVELS_DISAGREE, both, off_db=abs(off_db), basis=basis)
            continue
        told = {
            "level": point.level_db,
            "off_db": abs(off_db),
            "side": words.ABOVE if off_db > 0 else words.BELOW,
        }
        yield evidence.doubt(words.LEVEL_FAR_OUT, point.places, among=among, basis=basis, **told)


def _check_first_zones(
    evidence: Evidence, radials: Sequence[Radial], zones: Sequence[_Point], files: InputFiles
) -> Iterator[Finding]:
    """Brought to one distance and through the pattern, a station's first zones should read alike."""
    anchors = {(radial.radial, radial.anchor_zone) for radial in radials}
    sound = [zone for zone in zones if evidence.levelled(zone.places)]
    firsts = [zone for zone in sound if (zone.group, zone.places[0].zone) in anchors]
    if len(firsts) < _FEWEST_FIRST_ZONES:
        return
    pattern = station_pattern(evidence.session, radials[0].station, files)
    views = [np.array([zone.level_db + 2 * zone.x_db for zone in firsts])]
    if pattern is not None:
        views[0] += [float(pattern.attenuation_db(zone.places[0].azimuth_deg or 0.0)) for zone in firsts]
    with_terrain = all(zone.expected_db is not None for zone in sound)
    if with_terrain:
        views.append(np.array([zone.level_db - (zone.expected_db or 0.0) for zone in firsts]))
    scatter_db = _scatter(evidence, sound if with_terrain else zones, with_terrain).scatter_db
    least_db = max(evidence.session.profile.min_outlier_db, _TIMES_SCATTER * scatter_db)
    for at, zone in enumerate(firsts):
        offs_db = [float(view[at] - np.median(np.delete(view, at))) for view in views]
        span_db = float(np.ptp(np.delete(views[-1], at)))
        if min(map(abs, offs_db)) > max(least_db, _TIMES_OTHERS_SPAN * span_db):
            check = words.FIRST_ZONE_DIFFERS if pattern is None else words.FIRST_ZONE_FAR_OUT
            side = words.ABOVE if offs_db[0] > 0 else words.BELOW
            yield evidence.doubt(check, zone.places, off_db=abs(offs_db[0]), side=side)
