"""The antenna patterns that would bring a network's field down at given points."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.compatibility.basis import Basis
from measure.compatibility.fields import field
from measure.compatibility.records import AZIMUTHS_DEG, Assignment, requirement

_STEP_DEG = 360 / len(AZIMUTHS_DEG)
_ON_AZIMUTH = 1e-6


def rounded_up_db(value_db: ArrayLike) -> FloatArray:
    """To the next 0.1 dB, so that a printed reduction is enough."""
    return np.asarray(np.ceil(np.asarray(value_db, np.float64) * 10 - 1e-6) / 10 + 0.0)


def reductions_db(
    basis: Basis,
    assignments: Sequence[Assignment],
    lat: ArrayLike,
    lon: ArrayLike,
    excess_db: ArrayLike,
    time_percent: float | None = None,
    height_m: float = 10.0,
    airborne: bool = False,
) -> FloatArray:
    """A row of 36 attenuations for each assignment, which lower their summed field by each point's excess.

    At each point the strongest are cut to one level, and those under it are spared. A pattern is linear
    between its azimuths, so the two beside a point both take its reduction.
    """
    reductions = np.zeros((len(assignments), len(AZIMUTHS_DEG)))
    over = np.asarray(excess_db) > 0
    if not over.any():
        return reductions
    lat, lon = np.asarray(lat)[over], np.asarray(lon)[over]
    fields = [
        field(basis, requirement(one), lat, lon, time_percent, height_m=height_m, airborne=airborne).known()
        for one in assignments
    ]
    fields_dbuv_m = np.array([one.dbuv_m for one in fields])
    cap_dbuv_m = _common_level_dbuv_m(fields_dbuv_m, np.asarray(excess_db)[over])
    for row, one in zip(reductions, fields, strict=True):
        steps = one.azimuth_deg / _STEP_DEG
        for beside in (np.floor(steps + _ON_AZIMUTH), np.ceil(steps - _ON_AZIMUTH)):
            np.maximum.at(row, beside.astype(np.int64) % len(row), one.dbuv_m - cap_dbuv_m)
    return rounded_up_db(reductions)


def _common_level_dbuv_m(fields_dbuv_m: FloatArray, excess_db: FloatArray) -> FloatArray:
    """The level to which the strongest fields of each column are cut, for their sum to fall by its excess."""
    powers = np.sort(10 ** (fields_dbuv_m / 10), axis=0)
    allowed = powers.sum(axis=0) / 10 ** (excess_db / 10)
    spared = np.cumsum(powers, axis=0) - powers
    shares = (allowed - spared) / np.arange(len(powers), 0, -1)[:, None]
    return np.asarray(10 * np.log10(shares.max(axis=0)))
