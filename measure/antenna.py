"""Antennas: the factor that follows from a gain, and a transmitting antenna's pattern."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.findings import Finding

DIPOLE_GAIN_DBI = 2.15
FREE_SPACE_OHM = 376.73
_LIGHT_M_MHZ = 299.792458
_HALF_POWER_DB = 3.0


def antenna_factor_db(frequency_mhz: ArrayLike, gain_dbi: ArrayLike, impedance_ohm: float = 50) -> FloatArray:
    """AF in dB(1/m) of a matched antenna: 10 lg(4π Z₀ / (R λ² G)); at 50 Ω, 20 lg f − G − 29.77.

    It follows from the effective aperture G λ² / 4π that the Method uses in App. 3.
    """
    wavelength_m = _LIGHT_M_MHZ / np.asarray(frequency_mhz, dtype=np.float64)
    isotropic_db = 10 * np.log10(4 * np.pi * FREE_SPACE_OHM / (impedance_ohm * wavelength_m**2))
    return np.asarray(isotropic_db - np.asarray(gain_dbi, dtype=np.float64))


@dataclass(frozen=True, slots=True)
class Cut:
    """Attenuation below the peak, in positive dB, against ascending angles; linear between them."""

    angle_deg: FloatArray
    attenuation_db: FloatArray

    @property
    def peak_deg(self) -> float:
        """The first angle of least attenuation."""
        return float(self.angle_deg[np.argmin(self.attenuation_db)])


@dataclass(frozen=True, slots=True)
class Pattern:
    """A transmitting antenna's horizontal cut and, where known, its vertical one."""

    horizontal: Cut
    """By azimuth within 0–360°, clockwise, before `rotation_deg`."""
    vertical: Cut | None = None
    """By depression: positive below the horizon."""
    rotation_deg: float = 0.0
    """The true azimuth of the horizontal cut's 0°."""
    tilt_deg: float = 0.0
    """Mechanical tilt, downward toward the true azimuth `tilt_azimuth_deg`."""
    tilt_azimuth_deg: float = 0.0
    name: str | None = None
    frequency_mhz: float | None = None
    gain_dbi: float | None = None
    findings: tuple[Finding, ...] = ()

    def attenuation_db(self, azimuth_deg: ArrayLike, depression_deg: ArrayLike | None = None) -> FloatArray:
        """dB below the peak toward a true azimuth: in the main beam, or at a depression angle.

        The two cuts are added, each taken from its own peak, so that a beam's tilt is counted once.
        """
        azimuths = np.asarray(azimuth_deg, dtype=np.float64)
        cut = self.horizontal
        total_db = np.interp(azimuths - self.rotation_deg, cut.angle_deg, cut.attenuation_db, period=360)
        if self.vertical is not None:
            total_db = total_db - cut.attenuation_db.min()
        if depression_deg is None:
            return np.asarray(total_db)
        tilt_deg = self.tilt_deg * np.cos(np.radians(azimuths - self.tilt_azimuth_deg))
        below_deg = np.asarray(depression_deg, dtype=np.float64) - tilt_deg
        if self.vertical is None:
            return np.asarray(total_db + np.zeros_like(below_deg))
        front = self._front(self.vertical)
        return np.asarray(total_db + np.interp(below_deg, front.angle_deg, front.attenuation_db))

    @property
    def beam_tilt_deg(self) -> float | None:
        """The depression of the vertical cut's peak, without mechanical tilt."""
        if self.vertical is None:
            return None
        front = self._front(self.vertical)
        peaks = front.angle_deg[front.attenuation_db == 0]
        return float(peaks[np.argmin(np.abs(peaks - np.median(peaks)))])

    @property
    def vertical_beamwidth_deg(self) -> float | None:
        """The main beam's width between its −3 dB angles; None if the vertical cut does not show both."""
        if self.vertical is None:
            return None
        front = self._front(self.vertical)
        peak = int(np.argmin(front.attenuation_db))
        edges = []
        for side in (slice(peak, None), slice(peak, None, -1)):
            angles, losses = front.angle_deg[side], front.attenuation_db[side]
            beyond = int(np.argmax(losses >= _HALF_POWER_DB))
            if beyond == 0:
                return None
            edges.append(
                np.interp(_HALF_POWER_DB, losses[beyond - 1 : beyond + 1], angles[beyond - 1 : beyond + 1])
            )
        return float(edges[0] - edges[1])

    def rotated(self, by_deg: float) -> "Pattern":
        """The same antenna turned clockwise."""
        return replace(
            self, rotation_deg=self.rotation_deg + by_deg, tilt_azimuth_deg=self.tilt_azimuth_deg + by_deg
        )

    @staticmethod
    def _front(vertical: Cut) -> Cut:
        """The part from straight up to straight down, taken from its own peak."""
        ahead = np.abs(vertical.angle_deg) <= 90
        losses = vertical.attenuation_db[ahead]
        return Cut(vertical.angle_deg[ahead], losses - losses.min())
