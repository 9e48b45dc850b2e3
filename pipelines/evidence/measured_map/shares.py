"""The covered part of any land or people, by one map or by several together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.kriging.shares import DRAWS, Share, delegates, joint_draws, share_from
from measure.propagation.summation import power_sum_db
from measure.territory.sampling import Sample
from pipelines.evidence.measured_map.field_map import Estimate, MeasuredMap

_MOST_DRAWN, _MOST_DRAWN_IN_A_PART = 1200, 150
_MOST_STATIONS, _NEGLIGIBLE_DB, _DEVIATIONS = 3, 10.0, 2.5
_LN_PER_DB = np.log(10) / 10
_HIDDEN_TERRAIN = 0.4
"""With no terrain, the places measured may be unlike the land between them: an error common to all the land,
as a part of the shadowing's deviation."""


@dataclass(frozen=True, slots=True)
class Weighed:
    """Weighted points under the maps of one network. A point is covered where any of the maps covers it.

    The maps come from separate surveys, so their errors are taken as independent.
    """

    sample: Sample
    estimates: Sequence[Estimate]
    credit: FloatArray | float = 1.0
    """The part of each point's weight that counts as served where it is covered."""
    wary: bool = False
    """Whether a map with no terrain leaves open the land that its measurements do not span."""

    @property
    def probability(self) -> FloatArray:
        """That each point is covered. A map that does not reach it adds nothing."""
        return np.asarray(
            1 - np.prod([1 - np.nan_to_num(each.probability) for each in self.estimates], axis=0)
        )

    def share(self) -> Share:
        """Of the whole sample, with its 90 % interval. Points whose weight is NaN are not counted."""
        everything = np.arange(len(self.sample.weight))
        return self._share(everything, np.nan_to_num(self.sample.weight), self.probability, _MOST_DRAWN)

    def parts(self, count: int) -> list[Share]:
        """Of each of the sample's `count` shapes by itself. One with no weight is taken by its points."""
        order, probability = np.argsort(self.sample.owner, kind="stable"), self.probability
        shares = []
        for own in np.split(order, np.searchsorted(self.sample.owner[order], np.arange(1, count)))[:count]:
            weight = self.sample.weight[own]
            weight = weight if weight.sum() > 0 else np.ones(len(own))
            shares.append(self._share(own, weight, probability[own], _MOST_DRAWN_IN_A_PART))
        return shares

    def _share(self, index: IntArray, weight: FloatArray, probability: FloatArray, most: int) -> Share:
        if (total := float(weight.sum())) <= 0:
            return Share(0.0, 0.0, 0.0, 1.0, 1.0, np.zeros(DRAWS))
        weight = weight / total * np.broadcast_to(self.credit, self.sample.weight.shape)[index]
        unreached = np.any([np.isnan(each.probability[index]) for each in self.estimates], axis=0)
        unknown = min(float(weight @ ((1 - probability) * unreached)), 1.0)
        drawn = delegates(weight, probability, most)
        covered = np.zeros((len(drawn.index), DRAWS), bool)
        for seed, estimate in enumerate(self.estimates):
            covered |= _covered(estimate, index[drawn.index], seed)
        share = share_from(weight, probability, drawn, covered, total, unknown)
        for estimate in self.estimates:
            if self.wary and not estimate.map.baseline.predictor.with_terrain:
                covers, lacks = (rows[:, index] for rows in estimate.spanned)
                low = share.low - float(weight @ (probability * ~covers.any(axis=0)))
                high = share.high + float(weight @ ((1 - probability) * ~lacks.all(axis=0) * ~unreached))
                share = replace(share, low=max(low, 0.0), high=min(high, 1.0))
        return share


def weigh(maps: Sequence[MeasuredMap], sample: Sample, credit: FloatArray | float = 1.0) -> Weighed:
    """Predicts and estimates at the sample's own points, so that no raster limits it."""
    return Weighed(sample, [each.at(sample.lats, sample.lons) for each in maps], credit, wary=True)


def telling_pairs(estimate: Estimate, index: IntArray) -> tuple[IntArray, IntArray]:
    """The stations, and the entries of `index`, whose errors can matter to the sum there."""
    fields_db = estimate.station_field_dbuv_m[:, index]
    reach_db = fields_db + _DEVIATIONS * estimate.station_sd_db[:, index]
    rank = np.argsort(np.argsort(-reach_db, axis=0, kind="stable"), axis=0)
    layer, at = np.nonzero((rank < _MOST_STATIONS) & (reach_db >= fields_db.max(axis=0) - _NEGLIGIBLE_DB))
    return layer, at


def _covered(estimate: Estimate, index: IntArray, seed: int) -> BoolArray:
    """A row of joint draws for each point. A network's margin moves as the power sum of its stations."""
    layer, at = telling_pairs(estimate, index)
    if not len(at):
        return np.zeros((len(index), DRAWS), bool)
    fields_db, measured = estimate.station_field_dbuv_m[:, index], estimate.map
    covariance = measured.posterior.covariance(measured.terms.of_field(estimate.predicted, layer, index[at]))
    if not measured.baseline.predictor.with_terrain:
        covariance += _HIDDEN_TERRAIN**2 * measured.posterior.model.shadow_variance
    below_db = (fields_db - power_sum_db(fields_db))[layer, at]
    draws_db, margin_db = joint_draws(below_db, covariance, seed), estimate.margin_db[index, None]
    if len(fields_db) == 1 and len(at) == len(index):  # One station: there is nothing to sum.
        return np.asarray(draws_db >= -margin_db)
    gained = np.exp(draws_db * _LN_PER_DB) - np.exp(below_db[:, None] * _LN_PER_DB)
    power = np.ones((len(index), DRAWS))
    for station in np.unique(layer):
        power[at[layer == station]] += gained[layer == station]
    return np.asarray(power >= 10 ** (-margin_db / 10))
