"""The path profile analysis of ITU-R P.1812-8 (Attachment 1 to Annex 1): every loop over points.

Distances are km, heights m and angles mrad. A slope in m/km is the tangent of an angle, times 1000.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.propagation.compiled import compiled
from measure.propagation.profiles import INLAND, SEA, Profiles


class Geometry(NamedTuple):
    """One value for each path, named as in the Recommendation."""

    d: FloatArray
    h_ts: FloatArray
    h_rs: FloatArray
    theta_t: FloatArray
    theta_r: FloatArray
    d_lt: FloatArray
    d_lr: FloatArray
    h_te: FloatArray
    h_re: FloatArray
    h_m: FloatArray
    tx_smooth_m: FloatArray
    """The antennas above the smooth surface of the diffraction model."""
    rx_smooth_m: FloatArray
    omega: FloatArray
    d_tm: FloatArray
    d_lm: FloatArray
    tx_to_sea_km: FloatArray
    """Along the path; infinite where it meets no sea."""
    rx_to_sea_km: FloatArray
    nu_real: FloatArray
    """Bullington's ν for a wavelength of 1 m, at the median radius."""
    nu_smooth: FloatArray
    nu_real_beta: FloatArray
    """The same at the radius a_β; NaN where that was not asked for."""
    nu_smooth_beta: FloatArray


def analyse(profiles: Profiles, tx_m: float, rx_m: float, radii_km: tuple[float, ...]) -> Geometry:
    """`radii_km` holds the median effective radius and, for under 50 % of the time, a_β."""
    figures = np.full((len(Geometry._fields), len(profiles)), np.nan)
    scratch = np.zeros((4, int(np.diff(profiles.starts).max(initial=0))))
    _analyse(
        profiles.starts,
        profiles.distance_km,
        profiles.ground_m,
        profiles.clutter_m,
        profiles.zone,
        float(tx_m),
        float(rx_m),
        500 / np.array(radii_km),
        scratch,
        figures,
    )
    return Geometry(*figures)


@compiled
def _zones(x: FloatArray, zone: NDArray[np.int8]) -> tuple[float, float, float, float, float]:
    """ω, d_tm, d_lm and each end's distance to the sea (Annex 1 §§3.3, 3.4, 3.6)."""
    d, last = x[-1], len(x) - 1
    if len(zone) == 0:
        return 0.0, d, d, np.inf, np.inf
    sea = land = inland = longest_land = longest_inland = 0.0
    from_tx = from_rx = np.inf
    for i in range(last + 1):
        begin, end = (x[max(i - 1, 0)] + x[i]) / 2, (x[i] + x[min(i + 1, last)]) / 2
        if zone[i] == SEA:
            sea, land = sea + end - begin, 0.0
            from_tx, from_rx = min(from_tx, begin), d - end
        else:
            land += end - begin
        inland = inland + end - begin if zone[i] == INLAND else 0.0
        longest_land, longest_inland = max(longest_land, land), max(longest_inland, inland)
    return sea / d, longest_land, longest_inland, from_tx, from_rx


@compiled
def _steepest(
    x: FloatArray, y: FloatArray, per_x: FloatArray, per_rest: FloatArray, a: float, b: float, bulge: float
) -> tuple[float, int, float, int]:
    """The steepest slope to an interior point from each antenna over a bulging earth, and those points."""
    d, from_tx, from_rx, at_tx, at_rx = x[-1], -np.inf, -np.inf, 1, 1
    for i in range(1, len(x) - 1):
        slope = (y[i] - a) * per_x[i] + bulge * (d - x[i])
        if slope > from_tx:
            from_tx, at_tx = slope, i
        slope = (y[i] - b) * per_rest[i] + bulge * x[i]
        if slope >= from_rx:
            from_rx, at_rx = slope, i
    return from_tx, at_tx, from_rx, at_rx


@compiled
def _least_clear(
    x: FloatArray, y: FloatArray, per_x: FloatArray, per_rest: FloatArray, a: float, b: float, bulge: float
) -> tuple[float, int]:
    """The largest ν of an interior point for a wavelength of 1 m, and that point."""
    d, largest, at = x[-1], -np.inf, 1
    ray = (b - a) / d
    for i in range(1, len(x) - 1):
        above = y[i] - a + (bulge * (d - x[i]) - ray) * x[i]
        signed_square = above * abs(above) * (per_x[i] * per_rest[i])
        if signed_square >= largest:
            largest, at = signed_square, i
    return math.copysign(math.sqrt(abs(largest) * 0.002 * d), largest), at


@compiled
def _bullington_nu(
    x: FloatArray, y: FloatArray, per_x: FloatArray, per_rest: FloatArray, a: float, b: float, bulge: float
) -> float:
    """ν of the Bullington point for a wavelength of 1 m (Annex 1 §4.3.1)."""
    from_tx, _, from_rx, _ = _steepest(x, y, per_x, per_rest, a, b, bulge)
    ray = (b - a) / x[-1]
    if from_tx < ray:
        return _least_clear(x, y, per_x, per_rest, a, b, bulge)[0]
    # The Recommendation's two equations, reduced so that exact grazing gives 0 rather than 0 / 0.
    return math.sqrt(max(0.002 * x[-1] * (from_tx - ray) * (from_rx + ray), 0.0))


@compiled
def _horizons(
    x: FloatArray, h: FloatArray, per_x: FloatArray, per_rest: FloatArray, a: float, b: float, bulge: float
) -> tuple[float, int, float, int]:
    """θ_t, its point, θ_r and its point (Attachment 1 §§4, 5.1–5.4)."""
    from_tx, at_tx, from_rx, at_rx = _steepest(x, h, per_x, per_rest, a, b, bulge)
    ray, dip = (b - a) / x[-1], bulge * x[-1]
    if from_tx <= ray:
        from_tx, from_rx = ray, -ray
        at_tx = at_rx = _least_clear(x, h, per_x, per_rest, a, b, bulge)[1]
    return 1000 * math.atan((from_tx - dip) / 1000), at_tx, 1000 * math.atan((from_rx - dip) / 1000), at_rx


@compiled
def _smooth_surfaces(
    x: FloatArray, h: FloatArray, per_x: FloatArray, per_rest: FloatArray, a: float, b: float
) -> tuple[float, float, float, float]:
    """Both ends' heights of the surface for ducting, then of that for diffraction (Attachment 1 §5.6)."""
    d, v1, v2 = x[-1], 0.0, 0.0
    for i in range(1, len(x)):
        gap = x[i] - x[i - 1]
        v1 += gap * (h[i] + h[i - 1])
        v2 += gap * (h[i] * (2 * x[i] + x[i - 1]) + h[i - 1] * (x[i] + 2 * x[i - 1]))
    h_st, h_sr = (2 * v1 * d - v2) / d**2, (v2 - v1 * d) / d**2
    ray, h_obs, alpha_t, alpha_r = (b - a) / d, 0.0, 0.0, 0.0
    for i in range(1, len(x) - 1):
        above = h[i] - a - ray * x[i]
        if above > 0:
            h_obs = max(h_obs, above)
            alpha_t, alpha_r = max(alpha_t, above * per_x[i]), max(alpha_r, above * per_rest[i])
    lowering = h_obs / (alpha_t + alpha_r) if h_obs > 0 else 0.0
    h_std, h_srd = min(h_st - lowering * alpha_t, h[0]), min(h_sr - lowering * alpha_r, h[-1])
    return min(h_st, h[0]), min(h_sr, h[-1]), h_std, h_srd


@compiled
def _roughness_m(x: FloatArray, h: FloatArray, w_t: float, w_r: float, first: int, last: int) -> float:
    """h_m: the highest ground above the smooth surface between the horizons (Attachment 1 §5.6.3)."""
    slope, highest = (w_r - w_t) / x[-1], -np.inf
    for i in range(min(first, last), max(first, last) + 1):
        highest = max(highest, h[i] - w_t - slope * x[i])
    return highest


@compiled
def _analyse(
    starts: IntArray,
    distance_km: FloatArray,
    ground_m: FloatArray,
    clutter_m: FloatArray,
    zone: NDArray[np.int8],
    tx_m: float,
    rx_m: float,
    bulges: FloatArray,
    scratch: FloatArray,
    figures: FloatArray,
) -> None:
    per_x, per_rest, cluttered, level = scratch[0], scratch[1], scratch[2], scratch[3]
    for path in range(len(starts) - 1):
        first, stop = starts[path], starts[path + 1]
        x, h, clutter = distance_km[first:stop], ground_m[first:stop], clutter_m[first:stop]
        d, h_ts, h_rs = x[-1], h[0] + tx_m, h[-1] + rx_m
        for i in range(len(x)):
            per_x[i], per_rest[i] = 1 / x[i], 1 / (d - x[i])
        for i in range(len(clutter)):
            cluttered[i] = h[i] + clutter[i]
        theta_t, i_t, theta_r, i_r = _horizons(x, h, per_x, per_rest, h_ts, h_rs, bulges[0])
        w_t, w_r, h_std, h_srd = _smooth_surfaces(x, h, per_x, per_rest, h_ts, h_rs)
        a, b = h_ts - h_std, h_rs - h_srd
        omega, d_tm, d_lm, tx_to_sea, rx_to_sea = _zones(x, zone[first:stop])
        values = (
            d,
            h_ts,
            h_rs,
            theta_t,
            theta_r,
            x[i_t],
            d - x[i_r],
            h_ts - w_t,
            h_rs - w_r,
            _roughness_m(x, h, w_t, w_r, i_t, i_r),
            a,
            b,
            omega,
            d_tm,
            d_lm,
            tx_to_sea,
            rx_to_sea,
        )
        for row in range(len(values)):
            figures[row, path] = values[row]
        real = cluttered if len(clutter) else h
        for k in range(len(bulges)):
            row = len(values) + 2 * k
            figures[row, path] = _bullington_nu(x, real, per_x, per_rest, h_ts, h_rs, bulges[k])
            figures[row + 1, path] = _bullington_nu(x, level, per_x, per_rest, a, b, bulges[k])
