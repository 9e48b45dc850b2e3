"""A measured map, and what it says at any positions."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.findings import Finding, distinct
from measure.kriging.observations import Observations, Sites
from measure.kriging.posterior import Posterior, fit
from measure.propagation.summation import power_sum_db
from pipelines.answers.progress import report_step
from pipelines.evidence.measured_map import words
from pipelines.evidence.measured_map.baseline import Baseline, Predicted, Summed
from pipelines.evidence.measured_map.measurements import Measurement
from pipelines.evidence.measured_map.span import Span
from pipelines.evidence.measured_map.terms import DIFFRACTION, OFFSET, PER_STATION, SLOPE, Terms

_SUM_DRAWS, _OFFSET_SITES, _OFF_THE_AIR_DBUV_M = 24, 300, -100.0


@dataclass(frozen=True, slots=True)
class Learnt:
    """How one station's prediction errs. Each figure is followed by its standard deviation."""

    station: str
    measurements: int
    reference_km: float
    offset_db: float
    """Measured less predicted over the places measured, brought to `reference_km` and to line of sight."""
    offset_sd_db: float
    """With the calibration's error."""
    slope_db_decade: float
    slope_sd_db_decade: float
    diffraction_share: float | None
    """How much of the predicted loss beyond free space is real; None with no terrain."""
    diffraction_share_sd: float | None


class MeasuredMap:
    """One signal's field: the prediction, and a Gaussian process for its error.

    The field is the local median at the receiving height, normalised as E_norm is. A position is covered
    where that reaches E_med, which already allows for the scatter of single spots around the median.
    """

    def __init__(
        self, baseline: Baseline, measurements: Sequence[Measurement], findings: Sequence[Finding] = ()
    ) -> None:
        self.baseline, self.signal, self.stations = baseline, baseline.signal, baseline.ids
        self.findings = [*findings, *baseline.findings]
        """What a reader of any figure from this map has to know."""
        predicted = baseline.at([each.lat for each in measurements], [each.lon for each in measurements])
        layer, expected_db = _expected(baseline, measurements, predicted)
        index = np.flatnonzero(np.isfinite(expected_db))
        self.measurements = [measurements[at] for at in index.tolist()]
        self.unpredicted = [measurements[at] for at in np.flatnonzero(np.isnan(expected_db)).tolist()]
        """Measurements that could not be used, since there is no prediction for them."""
        layer = np.where(np.isfinite(expected_db), layer, -1)
        self.terms = Terms(baseline, self.measurements, layer, predicted)
        kinds = {scale: at for at, scale in enumerate(self.terms.scales)}
        kind = np.array([kinds[each.scale] for each in self.measurements], np.int64)
        sites = self.terms.of_measurements(predicted, layer[index], index, kind)
        self.seen = Observations(
            *(sites.xy_km, sites.layer, sites.terms, sites.spread_km, sites.depth_db),
            np.array([each.level_db for each in self.measurements]) - expected_db[index],
            np.array([each.upper for each in self.measurements], bool),
            np.array([each.moving for each in self.measurements], bool),
            np.ones(len(index)),
        )
        """Each measurement less its prediction."""
        self.span = _span(baseline, measurements, layer, predicted)
        report_step(words.LEARNING)
        self.posterior: Posterior
        self.posterior, self.merged_into = fit(self.seen, kind, self.terms.priors)

    @property
    def relative(self) -> bool:
        """Whether its levels are relative, so that nothing can be said of coverage."""
        return self.terms.relative

    @property
    def threshold_dbuv_m(self) -> float:
        return self.baseline.txs[0].planning.e_med_dbuv_m

    @property
    def single_reading_db(self) -> float:
        """The scatter of single readings about their local median."""
        model, on_routes = self.posterior.model, len(self.seen) and self.seen.moving.all()
        return model.route_db if on_routes else model.stop_db

    @cached_property
    def learnt(self) -> list[Learnt]:
        """For each station."""
        means, sds = self.posterior.terms.tolist(), np.sqrt(np.diag(self.posterior.term_covariance)).tolist()
        rows = []
        for at, station in enumerate(self.stations):
            mean, sd = means[PER_STATION * at :], sds[PER_STATION * at :]
            over_terrain = self.baseline.predictor.with_terrain
            share = (1 - mean[DIFFRACTION], sd[DIFFRACTION]) if over_terrain else (None, None)
            count, km = int((self.seen.layer == at).sum()), self.terms.reference_km[at]
            rows.append(Learnt(station, count, km, *self._offset(at), mean[SLOPE], sd[SLOPE], *share))
        return rows

    def _offset(self, station: int) -> tuple[float, float]:
        """The offset's term together with the mean shadowing where the station was measured."""
        column, seen = PER_STATION * station + OFFSET, self.posterior.seen
        own = np.flatnonzero(seen.layer == station)
        if not len(own):
            return 0.0, float(np.sqrt(self.posterior.term_covariance[column, column]))
        own = own[:: 1 + len(own) // _OFFSET_SITES]
        terms = np.eye(len(self.posterior.terms))[np.full(len(own), column)]
        sites = Sites(seen.xy_km[own], seen.layer[own], terms, np.zeros(len(own)), seen.depth_db[own])
        variance = self.posterior.covariance(sites).mean() + self.common_variances()[0]
        return float(self.posterior.at(sites)[0].mean()), float(np.sqrt(variance))

    def at(self, lats: ArrayLike, lons: ArrayLike) -> "Estimate":
        """At any positions, each with its own path. The arrays are flat."""
        return self.over(self.baseline.at(lats, lons))

    def over(self, predicted: Predicted) -> "Estimate":
        """At positions whose prediction is at hand."""
        field_dbuv_m = predicted.field_dbuv_m
        sd_db = np.full(field_dbuv_m.shape, np.nan)
        for at, row in enumerate(field_dbuv_m):
            report_step(words.MAPPING, at, len(field_dbuv_m))
            known = np.flatnonzero(np.isfinite(row))
            error_db, variance = self.posterior.at(
                self.terms.of_field(predicted, np.full(len(known), at), known)
            )
            row[known] += error_db
            sd_db[at, known] = np.sqrt(variance)
        return Estimate(self, predicted, field_dbuv_m, sd_db)

    def common_variances(self) -> tuple[float, float]:
        """That of the calibration in every field; and what a new reading's variance has in its place."""
        return self.terms.common_variances(self.posterior.term_covariance)


def _expected(
    baseline: Baseline, measurements: Sequence[Measurement], predicted: Predicted
) -> tuple[IntArray, FloatArray]:
    """Each measurement's station and predicted level. The whole network's goes to its strongest station."""
    fields_db = predicted.field_dbuv_m
    named = np.array(
        [baseline.ids.index(each.station) if each.station else -1 for each in measurements], np.int64
    )
    layer = np.where(named < 0, np.nan_to_num(fields_db, nan=-np.inf).argmax(axis=0), named)
    return layer, np.where(named < 0, power_sum_db(fields_db), fields_db[layer, np.arange(len(layer))])


def _span(
    baseline: Baseline, measurements: Sequence[Measurement], layer: IntArray, predicted: Predicted
) -> Span:
    """Where the whole network falls short, each of its stations does."""
    threshold = baseline.txs[0].planning.e_med_dbuv_m
    weak = np.array([each.level_db < threshold and not each.scale.relative for each in measurements], bool)
    of_all = np.array([each.station is None for each in measurements], bool) & (layer >= 0)
    own = layer == np.arange(len(baseline.ids))[:, None]
    return Span(predicted, own, (own | of_all) & weak)


@dataclass(frozen=True, eq=False)
class Estimate:
    """The map at some positions; NaN where a station's terrain is missing."""

    map: MeasuredMap = field(repr=False)
    predicted: Predicted = field(repr=False)
    station_field_dbuv_m: FloatArray
    """A row for each of `map.stations`."""
    station_sd_db: FloatArray
    """Of the true local median, with the calibration's error."""
    interfered: bool = False
    """Whether predicted interference counts against coverage, which is otherwise level alone."""

    @cached_property
    def spanned(self) -> tuple[BoolArray, BoolArray]:
        """A row for each station: where measurements can show that it covers, and that it does not."""
        return self.map.span.at(self.predicted)

    @cached_property
    def at_risk(self) -> FloatArray:
        """The chance that the level is enough, and that predicted interference spoils it."""
        if np.array_equal(self.summed.margin_db, self.summed.protection_margin_db, equal_nan=True):
            return np.zeros(len(self.predicted.lats))
        lift_db, sd_db = self._spread
        spared = ndtr((self.summed.protection_margin_db + lift_db) / sd_db)
        return np.asarray(np.nan_to_num(self.probability - spared).clip(0))

    def without(self, off: BoolArray) -> "Estimate":
        """With stations off the air: `off` has a row for each."""
        if not off.any():
            return self
        fields_db = np.where(off, _OFF_THE_AIR_DBUV_M, self.station_field_dbuv_m)
        return replace(self, station_field_dbuv_m=fields_db)

    @cached_property
    def summed(self) -> Summed:
        return self.map.baseline.summed(self.predicted, self.station_field_dbuv_m)

    @property
    def field_dbuv_m(self) -> FloatArray:
        """The one station's field, or the network's sum of useful signals."""
        return self.summed.field_dbuv_m

    @property
    def margin_db(self) -> FloatArray:
        """Over the threshold; NaN on a relative map."""
        margin_db = self.summed.protection_margin_db if self.interfered else self.summed.margin_db
        return margin_db + (np.nan if self.map.relative else 0.0)

    @property
    def sd_db(self) -> FloatArray:
        """Of the true `field_dbuv_m`."""
        return self._spread[1]

    @cached_property
    def probability(self) -> FloatArray:
        """That the position is covered."""
        lift_db, sd_db = self._spread
        return np.asarray(ndtr((self.margin_db + lift_db) / sd_db))

    def station_probability(self, station: int) -> FloatArray:
        """That the station with this index covers the position with no other on the air."""
        margin_db = self.station_field_dbuv_m[station] - self.predicted.fields[station].threshold_dbuv_m
        return np.asarray(
            ndtr(margin_db / self.station_sd_db[station]) + (np.nan if self.map.relative else 0)
        )

    def reading_sd_db(self, station: int | None = None) -> FloatArray:
        """The spread expected of a new measurement with the survey's equipment, of one station or of all."""
        calibration, own = self.map.common_variances()
        sd_db = self.sd_db if station is None else self.station_sd_db[station]
        return np.asarray(
            np.sqrt(np.maximum(sd_db**2 - calibration, 0) + own + self.map.single_reading_db**2)
        )

    @property
    def findings(self) -> list[Finding]:
        """Those of the prediction at these positions."""
        return distinct([*self.predicted.findings, *self.summed.findings])

    @cached_property
    def _spread(self) -> tuple[FloatArray | float, FloatArray]:
        """What the stations' errors add to the mean of their sum, and its deviation, from fixed draws."""
        fields_db, count = self.station_field_dbuv_m, len(self.station_field_dbuv_m)
        if count == 1:
            return 0.0, self.station_sd_db[0]
        calibration = self.map.common_variances()[0]
        own_db = np.sqrt(np.maximum(self.station_sd_db**2 - calibration, 0)).astype(np.float32)
        below_db = (fields_db - power_sum_db(fields_db)).astype(np.float32)
        half = np.linalg.qr(np.random.default_rng(0).standard_normal((max(_SUM_DRAWS, count), count)))[0]
        draws = (np.vstack([half, -half]) * np.sqrt(len(half))).astype(np.float32)
        total, squares = np.zeros((2, fields_db.shape[1]))
        for draw in draws:
            sum_db = 10 * np.log10(
                np.exp((below_db + own_db * draw[:, None]) * float(np.log(10) / 10)).sum(axis=0)
            )
            total, squares = total + sum_db, squares + sum_db**2
        lift_db = total / len(draws)
        return lift_db, np.sqrt(squares / len(draws) - lift_db**2 + calibration)
