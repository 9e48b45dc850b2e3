"""Measuring on the move, which is outside the Method: its tables never reach a verdict or a protocol."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from measure.drive.averaging import lee_windows, wavelength_m
from measure.drive.reach import path_loss_exponent
from measure.errors import InputError, Refusal
from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.readers.model import Track
from measure.systems.installations import height_loss_db
from measure.territory.grid import SquareGrid
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.prediction.field import field_at
from pipelines.session.folder import Session, unknown_id
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.routes import findings as told
from pipelines.stages.routes import groups
from pipelines.stages.routes.series import Series, moving_series
from pipelines.store.columns import frame_table
from pipelines.store.route_schemas import MEASURED, ROUTE_SCHEMAS

OUTSIDE_THE_METHOD = "outside the Method"
_RRC04_HEIGHTS_M, _RRC04_LOWEST_MHZ = (1.5, 10.0), 174.0
_NOT_RRC04 = Refusal(
    Text(
        "RRC-04 gives the height loss only between 1.5 m and 10 m, in bands III to V.",
        "РКР-04 задает потери на высоту только между 1,5 и 10 м и только для диапазонов III–V.",
    ),
    Text("Give the correction as a number of dB.", "Задайте поправку числом в дБ."),
)


@dataclass(frozen=True, slots=True)
class _Basis:
    """How a series is judged: its threshold, unless it is relative, and its height correction."""

    threshold_dbuv_m: float | None
    correction_db: float = 0.0
    correction_from: str | None = None


def route_tables(
    session: Session,
    tracks: Mapping[str | None, Track],
    sweeps: pd.DataFrame,
    readings: pd.DataFrame,
    chains: Chains,
    files: InputFiles,
) -> tuple[dict[str, pa.Table], list[Finding]]:
    """Every table of `ROUTE_SCHEMAS`, empty where nothing was measured on the move."""
    settings, findings = session.settings.route, []
    if settings.station is not None and settings.station not in session.stations:
        raise session.refusal(unknown_id(settings.station, session.stations), "route", "station")
    parts = {name: [shape.empty_table()] for name, shape in ROUTE_SCHEMAS.items()}
    for signal in session.signals if settings.enabled else ():
        for series in moving_series(session, signal, tracks, sweeps, readings, chains):
            found: list[Finding] = []
            if series.unplaced > len(series.samples) / 100:
                lost = told.UNPLACED(series=series.title, count=series.unplaced, gap_s=settings.max_fix_gap_s)
                # A GNSS log that runs only at the stops is no fault: such a survey has no route.
                stops_only = series.standing and not len(series.samples)
                found.append(replace(lost, severity="note") if stops_only else lost)
            for name, table in _tables(session, series, files, found).items() if len(series.samples) else ():
                table = table.assign(signal=signal, series=series.name)
                parts[name].append(
                    frame_table(
                        table.reindex(columns=ROUTE_SCHEMAS[name].names).astype(object), ROUTE_SCHEMAS[name]
                    )
                )
            findings += [finding for each in found if (finding := each.at(signal=signal)) not in findings]
    return {name: pa.concat_tables(tables) for name, tables in parts.items()}, findings


def _tables(
    session: Session, series: Series, files: InputFiles, findings: list[Finding]
) -> dict[str, pd.DataFrame]:
    settings, basis = session.settings.route, _basis(session, series)
    threshold = basis.threshold_dbuv_m
    windows = _windows(session, series, basis)
    segments = groups.segments(windows, threshold)
    segments["predicted_dbuv_m"] = _predicted(session, series.signal, segments, files, findings)
    segments["error_db"] = (segments["level_db"] - segments["predicted_dbuv_m"]).where(
        segments["state"] == MEASURED
    )
    windows["predicted_dbuv_m"] = np.repeat(segments["predicted_dbuv_m"].to_numpy(), segments["windows"])
    first = next(iter(session.stations.values()))
    summary = _summary(session, series, basis, windows, segments["error_db"].dropna())
    findings += _checks(session, series, summary, windows)
    return {
        "route_summary": pd.DataFrame([summary]),
        "route_windows": windows,
        "route_segments": segments,
        "route_cells": groups.cells(windows, SquareGrid(first.lat, first.lon, settings.cell_m), threshold),
        "route_distances": groups.distances(windows, threshold),
        "route_radii": groups.radii(windows, settings.sector_deg, threshold),
    }


def _basis(session: Session, series: Series) -> _Basis:
    settings, plan = session.settings.route, session.plannings[series.signal]
    if series.relative:
        return _Basis(None)
    # The DRM thresholds for portable and mobile reception hold at the van's own height.
    if settings.height_correction_db is None or settings.antenna_height_m >= plan.receiving_height_m:
        return _Basis(plan.e_med_dbuv_m)
    if settings.height_correction_db != "rrc-04":
        return _Basis(plan.e_med_dbuv_m, settings.height_correction_db, "session.toml")
    if (
        settings.antenna_height_m,
        plan.receiving_height_m,
    ) != _RRC04_HEIGHTS_M or plan.frequency_mhz < _RRC04_LOWEST_MHZ:
        raise session.refusal(_NOT_RRC04(), "route", "height_correction_db")
    return _Basis(plan.e_med_dbuv_m, height_loss_db(plan.frequency_mhz), "RRC-04")


def _windows(session: Session, series: Series, basis: _Basis) -> pd.DataFrame:
    """Lee's windows, each with its segment, its station, and its level at the threshold's height."""
    settings, wavelength = (
        session.settings.route,
        wavelength_m(session.plannings[series.signal].frequency_mhz),
    )
    windows = lee_windows(series.samples, wavelength, settings.window_wavelengths, settings.min_samples)
    stations = [each for each in session.stations.values() if settings.station in (None, each.id)]
    lats, lons = np.array([(each.lat, each.lon) for each in stations]).T[:, :, None]
    distance_km, azimuth_deg, _ = inverse(lats, lons, windows["lat"].to_numpy(), windows["lon"].to_numpy())
    nearest = (distance_km.argmin(axis=0), np.arange(len(windows)))
    level_db = windows["level_db"] + basis.correction_db
    windows = windows.assign(
        time=pd.to_datetime(windows["seconds"], unit="s", utc=True).dt.round("ms"),
        segment=windows.groupby(["pass", windows["along_m"] // settings.segment_m]).ngroup() + 1,
        station=np.array([each.id for each in stations])[nearest[0]],
        distance_km=distance_km[nearest],
        azimuth_deg=azimuth_deg[nearest],
        measured_db=windows["level_db"],
        level_db=level_db,
    )
    windows["above_m"] = groups.above_m(windows, basis.threshold_dbuv_m)
    return windows.assign(
        state=groups.states(windows), above=groups.is_above(windows, basis.threshold_dbuv_m)
    )


def _predicted(
    session: Session, signal: str, segments: pd.DataFrame, files: InputFiles, findings: list[Finding]
) -> "pd.Series[float]":
    """The median field that the session's model gives at the middle of each segment."""
    predicted = pd.Series(np.nan, index=segments.index)
    near = segments[segments["distance_km"] <= session.profile.max_distance_km]
    for station, own in near.groupby("station") if session.settings.route.compare_with_prediction else ():
        try:
            predicted[own.index] = field_at(
                session, str(station), signal, own["lat"], own["lon"], None, files, findings
            )
        except InputError as error:
            findings.append(
                told.NOT_COMPARED(Where(station=str(station)), cause=error.cause, mend=error.mend)
            )
    return predicted


def _summary(
    session: Session, series: Series, basis: _Basis, windows: pd.DataFrame, errors_db: "pd.Series[float]"
) -> dict[Any, Any]:
    settings, plan = session.settings.route, session.plannings[series.signal]
    whole = groups.gathered(windows.assign(route=0), ["route"], basis.threshold_dbuv_m).iloc[0].to_dict()
    return whole | {
        "unit": "dB" if series.relative else "dBuV/m",
        "method": OUTSIDE_THE_METHOD,
        "antenna_height_m": settings.antenna_height_m,
        "reference_height_m": plan.receiving_height_m,
        "height_correction_db": basis.correction_db,
        "height_correction_from": basis.correction_from,
        "threshold_dbuv_m": basis.threshold_dbuv_m,
        "window_m": settings.window_wavelengths * wavelength_m(plan.frequency_mhz),
        "passes": windows["pass"].nunique(),
        "length_km": whole["length_m"] / 1000,
        "exponent": path_loss_exponent(windows["distance_km"].to_numpy(), windows["level_db"].to_numpy()),
        "compared": len(errors_db),
        "error_mean_db": errors_db.mean(),
        "error_sd_db": errors_db.std(),
        "error_rms_db": None if series.relative else np.sqrt((errors_db**2).mean()),
    }


def _checks(
    session: Session, series: Series, summary: dict[str, Any], windows: pd.DataFrame
) -> Iterator[Finding]:
    if summary["percent_sparse"] >= 1:
        yield told.SPARSE(
            series=series.title,
            percent=summary["percent_sparse"],
            typical=float(windows.loc[windows["sparse"], "samples"].median()),
            window_m=summary["window_m"],
            wanted=session.settings.route.min_samples,
        )
    for check, key in ((told.NO_LOCK, "percent_no_lock"), (told.UNKNOWN, "percent_unknown")):
        if summary[key] >= 1:
            yield check(
                series=series.title, percent=summary[key], km=summary["length_km"] * summary[key] / 100
            )
    if series.long_silences:
        gap_s = session.settings.route.max_silence_s
        yield told.LONG_SILENCE(series=series.title, count=series.long_silences, gap_s=gap_s)
    if series.percent_noise >= 1:
        yield told.NEAR_NOISE(series=series.title, percent=series.percent_noise)
    height_m, reference_m = summary["antenna_height_m"], summary["reference_height_m"]
    if series.relative:
        yield told.RELATIVE(series=series.title)
    elif summary["height_correction_from"] is None and height_m < reference_m:
        yield told.NO_HEIGHT_CORRECTION(height_m=height_m, reference_m=reference_m)
    elif summary["height_correction_from"] is None and session.settings.route.height_correction_db:
        yield told.CORRECTION_UNUSED(height_m=height_m, reference_m=reference_m)
    if (farthest_km := float(windows["distance_km"].max())) > session.profile.max_distance_km:
        yield told.FAR_ROUTE(series=series.title, distance_km=farthest_km)
