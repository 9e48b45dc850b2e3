"""Whom a station must be coordinated with: the countries in which its field reaches a trigger.

RRC-04, §A.1.2 and Resolution COM4/7; ruling C19.
"""

from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.compatibility import coordination_words as words
from measure.compatibility.basis import Basis
from measure.compatibility.fields import Field, contour_km, field, footprint
from measure.compatibility.geography import Region
from measure.compatibility.homes import home_country
from measure.compatibility.low_antennas import has_low_antenna, lifted
from measure.compatibility.origins import Used
from measure.compatibility.propagation import FARTHEST_KM
from measure.compatibility.radials import crossing_km
from measure.compatibility.records import Requirement, Source
from measure.compatibility.reductions import reductions_db, rounded_up_db
from measure.compatibility.screening import screened_db
from measure.compatibility.sphere import destination, distance_km, inverse
from measure.compatibility.territories import Points, centre_of, refined, territories
from measure.compatibility.trigger_contour import DEGREES, Contour
from measure.compatibility.triggers import Trigger, TriggerSet
from measure.findings import Finding

NEAR_MISS_DB = 3.0
"""A country this close under the trigger is named too."""
_WORTH_REFINING_DB = 8.0
_AIRBORNE_FROM_M = 300.0
_FIRST_SQUARE_SHARE = 0.05
_MOST_ROUNDS = 4


@dataclass(frozen=True, slots=True)
class Peak:
    """The highest field in one country. Distance and azimuth are from the contour's centre."""

    name: str
    field_dbuv_m: float
    excess_db: float
    lat: float
    lon: float
    distance_km: float
    azimuth_deg: float
    reductions_db: FloatArray | None = None
    """36 attenuations for each assignment, which would clear this country."""
    by_the_report: bool = False
    """Under the trigger here, but the report's method for low antennas could reach it (ruling C1)."""

    @property
    def reduction_db(self) -> float:
        """The cut in all powers that would clear it."""
        return max(float(rounded_up_db(self.excess_db)), 0.0)


@dataclass(frozen=True, slots=True)
class Reach:
    """One trigger's contour, and the other countries that it touches or nearly does."""

    trigger: Trigger
    contour: Contour | None
    """None if it could not be computed for want of curves."""
    affected: tuple[Peak, ...] = ()
    near: tuple[Peak, ...] = ()
    findings: tuple[Finding, ...] = ()
    used: tuple[Used, ...] = ()


@dataclass(frozen=True, slots=True)
class Affected:
    """The other countries in which the trigger is reached, and those where it might be.

    It might be over a sea without curves, or by the report's method for a low antenna (ruling C1).
    """

    names: tuple[str, ...]
    not_checked: tuple[str, ...]
    findings: tuple[Finding, ...]
    used: tuple[Used, ...]


@dataclass(frozen=True, slots=True)
class _Searched:
    region: Region
    points: Points
    dbuv_m: FloatArray
    """−∞ where it is not known."""
    doubt_dbuv_m: float
    """The most that it could be where it is not known."""

    @property
    def highest_dbuv_m(self) -> float:
        return float(self.dbuv_m.max())


def is_airborne(trigger: Trigger) -> bool:
    """Whether a trigger protects aircraft, which are reached by line of sight (§2.3.2)."""
    return trigger.height_m >= _AIRBORNE_FROM_M


def affected(
    basis: Basis, requirement: Requirement, *, triggers: TriggerSet = "ge06", home: str | None = None
) -> Affected:
    """The countries alone, with no contour: quick enough to ask for each channel."""
    if not basis.geography.has_borders:
        return Affected((), (), (), ())
    trigger = basis.figures.trigger(requirement.emission, triggers)
    own, findings = home_country(basis, requirement, home)
    found = _search(basis, requirement, trigger, own, Points.joined([]))
    names = [one.region.name for one in found if one.highest_dbuv_m >= trigger.dbuv_m]
    doubted = [one.region.name for one in found if one.highest_dbuv_m < trigger.dbuv_m <= one.doubt_dbuv_m]
    if lifted(requirement) != requirement:
        reachable = _reachable_from_10_m(basis, requirement, trigger, own)
        doubted += [name for name in reachable if name not in names + doubted]
    return Affected(tuple(names), tuple(doubted), tuple(findings), trigger.used)


def trigger_contour(basis: Basis, source: Source, trigger: Trigger) -> Contour | None:
    """The outermost crossing on each degree; None if curves that are missing could move it."""
    centre = centre_of(basis, source)
    if isinstance(source, Requirement) and source.allotments and not basis.geography.all_land:
        radius_km, cut_short = _screened_contour_km(basis, source, trigger, centre)
    else:
        radius_km, cut_short = contour_km(
            basis, source, trigger.dbuv_m, DEGREES, trigger.time_percent, "last", centre,
            trigger.height_m, is_airborne(trigger),
        )  # fmt: skip
    return None if cut_short.any() else Contour(*centre, radius_km)


def _screened_contour_km(
    basis: Basis, source: Source, trigger: Trigger, centre: tuple[float, float]
) -> tuple[FloatArray, BoolArray]:
    """Where there may be sea, each point of an allotment's field takes a path from all of its boundary."""

    def margin_db(points: Points) -> FloatArray:
        found = _field(basis, source, trigger, points)
        known_dbuv_m = np.where(found.most_dbuv_m < trigger.dbuv_m, found.most_dbuv_m, found.dbuv_m)
        return np.where(found.inside, np.inf, known_dbuv_m - trigger.dbuv_m)

    def on_radials_db(km: FloatArray) -> FloatArray:
        points = Points(*destination(*centre, DEGREES[:, None], km))
        return screened_db(lambda chosen: margin_db(points[chosen]), km.shape)

    reach_km = FARTHEST_KM + distance_km(*centre, *footprint(basis, source)).max()
    return crossing_km(on_radials_db, len(DEGREES), reach_km, "last")


def reach(basis: Basis, source: Source, trigger: Trigger, home: Region | None, *, patterns: bool) -> Reach:
    """The contour, and each country but `home` that it touches or in which the field reaches the trigger.

    With `patterns`, each also gets the attenuations by azimuth that would clear it.
    """
    if (contour := trigger_contour(basis, source, trigger)) is None:
        return Reach(trigger, None, used=trigger.used)
    centre = contour.lat, contour.lon
    found = _search(basis, source, trigger, home, contour.points())
    if any(one.doubt_dbuv_m >= trigger.dbuv_m for one in found):
        return Reach(trigger, None, used=trigger.used)
    told = _field(basis, source, trigger, contour.points())
    low = has_low_antenna(told.findings)
    reachable = _reachable_from_10_m(basis, source, trigger, home) if low else []
    shape, touched, near = contour.shape, [], []
    for one in found:
        if one.highest_dbuv_m >= trigger.dbuv_m or one.region.shape.intersects(shape):
            cuts_db = _clearing_db(basis, source, trigger, one) if patterns else None
            touched.append(replace(_peak(one, trigger, centre), reductions_db=cuts_db))
        elif one.region.name in reachable:
            near.append(replace(_peak(one, trigger, centre), by_the_report=True))
        elif one.highest_dbuv_m >= max(trigger.dbuv_m - NEAR_MISS_DB, one.doubt_dbuv_m):
            near.append(_peak(one, trigger, centre))
    used = (*trigger.used, words.CONTOUR, *told.used)
    return Reach(trigger, contour, tuple(touched), tuple(near), told.findings, used)


def refuse_unknown(basis: Basis, source: Source, trigger: Trigger) -> NoReturn:
    """Raises the error that says which curves a contour lacks."""
    if basis.propagation.has_sea_curves:
        lat, lon = centre_of(basis, source)
        rays = Points(*destination(lat, lon, DEGREES[:, None], np.linspace(1, FARTHEST_KM, 100)))
        _field(basis, source, trigger, rays).known()
    raise words.NEEDS_CURVES(id=source.id)


def _field(basis: Basis, source: Source, trigger: Trigger, points: Points) -> Field:
    return field(
        basis, source, points.lat, points.lon, trigger.time_percent,
        height_m=trigger.height_m, airborne=is_airborne(trigger),
    )  # fmt: skip


def _search(
    basis: Basis, source: Source, trigger: Trigger, home: Region | None, also: Points
) -> list[_Searched]:
    """Each other country within reach, that with the highest field first."""
    found = [
        _searched(
            basis, source, trigger, one.region, Points.joined([one.points, also.within(one.region.shape)])
        )
        for one in territories(basis, source)
        if home is None or one.region.name != home.name
    ]
    return sorted(found, key=lambda one: -one.highest_dbuv_m)


def _reachable_from_10_m(basis: Basis, source: Source, trigger: Trigger, home: Region | None) -> list[str]:
    """The countries in which the report's method for low antennas could reach the trigger (ruling C1)."""
    bounds = _search(basis, lifted(source), trigger, home, Points.joined([]))
    return [one.region.name for one in bounds if one.highest_dbuv_m >= trigger.dbuv_m]


def _searched(basis: Basis, source: Source, trigger: Trigger, region: Region, points: Points) -> _Searched:
    doubts_dbuv_m = [-np.inf]

    def known_dbuv_m(found: Field) -> FloatArray:
        unknown = np.isnan(found.dbuv_m)
        doubts_dbuv_m.append(found.most_dbuv_m[unknown].max(initial=-np.inf))
        return np.where(unknown, -np.inf, found.dbuv_m)

    first = _field(basis, source, trigger, points)
    dbuv_m = known_dbuv_m(first)
    if dbuv_m.max() >= trigger.dbuv_m - _WORTH_REFINING_DB:
        points, dbuv_m = refined(
            region.shape,
            points,
            dbuv_m,
            np.maximum(first.distance_km * _FIRST_SQUARE_SHARE, 0.5),
            lambda more: known_dbuv_m(_field(basis, source, trigger, more)),
        )
    return _Searched(region, points, dbuv_m, float(max(doubts_dbuv_m)))


def _peak(found: _Searched, trigger: Trigger, centre: tuple[float, float]) -> Peak:
    best = found.dbuv_m.argmax()
    lat, lon, dbuv_m = float(found.points.lat[best]), float(found.points.lon[best]), found.highest_dbuv_m
    km, azimuth_deg, _ = inverse(*centre, lat, lon)
    return Peak(found.region.name, dbuv_m, dbuv_m - trigger.dbuv_m, lat, lon, float(km), float(azimuth_deg))


def _clearing_db(basis: Basis, source: Source, trigger: Trigger, found: _Searched) -> FloatArray | None:
    """Each assignment's attenuations, raised until a new search finds nothing over the trigger."""
    if not isinstance(source, Requirement) or source.allotments:
        return None
    total_db = np.zeros((len(source.assignments), 36))
    reduced = source
    for _ in range(_MOST_ROUNDS):
        total_db += reductions_db(
            basis, reduced.assignments, found.points.lat, found.points.lon, found.dbuv_m - trigger.dbuv_m,
            trigger.time_percent, trigger.height_m, is_airborne(trigger),
        )  # fmt: skip
        reduced = source.attenuated(total_db)
        found = _searched(basis, reduced, trigger, found.region, found.points)
        if found.highest_dbuv_m <= trigger.dbuv_m:
            return total_db.round(1)
    return np.asarray((total_db + rounded_up_db(found.highest_dbuv_m - trigger.dbuv_m)).round(1))
