"""Zones gathered into radials, by their azimuths and the order in which they were visited."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import angle_difference_deg, mean_azimuth_deg, unwrapped_deg

_SAME_RADIAL = 0.65
"""Runs nearer than this share of the least gap between radials are parts of one."""
_MIN_SPAN = 1.2
"""A radial's farthest zone over its nearest."""
_FIRST_ZONE_OFF_DEG = 45.0
_PLAIN_ZONES, _PLAIN_SPAN = 5, 3.0
_BESIDE_STATION, _LEAP_DB = 0.25, 15.0
_NEAREST_KM = 1e-3


@dataclass(frozen=True, slots=True)
class RadialRules:
    """The profile's limits on a radial (Method, §11), and how few zones make one."""

    min_gap_deg: float
    max_off_deg: float
    min_zones: int


@dataclass(frozen=True, slots=True)
class Bearings:
    """Every zone, in the order visited, as one station sees it."""

    distance_km: FloatArray
    azimuth_deg: FloatArray

    def off_deg(self, zone: int, others: list[int]) -> float:
        """How far a zone lies from the median azimuth of others."""
        middle_deg = np.median(unwrapped_deg(self.azimuth_deg[others]))
        return abs(float(angle_difference_deg(self.azimuth_deg[zone], middle_deg)))

    def span(self, zones: list[int]) -> float:
        """The farthest zone's distance over the nearest's."""
        return float(self.distance_km[zones].max() / max(self.distance_km[zones].min(), _NEAREST_KM))


def runs(bearings: Bearings, zones: list[int], rules: RadialRules) -> list[list[int]]:
    """Stretches of zones that lead steadily away from the station, or toward it."""
    found: list[list[int]] = []
    for zone in zones:
        if found and _continues(bearings, found[-1], zone, rules):
            found[-1].append(zone)
        else:
            found.append([zone])
    return found


def _continues(bearings: Bearings, run: list[int], zone: int, rules: RadialRules) -> bool:
    first_km, last_km, next_km = bearings.distance_km[[run[0], run[-1], zone]]
    across_km = np.radians(bearings.off_deg(zone, run[-1:])) * min(last_km, next_km)
    turns_back = (next_km - last_km) * (last_km - first_km) < 0
    return bool(
        bearings.off_deg(zone, run) <= rules.max_off_deg
        and across_km <= abs(next_km - last_km)
        and not turns_back
    )


def find_radials(bearings: Bearings, zones: list[int], rules: RadialRules) -> list[list[int]]:
    """One station's radials in the order first visited, each with its zones from the nearest outward."""
    parts = _merged(bearings, runs(bearings, zones, rules), _SAME_RADIAL * rules.min_gap_deg)
    seeds = [part for part in parts if len(part) >= rules.min_zones and bearings.span(part) >= _MIN_SPAN]
    radials: list[list[int]] = [[] for _ in seeds]
    for zone in zones if seeds else ():
        off_deg = [bearings.off_deg(zone, seed) for seed in seeds]
        nearest = int(np.argmin(off_deg))
        if off_deg[nearest] <= rules.max_off_deg or zone in seeds[nearest]:
            radials[nearest].append(zone)
        elif (index := _opened_by(bearings, zone, seeds)) is not None:
            radials[index].append(zone)
    radials = sorted(filter(None, radials), key=min)
    return [sorted(radial, key=lambda zone: bearings.distance_km[zone]) for radial in radials]


def _merged(bearings: Bearings, parts: list[list[int]], within_deg: float) -> list[list[int]]:
    """Join the two parts nearest in azimuth, again and again."""
    means_deg = [mean_azimuth_deg(bearings.azimuth_deg[part]) for part in parts]
    while len(parts) > 1:
        order = np.argsort(means_deg, kind="stable")
        gaps_deg = np.abs(
            angle_difference_deg(np.take(means_deg, np.roll(order, -1)), np.take(means_deg, order))
        )
        if gaps_deg.min() >= within_deg:
            break
        kept, joined = sorted(np.take(order, [gaps_deg.argmin(), gaps_deg.argmin() + 1], mode="wrap"))
        parts[kept] = parts[kept] + parts.pop(joined)
        means_deg.pop(joined)
        means_deg[kept] = mean_azimuth_deg(bearings.azimuth_deg[parts[kept]])
    return parts


def _opened_by(bearings: Bearings, zone: int, radials: list[list[int]]) -> int | None:
    """The radial whose first zone this is. Near the station, a road soon leaves a radial's azimuth."""
    choices = []
    for index, radial in enumerate(radials):
        nearest = min(radial, key=lambda member: bearings.distance_km[member])
        if abs(nearest - zone) == 1 and bearings.distance_km[zone] < bearings.distance_km[nearest] / 2:
            choices.append((bearings.off_deg(zone, radial), index))
    return min(choices)[1] if choices and min(choices)[0] <= _FIRST_ZONE_OFF_DEG else None


def station_runs(
    by_station: Mapping[str, Bearings], zones: list[int], levels_db: FloatArray, rules: RadialRules
) -> list[tuple[str, list[int]]]:
    """Runs along which the level falls, each with its station. Of rivals, the widest in span."""
    offers = [
        (bearings.span(run), station, run)
        for station, bearings in by_station.items()
        for whole in runs(bearings, zones, rules)
        if len(run := _without_foreign_end(by_station, station, whole, levels_db)) >= rules.min_zones
        and not _rises(bearings.distance_km[run], levels_db[run])
    ]
    chosen, taken = [], set[int]()
    for span, station, run in sorted(offers, reverse=True):
        if span >= _MIN_SPAN and taken.isdisjoint(run):
            chosen.append((station, run))
            taken.update(run)
    return chosen


def _without_foreign_end(
    by_station: Mapping[str, Bearings], station: str, run: list[int], levels_db: FloatArray
) -> list[int]:
    """A radial that points at the next station runs on into that one's first zone, where the level leaps."""
    outward = sorted(run, key=lambda zone: by_station[station].distance_km[zone])
    for before, zone in pairwise(outward):
        nearest_km = min(bearings.distance_km[zone] for bearings in by_station.values())
        beside_another = nearest_km < _BESIDE_STATION * by_station[station].distance_km[zone]
        if beside_another and levels_db[zone] > levels_db[before] + _LEAP_DB:
            return sorted(outward[: outward.index(zone)])
    return run


def plain_radials(
    by_station: Mapping[str, Bearings], levels_db: FloatArray, rules: RadialRules, square_step_km: float
) -> list[tuple[str, list[int]]]:
    """The runs that no row of test squares could make: long ones, with a leap from the first zone."""
    return [
        (station, run)
        for station, run in station_runs(by_station, list(range(len(levels_db))), levels_db, rules)
        if len(run) >= _PLAIN_ZONES
        and by_station[station].span(run) >= _PLAIN_SPAN
        and np.abs(np.diff(by_station[station].distance_km[run])).max() > square_step_km
    ]


def surveyed_stations(
    by_station: Mapping[str, Bearings], zones: list[int], levels_db: FloatArray, rules: RadialRules
) -> dict[int, str]:
    """Which station each zone was measured for: that of its run, else that of a neighbour in time, else the
    nearest."""
    taken = {
        zone: station for station, run in station_runs(by_station, zones, levels_db, rules) for zone in run
    }

    def likeliest(zone: int) -> str:
        before = max((other for other in taken if other < zone), default=None)
        after = min((other for other in taken if other > zone), default=None)
        beside = [
            (by_station[taken[other]].off_deg(zone, [other]), taken[other])
            for other in (before, after)
            if other is not None
        ]
        return min(beside)[1] if beside else nearest_station(by_station, zone)

    return {zone: taken.get(zone) or likeliest(zone) for zone in zones}


def nearest_station(by_station: Mapping[str, Bearings], zone: int) -> str:
    """The id of the station nearest to a zone."""
    return min(by_station, key=lambda station: by_station[station].distance_km[zone])


def _rises(distance_km: FloatArray, levels_db: FloatArray) -> bool:
    return bool(levels_db[distance_km.argmax()] > levels_db[distance_km.argmin()])
