"""From a spectrum to the channel's voltage and field strength (Method, App. 1)."""

import math

import numpy as np

from measure.antenna import DIPOLE_GAIN_DBI
from measure.arrays import BoolArray, FloatArray, IntArray

_GRID_ROUNDING_HZ = 1.0


def points_within(frequency_hz: FloatArray, centre_hz: float, half_width_hz: float) -> BoolArray:
    """The points with |f − Fc| ≤ the half width, both ends included."""
    return np.abs(frequency_hz - centre_hz) <= half_width_hz + _GRID_ROUNDING_HZ


def spans_channel(frequency_hz: FloatArray, centre_hz: float, bandwidth_hz: float) -> bool:
    """Whether a grid reaches both edges of the channel, to half a step, with no hole between them."""
    if len(frequency_hz) < 2:
        return False
    steps_hz = np.diff(frequency_hz)
    step_hz = float(np.median(steps_hz))
    low_hz, high_hz = centre_hz - bandwidth_hz / 2, centre_hz + bandwidth_hz / 2
    slack_hz = min(step_hz / 2, bandwidth_hz / 100) + _GRID_ROUNDING_HZ
    if frequency_hz[0] > low_hz + slack_hz or frequency_hz[-1] < high_hz - slack_hz:
        return False
    inside_hz = np.diff(np.clip(frequency_hz, low_hz, high_hz))
    return bool(inside_hz.max() <= max(3 * step_hz, bandwidth_hz / 20))


def columns_within(
    levels_db: FloatArray, frequency_hz: FloatArray, centre_hz: float, half_width_hz: float
) -> FloatArray:
    """Those points of each row, with no copy where they lie side by side."""
    at = np.flatnonzero(points_within(frequency_hz, centre_hz, half_width_hz))
    return levels_db[:, at[0] : at[-1] + 1] if len(at) and at[-1] - at[0] < len(at) else levels_db[:, at]


def missing_points(values: FloatArray) -> IntArray:
    """How many points each row lacks."""
    missing = np.isnan(values)
    return missing.sum(axis=1) if missing.any() else np.zeros(len(values), np.int64)


def row_means(values: FloatArray) -> FloatArray:
    """The mean of each row, over the points that it has; NaN where it has none."""
    with np.errstate(invalid="ignore"):
        means = np.asarray(values.sum(axis=1) / values.shape[1])
        if (holed := np.isnan(means)).any():
            means[holed] = np.nansum(values[holed], axis=1) / (~np.isnan(values[holed])).sum(axis=1)
    return means


def mean_power_db(levels_db: FloatArray) -> FloatArray:
    """10 lg(mean 10^(P/10)) of each row, over the points that it has."""
    power = levels_db * (math.log(10) / 10)
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10(row_means(np.exp(power, out=power))))


def channel_power_db(mean_db: FloatArray, bandwidth_hz: float, noise_bandwidth_hz: float) -> FloatArray:
    """U = 10 lg(B / (k·RBW) · mean 10^(P/10)), in the trace's unit (App. 1 §4; ruling R1)."""
    return mean_db + 10 * math.log10(bandwidth_hz / noise_bandwidth_hz)


def to_dbuv_db(unit: str, impedance_ohm: float) -> float:
    """What to add to a level to have it in dBµV: 90 + 10 lg Z for dBm, 60 for dBmV."""
    return {"dBm": 90 + 10 * math.log10(impedance_ohm), "dBmV": 60.0}.get(unit, 0.0)


def interpolated_db(table_mhz: FloatArray, table_db: FloatArray, frequency_mhz: float) -> float | None:
    """A calibration value, linear in frequency between the table's points; None outside them."""
    if not table_mhz[0] - 1e-9 <= frequency_mhz <= table_mhz[-1] + 1e-9:
        return None
    return float(np.interp(frequency_mhz, table_mhz, table_db))


def erp_from_field_dbw(e_dbuv_m: float, distance_km: float) -> float:
    """The e.r.p. that gives a field in free space: P = E² R² / 30 is e.i.r.p. (App. 5 §5)."""
    eirp_dbw = e_dbuv_m - 120 + 20 * math.log10(distance_km * 1000) - 10 * math.log10(30)
    return eirp_dbw - DIPOLE_GAIN_DBI
