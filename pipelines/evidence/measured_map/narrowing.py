"""Where one more measurement would most narrow the interval of a covered share."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from measure.arrays import FloatArray
from measure.kriging.observations import joined
from measure.kriging.shares import delegates
from measure.propagation.summation import power_sum_db
from pipelines.evidence.measured_map.field_map import Estimate
from pipelines.evidence.measured_map.shares import Weighed, telling_pairs

_MOST_DRAWN = 800


@dataclass(frozen=True, slots=True)
class Pick:
    """One candidate, and what measuring there is expected to bring after those picked before it."""

    candidate: int
    station: str
    """The one to measure there: the strongest."""
    variance: float
    """By how much the variance of the share, as a part of 1, falls at the least."""


def best_places(weighed: Weighed, candidates: Estimate, count: int) -> list[Pick]:
    """Up to `count` of the candidates, one after another, each the most telling given those before.

    `candidates` is one of the sample's maps at up to a few thousand positions. The covariance of the share
    with a new reading follows from Stein's lemma, so no reading has to be simulated.
    """
    measured = candidates.map
    estimate = next(each for each in weighed.estimates if each.map is measured)
    open_ = np.flatnonzero(np.isfinite(candidates.station_field_dbuv_m).all(axis=0))
    weight = np.nan_to_num(weighed.sample.weight)
    if not len(open_) or weight.sum() <= 0:
        return []
    own = np.nan_to_num(estimate.probability)
    # Only what no other map covers hangs on this one.
    weight = weight / weight.sum() * weighed.credit * (1 - weighed.probability) / np.maximum(1 - own, 1e-12)
    drawn = delegates(weight, own, _MOST_DRAWN)
    layer, at = telling_pairs(estimate, drawn.index)
    fields_db = estimate.station_field_dbuv_m[:, drawn.index]
    steepness = np.exp(-(ndtri(own[drawn.index]) ** 2) / 2) / np.sqrt(2 * np.pi) / estimate.sd_db[drawn.index]
    pull = (drawn.weight * steepness * 10 ** ((fields_db - power_sum_db(fields_db)) / 10))[layer, at]
    strongest = candidates.station_field_dbuv_m[:, open_].argmax(axis=0)
    targets = measured.terms.of_field(estimate.predicted, layer, drawn.index[at])
    readings = measured.terms.of_new(candidates.predicted, strongest, open_)
    covariance = measured.posterior.covariance(joined([targets, readings]))[:, len(at) :]
    picks = _greedy(
        pull @ covariance[: len(at)], covariance[len(at) :], measured.posterior.model.stop_db, count
    )
    return [Pick(int(open_[best]), measured.stations[strongest[best]], gain) for best, gain in picks]


def _greedy(
    with_share: FloatArray, among: FloatArray, noise_db: float, count: int
) -> list[tuple[int, float]]:
    picks: list[tuple[int, float]] = []
    for _ in range(min(count, len(with_share))):
        variance = np.diag(among) + noise_db**2
        gains = with_share**2 / variance
        gains[[taken for taken, _ in picks]] = 0
        if gains[best := int(gains.argmax())] <= 0:
            break
        picks.append((best, float(gains[best])))
        weights = among[best] / variance[best]
        with_share, among = with_share - weights * with_share[best], among - np.outer(weights, among[best])
    return picks
