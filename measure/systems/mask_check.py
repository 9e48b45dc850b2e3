"""A spectrum against a mask (RRC-04, §3.5.2), allowing for what the analyser itself adds.

Noise can only raise a trace. So a point below the mask passes whatever the noise, while a point above it
fails only if the analyser's noise and filter skirt cannot account for the excess.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import erfc, log, log10, sqrt
from typing import Literal, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from measure.arrays import BoolArray, FloatArray
from measure.errors import Refusal
from measure.systems.masks import Mask
from measure.text import Text

Verdict: TypeAlias = Literal["pass", "fail", "cannot_tell"]
Reason: TypeAlias = Literal["over", "noise", "span"]

_MIN_POINTS = 5
_CLEAR_OF_NOISE_DB = 3.0
_CLEAR_IN_SIGMAS = 5.0
_PLATEAU, _SHOULDER, _OFF_CENTRE = 0.06, 0.006, 0.013
"""Of the top's width: 470 kHz, ±47 kHz and 100 kHz in an 8 MHz channel."""
_EDGE_DB = 10.0
_HOLE_STEPS = 3

_NO_CHANNEL = Refusal(
    Text(
        "The trace has too few points within the channel to give the transmitter's power.",
        "В пределах канала слишком мало точек спектра, чтобы определить мощность передатчика.",
    ),
    Text(
        "Check the channel or the centre frequency, and that the span holds the channel.",
        "Проверьте канал или центральную частоту и то, что канал попадает в полосу обзора.",
    ),
)


@dataclass(frozen=True, slots=True)
class Stretch:
    """Offsets where the trace is over the mask, or where the noise or the span hides the answer."""

    from_mhz: float
    to_mhz: float
    reason: Reason


@dataclass(frozen=True, slots=True)
class Shoulder:
    """How far the trace lies below the channel's level; `at_least` where it may be the analyser's own."""

    offset_mhz: float
    attenuation_db: float | None
    at_least: bool = False


@dataclass(frozen=True, slots=True)
class MaskCheck:
    """The answer, and the curves behind it on the mask's own scale."""

    verdict: Verdict
    worst_margin_db: float | None
    """Mask less trace, where the transmitter can be told from the noise; negative is over the mask."""
    worst_offset_mhz: float | None
    shoulders: tuple[Shoulder, ...]
    stretches: tuple[Stretch, ...]
    off_centre_mhz: float | None
    """Set where the signal does not sit in the channel, which leaves nothing to judge."""
    offset_mhz: FloatArray
    level_db: FloatArray
    noise_db: FloatArray


def _power(level_db: FloatArray | float) -> FloatArray:
    return np.asarray(10 ** (np.asarray(level_db) / 10))


def _running_median(level_db: FloatArray, points: int) -> FloatArray:
    points = max(1, min(points, len(level_db)))
    return np.asarray(np.median(sliding_window_view(level_db, points)[:: max(1, points // 8)], axis=1))


def _noise(level_db: FloatArray, outside: BoolArray, plateau_points: int) -> tuple[float, float]:
    """The quietest plateau, which the analyser's noise cannot exceed, and the least clear step above it."""
    if outside.sum() < _MIN_POINTS:
        return float(level_db[outside].max() if outside.any() else level_db.min()), _CLEAR_OF_NOISE_DB
    steps_db = np.diff(level_db[outside])
    scatter_db = 1.4826 * np.median(np.abs(steps_db - np.median(steps_db))) / sqrt(2)
    floor_db = _running_median(level_db[outside], max(_MIN_POINTS, plateau_points)).min()
    return float(floor_db), max(_CLEAR_OF_NOISE_DB, _CLEAR_IN_SIGMAS * float(scatter_db))


def _skirt(beyond_mhz: FloatArray, rbw_hz: float | None) -> FloatArray:
    """The share of the channel's level that a Gaussian resolution filter shows beyond the channel's edge."""
    if rbw_hz is None:
        return np.zeros_like(beyond_mhz)
    sigma_mhz = rbw_hz / 1e6 / sqrt(8 * log(2))
    return np.array([erfc(each / sigma_mhz / sqrt(2)) / 2 for each in beyond_mhz.tolist()])


def _step_mhz(offset_mhz: FloatArray) -> float:
    return float(np.median(np.diff(offset_mhz)))


def _plateau_points(offset_mhz: FloatArray, mask: Mask) -> int:
    return round(_PLATEAU * mask.width_mhz / _step_mhz(offset_mhz))


def _off_centre_mhz(offset_mhz: FloatArray, level_db: FloatArray, mask: Mask) -> float | None:
    smooth_db = np.median(sliding_window_view(np.pad(level_db, 2, "edge"), _MIN_POINTS), axis=1)
    peak_db = _running_median(level_db[mask.reaches(offset_mhz)], _plateau_points(offset_mhz, mask)).max()
    strong = np.flatnonzero(mask.reaches(offset_mhz) & (smooth_db > peak_db - _EDGE_DB))
    if not len(strong) or strong[0] == 0 or strong[-1] == len(level_db) - 1:
        return None
    middle_mhz = float(offset_mhz[strong[0]] + offset_mhz[strong[-1]] - sum(mask.top_mhz)) / 2
    return middle_mhz if abs(middle_mhz) > _OFF_CENTRE * mask.width_mhz + _step_mhz(offset_mhz) else None


def _runs(offset_mhz: FloatArray, marked: BoolArray, reason: Reason, mask: Mask) -> list[Stretch]:
    offsets = offset_mhz[marked]
    join_mhz = max(_PLATEAU * mask.width_mhz, _HOLE_STEPS * _step_mhz(offset_mhz))
    runs = np.split(offsets, np.flatnonzero(np.diff(offsets) > join_mhz) + 1)
    return [Stretch(float(run[0]), float(run[-1]), reason) for run in runs if len(run)]


def _unseen(offset_mhz: FloatArray, mask: Mask) -> list[Stretch]:
    """Parts of the mask's skirts that lie beyond the span, or in a hole of the trace."""
    stretches = []
    for low_mhz, high_mhz in ((mask.offset_mhz[0], mask.top_mhz[0]), (mask.top_mhz[1], mask.offset_mhz[-1])):
        between = offset_mhz[(offset_mhz > low_mhz) & (offset_mhz < high_mhz)]
        seen = np.concatenate([[low_mhz], between, [high_mhz]])
        allowed_steps = np.full(len(seen) - 1, float(_HOLE_STEPS))
        allowed_steps[[0, -1]] = 1.01 if len(between) else 0
        holes = np.flatnonzero(np.diff(seen) > allowed_steps * _step_mhz(offset_mhz))
        stretches += [Stretch(float(seen[at]), float(seen[at + 1]), "span") for at in holes]
    return stretches


def _shoulders(
    offset_mhz: FloatArray, drop_db: FloatArray, seen: BoolArray, mask: Mask
) -> Iterator[Shoulder]:
    for at_mhz in mask.shoulders_mhz:
        near = np.abs(offset_mhz - at_mhz) <= max(_SHOULDER * mask.width_mhz, 0.51 * _step_mhz(offset_mhz))
        if near.any():
            yield Shoulder(at_mhz, float(np.median(drop_db[near])), bool(seen[near].mean() <= 0.5))
        else:
            yield Shoulder(at_mhz, None)


def _analyser_power(
    offset_mhz: FloatArray, trace_db: FloatArray, mask: Mask, rbw_hz: float | None, noise_db: float | None
) -> tuple[FloatArray, BoolArray]:
    """The most that the analyser can add to each point, and the points that stand clear of it."""
    low_mhz, high_mhz = mask.top_mhz
    beyond_mhz = np.maximum(low_mhz - offset_mhz, offset_mhz - high_mhz)
    floor_db, clear_db = _noise(trace_db, beyond_mhz > 0, _plateau_points(offset_mhz, mask))
    skirt = _power(float(np.median(trace_db[beyond_mhz <= 0]))) * _skirt(beyond_mhz, rbw_hz)
    own = _power(floor_db if noise_db is None else noise_db) + skirt
    return own, _power(trace_db) > own * _power(clear_db)


def _zero_db(channel_db: FloatArray, mask: Mask) -> float:
    """The trace level that stands for 0 dB on the mask's scale."""
    if mask.reference_hz is None:
        return float(np.median(channel_db))
    return 10 * log10(_power(channel_db).mean() * mask.width_mhz * 1e6 / mask.reference_hz)


def check_mask(
    offset_mhz: FloatArray,
    trace_db: FloatArray,
    mask: Mask,
    rbw_hz: float | None = None,
    noise_db: float | None = None,
    filter_db: FloatArray | float = 0.0,
) -> MaskCheck:
    """Judge one trace, in any dB unit and with no missing points.

    `noise_db` is the analyser's own level in that unit. `filter_db` is the loss, at each point, of an output
    filter that comes after the point of measurement. Channel and emission are both noise-like, so their ratio
    does not depend on the resolution bandwidth.
    """
    inside = (offset_mhz >= mask.top_mhz[0]) & (offset_mhz <= mask.top_mhz[1])
    if inside.sum() < _MIN_POINTS:
        raise _NO_CHANNEL()
    own, seen = _analyser_power(offset_mhz, trace_db, mask, rbw_hz, noise_db)
    to_scale_db = filter_db + _zero_db((trace_db - filter_db)[inside], mask)
    level_db = trace_db - to_scale_db
    curves = offset_mhz, level_db, np.where(inside, np.nan, 10 * np.log10(own) - to_scale_db)
    if (off_centre_mhz := _off_centre_mhz(offset_mhz, trace_db, mask)) is not None:
        return MaskCheck("cannot_tell", None, None, (), (), off_centre_mhz, *curves)

    margin_db = np.interp(offset_mhz, mask.offset_mhz, mask.level_db) - level_db
    judged = ~inside & mask.reaches(offset_mhz)
    over = judged & seen & (_power(trace_db) - own > _power(trace_db + margin_db))
    hidden = judged & (margin_db < 0) & ~over
    stretches = _runs(offset_mhz, over, "over", mask) + _runs(offset_mhz, hidden, "noise", mask)
    stretches = sorted(stretches + _unseen(offset_mhz, mask), key=lambda stretch: stretch.from_mhz)
    verdict: Verdict = "fail" if over.any() else "cannot_tell" if stretches else "pass"
    counted = judged if verdict == "pass" else judged & seen & ~hidden
    at = int(np.argmin(np.where(counted, margin_db, np.inf)))
    worst_db, worst_mhz = (float(margin_db[at]), float(offset_mhz[at])) if counted.any() else (None, None)
    shoulders = _shoulders(offset_mhz, np.median(level_db[inside]) - level_db, seen, mask)
    return MaskCheck(verdict, worst_db, worst_mhz, tuple(shoulders), tuple(stretches), None, *curves)
