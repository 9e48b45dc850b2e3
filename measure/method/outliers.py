"""Values that are far out among their neighbours (ruling R22). Ours: the Method has no such test."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from measure.arrays import FloatArray, IntArray
from measure.method.profile import Profile

_WIDE_SCATTER_DB = 5.5
"""The spread over locations that planning assumes."""
_NEAR_SCATTER_DB = 3.0
"""That of places some 100 m apart, which §12з calls steady within 6 dB."""
_USUAL_WEIGHT = 3
"""The usual scatter counts as so many levels, which steadies the estimate of a small survey."""
_SLOPE_SPREAD = 0.1
"""How much the exponent n differs between groups, for each decibel of scatter."""
_ONE_IN = 10
_MOST_SUSPECTS = 12
_LEAST_OWN = 4
_TINY = 1e-9
_FEWEST_RADII = 8
_SPIKES = 3
_TIMES_ROUGHEST = 3
_TIMES_LONGEST = 4
_SHORTEST_KM = 0.1


@dataclass(frozen=True, slots=True)
class Scatter:
    """How levels lie among their neighbours."""

    off_db: FloatArray
    """Each level above what the sound others lead one to expect; 0 where they say nothing of it."""
    far_out: list[int]
    scatter_db: float


def scatter_of(
    levels_db: ArrayLike, groups: Sequence[Hashable], x_db: ArrayLike, profile: Profile, near: bool = False
) -> Scatter:
    """Each level against the line through the rest of its group, by the scatter of all groups.

    A group has its own height, and a slope in x = 10 lg d that is near the common one. The farthest levels
    are set aside in turn, so that one does not hide another (Rosner's generalised ESD test), and each is held
    to Student's t at `false_alarm_percent` for the whole set. A rough group is judged by its own scatter.
    `near` says that a group is the places of one small zone.
    """
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups))}
    levels, member = np.asarray(levels_db, float), np.array([numbers[group] for group in groups], np.int64)
    weights, freedom = _residual_weights(member, np.asarray(x_db, float))
    usual_db = _NEAR_SCATTER_DB if near else _WIDE_SCATTER_DB
    chance = profile.false_alarm_percent / 100 / max(len(levels), 1)
    off_db, scores = _left_out(weights, levels)
    found = Scatter(off_db, [], _pooled_db(weights, levels, freedom, usual_db))
    suspects: dict[int, float] = {}
    for _ in range(min(1 + len(levels) // _ONE_IN, _MOST_SUSPECTS, freedom)):
        at = int(np.abs(scores).argmax())
        if abs(off_db[at]) < profile.min_outlier_db:
            break
        suspects[at], score = float(off_db[at]), abs(scores[at])
        weights, freedom = weights - np.outer(weights[at], weights[at]) / weights[at, at], freedom - 1
        off_db, scores = _left_out(weights, levels)
        pooled_db, own = (
            _pooled_db(weights, levels, freedom, usual_db),
            scores[(member == member[at]) & (scores != 0)],
        )
        own_db = math.sqrt(own @ own / len(own)) if len(own) >= _LEAST_OWN else 0.0
        if score > max(pooled_db, own_db) * stdtrit(freedom + _USUAL_WEIGHT, 1 - chance / 2):
            found = Scatter(off_db.copy(), list(suspects), pooled_db)
            found.off_db[found.far_out] = list(suspects.values())
    return found


def _residual_weights(member: IntArray, x_db: FloatArray) -> tuple[FloatArray, int]:
    """W, such that y·W·y is the sum of squares that the lines leave, and its degrees of freedom."""
    weights, groups = np.zeros((len(member), len(member))), np.unique(member)
    for group in groups:
        at = np.flatnonzero(member == group)
        x = x_db[at] - x_db[at].mean()
        own_slope = np.outer(x, x) / (_SLOPE_SPREAD**-2 + x @ x)
        weights[np.ix_(at, at)] = np.eye(len(at)) - 1 / len(at) - own_slope
    along = weights @ x_db
    if along @ x_db < _TINY:
        return weights, len(member) - len(groups)
    return weights - np.outer(along, along) / (along @ x_db), len(member) - len(groups) - 1


def _left_out(weights: FloatArray, levels: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each level's residual when it is left out of the fit, and that residual scaled to one level's noise."""
    own = np.diag(weights)
    off_db = np.divide(weights @ levels, own, out=np.zeros(len(levels)), where=own > _TINY)
    return off_db, off_db * np.sqrt(np.abs(own))


def _pooled_db(weights: FloatArray, levels: FloatArray, freedom: int, usual_db: float) -> float:
    squares = float(levels @ weights @ levels) + _USUAL_WEIGHT * usual_db**2
    return math.sqrt(squares / (freedom + _USUAL_WEIGHT))


def spikes(radii_km: ArrayLike, min_ratio: float) -> list[int]:
    """The radii of a closed boundary that stand out from both neighbours as nothing else in it does."""
    logs = np.log(np.maximum(np.asarray(radii_km, float), _SHORTEST_KM))
    if len(logs) < _FEWEST_RADII:
        return []
    before, after = np.roll(logs, 1), np.roll(logs, -1)
    heights = np.abs(logs - np.clip(logs, np.minimum(before, after), np.maximum(before, after)))
    suspects = np.argsort(-heights.round(9), kind="stable")[: min(_SPIKES, len(logs) // _FEWEST_RADII)]
    for count in range(len(suspects), 0, -1):
        rest = np.delete(logs, suspects[:count])
        roughest = np.abs(rest - np.roll(rest, 1)).max()
        if heights[suspects[count - 1]] > max(math.log(min_ratio), _TIMES_ROUGHEST * roughest):
            return sorted(map(int, suspects[:count]))
    second, longest = np.sort(logs)[-2:]
    return [int(logs.argmax())] if longest - second > math.log(_TIMES_LONGEST) else []
