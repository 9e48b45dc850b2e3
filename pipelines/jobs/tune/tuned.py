"""A model with its corrections, and its map beside the Method's boundary."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from measure.findings import Finding
from measure.geodesy import destination
from measure.method.boundary import around_circle
from measure.propagation.tuning import Correction
from measure.text import Lang, Text
from pipelines.jobs.predict.maps import CoverageMaps, Line, Overlay
from pipelines.jobs.tune import words
from pipelines.jobs.tune.comparison import Comparison
from pipelines.prediction.coverage import Coverage
from pipelines.prediction.predictor import Fields, Predictor
from pipelines.prediction.transmitter import Transmitter
from pipelines.prediction.words import PREDICTING
from pipelines.render.figures.basemap import BaseMap
from pipelines.session.folder import Session

_METHOD_COLOUR = "#7a0177"


class TunedPredictor(Predictor):
    """`corrections` are by signal and station. Other networks' stations get none."""

    def __init__(self, plain: Predictor, corrections: Mapping[tuple[str, str], Correction]) -> None:
        super().__init__(plain.session, plain.files, **dict(plain.settings))
        self._corrections = corrections

    @property
    def title(self) -> Text:
        return words.TUNED_MODEL(model=super().title)

    def fields(
        self,
        tx: Transmitter,
        lats: ArrayLike,
        lons: ArrayLike,
        time_percent: float | None = None,
        step: Text = PREDICTING,
    ) -> Fields:
        predicted = super().fields(tx, lats, lons, time_percent, step)
        if tx.key[0] == "stations" and (correction := self._corrections.get((tx.signal_id, tx.station.id))):
            added_db = correction.at(predicted.rays.distance_km)
            predicted.field_dbuv_m[:] += added_db
            predicted.basic_loss_db[:] -= added_db
        return predicted


def check_reach(coverage: Coverage, tuned: Mapping[str, Comparison]) -> Iterator[Finding]:
    """`tuned` is by station, and holds those that have a correction."""
    for covered in coverage.stations:
        if covered.tx.station.id not in tuned:
            yield words.NOT_TUNED(covered.tx.where)
            continue
        correction = tuned[covered.tx.station.id].correction
        if (radius_km := np.median(covered.boundary.calculated.radius_km)) > correction.far_km:
            added_db = float(correction.at(np.array(radius_km)))
            yield words.BEYOND_MEASURED(
                covered.tx.where, radius_km=float(radius_km), far_km=correction.far_km, db=added_db
            )


def boundary_table(coverage: Coverage, method: pd.DataFrame | None) -> pd.DataFrame:
    """The tuned radius at each whole degree, beside the Method's calculated and corrected ones."""
    tables, keys, degrees = [], ["signal", "station", "azimuth_deg"], np.arange(360)
    for covered in coverage.stations:
        traced = covered.boundary.calculated
        radii = {
            "r_tuned_km": around_circle(degrees, traced.azimuth_deg, traced.radius_km),
            "lower_bound": around_circle(
                degrees, traced.azimuth_deg, covered.boundary.lower_bound.astype(float)
            )
            > 0,
        }
        tables.append(
            pd.DataFrame(
                dict(zip(keys, (coverage.signal, covered.tx.station.id, degrees), strict=True)) | radii
            )
        )
    table, columns = pd.concat(tables, ignore_index=True), ["r_calculated_km", "delta_r_km", "r_corrected_km"]
    if method is None or method.empty:
        return table.assign(**dict.fromkeys(columns, np.nan))
    return table.merge(method[keys + columns].astype({"azimuth_deg": int}), "left", keys)


def tuned_png(
    session: Session,
    base_map: BaseMap | None,
    coverage: Coverage,
    boundaries: pd.DataFrame,
    tuned: Mapping[str, Comparison],
    lang: Lang,
    stamps: Sequence[Text],
) -> bytes:
    """The tuned field and its boundary, with the Method's boundary and the reach of the measurements."""
    lines = []
    for name, radii in boundaries.groupby("station"):
        site, ring = session.stations[str(name)], radii.iloc[[*range(len(radii)), 0]]
        if radii["r_corrected_km"].notna().all():
            lats, lons = destination(site.lat, site.lon, ring["azimuth_deg"], ring["r_corrected_km"])
            unmeasured = ring["delta_r_km"].isna().to_numpy()
            beside = np.convolve(unmeasured, [1, 1, 1], "same") > 0
            lines.append(
                Line(
                    np.where(unmeasured, np.nan, lats), lons, words.METHOD_BOUNDARY, _METHOD_COLOUR, 1.6, "-"
                )
            )
            lines.append(
                Line(
                    np.where(beside, lats, np.nan), lons, words.UNMEASURED_BOUNDARY, _METHOD_COLOUR, 1.2, "--"
                )
            )
        if site.id in tuned:
            reach = destination(site.lat, site.lon, np.arange(361), tuned[site.id].correction.far_km)
            lines.append(Line(*reach, words.FARTHEST_MEASURED, "#333333", 0.7, ":"))
    overlay = Overlay(words.MAP_CAUTION, words.TUNED_BOUNDARY, lines)
    return CoverageMaps(coverage, lang, base_map, stamps=stamps, overlay=overlay).field()
