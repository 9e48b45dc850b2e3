"""What a simulated van receives at one place: a power law that meets the threshold near a given radius."""

from dataclasses import dataclass
from math import log10

import numpy as np

from measure.arrays import FloatArray
from measure.method.lber import NO_LOCK, Lber
from measure.method.level import channel_power_db, mean_power_db, points_within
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


class Scene:
    """The air at one place, seen through a chain whose calibration is `k_db`."""

    def __init__(self, signal: Signal, planning: Planning, reach: Reach, k_db: float, seed: int) -> None:
        world = World(Options(signal=signal.model_dump(exclude_unset=True), points=501))
        self._planning, self._analyser = planning, Analyser(world)
        self._random = np.random.default_rng(seed)
        clear = reach.distance_km < _CLEAR_SHARE * reach.radius_km
        sigma_db = CLEAR_PATH_SIGMA_DB if clear else float(self._random.choice(_SIGMAS_DB))
        self._channel = self._analyser.channel(self._random, sigma_db)
        margin_db = reach.margin_db(planning.e_med_dbuv_m) + self._random.normal(0, _SHADOWING_DB)
        self._e_dbuv_m = planning.e_med_dbuv_m + margin_db + world.c_sigma_db(self._channel.sigma_sp_db)
        self._chain_db = self._analyser.k_db - k_db
        locks = margin_db + planning.location_correction_db > 0
        self.lber = Lber(1e-9, below=True) if locks else NO_LOCK

    def sweep(self, frequency_hz: FloatArray, rbw_hz: float) -> tuple[FloatArray, float]:
        """One sweep's levels and its channel power, in dBµV."""
        analyser, plan = self._analyser, self._planning
        own_rbw_hz = analyser.settings.rbw_hz or rbw_hz
        levels = (
            analyser.sweeps_dbuv(self._random, np.array([self._e_dbuv_m]), self._channel) + self._chain_db
        )
        inside = points_within(analyser.frequency_hz, plan.frequency_mhz * 1e6, plan.bandwidth_hz / 2)
        mean_db = mean_power_db(levels[:, inside])
        power = channel_power_db(mean_db, plan.bandwidth_hz, _NOISE_BANDWIDTH_FACTOR * own_rbw_hz)
        shown = np.interp(frequency_hz, analyser.frequency_hz, levels[0]) + 10 * log10(rbw_hz / own_rbw_hz)
        return shown, float(power[0])
