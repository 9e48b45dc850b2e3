"""Whether the measurements can bear a tuned map. A correction is applied everywhere, so it must be earned."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.censored import with_bounds_filled
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg
from measure.propagation.tuning import Kind, fit_correction, gain_is_shown
from measure.text import Text
from pipelines.jobs.tune import words
from pipelines.jobs.tune.comparison import Comparison
from pipelines.jobs.tune.tuned import TunedPredictor
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.radials import trace_boundary

_FEWEST_PLACES, _LEAST_SPAN = 20, 2.0
_MOST_BIAS_DB, _MOST_BIAS_SHARE = 2.0, 0.5
_ASIDE_DEG, _LEAST_REACH, _LEAST_LAND = 60.0, 0.5, 0.75
_FAR_OUT_DEVIATIONS, _FAR_OUT_DB, _MOST_PULL_DB, _MAD_TO_SD, _LISTED = 5.0, 20.0, 0.5, 1.4826, 8


def objections(predictor: Predictor, comparison: Comparison) -> list[Text]:
    """Every reason not to map one station's correction."""
    found = list(_of_the_fit(comparison))
    return found or list(_of_the_reach(predictor, comparison))


def far_out_findings(comparison: Comparison) -> Iterator[Finding]:
    """Names the places that look like slips of the pen."""
    far, names = _far_out(comparison)
    if far.any():
        yield words.FAR_OUT(Where(comparison.signal, comparison.station), count=int(far.sum()), names=names)


def _far_out(comparison: Comparison) -> tuple[BoolArray, Text]:
    """By the median and its absolute deviation, which the slips themselves do not move."""
    places = comparison.residuals
    off_db = (places["measured_dbuv_m"] - places["tuned_dbuv_m"]).to_numpy(np.float64)
    off_db = off_db - np.median(off_db)
    far = np.abs(off_db) > max(_FAR_OUT_DEVIATIONS * _MAD_TO_SD * np.median(np.abs(off_db)), _FAR_OUT_DB)
    named = [
        words.FAR_PLACE(place=place, db=db)
        for place, db in zip(places["place"][far], off_db[far].tolist(), strict=True)
    ]
    return far, Text.joined([*named[:_LISTED], *["…"] * (len(named) > _LISTED)], "; ")


def _of_the_fit(comparison: Comparison) -> Iterator[Text]:
    places = comparison.residuals
    far, names = _far_out(comparison)
    if far.any():
        km, residual_db = places["distance_km"].to_numpy(), places["residual_db"].to_numpy()
        rest = fit_correction(km[~far], residual_db[~far], cast("Kind", comparison.figures["tuning"]))
        if (pull_db := float(np.abs(rest.at(km) - comparison.correction.at(km)).max())) > _MOST_PULL_DB:
            yield words.PULLED(db=pull_db, names=names)
    if (count := len(places.round({"lat": 4, "lon": 4}).drop_duplicates(["lat", "lon"]))) < _FEWEST_PLACES:
        yield words.FEW_PLACES(count=count, wanted=_FEWEST_PLACES)
    near_km, far_km = map(float, np.percentile(places["distance_km"], [5, 95]))
    if far_km < _LEAST_SPAN * near_km:
        yield words.NARROW_RANGE(near_km=near_km, far_km=far_km)
    groups = places["group"].factorize()[0]
    if not gain_is_shown(places["residual_db"].to_numpy(), places["left_out_db"].to_numpy(), groups):
        yield words.GAIN_BY_CHANCE(before=comparison.figures["rmse_db"], after=comparison.rmse_db)
    size_db = float(np.sqrt(np.mean((places["tuned_dbuv_m"] - places["predicted_dbuv_m"]) ** 2)))
    if (bias_db := _silence_bias_db(comparison)) > min(_MOST_BIAS_DB, _MOST_BIAS_SHARE * size_db):
        yield words.SILENCE_BIASES(count=len(comparison.silent), db=bias_db)


def _silence_bias_db(comparison: Comparison) -> float:
    """How much lower the correction would be, had the places with no signal counted as upper bounds."""
    places, silent = comparison.residuals, comparison.silent
    tuned_dbuv_m = silent["predicted_dbuv_m"] + comparison.correction.at(silent["distance_km"].to_numpy())
    exact_db = (places["measured_dbuv_m"] - places["tuned_dbuv_m"]).to_numpy()
    values_db = np.concatenate([exact_db, silent["bound_dbuv_m"] - tuned_dbuv_m])
    sides = np.concatenate([np.zeros(len(places)), np.full(len(silent), -1.0)])
    return float(exact_db.mean() - with_bounds_filled(values_db, sides).mean())


def _of_the_reach(predictor: Predictor, comparison: Comparison) -> Iterator[Text]:
    """Most of the tuned coverage must have a measurement in its direction, at least half-way out."""
    tuned = TunedPredictor(predictor, {(comparison.signal, comparison.station): comparison.correction})
    boundary = trace_boundary(tuned, tuned.transmitter(comparison.station, comparison.signal)).calculated
    places, radius_km = comparison.residuals, np.asarray(boundary.radius_km)
    aside_deg = angle_difference_deg(boundary.azimuth_deg[:, None], places["azimuth_deg"].to_numpy())
    reach_km = np.where(np.abs(aside_deg) <= _ASIDE_DEG, places["distance_km"].to_numpy(), 0).max(axis=1)
    land: FloatArray = np.maximum(radius_km, 0.001) ** 2
    if (share := float(np.average(reach_km > 0, weights=land))) < _LEAST_LAND:
        yield words.CLUSTERED(percent=100 * (1 - share), degrees=_ASIDE_DEG)
    elif (share := float(np.average(reach_km >= _LEAST_REACH * radius_km, weights=land))) < _LEAST_LAND:
        yield words.TOO_SHORT(percent=100 * (1 - share), radius_km=float(np.median(radius_km)))
