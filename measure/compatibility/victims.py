"""The pair margins of many service areas against one source at once, as `margins.pair_margin` gives each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.affinity import translate

from measure.arrays import FloatArray, IntArray
from measure.compatibility import networks
from measure.compatibility.antennas import Antennas
from measure.compatibility.areas import ServiceArea
from measure.compatibility.arrivals import KILOWATT_DBW, allotment_boundary
from measure.compatibility.basis import Basis
from measure.compatibility.fields import field
from measure.compatibility.geography import LAND
from measure.compatibility.nuisances import negligible_dbuv_m, received_or_bound_dbuv_m
from measure.compatibility.propagation import LOW_ANTENNA_M, RECEIVER_M
from measure.compatibility.records import Assignment, Requirement
from measure.compatibility.shapes import covers
from measure.compatibility.sphere import distance_km, middle
from measure.grouping import grouped
from measure.propagation.summation import power_sum_db

_BOUNDED_FROM_KM = 16.0
"""From here on a field depends on the effective height alone, and falls with distance."""
_SAFETY_DB, _SEA_SAFETY_DB = 0.5, 3.0


@dataclass(frozen=True, slots=True)
class _Group:
    """Areas whose antennas share a pattern, with their points end to end."""

    areas: IntArray
    starts: IntArray
    counts: IntArray
    lat: FloatArray
    lon: FloatArray
    allowed_dbuv_m: FloatArray
    """E_ref − CF."""
    antennas: Antennas


def _group(index: list[int], areas: Sequence[ServiceArea]) -> _Group:
    each = [areas[one].receivers for one in index]
    counts = np.array([len(one.lat) for one in each])
    antennas = replace(
        each[0].antennas,
        boresight_deg=np.hstack([one.antennas.boresight_deg for one in each]),
        polarisation=np.hstack([one.antennas.polarisation for one in each]),
    )
    allowed_db = np.hstack(
        [areas[one].reference_dbuv_m - areas[one].receivers.location_term_db for one in index]
    )
    lat, lon = np.hstack([(one.lat, one.lon) for one in each])
    return _Group(np.array(index), np.cumsum(counts) - counts, counts, lat, lon, allowed_db, antennas)


class Victims:
    """Service areas packed for many sources. It gives numbers alone: the notes come from `pair_margin`."""

    def __init__(self, basis: Basis, areas: Sequence[ServiceArea]) -> None:
        self._basis, self._areas = basis, areas
        self._own = grouped(range(len(areas)), lambda index: areas[index].requirement.id)
        patterns = [basis.figures.receiving_pattern(area.receivers.emission) for area in areas]
        self._groups = [
            _group(index, areas) for index in grouped(range(len(areas)), patterns.__getitem__).values()
        ]
        rows = []
        for area in areas:
            points = area.receivers
            centre = middle(points.lat, points.lon)
            spread_km = distance_km(*centre, points.lat, points.lon).max()
            allowed_db = area.reference_dbuv_m.min() - points.location_term_db
            rows.append((*centre, spread_km, allowed_db, negligible_dbuv_m(basis, points)))
        self._lat, self._lon, self._spread_km, self._allowed_db, self._negligible_db = np.reshape(
            rows, (-1, 5)
        ).T.copy()

    def margins_db(
        self, source: Requirement, ratio_db: float | FloatArray, *, exact_below_db: float = np.inf
    ) -> FloatArray:
        """Each area's least pair margin, given each one's protection ratio.

        NaN where the ratio is NaN or a path has no curves, −∞ with a test point inside the source's
        allotment, and +∞ for the source's own area. An area whose margin is surely above `exact_below_db` is
        not computed, and gets a lower bound that is above it.
        """
        ratios_db = np.broadcast_to(ratio_db, self._lat.shape)
        found_db = np.where(np.isnan(ratios_db), np.nan, -np.inf)
        if exact_below_db < np.inf:
            found_db = self._allowed_db - ratios_db - self._most_dbuv_m(source)
        found_db[self._own.get(source.id, [])] = np.inf
        open_ = (found_db <= exact_below_db) & (found_db < np.inf)
        for group in self._groups:
            if not (chosen := open_[group.areas]).any():
                continue
            areas, counts = group.areas[chosen], group.counts[chosen]
            starts = np.cumsum(counts) - counts
            at = np.arange(counts.sum()) + np.repeat(group.starts[chosen] - starts, counts)
            arriving = field(
                self._basis, source, group.lat[at], group.lon[at], antennas=group.antennas.at(at)
            )
            level_db = received_or_bound_dbuv_m(
                arriving, (self._negligible_db - ratios_db)[areas].repeat(counts)
            )
            each_db = np.where(arriving.inside, -np.inf, group.allowed_dbuv_m[at] - level_db)
            found_db[areas] = np.minimum.reduceat(each_db, starts) - ratios_db[areas]
        return found_db

    def _most_dbuv_m(self, source: Requirement) -> FloatArray:
        """No point of an area gets more: full power and height, the nearest distance, the worst zone."""
        basis, each_db = self._basis, []
        for member in source.members:
            if isinstance(member, Assignment):
                km = distance_km(member.lat, member.lon, self._lat, self._lon)
                erp_dbw, height_m = member.erp_dbw, max(member.effective_heights_m or (member.height_m,))
            else:
                boundary = allotment_boundary(basis, member)
                km = distance_km(*boundary.nearest(self._lat, self._lon), self._lat, self._lon)
                km[covers(boundary.shape, self._lat, self._lon)] = 0
                network = basis.figures.reference_network(member.network, member.emission)
                erp_dbw, height_m = networks.total_erp_dbw(network), network.height_m
            km = km - self._spread_km
            path = (
                member.emission.frequency_mhz,
                basis.interfering_time_percent,
                km,
                max(height_m, LOW_ANTENNA_M),
                RECEIVER_M,
            )
            most_db = basis.propagation.field_dbuv_m(*path) + _SAFETY_DB
            for zone in basis.geography.zones - {LAND}:
                zone_db = basis.propagation.field_dbuv_m(*path, {zone: np.maximum(km, 0)}, at_most=True)
                most_db = np.maximum(most_db, zone_db + _SEA_SAFETY_DB)
            each_db.append(np.where(km < _BOUNDED_FROM_KM, np.inf, most_db + erp_dbw - KILOWATT_DBW))
        return each_db[0] if len(each_db) == 1 else power_sum_db(each_db)

    def overlapping(self) -> IntArray:
        """The pairs of areas that share ground: a row for each, the lesser index first."""
        shapes = np.array([area.shape for area in self._areas], object)
        if not len(shapes):
            return np.zeros((0, 2), np.int64)
        tree = shapely.STRtree(shapes)
        pairs = [tree.query(shapes, "intersects").T]
        west, _, east, _ = shapely.bounds(shapes).T
        for turn, beyond in ((360, west <= -180), (-360, east >= 180)):
            if len(index := np.flatnonzero(beyond)):
                moved, others = tree.query([translate(shape, turn) for shape in shapes[index]], "intersects")
                pairs.append(np.column_stack([index[moved], others]))
        first, second = np.sort(np.vstack(pairs), axis=1).T
        return np.column_stack(
            np.divmod(np.unique((first * len(shapes) + second)[first < second]), len(shapes))
        )
