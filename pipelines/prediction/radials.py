"""Traces a station's boundary: the radius, by azimuth, at which its field falls to the threshold."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.findings import Finding
from measure.geodesy import destination
from measure.propagation.contour import covered_radius_km, cut_short, radial_samples_km
from measure.readers.model import CalculatedBoundary
from measure.text import Text
from pipelines.prediction import words
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter

_REACHES_KM = (60, 120, 240, 500)
_SLOW_MODEL_STEP_DEG = 5


@dataclass(frozen=True, slots=True)
class Traced:
    """A predicted boundary."""

    calculated: CalculatedBoundary
    lower_bound: BoolArray
    """By azimuth: the terrain or the search ended too soon to be sure of the radius."""
    description: Text
    model_location_percent: float | None
    """Where the model, and not the threshold, allowed for locations."""


def trace_boundary(predictor: Predictor, tx: Transmitter) -> Traced:
    """Each degree (each fifth for Longley-Rice), outward until the coverage has ended on every radial."""
    azimuth_deg = np.arange(0.0, 360, _SLOW_MODEL_STEP_DEG if predictor.model == "itm" else 1)
    samples_km = radial_samples_km(_REACHES_KM[-1])
    margin_db, going_on = np.empty((len(azimuth_deg), 0)), np.ones(len(azimuth_deg), bool)
    for reach_km in _REACHES_KM:
        distance_km = samples_km[samples_km <= reach_km]
        farther_km = distance_km[margin_db.shape[1] :]
        lats, lons = destination(tx.station.lat, tx.station.lon, azimuth_deg[going_on, None], farther_km)
        farther_db = np.full((len(azimuth_deg), len(farther_km)), np.nan)
        farther_db[going_on] = predictor.fields(tx, lats, lons).margin_db.reshape(lats.shape)
        margin_db = np.hstack([margin_db, farther_db])
        radius_km, known_km = covered_radius_km(distance_km, margin_db, predictor.settings.boundary_rule)
        going_on = known_km == distance_km[-1]
        if not going_on.any() or radius_km[going_on].max() < 0.7 * reach_km:
            break
    unsure = cut_short(radius_km, known_km)
    blocked_km = samples_km[np.searchsorted(samples_km, known_km, side="right").clip(max=len(samples_km) - 1)]
    findings = _findings(predictor, tx, azimuth_deg, radius_km, np.where(unsure, blocked_km, np.nan))
    own_percent = predictor.settings.itm.location_percent if predictor.model == "itm" else 50
    percent = tx.planning.location_percent if own_percent == 50 else own_percent
    calculated = CalculatedBoundary(
        azimuth_deg, radius_km, predictor.title.en, percent, tuple(findings), predictor.title.ru
    )
    return Traced(calculated, unsure, predictor.description(tx), None if own_percent == 50 else own_percent)


def _findings(
    predictor: Predictor,
    tx: Transmitter,
    azimuth_deg: FloatArray,
    radius_km: FloatArray,
    blocked_km: FloatArray,
) -> list[Finding]:
    """What holds on the boundary itself, and what stopped the radials that were cut short."""
    site, unsure = (tx.station.lat, tx.station.lon), np.isfinite(blocked_km)
    on_boundary = predictor.fields(
        tx, *destination(*site, azimuth_deg[radius_km > 0], radius_km[radius_km > 0])
    )
    gap_codes = (words.MISSING_TERRAIN.code, words.TERRAIN_VOIDS.code)
    findings = [finding for finding in on_boundary.findings if finding.code not in gap_codes]
    if unsure.any():
        findings.append(words.CUT_SHORT(tx.where, azimuths=_sectors(azimuth_deg, unsure)))
        blocked = predictor.fields(tx, *destination(*site, azimuth_deg[unsure], blocked_km[unsure]))
        findings += [finding for finding in blocked.findings if finding.code in gap_codes]
    elif not radius_km.any():
        findings.append(words.NO_COVERAGE(tx.where, threshold=tx.planning.e_med_dbuv_m))
    return findings


def _sectors(azimuth_deg: FloatArray, chosen: BoolArray) -> str:
    """`0–12°, 85°, 200–215°`."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
    runs = zip(azimuth_deg[edges[::2]], azimuth_deg[edges[1::2] - 1], strict=True)
    return ", ".join(f"{first:g}°" if first == last else f"{first:g}–{last:g}°" for first, last in runs)
