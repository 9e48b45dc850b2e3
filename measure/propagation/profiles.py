"""Terrain profiles of many paths, stored end to end."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from measure.arrays import BoolArray, FloatArray, IntArray

SEA, COASTAL, INLAND = 1, 3, 4
"""The radio-climatic zones of ITU-R P.1812."""


@dataclass(frozen=True, slots=True)
class Profiles:
    """Path i owns the points `starts[i]` to `starts[i + 1]`, from the transmitter to the receiver."""

    starts: IntArray
    distance_km: FloatArray
    ground_m: FloatArray
    """Above sea level."""
    clutter_m: FloatArray = field(default_factory=lambda: np.empty(0))
    """Empty for bare ground."""
    zone: NDArray[np.int8] = field(default_factory=lambda: np.empty(0, np.int8))
    """Empty where every point is inland."""

    def __len__(self) -> int:
        return len(self.starts) - 1

    @property
    def length_km(self) -> FloatArray:
        return self.distance_km[self.starts[1:] - 1]

    @property
    def tx_ground_m(self) -> FloatArray:
        return self.ground_m[self.starts[:-1]]

    @property
    def rx_ground_m(self) -> FloatArray:
        return self.ground_m[self.starts[1:] - 1]

    def only(self, chosen: BoolArray) -> "Profiles":
        """The chosen paths."""
        counts = np.diff(self.starts)
        kept = np.repeat(chosen, counts)
        starts = np.concatenate([[0], np.cumsum(counts[chosen])])
        clutter_m, zone = self.clutter_m[kept[: len(self.clutter_m)]], self.zone[kept[: len(self.zone)]]
        return Profiles(starts, self.distance_km[kept], self.ground_m[kept], clutter_m, zone)


def join_profiles(
    distances_km: Sequence[ArrayLike],
    grounds_m: Sequence[ArrayLike],
    clutters_m: Sequence[ArrayLike] = (),
    zones: Sequence[ArrayLike] = (),
) -> Profiles:
    """Profiles from one array for each path. They may differ in length and need not be evenly spaced."""
    starts = np.cumsum([0, *(np.size(distance) for distance in distances_km)], dtype=np.int64)
    distance, ground, clutter, zone = (
        np.concatenate([np.empty(0), *parts]) for parts in (distances_km, grounds_m, clutters_m, zones)
    )
    return Profiles(starts, distance, ground, clutter, zone.astype(np.int8))
