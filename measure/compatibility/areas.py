"""Service areas and their test points (RRC-04, §A.5.2.2.1; rulings C8–C10)."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility import margin_words as words
from measure.compatibility.arrivals import Targets, about, allotment_boundary, arrivals
from measure.compatibility.basis import Basis
from measure.compatibility.field_words import NOT_COMPUTED
from measure.compatibility.geography import LEAST_SEA_KM, holds
from measure.compatibility.nuisances import Nuisance, negligible_dbuv_m, nuisance, usable_field, usable_of
from measure.compatibility.origins import Used
from measure.compatibility.radials import crossing_km
from measure.compatibility.receivers import Receivers, larger_plane, receivers_at
from measure.compatibility.records import AZIMUTHS_DEG, Allotment, Assignment, Requirement, Source
from measure.compatibility.shapes import covers, polygon, turned_near
from measure.compatibility.sphere import destination, inverse
from measure.findings import Finding, distinct
from measure.geodesy import area_km2

Kind: TypeAlias = Literal["new", "existing", "allotment", "point", "measured", "sfn"]
_REACH_KM = 400.0
"""Beyond the horizon of any antenna, where no wanted signal is left."""
_EDGE_DEG = 1e-6


@dataclass(frozen=True, slots=True)
class ServiceArea:
    """What is protected, and the points at which that is tested."""

    requirement: Requirement
    kind: Kind
    receivers: Receivers
    reference_dbuv_m: FloatArray
    """E_ref of the pair margin: E_u where interference limits the area, else E_med (ruling C7)."""
    member: IntArray
    """Whose point each is."""
    azimuth_deg: FloatArray
    radius_km: FloatArray
    """From that member's site. Both are NaN for an allotment's points."""
    shape: BaseGeometry
    """In longitude and latitude. Longitudes run on past ±180°."""
    complete: bool
    """False if an interferer was not checked, or a path without curves may have cut the area short."""
    findings: tuple[Finding, ...]
    used: tuple[Used, ...]

    @property
    def area_km2(self) -> float:
        """Of the polygon through the test points."""
        return area_km2(self.shape)

    def overlaps(self, other: "ServiceArea") -> bool:
        """Whether the two have any ground in common, as crossing shapes do without a point in each other."""
        return bool(self.shape.intersects(turned_near(other.shape, self.shape.bounds[0])))

    def contains(self, lat: ArrayLike, lon: ArrayLike) -> BoolArray:
        """Which positions lie in it."""
        return covers(self.shape, lat, lon)


@dataclass(frozen=True, slots=True)
class _Piece:
    """One member's part. A `wanted_dbuv_m` of NaN is to be computed."""

    kind: Kind
    lat: FloatArray
    lon: FloatArray
    azimuth_deg: FloatArray
    radius_km: FloatArray
    wanted_dbuv_m: FloatArray
    shape: BaseGeometry
    findings: tuple[Finding, ...] = ()
    used: tuple[Used, ...] = ()


def service_area(
    basis: Basis,
    requirement: Requirement,
    interferers: Sequence[Source] = (),
    *,
    limited: bool | None = None,
    always: Collection[str] = (),
) -> ServiceArea:
    """A new requirement's area ends at E_med with an allowance; a `limited` one where E_w falls to E_u.

    By default an existing requirement is limited. It counts the `interferers` that come within 12 dB of
    E_med, and those named in `always` however weak. An SFN's area is the union of its members' own.
    """
    limited = requirement.existing if limited is None else limited
    threshold = basis.figures.threshold(requirement.emission).e_med_dbuv_m
    edge_db = threshold + basis.figures.constant("allowance_db").value
    counted: dict[str, Source] = {}

    def screen(receivers: Receivers) -> list[Source]:
        each = (nuisance(basis, receivers, source) for source in interferers)
        kept = [one.source for one in each if _counts(one, negligible_dbuv_m(basis, receivers), always)]
        counted.update((source.id, source) for source in kept)
        return kept

    pieces = []
    for member in requirement.members:
        alone = Requirement(requirement.id, (member,))
        piece = _given_piece(basis, member, threshold, edge_db)
        if piece is None:
            piece = _contour(
                basis, alone, threshold if limited else edge_db, edge_db, screen if limited else None
            )
        elif limited:
            screen(receivers_at(basis, alone, piece.lat, piece.lon))
        pieces.append(piece)
    return _joined(basis, requirement, pieces, list(counted.values()) if limited else None)


def _counts(one: Nuisance, negligible_db: float, always: Collection[str]) -> bool:
    if one.field is None:
        return False
    return one.source.id in always or bool(one.field.inside.any() or not (one.dbuv_m < negligible_db).all())


def _given_piece(
    basis: Basis, member: Assignment | Allotment, e_med_db: float, edge_db: float
) -> _Piece | None:
    """A part whose outline is stated and not computed."""
    if isinstance(member, Allotment):
        boundary = allotment_boundary(basis, member)
        unknown, used = np.full(boundary.lat.shape, np.nan), (basis.figures.used("edge_spacing_km"),)
        return _Piece(
            "allotment", boundary.lat, boundary.lon, unknown, unknown, unknown, boundary.shape, (), used
        )
    if member.boundary is not None:
        lat, lon = np.array(member.boundary).T
        radius_km, azimuth_deg, _ = inverse(member.lat, member.lon, lat, lon)
        wanted_db, shape = np.full(lat.shape, e_med_db), polygon(lat, lon, member.lon)
        return _Piece(
            "measured", lat, lon, azimuth_deg, radius_km, wanted_db, shape, (words.MEASURED(about(member)),)
        )
    return _site(member, edge_db) if member.one_point else None


def _site(station: Assignment, edge_db: float) -> _Piece:
    lat, lon, zero = np.array([station.lat]), np.array([station.lon]), np.zeros(1)
    shape, findings = shapely.Point(station.lon, station.lat), (words.ONE_POINT(about(station)),)
    return _Piece("point", lat, lon, zero, zero, zero + edge_db, shape, findings)


def _contour(
    basis: Basis,
    alone: Requirement,
    level_db: float,
    edge_db: float,
    screen: Callable[[Receivers], list[Source]] | None,
) -> _Piece:
    (station,) = alone.assignments

    def points(km: FloatArray) -> tuple[FloatArray, FloatArray]:
        return destination(station.lat, station.lon, AZIMUTHS_DEG.reshape(-1, *[1] * (km.ndim - 1)), km)

    def above_level_db(km: FloatArray, at_most: bool = False) -> FloatArray:
        lat, lon = points(km)
        targets = Targets(lat.ravel(), lon.ravel(), basis.wanted_time_percent, at_most=at_most)
        return larger_plane(next(arrivals(basis, alone, targets)))[0].reshape(km.shape) - level_db

    def full_margin_db(km: FloatArray) -> FloatArray:
        return usable_field(basis, receivers_at(basis, alone, *points(km)), kept).margin_db

    radius_km, cut_short = crossing_km(above_level_db, len(AZIMUTHS_DEG), _REACH_KM)
    findings: list[Finding] = []
    used = [words.LIMITED_AREA if screen else basis.figures.used("allowance_db")]
    if cut_short.any():
        most_km = crossing_km(lambda km: above_level_db(km, True), len(AZIMUTHS_DEG), _REACH_KM)[0]
        if (_within_country(basis, station, most_km) > radius_km + LEAST_SEA_KM)[cut_short].any():
            findings.append(words.CUT_SHORT(about(station)))
    if screen and (kept := screen(receivers_at(basis, alone, *points(radius_km)))):
        radius_km = crossing_km(full_margin_db, len(AZIMUTHS_DEG), radius_km)[0]
    moved_km = _within_country(basis, station, radius_km)
    used += [words.MOVED_BACK] * bool((moved_km < radius_km).any())
    if not moved_km.any():
        site = _site(station, edge_db)
        return replace(site, findings=(*site.findings, *findings))
    lat, lon = points(moved_km)
    wanted_db, shape = np.where(moved_km > 0, np.nan, edge_db), polygon(lat, lon, station.lon)
    kind: Kind = "existing" if screen else "new"
    return _Piece(kind, lat, lon, AZIMUTHS_DEG, moved_km, wanted_db, shape, tuple(findings), tuple(used))


def _within_country(basis: Basis, station: Assignment, radius_km: FloatArray) -> FloatArray:
    """A point abroad or at sea moves back along its radial to the border."""
    home = basis.geography.country_at(station.lat, station.lon)
    if home is None:
        return radius_km
    shape, site = home.shape, (station.lat, station.lon)
    abroad = ~holds(shape, *destination(*site, AZIMUTHS_DEG, radius_km))
    if not abroad.any():
        return radius_km

    def at_home(km: FloatArray) -> FloatArray:
        return np.where(holds(shape, *destination(*site, AZIMUTHS_DEG[abroad, None], km)), 1.0, -1.0)

    moved_km = radius_km.copy()
    moved_km[abroad] = crossing_km(at_home, int(abroad.sum()), radius_km[abroad], "last")[0]
    return moved_km


def _joined(
    basis: Basis, requirement: Requirement, pieces: list[_Piece], counted: list[Source] | None
) -> ServiceArea:
    """The points on the edge of the pieces' union. `counted` is None where interference does not limit it."""
    member = np.repeat(np.arange(len(pieces)), [len(piece.lat) for piece in pieces])
    columns = np.hstack(
        [[one.lat, one.lon, one.azimuth_deg, one.radius_km, one.wanted_dbuv_m] for one in pieces]
    )
    shape, used = pieces[0].shape, [entry for piece in pieces for entry in piece.used]
    if len(pieces) > 1:
        shape = shapely.union_all([turned_near(piece.shape, shape.bounds[0]) for piece in pieces])
        if not (inner := shape.buffer(-_EDGE_DEG)).is_empty:
            outer = ~covers(inner, columns[0], columns[1])
            member, columns = member[outer], columns[:, outer]
        used.append(words.SFN_AREA)
    lat, lon, azimuth_deg, radius_km, stated_db = columns
    receivers = receivers_at(basis, requirement, lat, lon)
    # A far member across a sea without curves adds nothing that may be counted on.
    computed_db = receivers.wanted_dbuv_m.copy()
    for index in np.unique(member[np.isnan(computed_db)]).tolist():
        own = member == index
        alone = receivers_at(
            basis, Requirement(requirement.id, (requirement.members[index],)), lat[own], lon[own]
        )
        computed_db[own] = np.where(np.isnan(computed_db[own]), alone.wanted_dbuv_m, computed_db[own])
    receivers = replace(
        receivers,
        wanted_dbuv_m=np.where(np.isnan(stated_db), computed_db, stated_db),
        findings=tuple(finding for finding in receivers.findings if finding.code not in NOT_COMPUTED),
    )
    usable = usable_of(receivers, [nuisance(basis, receivers, source) for source in counted or ()])
    findings = distinct([*(finding for piece in pieces for finding in piece.findings), *usable.findings])
    used += receivers.used if counted is None else usable.used
    complete = not usable.not_checked and all(finding.code != words.CUT_SHORT.code for finding in findings)
    kind = pieces[0].kind if len(pieces) == 1 else "sfn"
    return ServiceArea(
        requirement, kind, receivers, usable.dbuv_m, member, azimuth_deg, radius_km, shape, complete,
        tuple(findings), tuple(dict.fromkeys(used)),
    )  # fmt: skip
