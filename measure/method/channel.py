"""The reception channel, told from the spectrum's shape, and the field normalised to it (Method, App. 2)."""

from typing import TypeVar

import numpy as np

from measure.arrays import FloatArray
from measure.method.level import columns_within, missing_points, row_means
from measure.method.profile import Profile
from measure.systems.cn import ChannelType, RequiredCN

Sigma = TypeVar("Sigma", float, FloatArray)

_EDGE_SKIRT = 0.005
"""Of the bandwidth: where the signal is still falling, just outside the channel."""
_GUARD_GAP = 0.028
"""Of the bandwidth: how far from the edge an adjacent multiplex begins."""
_BEYOND = 0.15


def sigma_sp_db(levels_db: FloatArray) -> FloatArray:
    """σ_sp: the sample standard deviation (n − 1) of each row's dB values (App. 2 §2б)."""
    deviations = levels_db - row_means(levels_db)[:, None]
    points = deviations.shape[1] - missing_points(deviations)
    variance = row_means(np.square(deviations, out=deviations))
    return np.asarray(np.sqrt(variance * points / np.where(points > 1, points - 1, np.nan)))


def channel_type(sigma_db: float, profile: Profile) -> ChannelType:
    """Gauss up to 1 dB, Rice up to 3 dB, both ends included; Rayleigh above (App. 2 §1; ruling R2)."""
    if sigma_db <= profile.gauss_max_sigma_db:
        return "gauss"
    return "rice" if sigma_db <= profile.rice_max_sigma_db else "rayleigh"


def rayleigh_correction_db(sigma_db: Sigma, cn: RequiredCN) -> Sigma:
    """C_σ = (C/N_Rayleigh − C/N_Gauss) / 2 · (σ_sp − 3), not clamped; E_norm = E_u − C_σ (App. 2 §2г).

    Zero at σ_sp = 3 dB and negative below it: a cleaner channel needs less field.
    """
    return (cn.rayleigh_db - cn.gauss_db) / 2 * (sigma_db - 3)


def edge_shape_db(
    frequency_hz: FloatArray, levels_db: FloatArray, centre_hz: float, bandwidth_hz: float, strip_hz: float
) -> tuple[FloatArray, FloatArray]:
    """Each sweep's shoulder and its lopsidedness; NaN where the sweep shows nothing outside the channel.

    The shoulder is the step from the channel down to the quietest strip beside it, which is the guard gap
    where a neighbour is on the air. Lopsidedness is how far a strip just inside one edge lies below both the
    channel and the strip just outside the other edge: a signal shifted by `strip_hz` or more has a large one.
    """
    half_hz = bandwidth_hz / 2

    def strip(side: int, from_hz: float, to_hz: float) -> FloatArray:
        middle_hz = centre_hz + side * (half_hz + (from_hz + to_hz) / 2)
        return row_means(columns_within(levels_db, frequency_hz, middle_hz, (to_hz - from_hz) / 2))

    inside = row_means(columns_within(levels_db, frequency_hz, centre_hz, half_hz))
    skirt_hz, gap_hz, beyond_hz = (share * bandwidth_hz for share in (_EDGE_SKIRT, _GUARD_GAP, _BEYOND))
    beside = [strip(side, *ends) for side in (-1, 1) for ends in ((skirt_hz, gap_hz), (gap_hz, beyond_hz))]
    lopsided = [
        np.minimum(inside, strip(side, skirt_hz, strip_hz)) - strip(-side, -strip_hz, 0) for side in (-1, 1)
    ]
    return inside - np.fmin.reduce(beside), np.asarray(np.fmax.reduce(lopsided))
