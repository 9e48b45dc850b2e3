"""The field of any source at many points, and its contour (RRC-04, §§5.3.1.2.3, 5.3.1.3.1)."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility import field_words as words
from measure.compatibility.antennas import Antennas
from measure.compatibility.arrivals import Targets, allotment_boundary, arrivals
from measure.compatibility.basis import Basis
from measure.compatibility.origins import Used
from measure.compatibility.propagation import FARTHEST_KM, RECEIVER_M
from measure.compatibility.radials import Rule, crossing_km
from measure.compatibility.records import OtherService, Source
from measure.compatibility.sphere import destination, distance_km, middle
from measure.errors import InputError
from measure.findings import Finding
from measure.propagation.summation import power_sum_db


@dataclass(frozen=True, slots=True)
class Field:
    """At each point. −∞ is a field that does not arrive, and NaN one that could not be computed."""

    dbuv_m: FloatArray
    """Both polarisations and all of an SFN's members, power-summed."""
    received_dbuv_m: FloatArray
    """The same after each one's discrimination."""
    most_dbuv_m: FloatArray
    """`dbuv_m`, or where that is NaN, the greatest field that any curves could give."""
    member: IntArray
    """The strongest of the source's members, which the next four describe."""
    distance_km: FloatArray
    azimuth_deg: FloatArray
    """From the transmitter to the point."""
    bearing_deg: FloatArray
    """From the point to the transmitter."""
    sea_km: FloatArray
    inside: BoolArray
    """In an allotment, where its transmitters may stand anywhere and the figure means little."""
    findings: tuple[Finding, ...]
    used: tuple[Used, ...]

    @property
    def discrimination_db(self) -> FloatArray:
        """D; 0 where nothing arrives."""
        arrives = ~np.isneginf(self.dbuv_m)
        return np.subtract(self.dbuv_m, self.received_dbuv_m, out=np.zeros(self.dbuv_m.shape), where=arrives)

    def known(self) -> "Field":
        """The same field, or a refusal if any of it could not be computed."""
        if np.isnan(self.dbuv_m).any():
            gap = next(finding for finding in self.findings if finding.code in words.NOT_COMPUTED)
            raise InputError(words.ABOUT(id=gap.where.station, message=gap.message), gap.action)
        return self


def field(
    basis: Basis,
    source: Source,
    lat: ArrayLike,
    lon: ArrayLike,
    time_percent: float | None = None,
    *,
    height_m: float = RECEIVER_M,
    airborne: bool = False,
    antennas: Antennas | None = None,
) -> Field:
    """The median field in open country; by default, for the study's percentage of time of interference."""
    lats, lons = np.broadcast_arrays(np.asarray(lat, np.float64), np.asarray(lon, np.float64))
    percent = basis.interfering_time_percent if time_percent is None else time_percent
    targets = Targets(lats.ravel(), lons.ravel(), percent, height_m, airborne, antennas)
    member, inside = np.zeros(lats.size, np.int64), np.zeros(lats.size, bool)
    findings: list[Finding] = []
    used: dict[Used, None] = {}
    for index, one in enumerate(arrivals(basis, source, targets)):
        own_db, own_received_db = one.total_dbuv_m(), one.received_dbuv_m(antennas)
        own_path = [one.distance_km, one.azimuth_deg, one.bearing_deg, one.sea_km]
        if index == 0:
            total_db, received_db, strongest_db, path = own_db, own_received_db, own_db, own_path
        else:
            stronger = (own_db > strongest_db) | ((own_db == strongest_db) & (one.distance_km < path[0]))
            path = [np.where(stronger, own, kept) for own, kept in zip(own_path, path, strict=True)]
            member[stronger], strongest_db = index, np.fmax(own_db, strongest_db)
            total_db = power_sum_db([total_db, own_db])
            received_db = power_sum_db([received_db, own_received_db])
        if one.inside is not None:
            inside |= one.inside
        findings += one.findings
        used |= dict.fromkeys(one.used)
    most_db = total_db.copy()
    if len(gaps := np.flatnonzero(np.isnan(total_db))):
        bounds = arrivals(basis, source, replace(targets.at(gaps), antennas=None, at_most=True))
        most_db[gaps] = power_sum_db([one.total_dbuv_m() for one in bounds])
    km, azimuth_deg, bearing_deg, sea_km = (values.reshape(lats.shape) for values in path)
    total_db, received_db, most_db = (db.reshape(lats.shape) for db in (total_db, received_db, most_db))
    return Field(
        total_db, received_db, most_db, member.reshape(lats.shape), km, azimuth_deg, bearing_deg, sea_km,
        inside.reshape(lats.shape), tuple(findings), tuple(used),
    )  # fmt: skip


def footprint(basis: Basis, source: Source) -> tuple[FloatArray, FloatArray]:
    """The latitudes and longitudes that a source radiates from: its sites and its allotments' boundaries."""
    if isinstance(source, OtherService):
        return np.array([source.lat]), np.array([source.lon])
    edges = [allotment_boundary(basis, allotment) for allotment in source.allotments]
    sites = [np.array([[one.lat], [one.lon]]) for one in source.assignments]
    lat, lon = np.hstack(sites + [np.array([edge.lat, edge.lon]) for edge in edges])
    return lat, lon


def contour_km(
    basis: Basis,
    source: Source,
    level_dbuv_m: float,
    azimuths_deg: ArrayLike,
    time_percent: float | None = None,
    rule: Rule = "last",
    centre: tuple[float, float] | None = None,
    height_m: float = RECEIVER_M,
    airborne: bool = False,
) -> tuple[FloatArray, BoolArray]:
    """Where the field falls to a level, and whether a path that was not computed may hide a greater radius.

    Radii are taken from `centre`, by default the middle of the source's `footprint`.
    """
    sites = footprint(basis, source)
    lat, lon = centre or middle(*sites)
    azimuths = np.asarray(azimuths_deg, np.float64)[:, None]

    def margin_db(km: FloatArray) -> FloatArray:
        points = destination(lat, lon, azimuths, km)
        found = field(basis, source, *points, time_percent, height_m=height_m, airborne=airborne)
        known_db = np.where(found.most_dbuv_m < level_dbuv_m, found.most_dbuv_m, found.dbuv_m)
        return np.where(found.inside, np.inf, known_db - level_dbuv_m)

    return crossing_km(margin_db, len(azimuths), FARTHEST_KM + distance_km(lat, lon, *sites).max(), rule)
