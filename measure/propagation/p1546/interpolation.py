"""The field from the curves for one path type (P.1546-6, Annex 5 §§4–7).

The order is distance, height, frequency, time. The limits in between make that order matter.
"""

import math
from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.propagation.basics import Values, knife_edge_db, normal_deviate
from measure.propagation.p1546.curves import DISTANCES_KM, FREQUENCIES_MHZ, HEIGHTS_M, TIMES_PERCENT

_NEGATIVE_HEIGHT_FACTORS = (1.35, 3.31, 6.00)
_COLUMNS = len(HEIGHTS_M)


class _Axis:
    """Finds the nominal value below each value, and the logarithmic weight of the next one."""

    def __init__(self, nominal: FloatArray) -> None:
        # Nominal values are multiples of 0.5, so a table by half units replaces a search.
        halves = np.arange(2 * nominal[-1] + 1) / 2
        self._below = np.clip(np.searchsorted(nominal, halves, side="right") - 1, 0, len(nominal) - 2)
        self._log = np.log(nominal)
        self._per_log = 1 / np.diff(self._log)

    def locate(self, values: FloatArray) -> tuple[IntArray, FloatArray]:
        index = self._below.take((2 * values).astype(np.int64), mode="clip")
        return index, (np.log(values) - self._log.take(index)) * self._per_log.take(index)


_DISTANCES, _HEIGHTS = _Axis(DISTANCES_KM), _Axis(HEIGHTS_M)


def log_interpolate(x: Values, x_a: Values, y_a: Values, x_b: Values, y_b: Values) -> FloatArray:
    """y, linear in log x through two points."""
    return np.asarray(y_a + (y_b - y_a) * np.log(x / x_a) / np.log(x_b / x_a))


def edge_loss_db(nu: Values) -> FloatArray:
    """J(ν) with this Recommendation's cut-off."""
    return knife_edge_db(nu, -0.7806)


def deviate(percent: float) -> float:
    """Q_i of Annex 5 §16."""
    return float(normal_deviate(percent / 100, 2.515517))


def clearance_distance_km(frequency_mhz: float, h1_m: Values, h2_m: Values) -> FloatArray:
    """D06: where a smooth-earth path keeps 0.6 of the first Fresnel zone (Annex 5 §18)."""
    above_m = np.maximum(h1_m, 0)
    fresnel_km, horizon_km = (
        0.0000389 * frequency_mhz * above_m * h2_m,
        4.1 * (np.sqrt(above_m) + np.sqrt(h2_m)),
    )
    return np.asarray(np.maximum(fresnel_km * horizon_km / (fresnel_km + horizon_km), 0.001))


def free_space_dbuv_m(distance_km: Values) -> FloatArray:
    """E_fs (Annex 5 §2)."""
    return np.asarray(106.9 - 20 * np.log10(distance_km))


def sea_enhancement_db(distance_km: Values, time_percent: float) -> FloatArray:
    """E_se (Annex 5 §2)."""
    return np.asarray(2.38 * (1 - np.exp(-distance_km / 8.94)) * math.log10(50 / time_percent))


def _cell(distance_km: FloatArray, height_m: FloatArray) -> tuple[IntArray, FloatArray, FloatArray]:
    row, along = _DISTANCES.locate(distance_km)
    column, up = _HEIGHTS.locate(height_m)
    return row * _COLUMNS + column, along, up


def _read(family: FloatArray, corner: IntArray, along: FloatArray, up: Values) -> FloatArray:
    """Bilinear in log distance and log height (Annex 5 §§4.1, 5)."""
    flat = family.ravel()
    low, high = flat.take(corner), flat[1:].take(corner)
    low += (flat[_COLUMNS:].take(corner) - low) * along
    high += (flat[_COLUMNS + 1 :].take(corner) - high) * along
    return low + (high - low) * up


@dataclass(frozen=True, slots=True)
class CurveReading:
    """Paths of one type, read from `families` (frequency, time, distance, height)."""

    families: FloatArray
    over_sea: bool
    frequency_mhz: float
    time_percent: float
    h1_m: FloatArray
    ceiling_dbuv_m: FloatArray

    def field_dbuv_m(self, distance_km: FloatArray) -> FloatArray:
        """Interpolated in the percentage of time (§7)."""
        if self.time_percent in TIMES_PERCENT:
            return self._at_time(TIMES_PERCENT.index(int(self.time_percent)), distance_km)
        rarer = 2 if self.time_percent < 10 else 1
        q_rare, q_common = deviate(TIMES_PERCENT[rarer]), deviate(TIMES_PERCENT[rarer - 1])
        weight = (q_rare - deviate(self.time_percent)) / (q_rare - q_common)
        return weight * self._at_time(rarer - 1, distance_km) + (1 - weight) * self._at_time(
            rarer, distance_km
        )

    def _sea_ceiling(self, distance_km: FloatArray) -> FloatArray:
        return free_space_dbuv_m(distance_km) + sea_enhancement_db(distance_km, self.time_percent)

    def _at_time(self, time: int, distance_km: FloatArray) -> FloatArray:
        """With the rule for short sea paths below 100 MHz (§6)."""
        field = self._at_frequency(time, distance_km)
        if not self.over_sea or self.frequency_mhz >= 100:
            return field
        far_km = clearance_distance_km(600, self.h1_m, 10)
        near_km = clearance_distance_km(self.frequency_mhz, self.h1_m, 10)
        at_far = self._at_frequency(time, far_km)
        between = log_interpolate(distance_km, near_km, self._sea_ceiling(near_km), far_km, at_far)
        return np.select(
            [distance_km >= far_km, distance_km <= near_km], [field, self.ceiling_dbuv_m], between
        )

    def _at_frequency(self, time: int, distance_km: FloatArray) -> FloatArray:
        """Interpolated or extrapolated in frequency (§6)."""
        cell = _cell(distance_km, np.maximum(self.h1_m, 10))
        low = self.h1_m < 10
        lower = 0 if self.frequency_mhz < 600 else 1
        fields = []
        for index in (lower, lower + 1):
            field = np.minimum(_read(self.families[index, time], *cell), self.ceiling_dbuv_m)
            if low.any():
                field[low] = self._below_10_m(index, time, distance_km[low], low, cell[0][low], cell[1][low])
            fields.append(field)
        f_a, f_b = FREQUENCIES_MHZ[lower : lower + 2]
        field = fields[0] + (fields[1] - fields[0]) * math.log(self.frequency_mhz / f_a, f_b / f_a)
        return np.asarray(np.minimum(field, self.ceiling_dbuv_m) if self.frequency_mhz > 2000 else field)

    def _below_10_m(
        self,
        index: int,
        time: int,
        distance_km: FloatArray,
        low: BoolArray,
        corner: IntArray,
        along: FloatArray,
    ) -> FloatArray:
        """Antennas under 10 m, and negative heights (§§4.2, 4.3 b)."""
        family, h1_m = self.families[index, time], self.h1_m[low]
        at_10, at_20 = _read(family, corner, along, 0), _read(family, corner, along, 1)
        at_0 = at_10 + 0.5 * (at_10 - at_20 + _negative_height_db(index, -10.0))
        linear = at_0 + 0.1 * h1_m * (at_10 - at_0)
        if not self.over_sea:
            return np.where(h1_m < 0, at_0 + _negative_height_db(index, h1_m), linear)
        near_km = clearance_distance_km(self.frequency_mhz, h1_m, 10)
        far_km = clearance_distance_km(self.frequency_mhz, np.full_like(h1_m, 20), 10)
        at_far = _read(family, *_cell(far_km, h1_m))
        between = log_interpolate(distance_km, near_km, self._sea_ceiling(near_km), far_km, at_far)
        # The ITU reference software divides a decimal logarithm by ln 2 here, and we agree with it.
        extrapolated = at_10 + (at_20 - at_10) * np.log10(h1_m / 10) / math.log(2)
        beyond = extrapolated + (linear - extrapolated) * (distance_km - far_km) / distance_km
        return np.select(
            [distance_km <= near_km, distance_km < far_km], [self.ceiling_dbuv_m[low], between], beyond
        )


def _negative_height_db(frequency_index: int, h1_m: Values) -> FloatArray:
    return 6.03 - edge_loss_db(
        _NEGATIVE_HEIGHT_FACTORS[frequency_index] * np.degrees(np.arctan(-h1_m / 9000))
    )
