"""Stations and their true field: a power law in each direction, and shadowing fixed to the ground."""

from dataclasses import dataclass
from math import log10

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.geodesy import angle_difference_deg, destination, inverse
from measure.method.channel import rayleigh_correction_db
from measure.systems.planning import planning
from measure.systems.signal import Signal
from pipelines.simulate.options import Options

DECLINATION_DEG = 7.0
CLEAR_PATH_SIGMA_DB = 0.5
_FREE_SPACE_DBUV_M = 76.9  # 1 W e.r.p. at 1 km
_WAVES = 48
_STREAMS = ("ground", "towns", "survey", "sweeps", "drive", "receiver", "transmitter")


@dataclass(frozen=True, slots=True)
class Station:
    """A transmitter, and the land around it."""

    id: str
    lat: float
    lon: float
    ridge_deg: float
    """Where a ridge, which the calculated boundary knows nothing of, shortens the radius."""
    phases: tuple[float, float]


class World:
    """The truth that a survey tries to find. Fields are at 10 m, and normalised where C_σ applies."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.signal = Signal.model_validate(options.signal)
        self.planning = planning(self.signal, options.location_percent)
        self.clear_km = max(1.0, options.radius_km / 16)
        """Free space reaches this far, and each radial's first zone lies here."""
        self._drop_db = 10 * options.exponent * log10(options.radius_km / self.clear_km)
        clear_dbuv_m = self.planning.e_med_dbuv_m + self._drop_db + self.c_sigma_db(CLEAR_PATH_SIGMA_DB)
        self.erp_dbw = round(clear_dbuv_m - _FREE_SPACE_DBUV_M + 20 * log10(self.clear_km), 1)
        random = self.random("ground")
        self.stations = {
            name: self._station(n, name, random) for n, name in enumerate("ABCDEFG"[: options.stations])
        }
        self._shadows = {name: _Shadowing(random, options.shadowing_db) for name in self.stations}

    def random(self, stream: str, index: int = 0) -> np.random.Generator:
        """A generator of its own for each purpose, so that one option does not reshuffle the rest."""
        return np.random.default_rng([self.options.seed, _STREAMS.index(stream), index])

    def _station(self, index: int, name: str, random: np.random.Generator) -> Station:
        away_km = 1.7 * self.options.radius_km if index else 0
        lat, lon = destination(self.options.lat, self.options.lon, 80 + 60 * index, away_km)
        ridge_deg, first, second = random.uniform(0, 360, 3).tolist()
        return Station(name, round(float(lat), 5), round(float(lon), 5), ridge_deg, (first, second))

    def c_sigma_db(self, sigma_sp_db: float) -> float:
        """E_u − E_norm in a channel of this σ_sp; 0 for a system that has no C_σ."""
        cn = self.planning.cn
        return 0.0 if cn is None else rayleigh_correction_db(sigma_sp_db, cn)

    def position(self, station: str, azimuth_deg: float, distance_km: float) -> tuple[float, float]:
        """The position at an azimuth and a distance from a station."""
        site = self.stations[station]
        lat, lon = destination(site.lat, site.lon, azimuth_deg, distance_km)
        return float(lat), float(lon)

    def _lobes(self, station: str, azimuth_deg: ArrayLike) -> FloatArray:
        first, second = self.stations[station].phases
        azimuths = np.asarray(azimuth_deg, dtype=np.float64)
        waves = 0.06 * np.sin(np.radians(2 * azimuths + first)) + 0.03 * np.sin(
            np.radians(5 * azimuths + second)
        )
        return np.asarray(self.options.radius_km * (1 + waves))

    def calculated_radius_km(self, station: str, azimuth_deg: ArrayLike) -> FloatArray:
        """What a planning program would say: a little hopeful, and blind to the ridge."""
        return 1.06 * self._lobes(station, azimuth_deg)

    def radius_km(self, station: str, azimuth_deg: ArrayLike) -> FloatArray:
        """Where the median field truly falls to the threshold."""
        off_ridge_deg = angle_difference_deg(azimuth_deg, self.stations[station].ridge_deg)
        return np.asarray(
            self._lobes(station, azimuth_deg) * (1.04 - 0.26 * np.exp(-((off_ridge_deg / 40) ** 2)))
        )

    def exponent(self, station: str, azimuth_deg: ArrayLike) -> FloatArray:
        """The true n in a direction."""
        return np.asarray(
            self._drop_db / (10 * np.log10(self.radius_km(station, azimuth_deg) / self.clear_km))
        )

    def median_dbuv_m(self, station: str, lat: ArrayLike, lon: ArrayLike) -> FloatArray:
        """The field with no shadowing."""
        site = self.stations[station]
        distance_km, azimuth_deg, _ = inverse(site.lat, site.lon, lat, lon)
        decades = np.log10(np.maximum(distance_km, 0.05) / self.clear_km)
        exponent = np.where(decades > 0, self.exponent(station, azimuth_deg), 2)
        return np.asarray(self.planning.e_med_dbuv_m + self._drop_db - 10 * exponent * decades)

    def field_dbuv_m(self, station: str, lat: ArrayLike, lon: ArrayLike) -> FloatArray:
        """The field at positions. A second visit finds the same value."""
        site = self.stations[station]
        distance_km, azimuth_deg, _ = inverse(site.lat, site.lon, lat, lon)
        ground_km = distance_km * np.exp(1j * np.radians(azimuth_deg))
        return np.asarray(self.median_dbuv_m(station, lat, lon) + self._shadows[station].at(ground_km))


class _Shadowing:
    """A log-normal field as a sum of plane waves: hills of 0.7–4 km, and trees and houses of 30–90 m."""

    def __init__(self, random: np.random.Generator, sigma_db: float) -> None:
        length_km = np.concatenate([random.uniform(0.7, 4, _WAVES), random.uniform(0.03, 0.09, _WAVES)])
        self._wave_vectors = 2 * np.pi / length_km * np.exp(2j * np.pi * random.random(2 * _WAVES))
        self._phases = 2 * np.pi * random.random(2 * _WAVES)
        self._amplitudes_db = np.repeat([sigma_db, sigma_db / 2], _WAVES) * np.sqrt(2 / _WAVES)

    def at(self, ground_km: ArrayLike) -> FloatArray:
        angles = np.multiply.outer(ground_km, self._wave_vectors).real + self._phases
        return np.asarray(np.cos(angles) @ self._amplitudes_db)
