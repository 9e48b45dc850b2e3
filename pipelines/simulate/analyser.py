"""What an analyser at the end of the van's cable shows: echoes, shoulders, fading and its own noise."""

from dataclasses import dataclass
from math import log10

import numpy as np

from measure.arrays import FloatArray
from measure.readers.model import TraceSettings
from pipelines.simulate.world import World

SWEEP_S = 2.0
CALIBRATION_MHZ = (50, 100, 174, 230, 470, 550, 650, 790, 900)
ANTENNA_FACTOR_DB = (2.5, 4.5, 7.2, 9.1, 12.4, 13.2, 14.3, 15.7, 17.0)
CABLE_LOSS_DB = (0.5, 0.7, 1.0, 1.2, 1.8, 2.0, 2.2, 2.5, 2.7)

_NOISE_BANDWIDTH_FACTOR = 1.065
_ECHOES = 6
_RIPPLE_DB = 0.25
_FADING_DB = 0.3


@dataclass(frozen=True, slots=True)
class Channel:
    """The reception channel at one place."""

    shape: FloatArray
    """Relative power at each point of the sweep; its mean over the occupied band is 1."""
    sigma_sp_db: float


class Analyser:
    """One tuning of the van's analyser, as the Method sets it; narrower for the sound systems."""

    def __init__(self, world: World) -> None:
        plan = world.planning
        television = plan.bandwidth_hz > 5e6
        span_hz = 10e6 if television else round(1.3 * plan.bandwidth_hz, -4)
        rbw_hz = 30e3 if plan.bandwidth_hz > 1e6 else 3e3
        self._offset_hz = np.linspace(-span_hz / 2, span_hz / 2, world.options.points)
        self.frequency_hz = round(plan.frequency_mhz * 1e6) + self._offset_hz
        self.settings = TraceSettings(
            unit="dBuV",
            rbw_hz=rbw_hz,
            vbw_hz=10 * rbw_hz,
            sweep_time_s=SWEEP_S,
            detector="rms",
            trace_mode="clear_write",
            simulated=True,
        )
        tables = (ANTENNA_FACTOR_DB, CABLE_LOSS_DB)
        self.k_db = float(sum(np.interp(plan.frequency_mhz, CALIBRATION_MHZ, table) for table in tables))
        self.noise_floor_dbuv = plan.e_med_dbuv_m - self.k_db - world.options.noise_below_threshold_db
        self._per_point_db = 10 * log10(_NOISE_BANDWIDTH_FACTOR * rbw_hz / plan.bandwidth_hz)
        beyond = np.abs(self._offset_hz) / (plan.bandwidth_hz / 2) - 1
        self._occupied = beyond <= 0
        self._envelope = 10 ** (np.interp(beyond, (0, 0.03, 0.4), (0, -38, -50)) / 10)

    def channel(self, random: np.random.Generator, sigma_sp_db: float) -> Channel:
        """A direct ray and echoes of 0.1–3 µs, as strong as it takes to come near this σ_sp."""
        delays_s = random.uniform(0.1e-6, 3e-6, _ECHOES)
        gains = random.normal(size=_ECHOES) + 1j * random.normal(size=_ECHOES)
        echoes = np.exp(-2j * np.pi * np.outer(self._offset_hz, delays_s)) @ gains / np.linalg.norm(gains)
        # Notches are no deeper than 20 dB, since the resolution filter and diffuse scatter fill them.
        powers = np.abs(1 + np.outer(np.geomspace(0.01, 1, 32), echoes)) ** 2 + 0.01
        sigmas_db = np.hypot(np.std(10 * np.log10(powers[:, self._occupied]), axis=1, ddof=1), _RIPPLE_DB)
        nearest = int(np.argmin(np.abs(sigmas_db - sigma_sp_db)))
        shape = powers[nearest] / powers[nearest, self._occupied].mean() * self._envelope
        return Channel(shape, float(sigmas_db[nearest]))

    def sweeps_dbuv(self, random: np.random.Generator, e_dbuv_m: FloatArray, channel: Channel) -> FloatArray:
        """One sweep for each value of E_u; −inf gives the noise alone."""
        u_dbuv = e_dbuv_m - self.k_db + random.normal(0, _FADING_DB, len(e_dbuv_m))
        power = np.outer(10 ** (u_dbuv / 10), channel.shape) + 10 ** (self.noise_floor_dbuv / 10)
        return np.asarray(
            10 * np.log10(power) + self._per_point_db + random.normal(0, _RIPPLE_DB, power.shape)
        )
