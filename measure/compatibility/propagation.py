"""The field of 1 kW over land, sea and mixed paths, and to aircraft (RRC-04, chapter 2; rulings C1–C3)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray
from measure.compatibility.geography import COLD_SEA, LAND, SEA_ZONES, WARM_SEA, Geography, sea_length_km
from measure.propagation.basics import Values, require_within
from measure.propagation.p1546.curves import Curves, closed_form_curves
from measure.propagation.p1546.interpolation import CurveReading, free_space_dbuv_m, sea_enhancement_db
from measure.propagation.p1546.model import NAME, Paths, receiving_height_db, transmitting_height_m
from measure.propagation.surface import Surface

NEAREST_KM, FARTHEST_KM = 1.0, 1000.0
RECEIVER_M = 10.0
LOW_ANTENNA_M, HIGHEST_M = 10.0, 3000.0
TABLE_TOLERANCE_DB = 0.05
"""Between the tabulated fields and the exact ones."""
_ROWS, _COLUMNS, _MOST_TABLES, _TOP_M = 1024, 192, 64, 1200.0
_SIGHT = 4.1


def sight_km(h1_m: ArrayLike, h2_m: ArrayLike) -> FloatArray:
    """The radio horizon between two antennas (ruling C3)."""
    return np.asarray(_SIGHT * (np.sqrt(np.maximum(h1_m, 0)) + np.sqrt(np.maximum(h2_m, 0))))


def aircraft_field_dbuv_m(distance_km: FloatArray, h1_m: ArrayLike, h2_m: ArrayLike) -> FloatArray:
    """Of 1 kW: free space within sight, and nothing beyond (§2.3.2)."""
    seen = distance_km <= np.minimum(sight_km(h1_m, h2_m), FARTHEST_KM)
    return np.where(seen, free_space_dbuv_m(np.maximum(distance_km, NEAREST_KM)), -np.inf)


class _LandTable:
    """The land curves at one frequency and time, on even steps of log distance and log height."""

    def __init__(self, curves: Curves, frequency_mhz: float, time_percent: float) -> None:
        distance_km = np.geomspace(NEAREST_KM, FARTHEST_KM, _ROWS + 1).repeat(_COLUMNS + 1)
        h1_m = np.tile(np.geomspace(LOW_ANTENNA_M, _TOP_M, _COLUMNS + 1), _ROWS + 1)
        ceiling = free_space_dbuv_m(distance_km)
        reading = CurveReading(curves.field_dbuv_m[0], False, frequency_mhz, time_percent, h1_m, ceiling)
        self._flat = reading.field_dbuv_m(distance_km)

    def field_dbuv_m(self, distance_km: FloatArray, h1_m: FloatArray) -> FloatArray:
        along = np.log(distance_km) * (_ROWS / math.log(FARTHEST_KM) * (1 - 1e-12))
        up = np.log(h1_m / LOW_ANTENNA_M) * (_COLUMNS / math.log(_TOP_M / LOW_ANTENNA_M) * (1 - 1e-12))
        row, column = along.astype(np.int64), up.astype(np.int64)
        corner = row * (_COLUMNS + 1) + column
        at = self._flat.take(corner)
        by_distance, by_height = self._flat[_COLUMNS + 1 :].take(corner), self._flat[1:].take(corner)
        return np.asarray(at + (by_distance - at) * (along - row) + (by_height - at) * (up - column))


@dataclass(frozen=True, slots=True, eq=False)
class Propagation:
    """ITU-R P.1546-6 as the report applies it: no terrain, open country, half of the locations."""

    geography: Geography = field(default_factory=Geography)
    curves: Curves | None = None
    """The user's table. Without it there are the built-in land curves, and none for sea."""
    report_weight: bool = False
    """Weigh a mixed path's sea by the report's F^V, which gives more field than P.1546-6 does (ruling C1)."""
    tabulated: bool = False
    """Read paths over land from a table, which pays once there are many points at few frequencies."""
    zone_curves: Mapping[str, Curves] = field(default_factory=dict)
    """For zones 2, 3 and A–D (ruling C2): land takes a table's land curves, and sea its warm sea."""
    _tables: dict[tuple[float, float], _LandTable] = field(default_factory=dict, init=False, repr=False)

    @property
    def has_sea_curves(self) -> bool:
        return self.families(WARM_SEA) is not None

    def families(self, zone: str) -> FloatArray | None:
        """A zone's curves by frequency, time, distance and height; None if there are none."""
        standard = self.curves or closed_form_curves()
        curves = self.zone_curves.get(zone, standard if zone in (LAND, WARM_SEA, COLD_SEA) else None)
        if curves is None:
            return None
        found = curves.field_dbuv_m[0 if zone not in SEA_ZONES else 1 if zone == COLD_SEA else 2]
        return None if math.isnan(found.flat[0]) else np.asarray(found)

    def field_dbuv_m(
        self,
        frequency_mhz: float,
        time_percent: float,
        distance_km: FloatArray,
        effective_height_m: Values,
        mast_m: Values,
        zones_km: Mapping[str, FloatArray] | None = None,
        receiver_m: float = RECEIVER_M,
        receiver_at_sea: BoolArray | bool = False,
        at_most: bool = False,
    ) -> FloatArray:
        """Of 1 kW, along one-dimensional arrays. −∞ beyond 1000 km.

        Across a zone that has no curves it is NaN; or, with `at_most`, the most that any curves give.
        """
        require_within(NAME, "frequency_mhz", frequency_mhz, 30, 4000)
        require_within(NAME, "time_percent", time_percent, 1, 50)
        read_km = np.clip(distance_km, NEAREST_KM, FARTHEST_KM)
        shares = {zone: km / np.maximum(distance_km, 1e-9) for zone, km in (zones_km or {}).items()}
        sea_share = np.minimum(sea_length_km(shares, read_km.shape).round(6), 1) if shares else 0.0
        receiver_m = min(max(receiver_m, 1), HIGHEST_M)
        surface = np.where(receiver_at_sea, Surface.sea, Surface.rural)
        paths = Paths(
            frequency_mhz, time_percent, read_km, effective_height_m, mast_m, receiver_m, surface,
            sea_km=sea_share * read_km,
        )  # fmt: skip
        h1_m = np.minimum(transmitting_height_m(paths), HIGHEST_M)
        slope_db = 10 * np.log10(1 + ((mast_m - receiver_m) / 1000 / read_km) ** 2)
        ceiling = free_space_dbuv_m(read_km) - slope_db
        if shares:
            ceiling += sea_share * sea_enhancement_db(read_km, time_percent)
        found = self._over_land(paths, h1_m, ceiling)
        if shares:
            at = np.flatnonzero(sum(shares.values()))
            crossing = {zone: share[at] for zone, share in shares.items()}
            found[at] = self._mixed(paths, read_km[at], h1_m[at], ceiling[at], crossing, at_most)
        if receiver_m != RECEIVER_M:
            found += receiving_height_db(paths, h1_m)
        return np.where(distance_km > FARTHEST_KM, -np.inf, np.minimum(found - slope_db, ceiling))

    def _read(
        self, zone: str, paths: Paths, km: FloatArray, h1_m: FloatArray, ceiling: FloatArray
    ) -> FloatArray:
        families, sea = self.families(zone), zone in SEA_ZONES
        if families is None:
            return np.full(km.shape, np.nan)
        h1_m = np.maximum(h1_m, 3) if sea else h1_m
        return CurveReading(
            families, sea, paths.frequency_mhz, paths.time_percent, h1_m, ceiling
        ).field_dbuv_m(km)

    def _over_land(self, paths: Paths, h1_m: FloatArray, ceiling: FloatArray) -> FloatArray:
        read_km, key = paths.distance_km, (paths.frequency_mhz, paths.time_percent)
        if not self.tabulated or (key not in self._tables and len(self._tables) >= _MOST_TABLES):
            return self._read(LAND, paths, read_km, h1_m, ceiling)
        if key not in self._tables:
            curves = self.zone_curves.get(LAND, self.curves)
            self._tables[key] = _LandTable(curves or closed_form_curves(), *key)
        found = self._tables[key].field_dbuv_m(read_km, np.clip(h1_m, LOW_ANTENNA_M, _TOP_M))
        # The table knows only the curves' own heights, and not how a tall mast lowers the ceiling.
        if (odd := (h1_m < LOW_ANTENNA_M) | (h1_m > _TOP_M) | (found > ceiling - 1)).any():
            found[odd] = self._read(LAND, paths, read_km[odd], h1_m[odd], ceiling[odd])
        return found

    def _mixed(
        self,
        paths: Paths,
        km: FloatArray,
        h1_m: FloatArray,
        ceiling: FloatArray,
        shares: dict[str, FloatArray],
        at_most: bool,
    ) -> FloatArray:
        """Land and sea are each the mean of their zones by length, then weighed (§A.2.1.8, eq. 15b)."""
        shares = {LAND: np.maximum(1 - sum(shares.values(), np.zeros(km.shape)), 1e-12), **shares}
        sums, totals = np.zeros((2, len(km))), np.zeros((2, len(km)))
        bounded = np.zeros(km.shape, bool)
        for zone, share in shares.items():
            kind, own = int(zone in SEA_ZONES), self._read(zone, paths, km, h1_m, ceiling)
            if at_most and self.families(zone) is None:
                own, bounded = ceiling, bounded | ((share > 0) & (zone in SEA_ZONES))
            sums[kind] += np.where(share > 0, share * own, 0)
            totals[kind] += share
        land, sea = sums / np.maximum(totals, 1e-300)
        sea_share = np.minimum(totals[1].round(6), 1)
        base = sea_share if self.report_weight else 1 - (1 - sea_share) ** (2 / 3)
        # The weight falls as the sea's excess grows, so the mixed field peaks at an excess of −40 / ln(base).
        peak_db = -40 / np.log(np.clip(base, 1e-12, 1 - 1e-12))
        excess_db = np.where(bounded, np.minimum(sea - land, peak_db), sea - land)
        return np.asarray(land + base ** np.maximum(1, 1 + excess_db / 40) * excess_db)
