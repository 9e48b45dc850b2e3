"""Each model against the measurements of each station, before and after tuning."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import get_args

import numpy as np
import pandas as pd
from pyproj import Proj

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import inverse, utm_epsg
from measure.propagation.tuning import (
    FEWEST_GROUPS,
    KINDS,
    Correction,
    Kind,
    errors,
    fit_correction,
    left_out_db,
)
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.inputs import InputFiles
from pipelines.jobs.tune import words
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter
from pipelines.session.folder import Session
from pipelines.session.settings.prediction_settings import ModelName

_BLOCKS_KM = (0.5, 1, 2, 3, 5, 10, 20, 50, 100)
_BLOCKS_ACROSS = 5
_LEFT_OUT_COLUMNS: dict[Kind, str] = {"offset": "rmse_offset_db", "offset+slope": "rmse_offset_slope_db"}


@dataclass(frozen=True, slots=True)
class Comparison:
    """One model, and one station's places for one signal."""

    signal: str
    station: str
    model: ModelName
    description: Text
    residuals: pd.DataFrame
    figures: dict[str, object]
    correction: Correction
    rmse_db: float
    """With that correction, on the places left out; or of the model as it is."""
    silent: pd.DataFrame
    """The places with no signal, each with the `bound_dbuv_m` that its level lies below."""


def located(session: Session, places: pd.DataFrame) -> pd.DataFrame:
    """With each place's distance and azimuth from its station."""
    sites = np.array([(session.stations[name].lat, session.stations[name].lon) for name in places["station"]])
    lats, lons = sites.reshape(-1, 2).T
    distance_km, azimuth_deg, _ = inverse(lats, lons, places["lat"], places["lon"])
    return places.assign(distance_km=np.maximum(distance_km, 0.001), azimuth_deg=azimuth_deg)


def in_groups(places: pd.DataFrame, block_km: float | None) -> tuple[pd.DataFrame, float | None]:
    """One station's places with the `group` that is left out together, and the blocks' side if any is used.

    Radials are the groups where there are enough. Other places, or all with `block_km`, go by square blocks.
    """
    by_radial = places["radial"].notna() & (block_km is None and places["radial"].nunique() >= FEWEST_GROUPS)
    plane = Proj(f"EPSG:{utm_epsg(places['lat'].iloc[0], places['lon'].iloc[0])}")
    points_km = np.array(plane(places["lon"].to_numpy(), places["lat"].to_numpy())) / 1000
    fitting = (side for side in _BLOCKS_KM if side * _BLOCKS_ACROSS >= np.ptp(points_km, axis=1).max())
    side_km = block_km or float(next(fitting, _BLOCKS_KM[-1]))
    blocks = [f"E{east:g}-N{north:g}" for east, north in (np.floor(points_km / side_km) * side_km).T]
    groups = np.where(by_radial, "R" + places["radial"].astype(str), blocks)
    return places.assign(group=groups), None if by_radial.all() else side_km


def predictors(
    session: Session, files: InputFiles, overrides: Mapping[str, object]
) -> dict[ModelName, Predictor]:
    """Every model, with the session's settings."""
    return {name: Predictor(session, files, **{**overrides, "model": name}) for name in get_args(ModelName)}


def compare(
    models: Mapping[ModelName, Predictor],
    places: pd.DataFrame,
    block_km: float | None,
    findings: list[Finding],
) -> Iterator[Comparison]:
    """`places` are of one signal and station. A model that cannot run is named in `findings`."""
    signal, station = places["signal"].iloc[0], places["station"].iloc[0]
    silent, places = places[places["no_signal"]], places[~places["no_signal"]].drop(columns="no_signal")
    if places.empty:
        return
    places, side_km = in_groups(places, block_km)
    if (count := places["group"].nunique()) < FEWEST_GROUPS:
        findings.append(words.FEW_GROUPS(Where(signal, station), count=count, wanted=FEWEST_GROUPS))
    for done, (name, predictor) in enumerate(models.items()):
        report_step(words.COMPARING, done, len(models))
        try:
            tx = predictor.transmitter(station, signal)
            predicted = predictor.fields(tx, places["lat"], places["lon"])
            unheard = _unheard(predictor, tx, silent, places["measured_dbuv_m"].min())
        except InputError as error:
            findings.append(words.NOT_RUN(Where(signal), model=name, cause=error.cause, mend=error.mend))
            continue
        findings += predicted.findings
        outside = np.logical_or.reduce([np.zeros(len(places), bool), *predicted.outside.values()])
        table = places.assign(model=name, predicted_dbuv_m=predicted.field_dbuv_m, outside_range=outside)
        table = table.dropna(subset="predicted_dbuv_m")
        if len(table):
            residuals, figures, correction, rmse_db = _judged(table)
            keys = {"signal": signal, "station": station, "model": name, "places": len(table)}
            counts = {
                "outside_range": int(outside.sum()),
                "groups": table["group"].nunique(),
                "block_km": side_km,
            }
            row = {**keys, **counts, **figures}
            yield Comparison(
                signal, station, name, predictor.description(tx), residuals, row, correction, rmse_db, unheard
            )


def _unheard(
    predictor: Predictor, tx: Transmitter, silent: pd.DataFrame, weakest_dbuv_m: float
) -> pd.DataFrame:
    """An absent signal is below the noise that was read there; else below E_med and the weakest one found."""
    fields = predictor.fields(tx, silent["lat"], silent["lon"]).field_dbuv_m if len(silent) else np.empty(0)
    bounds = silent["measured_dbuv_m"].fillna(min(weakest_dbuv_m, tx.planning.e_med_dbuv_m))
    return silent.assign(predicted_dbuv_m=fields, bound_dbuv_m=bounds).dropna(subset="predicted_dbuv_m")


def _judged(table: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, object], Correction, float]:
    """The correction that does best on the groups left out, which may be none."""
    distance_km = table["distance_km"].to_numpy()
    residual_db = (table["measured_dbuv_m"] - table["predicted_dbuv_m"]).to_numpy()
    groups = pd.factorize(table["group"])[0]
    kinds = KINDS if groups.max() + 1 >= FEWEST_GROUPS else KINDS[:1]
    left_db = {kind: left_out_db(distance_km, residual_db, groups, kind) for kind in kinds[1:]}
    left_db["none"] = residual_db
    rmse_db = {kind: errors(left_db[kind]).rmse_db for kind in kinds}
    best = min(kinds, key=lambda kind: round(rmse_db[kind], 6))
    correction = fit_correction(distance_km, residual_db, best)
    figures: dict[str, object] = {
        **asdict(errors(residual_db)),
        **{column: rmse_db.get(kind, math.nan) for kind, column in _LEFT_OUT_COLUMNS.items()},
        "tuning": best,
        **asdict(correction),
        **{f"tuned_{key}": value for key, value in asdict(errors(left_db[best])).items()},
    }
    tuned_dbuv_m = table["predicted_dbuv_m"] + correction.at(distance_km)
    residuals = table.assign(residual_db=residual_db, tuned_dbuv_m=tuned_dbuv_m, left_out_db=left_db[best])
    return residuals, figures, correction, rmse_db[best]
