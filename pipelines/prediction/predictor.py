"""A session's chosen model, ready to give the field of any of its stations at any positions."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility.emission import Emission, emission_of
from measure.compatibility.figures import Figures
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.propagation.basics import Loss
from measure.propagation.ground import Rays
from measure.propagation.p1546.curves import Curves, closed_form_curves
from measure.propagation.profiles import Profiles
from measure.propagation.sight import depression_deg
from measure.readers.p1546_curves import read_curves
from measure.readers.table.numeric import MAX_FIGURES_BYTES
from measure.readers.terrain.tiles import Gaps
from measure.readers.toml_file import written_path
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.inputs import InputFiles, resolved
from pipelines.files.planning_figures import load_figures
from pipelines.prediction import words
from pipelines.prediction.choice import chosen_settings, describe_model, require_ground, uses_terrain
from pipelines.prediction.land import Land, Loaded, gap_findings
from pipelines.prediction.model_names import model_title
from pipelines.prediction.models import MODELS, Batch
from pipelines.prediction.site import site_findings
from pipelines.prediction.transmitter import Transmitter, station_key, transmitter
from pipelines.session.folder import Session, open_session, unknown_id
from pipelines.session.settings.prediction_settings import ModelName

_NEAREST_KM = 0.001
_FARTHEST_KM = 1000.0
_POINTS_A_BATCH = 1_500_000
_PATHS_A_BATCH = 20_000
_MOST_THREADS = 8


@dataclass(frozen=True, slots=True)
class Fields:
    """One transmitter at many positions. Levels are NaN where terrain is missing."""

    rays: Rays
    arrival_deg: FloatArray
    """The azimuth to the transmitter, taken at each position."""
    field_dbuv_m: FloatArray
    """The median over locations, at the signal's receiving height."""
    basic_loss_db: FloatArray
    antenna_db: FloatArray
    """The pattern's attenuation toward each position."""
    threshold_dbuv_m: FloatArray
    """The median that is needed, with the location correction in it once."""
    outside: dict[Text, BoolArray] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def margin_db(self) -> FloatArray:
        return self.field_dbuv_m - self.threshold_dbuv_m


class Predictor:
    """`overrides` replace keys of `[prediction]`; None leaves a key as it is. `files` lists what is read."""

    def __init__(
        self, session: str | Path | Session, files: InputFiles | None = None, **overrides: object
    ) -> None:
        self.session = open_session(session)
        self.files = self.session.opened.copy() if files is None else files
        self.settings = chosen_settings(self.session, overrides)
        self.model: ModelName = self.settings.model or ("p1812" if self.settings.terrain else "p1546")
        self.with_terrain = uses_terrain(self.model, self.settings)
        self._land = Land(self.session, self.settings, self.files)

    @cached_property
    def curves(self) -> Curves:
        if self.settings.curves is None or self.model != "p1546":
            return closed_form_curves()
        raw = self.files.read(self.settings.curves, MAX_FIGURES_BYTES)
        return read_curves(raw.data, raw.name)

    @cached_property
    def figures(self) -> Figures:
        """The planning figures, for the ratios and discriminations that the settings do not give."""
        written = self.settings.figures
        path = None if written is None else resolved(self.files.folder, written_path(written))
        return load_figures(path, self.files)

    def emission(self, signal_id: str) -> Emission | None:
        """A signal as the planning figures know it; None for FM and DRM, which RRC-04 does not plan."""
        signal = self.session.signals[signal_id]
        if signal.system in ("fm", "drm"):
            return None
        return emission_of(signal, self.session.plannings[signal_id].location_percent)

    @property
    def title(self) -> Text:
        """The model's name, and for P.1546 its curves."""
        return model_title(self.model, self.curves)

    def description(self, tx: Transmitter) -> Text:
        """The model with every setting that bears on this transmitter's field."""
        return describe_model(self.title, self.model, self.settings, tx)

    def transmitter(self, station_id: str, signal_id: str) -> Transmitter:
        """One of the session's stations. Refuses it where the model lacks something."""
        session = self.session
        for written, known in ((station_id, session.stations), (signal_id, session.signals)):
            if written not in known:
                raise unknown_id(written, known)
        key = station_key(session, station_id)
        tx = transmitter(session, self.settings, session.stations[station_id], key, signal_id, self.files)
        require_ground(session, self.model, self.settings, tx)
        return tx

    def profiles(self, tx: Transmitter, lats: ArrayLike, lons: ArrayLike) -> tuple[Profiles, list[Finding]]:
        """The terrain toward each position, whatever the model. Unknown heights are NaN, and are named."""
        require_ground(self.session, "p1812", self.settings, tx)
        rays = _rays(tx, lats, lons)[0]
        loaded = self._land.around(rays, with_terrain=True)
        profiles = loaded.ground.profiles(rays, tx.station.ground_height_m)[0]
        gaps = replace(loaded.gaps_on(rays, profiles), below_sea=frozenset())  # `fields` warns of that.
        return profiles, gap_findings([gaps], tx.where)

    def fields(
        self,
        tx: Transmitter,
        lats: ArrayLike,
        lons: ArrayLike,
        time_percent: float | None = None,
        step: Text = words.PREDICTING,
    ) -> Fields:
        """Every position has its own path and profile. The arrays are flat."""
        rays, arrival_deg = _rays(tx, lats, lons)
        levels = np.full((4, len(arrival_deg)), np.nan)
        levels[3] = tx.planning.e_med_dbuv_m
        predicted = Fields(
            rays,
            arrival_deg,
            levels[0],
            levels[1],
            levels[2],
            levels[3],
            findings=[*self.session.findings(), *tx.findings],
        )
        if count := int((rays.distance_km > _FARTHEST_KM).sum()):
            predicted.findings.append(words.TOO_FAR(tx.where, count=count, km=_FARTHEST_KM))
        if len(near := np.flatnonzero(rays.distance_km <= _FARTHEST_KM)):
            loaded = self._land.around(rays[near], self.with_terrain)
            predicted.findings.extend(site_findings(self.session, tx, loaded) if self.with_terrain else [])
            gaps = self._fill(predicted, tx, loaded, near, time_percent or self.settings.time_percent, step)
            predicted.findings.extend([*gap_findings(gaps, tx.where), *self._flags(predicted, tx, loaded)])
        return predicted

    def _fill(
        self,
        predicted: Fields,
        tx: Transmitter,
        loaded: Loaded,
        near: IntArray,
        time: float,
        step: Text,
    ) -> list[Gaps]:
        whole = Batch(tx, self.settings, self.curves, time, loaded.ground, predicted.rays, None)
        sampled = self.with_terrain or loaded.ground.cover is not None
        points = (
            predicted.rays[near].gaps(self.settings.profile_step_m)
            if sampled
            else np.zeros(len(near), np.int64)
        )
        work = np.cumsum(np.maximum(points, _POINTS_A_BATCH // _PATHS_A_BATCH)) // _POINTS_A_BATCH
        cuts = [0, *(1 + np.flatnonzero(np.diff(work))), len(near)]
        parts, gaps = [near[first:stop] for first, stop in pairwise(cuts)], []
        # Longley-Rice is plain Python, which threads only slow down.
        pool = ThreadPoolExecutor(1 if self.model == "itm" else min(os.cpu_count() or 1, _MOST_THREADS))
        try:
            for done, (chosen, loss, antenna_db, gap) in enumerate(
                pool.map(lambda part: self._run(whole, loaded, part), parts), 1
            ):
                _store(predicted, tx, chosen, loss, antenna_db)
                gaps.append(gap)
                report_step(step, done, len(parts))
        except InputError as error:
            raise self.session.refusal(error, "prediction") if error.file is None else error from None
        finally:
            pool.shutdown(cancel_futures=True)
        return gaps

    def _run(self, whole: Batch, loaded: Loaded, chosen: IntArray) -> tuple[IntArray, Loss, FloatArray, Gaps]:
        """The model on those of the chosen paths whose terrain is whole."""
        rays, profiles, gaps = whole.rays[chosen], None, Gaps()
        if self.with_terrain:
            profiles, known = loaded.ground.profiles(rays, whole.tx.station.ground_height_m)
            if not known.all() or loaded.doubted_below_m is not None:
                gaps = loaded.gaps_on(rays, profiles)
            if not known.all():
                chosen, rays, profiles = chosen[known], rays[known], profiles.only(known)
        batch = replace(whole, rays=rays, profiles=profiles)
        antenna_db = whole.tx.attenuation_db(rays.azimuth_deg, depression_deg(batch.drop_m, rays.distance_km))
        return chosen, MODELS[self.model](batch), antenna_db, gaps

    def _flags(self, predicted: Fields, tx: Transmitter, loaded: Loaded) -> list[Finding]:
        rays, total, findings = predicted.rays, len(predicted.arrival_deg), []
        for reason, beyond in predicted.outside.items():
            km = rays.distance_km[beyond]
            span = {"count": len(km), "total": total, "near": float(km.min()), "far": float(km.max())}
            findings.append(words.OUTSIDE_RANGE(tx.where, model=self.title, reason=reason, **span))
        cover = loaded.ground.cover
        if cover and (count := int(np.isnan(cover.at(rays.rx_lat, rays.rx_lon, smooth=False)).sum())):
            findings.append(
                words.COVER_MISSING(tx.where, count=count, total=total, environment=self.settings.environment)
            )
        if self.with_terrain and loaded.terrain and loaded.terrain.filled:
            findings.append(words.VOIDS_FILLED(Where(), tiles=", ".join(sorted(loaded.terrain.filled))))
        return findings


def _rays(tx: Transmitter, lats: ArrayLike, lons: ArrayLike) -> tuple[Rays, FloatArray]:
    rx_lat, rx_lon = (
        np.ravel(values).astype(np.float64, copy=False) for values in np.broadcast_arrays(lats, lons)
    )
    distance_km, azimuth_deg, arrival_deg = inverse(tx.station.lat, tx.station.lon, rx_lat, rx_lon)
    distance_km = np.maximum(distance_km, _NEAREST_KM)
    return Rays(tx.station.lat, tx.station.lon, rx_lat, rx_lon, distance_km, azimuth_deg), arrival_deg


def _store(predicted: Fields, tx: Transmitter, chosen: IntArray, loss: Loss, antenna_db: FloatArray) -> None:
    predicted.field_dbuv_m[chosen] = loss.field_1kw_dbuv_m + (tx.erp_dbw - 30) - antenna_db
    predicted.basic_loss_db[chosen], predicted.antenna_db[chosen] = loss.basic_loss_db, antenna_db
    if loss.location_margin_db is not None:
        predicted.threshold_dbuv_m[chosen] += loss.location_margin_db - tx.planning.location_correction_db
    for reason, beyond in loss.outside.items():
        if reason not in predicted.outside:
            predicted.outside[reason] = np.zeros(len(predicted.arrival_deg), bool)
        predicted.outside[reason][chosen] = beyond
