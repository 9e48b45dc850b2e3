"""Whom a station interferes with: each victim's margin, the rise in its usable field and the area it loses.

RRC-04, §§5.3.1.1.2 and 5.3.1.2.4; rulings C7 and C9.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from measure.arrays import FloatArray
from measure.compatibility.areas import ServiceArea, service_area
from measure.compatibility.basis import Basis
from measure.compatibility.emission import Emission
from measure.compatibility.margin_words import CUT_SHORT
from measure.compatibility.margins import Margin, pair_margin, usable_field
from measure.compatibility.nuisances import ratio_of
from measure.compatibility.origins import Used
from measure.compatibility.radials import crossing_km
from measure.compatibility.receivers import receivers_at
from measure.compatibility.records import AZIMUTHS_DEG, Assignment, OtherService, Requirement, Source
from measure.compatibility.services import service_margin
from measure.compatibility.shapes import polygon
from measure.compatibility.sphere import destination
from measure.findings import Finding
from measure.shapes import cut_at_antimeridian, difference, intersection, land_km2, union

Outcome: TypeAlias = Literal["overlap", "harmed", "not-checked", "clear"]
_ORDER: tuple[Outcome, ...] = ("overlap", "harmed", "not-checked", "clear")
_NO_RISE_DB = 0.001
_HOLE_REACH_KM = 200.0


@dataclass(frozen=True, slots=True)
class Harm:
    """One victim. Another service has no `area`; only an area found from fields can shrink."""

    victim: Source
    outcome: Outcome
    margin: Margin
    area: ServiceArea | None = None
    """Without the station."""
    rise_db: float | None = None
    """The greatest at its test points."""
    lost: BaseGeometry | None = None
    lost_km2: float | None = None


@dataclass(frozen=True, slots=True)
class Harms:
    """All that share a station's frequencies within its range, the worst first."""

    own_area: ServiceArea
    victims: tuple[Harm, ...]
    findings: tuple[Finding, ...] = field(repr=False)
    used: tuple[Used, ...] = field(repr=False)


def harms_of(
    basis: Basis,
    source: Requirement,
    others: Sequence[Source],
    least_db: float,
    on_victim: Callable[[int, int], None] | None = None,
) -> Harms:
    """A victim is harmed by a pair margin under `least_db`. Its area is limited by all the others."""
    own_area = service_area(basis, source, limited=False)
    sharing = [
        one
        for one in others
        if isinstance(one, OtherService) or not basis.figures.ratio(one.emission, source.emission).apart
    ]

    @cache
    def interferers(wanted: Emission) -> list[Source]:
        return [one for one in others if not ratio_of(basis, wanted, one).apart]

    found = []
    for done, victim in enumerate(sharing):
        if on_victim is not None:
            on_victim(done, len(sharing))
        if isinstance(victim, OtherService):
            margin = service_margin(basis, victim, source)
            found.append(Harm(victim, _outcome(margin, least_db), margin))
        else:
            rest = [one for one in interferers(victim.emission) if one is not victim]
            found.append(_harm(basis, own_area, victim, rest, least_db))
    kept = [harm for harm in found if harm.margin.state != "apart" and harm.margin.db != math.inf]
    kept.sort(key=lambda harm: (_ORDER.index(harm.outcome), harm.margin.db or 0.0))
    areas = [own_area, *(harm.area for harm in kept if harm.area)]
    findings = [one for area in areas for one in area.findings]
    findings += [one for harm in found for one in harm.margin.findings]
    used = [one for area in areas for one in area.used] + [one for harm in kept for one in harm.margin.used]
    return Harms(own_area, tuple(kept), tuple(findings), tuple(used))


def _outcome(margin: Margin, least_db: float) -> Outcome:
    if margin.db is None:
        return "not-checked"
    return "overlap" if margin.overlap else "clear" if margin.passes(least_db) else "harmed"


def is_cut_short(area: ServiceArea) -> bool:
    """Whether the area may reach beyond its test points, over a path that has no curves."""
    return any(finding.code == CUT_SHORT.code for finding in area.findings)


def sites_within(source: Requirement, area: ServiceArea) -> list[Assignment]:
    """The source's stations that stand inside a service area."""
    return [one for one in source.assignments if area.contains(one.lat, one.lon)]


def _harm(
    basis: Basis, own_area: ServiceArea, victim: Requirement, rest: Sequence[Source], least_db: float
) -> Harm:
    source = own_area.requirement
    area = service_area(basis, victim, rest)
    margin = pair_margin(basis, area, source)
    margin = replace(margin, overlap=margin.overlap or area.overlaps(own_area))
    outcome = _outcome(margin, least_db)
    if outcome == "clear" and is_cut_short(area):
        outcome = "not-checked"
    if outcome == "not-checked" or margin.db == math.inf:
        return Harm(victim, outcome, margin, area)
    # The source's term of the usable field, E_n + CF, is the reference less the pair margin.
    usable_db = area.reference_dbuv_m if victim.existing else usable_field(basis, area.receivers, rest).dbuv_m
    above_db = area.reference_dbuv_m - margin.each_db - usable_db
    rise_db = float(10 * np.log10(1 + 10 ** (above_db.max() / 10)))
    if victim.allotments or not area.area_km2 or any(one.boundary for one in victim.assignments):
        return Harm(victim, outcome, margin, area, rise_db)
    if rise_db < _NO_RISE_DB and outcome == "clear":
        return Harm(victim, outcome, margin, area, rise_db, shapely.Polygon(), 0.0)
    lost = _lost(basis, source, area, rest)
    return Harm(victim, outcome, margin, area, rise_db, lost, land_km2(lost))


def _lost(basis: Basis, source: Requirement, area: ServiceArea, rest: Sequence[Source]) -> BaseGeometry:
    """The part of a victim's area that its contour gives up, with the hole round each site inside it."""
    victim, everyone = area.requirement, [*rest, source]
    before = area if victim.existing else service_area(basis, victim, rest, limited=True)
    after = service_area(basis, victim, everyone, limited=True, always=[source.id])
    holes = [_hole(basis, victim, everyone, site) for site in sites_within(source, area)]
    whole = intersection(cut_at_antimeridian(area.shape), cut_at_antimeridian(before.shape))
    return union([difference(whole, cut_at_antimeridian(after.shape)), intersection(whole, union(holes))])


def _hole(basis: Basis, victim: Requirement, interferers: Sequence[Source], site: Assignment) -> BaseGeometry:
    """Where the victim fails round a site. Its own 36 radials may all pass this by."""

    def shortfall_db(km: FloatArray) -> FloatArray:
        lat, lon = destination(site.lat, site.lon, AZIMUTHS_DEG[:, None], km)
        receivers = receivers_at(basis, victim, lat.ravel(), lon.ravel())
        return -usable_field(basis, receivers, interferers).margin_db.reshape(km.shape)

    radius_km, _ = crossing_km(shortfall_db, len(AZIMUTHS_DEG), _HOLE_REACH_KM)
    lat, lon = destination(site.lat, site.lon, AZIMUTHS_DEG, radius_km)
    return cut_at_antimeridian(polygon(lat, lon, site.lon))
