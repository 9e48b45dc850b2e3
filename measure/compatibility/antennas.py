"""Receiving antennas at many points, and what they take off a signal (RRC-04, §5.3.1.3.2)."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray

UNSTATED, HORIZONTAL, VERTICAL = 0, 1, 2
PLANES = {"H": HORIZONTAL, "V": VERTICAL}
Planes = NDArray[np.int8]


@dataclass(frozen=True, slots=True)
class Antennas:
    """One for each point."""

    boresight_deg: FloatArray
    """NaN where the antenna has no directivity."""
    polarisation: Planes
    directivity_db: Callable[[FloatArray], FloatArray]
    """By the angle from the boresight, 0–360° clockwise."""
    cross_polar_db: float = 0.0
    """In place of the directivity (§3.3.1.5)."""
    keeps_directivity: bool = False
    """A link's dish, far off its axis, rejects a crossed signal no less than any other."""

    @property
    def directional(self) -> bool:
        return not np.isnan(self.boresight_deg).all()

    def at(self, index: IntArray) -> "Antennas":
        """Those at some of the points, counted along the flattened arrays."""
        return replace(
            self, boresight_deg=self.boresight_deg.take(index), polarisation=self.polarisation.take(index)
        )

    def discrimination_db(self, bearing_deg: FloatArray, plane: int) -> FloatArray:
        """D against a signal in one plane that arrives from these bearings. An unstated plane is co-polar."""
        off_deg = (bearing_deg - self.boresight_deg.ravel()) % 360
        aimless = np.isnan(off_deg)
        found_db = np.where(aimless, 0.0, self.directivity_db(np.where(aimless, 0.0, off_deg)))
        if plane == UNSTATED or not self.cross_polar_db:
            return found_db
        crossed = self.polarisation.ravel() == HORIZONTAL + VERTICAL - plane
        crossed_db = (
            np.maximum(found_db, self.cross_polar_db) if self.keeps_directivity else self.cross_polar_db
        )
        return np.where(crossed, crossed_db, found_db)
