"""Where the van was at any moment."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray, TimeArray
from measure.geodesy import WGS84, angle_difference_deg


def seconds_of(times: TimeArray) -> FloatArray:
    """Seconds from 1970; NaN for NaT."""
    return np.asarray((times - np.datetime64(0, "us")) / np.timedelta64(1, "s"), dtype=np.float64)


def points_m(lat: FloatArray, lon: FloatArray) -> FloatArray:
    """Earth-centred x, y, z, a row for each position. Over a few kilometres their chords are distances."""
    phi, lam = np.radians(lat), np.radians(lon)
    normal_m = WGS84.a / np.sqrt(1 - WGS84.es * np.sin(phi) ** 2)
    across_m = normal_m * np.cos(phi)
    return np.column_stack(
        [across_m * np.cos(lam), across_m * np.sin(lam), normal_m * (1 - WGS84.es) * np.sin(phi)]
    )


def chord_m(first: FloatArray, second: FloatArray) -> FloatArray:
    """The distances between rows of `points_m`."""
    return np.asarray(np.linalg.norm(first - second, axis=-1))


@dataclass(frozen=True, slots=True)
class Path:
    """Fixes in time order."""

    seconds: FloatArray
    lat: FloatArray
    lon: FloatArray

    def between(self, start_s: float, end_s: float) -> "Path":
        """The fixes of a stretch of time, both ends included."""
        part = slice(np.searchsorted(self.seconds, start_s), np.searchsorted(self.seconds, end_s, "right"))
        return Path(self.seconds[part], self.lat[part], self.lon[part])

    def each_second(self) -> "Path":
        """The first fix of each second."""
        kept = np.diff(np.floor(self.seconds), prepend=-np.inf) > 0
        return Path(self.seconds[kept], self.lat[kept], self.lon[kept])

    def at(self, seconds: FloatArray, max_gap_s: float) -> tuple[FloatArray, FloatArray]:
        """Latitude and longitude, linear in time between fixes. NaN outside the log and in long gaps."""
        if len(self.seconds) == 0:
            return np.full(len(seconds), np.nan), np.full(len(seconds), np.nan)
        padded = np.concatenate([[-np.inf], self.seconds, [np.inf]])
        before = padded[np.searchsorted(self.seconds, seconds, "right")]
        after = padded[np.searchsorted(self.seconds, seconds) + 1]
        known = after - before <= max_gap_s
        lat = np.interp(seconds, self.seconds, self.lat)
        lon = angle_difference_deg(np.interp(seconds, self.seconds, np.unwrap(self.lon, period=360)), 0)
        return np.where(known, lat, np.nan), np.where(known, lon, np.nan)
