"""What receiving antennas reject: a viewer's roof antenna, and the dish or array of a fixed link."""

from dataclasses import dataclass
from math import log10, sqrt

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.compatibility.emission import Emission
from measure.compatibility.origins import Origin, Used, cited
from measure.compatibility.tables import Tables
from measure.text import Text

LINK_PATTERN = Used(
    Text(
        "A fixed link with no pattern of its own takes the reference pattern for its gain",
        "Для линии фиксированной службы без своей диаграммы принята эталонная, по усилению антенны",
    ),
    Origin("report", cited("RRC-04, §A.4.2.1.3, F.699")),
)
_PATTERN = Text(
    "The roof antenna in Band {band} rejects {points}",
    "Развязка антенны на крыше в диапазоне {band}: {points}",
)
_POINT = Text("{db} dB at {angle}°", "{db} дБ под {angle}°")


@dataclass(frozen=True, slots=True)
class ReceivingPattern:
    """Discrimination by direction, and the one that takes its place against the other polarisation."""

    angles_deg: tuple[float, ...] = (0.0,)
    directivity_db: tuple[float, ...] = (0.0,)
    cross_polar_db: float = 0.0
    used: tuple[Used, ...] = ()

    def discrimination_db(self, off_axis_deg: ArrayLike) -> FloatArray:
        """At any angle from the boresight, of either sign."""
        return np.asarray(np.interp(_folded_deg(off_axis_deg), self.angles_deg, self.directivity_db))


def _folded_deg(angle_deg: ArrayLike) -> FloatArray:
    return np.abs((np.asarray(angle_deg, dtype=np.float64) + 180) % 360 - 180)


def receiving_pattern(tables: Tables, wanted: Emission) -> ReceivingPattern:
    """Only fixed reception has any discrimination (§§3.3.1.5, 3.3.2.4, 3.3.3.2)."""
    if not wanted.fixed_reception:
        return ReceivingPattern()
    entry = tables.take(tables.rows["receiving_antenna"][wanted.band,])
    curve = entry.curve("discrimination_db_by_deg")
    points = [_POINT(db=db, angle=angle) for angle, db in zip(curve.x, curve.y, strict=True) if angle]
    used = Used(_PATTERN(band=wanted.band, points=Text.joined(points)), entry.origin)
    cross_polar_db = tables.constant("cross_polar_db").value
    return ReceivingPattern(curve.x, curve.y, cross_polar_db, (used, tables.used("cross_polar_db")))


def link_discrimination_db(gain_dbi: float, off_axis_deg: ArrayLike) -> FloatArray:
    """A fixed link's gain less its gain off axis, by Recommendation ITU-R F.699 as §A.4.2.1.3 prints it."""
    size = 10 ** ((gain_dbi - 7.7) / 20)
    side_lobe_dbi = min(gain_dbi, 2 + 15 * log10(size))
    angle_deg = np.maximum(_folded_deg(off_axis_deg), 1e-9)
    off_axis_dbi = np.select(
        [
            angle_deg < 20 * sqrt(gain_dbi - side_lobe_dbi) / size,
            angle_deg < 100 / size,
            angle_deg < 144.5 * size**-0.2,
        ],
        [
            gain_dbi - 0.0025 * (size * angle_deg) ** 2,
            np.full_like(angle_deg, side_lobe_dbi),
            52 - 10 * log10(size) - 25 * np.log10(angle_deg),
        ],
        -2 - 5 * log10(size),
    )
    return np.asarray(np.maximum(gain_dbi - off_axis_dbi, 0.0), dtype=np.float64)
