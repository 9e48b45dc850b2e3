"""The delta-Bullington diffraction loss of ITU-R P.1812-8 (Annex 1 §4.3). Frequencies are in GHz."""

import math
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.propagation.basics import Values, knife_edge_db
from measure.propagation.p1812.geometry import Geometry

_LAND, _SEA = (22.0, 0.003), (80.0, 5.0)
"""Relative permittivity, and conductivity in S/m."""


@dataclass(frozen=True, slots=True)
class Diffraction:
    """The diffraction of one wave over many paths."""

    path: Geometry
    f: float
    vertical: bool

    def loss_db(self, radius_km: float, nu_real: FloatArray, nu_smooth: FloatArray) -> FloatArray:
        """L_d: the real profile's loss, plus what a smooth sphere loses beyond Bullington's (§4.3.4)."""
        excess_db = self._spherical_db(radius_km) - self._bullington_db(nu_smooth)
        return np.asarray(self._bullington_db(nu_real) + np.maximum(excess_db, 0))

    def _bullington_db(self, nu_at_1_m: FloatArray) -> FloatArray:
        """§4.3.1."""
        edge_db = knife_edge_db(nu_at_1_m * math.sqrt(self.f / 0.2998))
        return np.asarray(edge_db + (1 - np.exp(-edge_db / 6)) * (10 + 0.02 * self.path.d))

    def _spherical_db(self, radius_km: float) -> FloatArray:
        """L_dsph (§4.3.2)."""
        d, a, b = self.path.d, self.path.tx_smooth_m, self.path.rx_smooth_m
        grazing_radius_km = 500 * (d / (np.sqrt(a) + np.sqrt(b))) ** 2
        first_term_db = self._first_term_db(np.minimum(grazing_radius_km, radius_km))
        m = 250 * d**2 / (radius_km * (a + b))
        angle = np.arccos(np.clip(1.5 * (a - b) / (a + b) * np.sqrt(3 * m / (m + 1)) / (m + 1), -1, 1))
        x1 = d / 2 * (1 + 2 * np.sqrt((m + 1) / (3 * m)) * np.cos((np.pi + angle) / 3))
        x2 = d - x1
        clearance_m = ((a - 500 * x1**2 / radius_km) * x2 + (b - 500 * x2**2 / radius_km) * x1) / d
        needed_m = 17.456 * np.sqrt(np.maximum(x1 * x2, 1e-30) * (0.2998 / self.f) / d)
        in_sight_db = np.maximum(1 - clearance_m / needed_m, 0) * np.maximum(first_term_db, 0)
        return np.where(grazing_radius_km >= radius_km, first_term_db, in_sight_db)

    def _first_term_db(self, radius_km: FloatArray) -> FloatArray:
        """L_dft, weighted between land and sea (§4.3.3)."""
        land_db = self._over_ground_db(radius_km, *_LAND)
        if not self.path.omega.any():
            return land_db
        return land_db + self.path.omega * (self._over_ground_db(radius_km, *_SEA) - land_db)

    def _over_ground_db(self, radius_km: FloatArray, permittivity: float, conductivity: float) -> FloatArray:
        lossy, root = (18 * conductivity / self.f) ** 2, np.cbrt(radius_km * self.f)
        k = 0.036 * ((permittivity - 1) ** 2 + lossy) ** -0.25 / root
        if self.vertical:
            k *= math.sqrt(permittivity**2 + lossy)
        k2 = k * k
        beta = (1 + (1.6 + 0.67 * k2) * k2) / (1 + (4.5 + 1.53 * k2) * k2)
        x = 21.88 * beta * self.f / root**2 * self.path.d
        log_x = np.log10(x)
        distance_db = np.where(x >= 1.6, 11 + 10 * log_x - 17.6 * x, -20 * log_x - 5.6488 * x**1.425)
        per_metre, floor_db = 0.9575 * beta**2 * self.f / root, 2 + 20 * np.log10(k)
        tx_db = _height_gain_db(per_metre * self.path.tx_smooth_m, floor_db)
        return np.asarray(-distance_db - tx_db - _height_gain_db(per_metre * self.path.rx_smooth_m, floor_db))


def _height_gain_db(w: FloatArray, floor_db: Values) -> FloatArray:
    high = np.maximum(w, 2) - 1.1
    gain_db = np.where(
        w > 2, 17.6 * np.sqrt(high) - 5 * np.log10(high) - 8, 20 * np.log10(w + 0.1 * w * w * w)
    )
    return np.asarray(np.maximum(gain_db, floor_db))
