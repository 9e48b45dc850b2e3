"""What arrives at many points from one transmitter, or from one allotment's reference network."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility import field_words as words
from measure.compatibility import networks
from measure.compatibility.antennas import HORIZONTAL, PLANES, UNSTATED, VERTICAL, Antennas
from measure.compatibility.basis import Basis
from measure.compatibility.geography import SEA_ZONES, sea_length_km
from measure.compatibility.network_figures import NetworkFigures
from measure.compatibility.origins import Used
from measure.compatibility.patterns import LINK_PATTERN, link_discrimination_db
from measure.compatibility.propagation import (
    FARTHEST_KM,
    LOW_ANTENNA_M,
    RECEIVER_M,
    aircraft_field_dbuv_m,
)
from measure.compatibility.records import Allotment, Assignment, OtherService, Record, Source, around
from measure.compatibility.shapes import Boundary, boundary_of, covers
from measure.compatibility.sphere import inverse
from measure.findings import Finding, Where
from measure.propagation.basics import Values
from measure.propagation.summation import power_sum_db

KILOWATT_DBW = 30.0
_MOBILE_M = 1.5
_MOST_BOUNDARY_POINTS, _BATCH = 200, 50_000


@dataclass(frozen=True, slots=True)
class Targets:
    """Where a field is wanted, along one-dimensional arrays, and how it is received there."""

    lat: FloatArray
    lon: FloatArray
    time_percent: float
    height_m: float = RECEIVER_M
    airborne: bool = False
    antennas: Antennas | None = None
    at_most: bool = False
    """Where there are no curves, give the most that the field could be."""

    def at(self, index: IntArray) -> "Targets":
        antennas = None if self.antennas is None else self.antennas.at(index)
        return replace(self, lat=self.lat[index], lon=self.lon[index], antennas=antennas)


@dataclass(frozen=True, slots=True)
class Arrival:
    """One record's field at each target."""

    planes: dict[int, FloatArray]
    """The field in each plane of polarisation."""
    distance_km: FloatArray
    azimuth_deg: FloatArray
    bearing_deg: FloatArray
    """Taken at the target."""
    sea_km: FloatArray
    inside: BoolArray | None = None
    findings: tuple[Finding, ...] = ()
    used: tuple[Used, ...] = ()
    before_dbuv_m: FloatArray | None = None
    """An allotment's field before discrimination, whose worst boundary point may be another."""

    def total_dbuv_m(self) -> FloatArray:
        return _summed(list(self.planes.values())) if self.before_dbuv_m is None else self.before_dbuv_m

    def received_dbuv_m(self, antennas: Antennas | None) -> FloatArray:
        """The planes power-summed after their own discrimination (§5.3.1.2.3)."""
        if antennas is None:
            return self.total_dbuv_m()
        bearing_deg = self.bearing_deg
        return _summed(
            [db - antennas.discrimination_db(bearing_deg, plane) for plane, db in self.planes.items()]
        )


def _summed(fields_db: list[FloatArray]) -> FloatArray:
    return fields_db[0] if len(fields_db) == 1 else power_sum_db(fields_db)


def arrivals(basis: Basis, source: Source, targets: Targets) -> Iterator[Arrival]:
    """One for each member of the source."""
    if isinstance(source, OtherService):
        yield _from_service(basis, source, targets)
        return
    for member in source.members:
        if isinstance(member, Assignment):
            yield _from_assignment(basis, member, targets)
        else:
            yield _from_allotment(basis, member, targets)


def _from_assignment(basis: Basis, station: Assignment, targets: Targets) -> Arrival:
    geometry = inverse(station.lat, station.lon, targets.lat, targets.lon)
    h_dbw, v_dbw = station.erp_toward_dbw(geometry[1])
    given = [(HORIZONTAL, h_dbw)] * (station.erp_h_dbw is not None) + [(VERTICAL, v_dbw)] * (
        station.erp_v_dbw is not None
    )
    erp_dbw = {UNSTATED: _summed([dbw for _, dbw in given])} if station.polarisation == "U" else dict(given)
    heights_m = station.effective_height_toward_m(geometry[1]), station.height_m
    found = _from_site(basis, station, targets, geometry, erp_dbw, heights_m, station.emission.frequency_mhz)
    return found if station.effective_heights_m else replace(found, used=(*found.used, words.MAST_AS_HEIGHT))


def _from_service(basis: Basis, service: OtherService, targets: Targets) -> Arrival:
    geometry = inverse(service.lat, service.lon, targets.lat, targets.lon)
    erp_dbw = (-np.inf if service.erp_dbw is None else service.erp_dbw) - around(
        service.attenuation_db, geometry[1]
    )
    used: list[Used] = []
    if not service.attenuation_db and service.gain_dbi is not None and service.azimuth_deg is not None:
        erp_dbw = erp_dbw - link_discrimination_db(service.gain_dbi, geometry[1] - service.azimuth_deg)
        used.append(LINK_PATTERN)
    stated = [height_m for height_m in (service.height_m, service.effective_height_m) if height_m is not None]
    mast_m, effective_m = (max(stated[0], 0), stated[-1]) if stated else (RECEIVER_M, RECEIVER_M)
    flies = service.flies_at(service.height_m or 0)
    if service.station == "mobile" and not flies:
        mast_m = effective_m = _MOBILE_M
    elif not stated:
        used.append(words.SERVICE_AT_10_M)
    plane = PLANES.get(service.polarisation, UNSTATED)
    targets = replace(targets, airborne=targets.airborne or flies)
    found = _from_site(
        basis, service, targets, geometry, {plane: erp_dbw}, (effective_m, mast_m), service.frequency_mhz
    )
    return replace(found, used=(*found.used, *used))


def _from_site(
    basis: Basis,
    record: Assignment | OtherService,
    targets: Targets,
    geometry: tuple[FloatArray, FloatArray, FloatArray],
    erp_dbw: dict[int, FloatArray],
    heights_m: tuple[Values, float],
    frequency_mhz: float,
) -> Arrival:
    """`heights_m` are the effective one and the mast's."""
    distance_km = geometry[0]
    zones_km = _zones_km(basis, record.lat, record.lon, targets, distance_km)
    per_kw = _per_kilowatt(basis, frequency_mhz, targets, distance_km, heights_m, zones_km)
    planes = {plane: per_kw + (dbw - KILOWATT_DBW) for plane, dbw in erp_dbw.items()}
    findings, used = _path_notes(basis, record, targets, zones_km)
    if not targets.airborne and np.less(heights_m[0], LOW_ANTENNA_M).any():
        findings += (words.LOW_ANTENNA(about(record)),)
    return Arrival(planes, *geometry, sea_length_km(zones_km, distance_km.shape), None, findings, used)


def about(record: Record | Source) -> Where:
    """What a finding about this record is filed under."""
    return Where(station=record.id)


def _zones_km(
    basis: Basis, lat: Values, lon: Values, targets: Targets, km: FloatArray
) -> dict[str, FloatArray]:
    """A path too long to carry anything is not walked."""
    if targets.airborne or basis.geography.all_land:
        return {}
    near = km <= FARTHEST_KM
    return basis.geography.zones_km(
        lat, lon, np.where(near, targets.lat, lat), np.where(near, targets.lon, lon)
    )


def _per_kilowatt(
    basis: Basis,
    frequency_mhz: float,
    targets: Targets,
    distance_km: FloatArray,
    heights_m: tuple[Values, float],
    zones_km: dict[str, FloatArray],
) -> FloatArray:
    if targets.airborne:
        return aircraft_field_dbuv_m(distance_km, np.maximum(*heights_m), targets.height_m)
    low_over_sea = targets.height_m < RECEIVER_M and bool(zones_km)
    at_sea = basis.geography.at_sea(targets.lat, targets.lon) if low_over_sea else False
    return basis.propagation.field_dbuv_m(
        frequency_mhz,
        targets.time_percent,
        distance_km,
        *heights_m,
        zones_km,
        targets.height_m,
        at_sea,
        targets.at_most,
    )


def _path_notes(
    basis: Basis, record: Record, targets: Targets, zones_km: dict[str, FloatArray]
) -> tuple[tuple[Finding, ...], tuple[Used, ...]]:
    if targets.airborne:
        return (), (words.AIRCRAFT,)
    lacking = [zone for zone in zones_km if basis.propagation.families(zone) is None]
    findings = tuple(dict.fromkeys(words.no_curves(zone) for zone in lacking))
    weight = words.REPORT_WEIGHT if basis.propagation.report_weight else words.P1546_WEIGHT
    over_sea = any(zone in SEA_ZONES and zone not in lacking for zone in zones_km)
    return tuple(check(about(record), zone=zone) for check, zone in findings), (
        weight,
        words.WARM_OR_COLD,
    ) * over_sea


def allotment_boundary(basis: Basis, allotment: Allotment) -> Boundary:
    """Its area and test points."""
    return boundary_of(allotment, basis.geography, basis.figures.constant("edge_spacing_km").value)


def _from_allotment(basis: Basis, allotment: Allotment, targets: Targets) -> Arrival:
    """The network's power sum, at its worst over the boundary (§3.6.3.4).

    Over land and with no directivity the nearest point of the boundary is the worst.
    """
    boundary = allotment_boundary(basis, allotment)
    network = basis.figures.reference_network(allotment.network, allotment.emission)
    worst = _from_network(basis, allotment, network, *boundary.nearest(targets.lat, targets.lon), targets)
    directional = targets.antennas is not None and targets.antennas.directional
    if not targets.airborne and (directional or not basis.geography.all_land):
        worst = _worst_over_boundary(basis, allotment, network, boundary, targets, worst)
    used = (*worst.used, *network.used, words.NETWORK_PLACED)
    return replace(worst, inside=covers(boundary.shape, targets.lat, targets.lon), used=used)


def _worst_over_boundary(
    basis: Basis,
    allotment: Allotment,
    network: NetworkFigures,
    boundary: Boundary,
    targets: Targets,
    nearest: Arrival,
) -> Arrival:
    every = -(-len(boundary.lat) // _MOST_BOUNDARY_POINTS)
    lat, lon = boundary.lat[::every], boundary.lon[::every]
    ((plane, field_db),) = nearest.planes.items()
    before_db, worst_db = field_db.copy(), nearest.received_dbuv_m(targets.antennas).copy()
    kept = np.array([field_db, nearest.distance_km, nearest.azimuth_deg, nearest.bearing_deg, nearest.sea_km])
    findings, used = list(nearest.findings), list(nearest.used)
    reached = np.flatnonzero(nearest.distance_km <= FARTHEST_KM)
    for start in range(0, len(reached), _BATCH // len(lat)):
        at = reached[start : start + _BATCH // len(lat)]
        pairs = targets.at(at.repeat(len(lat)))
        each = _from_network(basis, allotment, network, np.tile(lat, len(at)), np.tile(lon, len(at)), pairs)
        received_db = each.received_dbuv_m(pairs.antennas).reshape(len(at), -1)
        # NaN wins here, so that one path that is not known leaves the whole unknown.
        pick = received_db.argmax(axis=1) + len(lat) * np.arange(len(at))
        worse = ~(received_db.ravel()[pick] <= worst_db[at]) & ~np.isnan(worst_db[at])
        rows = np.array(
            [each.planes[plane], each.distance_km, each.azimuth_deg, each.bearing_deg, each.sea_km]
        )
        kept[:, at[worse]] = rows[:, pick[worse]]
        before_db[at] = np.maximum(before_db[at], each.planes[plane].reshape(len(at), -1).max(axis=1))
        findings += [finding for finding in each.findings if finding not in findings]
        used += each.used
    return Arrival(
        {plane: kept[0]},
        kept[1],
        kept[2],
        kept[3],
        kept[4],
        None,
        tuple(findings),
        tuple(dict.fromkeys(used)),
        before_db,
    )


def _from_network(
    basis: Basis,
    allotment: Allotment,
    network: NetworkFigures,
    lat: FloatArray,
    lon: FloatArray,
    targets: Targets,
) -> Arrival:
    """From behind one boundary point for each target. The network stands on land, whatever lies there."""
    geometry = inverse(lat, lon, targets.lat, targets.lon)
    zones_km, heights_m = (
        _zones_km(basis, lat, lon, targets, geometry[0]),
        (network.height_m, network.height_m),
    )
    frequency_mhz = allotment.emission.frequency_mhz
    if targets.airborne:
        distances_km, erps_dbw = geometry[0][None], np.array([[networks.total_erp_dbw(network)]])
    else:
        distances_km, erps_dbw = networks.toward(network, geometry[0] + networks.setback_km(network))
    per_kw = [_per_kilowatt(basis, frequency_mhz, targets, km, heights_m, zones_km) for km in distances_km]
    planes = {PLANES.get(allotment.polarisation, UNSTATED): power_sum_db(per_kw + (erps_dbw - KILOWATT_DBW))}
    sea_km = sea_length_km(zones_km, geometry[0].shape)
    return Arrival(planes, *geometry, sea_km, None, *_path_notes(basis, allotment, targets, zones_km))
