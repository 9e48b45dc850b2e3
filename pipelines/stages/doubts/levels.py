"""Each level against its neighbours and the terrain: places, then zones and squares, then first zones."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from measure.findings import Finding
from measure.grouping import grouped
from measure.method.outliers import Scatter, scatter_of
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.stages.doubts import words
from pipelines.stages.doubts.evidence import Evidence
from pipelines.stages.doubts.terrain import expected_levels
from pipelines.stages.place import Place
from pipelines.stages.radials.first_zone import station_pattern

_MOST_AT_ONCE = 400
"""Whole groups are judged in batches of about so many levels, which keeps a large survey fast."""
_FEWEST_FIRST_ZONES = 3
_TIMES_OTHERS_SPAN = 2.0
_TIMES_SCATTER = 3.5


@dataclass(frozen=True, slots=True)
class _Point:
    """A place, or the median of a zone or square."""

    places: list[Place]
    group: Hashable
    level_db: float
    x_db: float
    expected_db: float | None


def check_levels(evidence: Evidence, files: InputFiles) -> Iterator[Finding]:
    """Every signal and station on its own."""
    places = [place for place in evidence.levelled(evidence.places) if place.distance_km]
    expected = expected_levels(evidence.session, places, files)
    for own in grouped(places, lambda place: (place.signal, place.station)).values():
        in_zones = [place for place in own if place.radial is not None]
        in_squares = [place for place in own if place.square is not None]
        for some, group, among in ((in_zones, _zone, words.IN_ZONE), (in_squares, _square, words.IN_SQUARE)):
            alone = [
                _point([place], group(place), expected, sloping=False) for place in evidence.levelled(some)
            ]
            yield from _check(evidence, alone, among)
        zones = _medians(evidence.levelled(in_zones), _zone, expected)
        yield from _check(evidence, zones, words.ON_RADIAL)
        yield from _check(evidence, _medians(evidence.levelled(in_squares), _square, expected), words.IN_AREA)
        yield from _check_first_zones(evidence, _medians(evidence.levelled(in_zones), _zone, expected), files)


def _zone(place: Place) -> tuple[str | None, str | None]:
    return place.radial, place.zone


def _square(place: Place) -> tuple[str | None, str | None]:
    return place.area, place.square


def _medians(
    places: Sequence[Place],
    key: Callable[[Place], tuple[str | None, str | None]],
    expected: Mapping[int, float],
) -> list[_Point]:
    return [_point(own, group, expected) for (group, _), own in grouped(places, key).items()]


def _point(
    places: list[Place], group: Hashable, expected: Mapping[int, float], sloping: bool = True
) -> _Point:
    known = [expected[place.row] for place in places if place.row in expected]
    x_db = 10 * math.log10(median(place.distance_km or 1.0 for place in places)) if sloping else 0.0
    level_db = median(place.e_norm_dbuv_m or 0.0 for place in places)
    return _Point(places, group, level_db, x_db, median(known) if known else None)


def _scatter(evidence: Evidence, points: Sequence[_Point], over_terrain: bool = False) -> Scatter:
    levels = [point.level_db - ((point.expected_db or 0.0) if over_terrain else 0.0) for point in points]
    groups, x_db = [point.group for point in points], [point.x_db for point in points]
    return scatter_of(levels, groups, x_db, evidence.session.profile)


def _check(evidence: Evidence, points: Sequence[_Point], among: Text) -> Iterator[Finding]:
    groups = [own for own in grouped(points, lambda point: point.group).values() if len(own) > 1]
    batches = math.ceil(sum(map(len, groups)) / _MOST_AT_ONCE)
    for first in range(min(batches, len(groups))):
        yield from _check_batch(evidence, [point for own in groups[first::batches] for point in own], among)


def _check_batch(evidence: Evidence, points: Sequence[_Point], among: Text) -> Iterator[Finding]:
    """A level is doubted if it is far out as read or over the terrain, and neither view explains it."""
    plain = _scatter(evidence, points)
    known = [at for at, point in enumerate(points) if point.expected_db is not None]
    over_terrain = _scatter(evidence, [points[at] for at in known], over_terrain=True)
    unexplained_db = dict(zip(known, over_terrain.off_db, strict=True))
    for at in sorted({*plain.far_out, *(known[at] for at in over_terrain.far_out)}):
        off_db, least_db = float(plain.off_db[at]), evidence.session.profile.min_outlier_db
        if min(abs(off_db), unexplained_db.get(at, off_db) * np.sign(off_db)) < least_db:
            continue
        group = [point for point in points if point.group == points[at].group]
        basis = (
            words.NOT_BY_TERRAIN if at in unexplained_db else words.BY_SCATTER(scatter_db=plain.scatter_db)
        )
        if len(group) == 2:  # Either of the two may be the wrong one.
            if both := evidence.levelled(place for point in group for place in point.places):
                yield evidence.doubt(words.LEVELS_DISAGREE, both, off_db=abs(off_db), basis=basis)
            continue
        side = words.ABOVE if off_db > 0 else words.BELOW
        told = {"level": points[at].level_db, "off_db": abs(off_db), "side": side, "among": among}
        yield evidence.doubt(words.LEVEL_FAR_OUT, points[at].places, basis=basis, **told)


def _check_first_zones(evidence: Evidence, zones: Sequence[_Point], files: InputFiles) -> Iterator[Finding]:
    """Brought to one distance and through the pattern, a station's first zones should read alike."""
    anchors = {
        (radial.signal, radial.station, radial.radial, radial.anchor_zone) for radial in evidence.radials
    }
    firsts = [
        zone
        for zone in zones
        if (zone.places[0].signal, zone.places[0].station, *_zone(zone.places[0])) in anchors
    ]
    if len(firsts) < _FEWEST_FIRST_ZONES:
        return
    pattern = station_pattern(evidence.session, firsts[0].places[0].station, files)
    views = [np.array([zone.level_db + 2 * zone.x_db for zone in firsts])]
    if pattern is not None:
        views[0] += [float(pattern.attenuation_db(zone.places[0].azimuth_deg or 0.0)) for zone in firsts]
    with_terrain = all(zone.expected_db is not None for zone in zones)
    if with_terrain:
        views.append(np.array([zone.level_db - (zone.expected_db or 0.0) for zone in firsts]))
    scatter_db = _scatter(evidence, zones, with_terrain).scatter_db
    least_db = max(evidence.session.profile.min_outlier_db, _TIMES_SCATTER * scatter_db)
    for at, zone in enumerate(firsts):
        offs_db = [float(view[at] - np.median(np.delete(view, at))) for view in views]
        span_db = float(np.ptp(np.delete(views[-1], at)))
        if min(map(abs, offs_db)) > max(least_db, _TIMES_OTHERS_SPAN * span_db):
            check = words.FIRST_ZONE_DIFFERS if pattern is None else words.FIRST_ZONE_FAR_OUT
            side = words.ABOVE if offs_db[0] > 0 else words.BELOW
            yield evidence.doubt(check, zone.places, off_db=abs(offs_db[0]), side=side)
