"""What a simulated van receives at one place: a power law that meets the threshold near a given radius."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log10

import numpy as np

from measure.arrays import FloatArray
from measure.method.level import channel_power_db, mean_power_db
from measure.systems.planning import Planning
from measure.systems.signal import Signal
from pipelines.simulate.analyser import Analyser
from pipelines.simulate.options import Options
from pipelines.simulate.world import CLEAR_PATH_SIGMA_DB, World

_USUAL_EXPONENT = 3.5
_FREE_SPACE_DBUV_M = 76.9  # 1 W e.r.p. at 1 km
_FIRST_ZONE_SHARE = 0.07
_SHADOWING_DB = 1.5
_CLEAR_SHARE = 0.15
"""Within this share of the radius the path is clear, and the channel is Gauss."""
_SIGMAS_DB = (0.6, 1.8, 2.4, 3.6)
_NOISE_BANDWIDTH_FACTOR = 1.065
_PULL_IN_HZ = 200e3
_STURDIER_DB = 10.0


@dataclass(frozen=True, slots=True)
class Reach:
    """How far the place is, and how far and how strongly its station transmits."""

    distance_km: float
    radius_km: float
    erp_dbw: float | None

    def margin_db(self, e_med_dbuv_m: float) -> float:
        """Free space near a station of known power, and from there a power law down to the threshold."""
        share = max(self.distance_km / self.radius_km, 0.002)
        if self.erp_dbw is None:
            return -10 * _USUAL_EXPONENT * log10(share)
        at_radius_db = _FREE_SPACE_DBUV_M + self.erp_dbw - 20 * log10(self.radius_km) - e_med_dbuv_m
        if share < _CLEAR_SHARE:
            return at_radius_db - 20 * log10(share)
        return -10 * max(2.0, 2 - at_radius_db / (10 * log10(_FIRST_ZONE_SHARE))) * log10(share)


class Multiplex:
    """One signal at one place, seen through a chain whose calibration is `k_db`."""

    def __init__(self, signal: Signal, planning: Planning, reach: Reach, k_db: float, seed: int) -> None:
        world = World(Options(signal=signal.model_dump(exclude_unset=True), points=501))
        self.centre_hz, self.plp = planning.frequency_mhz * 1e6, signal.plp or 0
        self._analyser = Analyser(world)
        self._random = np.random.default_rng(seed)
        clear = reach.distance_km < _CLEAR_SHARE * reach.radius_km
        sigma_db = CLEAR_PATH_SIGMA_DB if clear else float(self._random.choice(_SIGMAS_DB))
        self._channel = self._analyser.channel(self._random, sigma_db)
        margin_db = reach.margin_db(planning.e_med_dbuv_m) + self._random.normal(0, _SHADOWING_DB)
        self.e_norm_dbuv_m = planning.e_med_dbuv_m + margin_db
        self.e_min_dbuv_m = planning.e_med_dbuv_m - planning.location_correction_db
        """The field that gives the required C/N."""
        self._e_dbuv_m = self.e_norm_dbuv_m + world.c_sigma_db(self._channel.sigma_sp_db)
        self._chain_db = self._analyser.k_db - k_db

    def levels_dbuv(self, frequency_hz: FloatArray, rbw_hz: float) -> FloatArray:
        """One sweep. Away from the channel there is only noise."""
        analyser = self._analyser
        inside = (frequency_hz >= analyser.frequency_hz[0]) & (frequency_hz <= analyser.frequency_hz[-1])
        signal, noise = analyser.sweeps_dbuv(self._random, np.array([self._e_dbuv_m, -np.inf]), self._channel)
        levels = np.where(
            inside, np.interp(frequency_hz, analyser.frequency_hz, signal), np.resize(noise, len(inside))
        )
        return levels + self._chain_db + 10 * log10(rbw_hz / (analyser.settings.rbw_hz or rbw_hz))


class Scene:
    """The air at the van. New `multiplexes` move it. Signals on one frequency are PLPs of the first."""

    def __init__(self, multiplexes: Sequence[Multiplex]) -> None:
        self.multiplexes = multiplexes

    def sweep(self, frequency_hz: FloatArray, rbw_hz: float, width_hz: float) -> tuple[FloatArray, float]:
        """One sweep's levels, and the power in a channel of this width at its centre, in dBµV."""
        multiplexes = self.multiplexes
        nearest = np.abs(frequency_hz[:, None] - [each.centre_hz for each in multiplexes]).argmin(axis=1)
        levels = np.empty(len(frequency_hz))
        for index in np.unique(nearest):
            levels[nearest == index] = multiplexes[index].levels_dbuv(frequency_hz[nearest == index], rbw_hz)
        offset_hz = np.abs(frequency_hz - frequency_hz.mean())
        mean_db = mean_power_db(levels[None, offset_hz <= max(width_hz / 2, offset_hz.min())])
        summed_hz = min(width_hz, max(float(np.ptp(frequency_hz)), rbw_hz))
        return levels, float(channel_power_db(mean_db, summed_hz, _NOISE_BANDWIDTH_FACTOR * rbw_hz)[0])

    def reception(self, frequency_hz: float) -> dict[int, float]:
        """Each PLP's C/N above its need, in dB. PLP 0 and 1 are always there, and sturdier if not named."""
        here = [each for each in self.multiplexes if abs(each.centre_hz - frequency_hz) <= _PULL_IN_HZ]
        if not here:
            return {}
        named = {each.plp: here[0].e_norm_dbuv_m - each.e_min_dbuv_m for each in reversed(here)}
        return dict.fromkeys((0, 1), max(named.values()) + _STURDIER_DB) | named
