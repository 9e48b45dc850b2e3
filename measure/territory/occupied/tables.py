"""Service radii from the paper's tables, which were read off the curves of Recommendation ITU-R P.370-7."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray

Programme: TypeAlias = Literal["tv", "sound"]

# Table 1: the top of each band in MHz, its table of radii, and E_mu in dB(µV/m).
# Tables 5 and 6 are headed 528 MHz, a misprint of the band edge 582.
_BANDS: dict[Programme, tuple[tuple[float, int, float], ...]] = {
    "tv": ((76, 2, 48), (108, 3, 52), (230, 4, 55), (582, 5, 65), (1000, 6, 70)),
    "sound": ((108, 7, 54),),
}
LOWEST_MHZ = 30.0
MARITIME_E_MU_DBUV_M = 36.0
_MARITIME_W = (10, 20, 30, 40, 50)
_MARITIME_M = (9.5, 19, 37.5, 75, 150, 300)
_MARITIME_KM = {
    "land": (
        (11, 16, 21, 28, 37, 50), (13, 18, 23, 32, 44, 57), (15, 20, 26, 34, 45, 61),
        (17, 22, 28, 36, 48, 64), (18, 23, 30, 38, 50, 66),
    ),
    "sea": (
        (19, 25, 33, 43, 55, 72), (21, 28, 37, 50, 62, 80), (23, 30, 41, 54, 68, 87),
        (25, 32, 47, 57, 72, 92), (26, 33, 46, 60, 76, 96),
    ),
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class RadiusTable:
    """Radii by power (rows) and effective antenna height (columns)."""

    number: int
    e_mu_dbuv_m: float
    powers: FloatArray
    """E.r.p. in dBW for broadcasting; transmitter power in W for the maritime service."""
    heights_m: FloatArray
    radii_km: FloatArray

    def holds(self, power: ArrayLike, height_m: ArrayLike) -> BoolArray:
        """Whether the table reaches these values."""
        return np.asarray(np.all(self._clipped(power, height_m) == self._points(power, height_m), axis=-1))

    def radius_km(self, power: ArrayLike, height_m: ArrayLike) -> FloatArray:
        """Linear in power and in height (§2.1, §4.2). A value beyond the table takes the table's edge."""
        # Slow to load, and only the tabled services need it.
        from scipy.interpolate import interpn

        return np.asarray(
            interpn((self.powers, self.heights_m), self.radii_km, self._clipped(power, height_m))
        )

    @staticmethod
    def _points(power: ArrayLike, height_m: ArrayLike) -> FloatArray:
        return np.column_stack(np.broadcast_arrays(np.ravel(power), np.ravel(height_m))).astype(np.float64)

    def _clipped(self, power: ArrayLike, height_m: ArrayLike) -> FloatArray:
        low, high = np.array([self.powers[[0, -1]], self.heights_m[[0, -1]]]).T
        return np.asarray(np.clip(self._points(power, height_m), low, high))


@cache
def _broadcast_rows() -> FloatArray:
    # Table 4 prints "14." at 20 dBW and 100 m. Tables 3 and 7 follow the same curve and give 14.8.
    text = files(__package__).joinpath("broadcast_radius_km.csv").read_text(encoding="ascii")
    return np.genfromtxt(text.splitlines(), delimiter=",")


def highest_mhz(programme: Programme) -> float:
    """Where the tables for television or sound end."""
    return float(_BANDS[programme][-1][0])


def broadcast_table(frequency_mhz: float, programme: Programme = "tv") -> RadiusTable:
    """The one of Tables 2–7 for a frequency from `LOWEST_MHZ` to `highest_mhz`."""
    bands = _BANDS[programme]
    _, number, e_mu_dbuv_m = next((band for band in bands if frequency_mhz < band[0]), bands[-1])
    rows = _broadcast_rows()
    table_rows = rows[rows[:, 0] == number]
    return RadiusTable(number, float(e_mu_dbuv_m), table_rows[:, 1], rows[0, 2:], table_rows[:, 2:])


def maritime_table(path: Literal["land", "sea"]) -> RadiusTable:
    """Table 10 (headed 3.2): 156–174 MHz, with antennas of 6 dB. At sea 40 W, 37.5 m is 47 km, as printed."""
    powers, heights_m, radii_km = (
        np.array(values, dtype=np.float64) for values in (_MARITIME_W, _MARITIME_M, _MARITIME_KM[path])
    )
    return RadiusTable(10, MARITIME_E_MU_DBUV_M, powers, heights_m, radii_km)
