"""ITU-R P.1812-8 for outdoor reception: its mechanisms and their combination (Annex 1 §4)."""

import math
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.propagation.basics import (
    DISTANCE,
    EARTH_RADIUS_KM,
    Loss,
    Values,
    flag_beyond,
    normal_deviate,
    require_within,
)
from measure.propagation.p1812.diffraction import Diffraction
from measure.propagation.p1812.geometry import Geometry, analyse
from measure.propagation.profiles import Profiles

NAME = "ITU-R P.1812-8"
FEWEST_POINTS = 5
_BETA_RADIUS_KM = 3 * EARTH_RADIUS_KM


@dataclass(frozen=True, slots=True)
class Link:
    """What the paths of one call share, and where they end."""

    frequency_mhz: float
    time_percent: float
    tx_height_m: float
    rx_height_m: float
    vertical: bool
    tx_lat: float
    tx_lon: float
    rx_lat: Values
    rx_lon: Values
    delta_n: float = 45.0
    n0: float = 325.0
    location_percent: float = 50.0
    location_sigma_db: float = 0.0
    coast_km: tuple[float, float] | None = None
    """From each end to the coast. None takes them from the profile's zones."""

    @property
    def ghz(self) -> float:
        return self.frequency_mhz / 1000

    @property
    def radius_km(self) -> float:
        """a_e, the median effective radius of the earth (§3.7)."""
        return EARTH_RADIUS_KM * 157 / (157 - self.delta_n)


def p1812(link: Link, profiles: Profiles) -> Loss:
    """The loss not exceeded at the given percentages of time and locations (§§4.6–4.10)."""
    _check(link, profiles)
    radii_km = (link.radius_km,) if link.time_percent == 50 else (link.radius_km, _BETA_RADIUS_KM)
    path = analyse(profiles, link.tx_height_m, link.rx_height_m, radii_km)
    in_sight_db, loss_db = _at_median_location(link, path)
    margin_db = -float(normal_deviate(link.location_percent / 100)) * link.location_sigma_db
    loss_db = np.maximum(in_sight_db, loss_db + margin_db * (path.rx_to_sea_km > 0))
    field = 199.36 + 20 * math.log10(link.ghz) - loss_db
    return Loss(field, loss_db, flag_beyond(DISTANCE, path.d, 0.25, 3000))


def _check(link: Link, profiles: Profiles) -> None:
    require_within(NAME, "frequency_mhz", link.frequency_mhz, 30, 6000)
    require_within(NAME, "time_percent", link.time_percent, 1, 50)
    require_within(NAME, "location_percent", link.location_percent, 1, 99)
    require_within(NAME, "antenna_height_m", link.tx_height_m, 1, 3000)
    require_within(NAME, "receiving_height_m", link.rx_height_m, 1, 3000)
    require_within(NAME, "lat", np.append(link.rx_lat, link.tx_lat), -80, 80)
    require_within(NAME, "delta_n", link.delta_n, 0.001, 156.999)
    require_within(NAME, "len(profile)", np.diff(profiles.starts), FEWEST_POINTS, math.inf)


def _at_median_location(link: Link, path: Geometry) -> tuple[FloatArray, FloatArray]:
    """L_b0p, and L_bc that blends line of sight, diffraction, ducting and scatter (§§4.2, 4.6)."""
    p, d = link.time_percent, path.d
    tau = 1 - np.exp(-4.12e-4 * path.d_lm**2.41)
    beta0 = _anomaly_percent(_centre_latitude_deg(link, d), path.d_tm, tau)
    f_i = np.where(p >= beta0, normal_deviate(p / 100) / normal_deviate(beta0 / 100), 1)
    free_db = 92.4 + 20 * math.log10(link.ghz) + 10 * np.log10(d**2 + ((path.h_ts - path.h_rs) / 1000) ** 2)
    focusing_db = 2.6 * (1 - np.exp(-0.1 * (path.d_lt + path.d_lr)))
    l_b0p, l_b0beta = free_db + focusing_db * math.log10(p / 50), free_db + focusing_db * np.log10(beta0 / 50)

    diffraction = Diffraction(path, link.ghz, link.vertical)
    l_dp = l_d50 = diffraction.loss_db(link.radius_km, path.nu_real, path.nu_smooth)
    if p != 50:
        l_dbeta = diffraction.loss_db(_BETA_RADIUS_KM, path.nu_real_beta, path.nu_smooth_beta)
        l_dp = l_d50 + f_i * (l_dbeta - l_d50)
    l_bd50, l_bd, over_land_db = free_db + l_d50, l_b0p + l_dp, (1 - path.omega) * l_dp

    theta = 1000 * d / link.radius_km + path.theta_t + path.theta_r
    f_j, f_k = 0.5 - 0.5 * np.tanh(8 * (theta - 0.3)), 0.5 - 0.5 * np.tanh(0.075 * (d - 20))
    l_minb0p = np.where(p < beta0, l_b0p + over_land_db, l_bd50 + f_i * (l_b0beta + over_land_db - l_bd50))
    l_minbap = _soft_maximum(_ducting_db(link, path, beta0, tau), l_b0p, 2.5)
    l_bda = np.where(l_minbap > l_bd, l_bd, l_minbap + f_k * (l_bd - l_minbap))
    l_bam = l_bda + f_j * (l_minb0p - l_bda)
    return l_b0p, -_soft_maximum(-_troposcatter_db(link, d, theta), -l_bam, 5 / math.log(10))


def _soft_maximum(first: FloatArray, second: FloatArray, width: float) -> FloatArray:
    """width · ln(e^(first / width) + e^(second / width)), with the larger term taken out."""
    return np.asarray(np.maximum(first, second) + width * np.log1p(np.exp(-np.abs(first - second) / width)))


def _centre_latitude_deg(link: Link, distance_km: FloatArray) -> FloatArray:
    """Half the profile's length along the great circle (§3.2)."""
    sin_t, cos_t = math.sin(math.radians(link.tx_lat)), math.cos(math.radians(link.tx_lat))
    lat_r, across = np.radians(link.rx_lat), np.radians(link.rx_lon - link.tx_lon)
    cos_r = np.cos(lat_r)
    bearing = np.arctan2(cos_r * np.sin(across), cos_t * np.sin(lat_r) - sin_t * cos_r * np.cos(across))
    half = distance_km / (2 * EARTH_RADIUS_KM)
    return np.asarray(np.degrees(np.arcsin(sin_t * np.cos(half) + cos_t * np.sin(half) * np.cos(bearing))))


def _anomaly_percent(latitude_deg: FloatArray, d_tm: FloatArray, tau: FloatArray) -> FloatArray:
    """β0, the percentage of time with anomalous refraction (§3.6)."""
    mu1 = np.minimum((10 ** (-d_tm / (16 - 6.6 * tau)) + 10 ** (-5 * (0.496 + 0.354 * tau))) ** 0.2, 1)
    lat = np.abs(latitude_deg)
    return np.where(lat <= 70, 10 ** (1.67 - 0.015 * lat) * mu1 ** (0.065 + 0.0176 * lat), 4.17 * mu1**1.3)


def _troposcatter_db(link: Link, distance_km: FloatArray, theta: FloatArray) -> FloatArray:
    """L_bs (§4.4)."""
    fixed_db = 190.1 + 25 * math.log10(link.ghz) - 2.5 * math.log10(link.ghz / 2) ** 2 - 0.15 * link.n0
    fixed_db -= 10.125 * math.log10(50 / link.time_percent) ** 0.7
    return np.asarray(fixed_db + 20 * np.log10(distance_km) + 0.573 * theta)


def _coupling_db(link: Link, path: Geometry) -> FloatArray:
    """A_f: the fixed loss between the antennas and a duct, with each end's shielding and coast (§4.5)."""
    f = link.ghz
    low_frequency_db = 45.375 - 137 * f + 92.5 * f**2 if f < 0.5 else 0
    total_db = 102.45 + 20 * math.log10(f) + low_frequency_db + 20 * np.log10(path.d_lt + path.d_lr)
    ends = (
        (path.theta_t, path.d_lt, path.h_ts, path.tx_to_sea_km),
        (path.theta_r, path.d_lr, path.h_rs, path.rx_to_sea_km),
    )
    for end, (theta, horizon_km, height_m, to_sea_km) in enumerate(ends):
        shielding = np.maximum(theta - 0.1 * horizon_km, 0)
        total_db += 20 * np.log10(1 + 0.361 * shielding * np.sqrt(f * horizon_km))
        total_db += 0.264 * f ** (1 / 3) * shielding
        if (over_sea := path.omega.round(9) >= 0.75).any():
            coast_km = to_sea_km if link.coast_km is None else np.where(to_sea_km > 0, link.coast_km[end], 0)
            gain_db = 3 * np.exp(-0.25 * coast_km**2) * (1 + np.tanh(0.07 * (50 - height_m)))
            total_db -= gain_db * (over_sea & (np.round(coast_km - np.minimum(horizon_km, 5), 9) <= 0))
    return np.asarray(total_db)


def _ducting_db(link: Link, path: Geometry, beta0: FloatArray, tau: FloatArray) -> FloatArray:
    """L_ba: ducting and layer reflection (§4.5)."""
    d, radius_km = path.d, link.radius_km
    theta = 1000 * d / radius_km + np.minimum(path.theta_t, 0.1 * path.d_lt)
    theta += np.minimum(path.theta_r, 0.1 * path.d_lr)
    alpha = np.maximum(-0.6 - 3.5e-9 * d**3.1 * tau, -3.4)
    reach = 500 * d**2 / (radius_km * (np.sqrt(path.h_te) + np.sqrt(path.h_re)) ** 2)
    between_km = np.minimum(d - path.d_lt - path.d_lr, 40)
    log_mu3 = -4.6e-5 * np.maximum(path.h_m - 10, 0) * (43 + 6 * between_km) / math.log(10)
    log_beta = np.log10(beta0) + np.minimum(alpha * np.log10(reach), 0) + log_mu3
    spread = (9.51 - 4.8 * log_beta + 0.198 * log_beta**2) * 1e-6 * d**1.13
    gamma = 1.076 / (2.0058 - log_beta) ** 1.012 * np.exp(-spread)
    log_ratio = math.log10(link.time_percent) - log_beta
    time_db = -12 + (1.2 + 0.0037 * d) * log_ratio + 12 * 10 ** (gamma * log_ratio)
    return np.asarray(_coupling_db(link, path) + 5e-5 * radius_km * link.ghz ** (1 / 3) * theta + time_db)
