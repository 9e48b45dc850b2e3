"""The coverage of one signal: each station's field and boundary, the best server and the network."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from measure.findings import Finding, Where, distinct
from measure.propagation.ground import Raster
from measure.systems.planning import Planning
from measure.text import Text
from pipelines.prediction import words
from pipelines.prediction.area import Area, area_around
from pipelines.prediction.network import Network, network
from pipelines.prediction.predictor import Fields, Predictor
from pipelines.prediction.radials import Traced, trace_boundary
from pipelines.prediction.transmitter import Transmitter, radiates

UNKNOWN, NO_SERVER = -1, 0
_BEYOND_BOUNDARY = 1.2
_CELLS, _SLOW_MODEL_CELLS = 1_100_000, 60_000
_LARGEST_RADIUS_KM = 500


@dataclass(frozen=True, slots=True)
class StationCoverage:
    """Rasters are NaN where nothing is predicted."""

    tx: Transmitter
    boundary: Traced
    field_dbuv_m: Raster
    margin_db: Raster
    """Over the threshold, with no other station on the air."""


@dataclass(frozen=True, slots=True)
class Coverage:
    """One signal over one raster."""

    signal: str
    planning: Planning
    model: Text
    area: Area
    stations: list[StationCoverage]
    best_server: NDArray[np.int16]
    """The strongest station that covers the cell, counted from 1; else `NO_SERVER` or `UNKNOWN`."""
    field_dbuv_m: Raster
    """The one station's field, or the network's sum of useful signals."""
    margin_db: Raster
    """Over the threshold, or in a network the protection margin."""
    network: Network | None
    findings: list[Finding]


def signal_coverage(predictor: Predictor, signal_id: str) -> Coverage:
    """Every station is predicted over the whole raster, since a far one may still interfere."""
    session, settings = predictor.session, predictor.settings
    ids = [name for name, station in session.stations.items() if radiates(station, signal_id)]
    if not ids:
        raise session.refusal(words.NO_STATION(id=signal_id), "stations", 0)
    txs = [predictor.transmitter(name, signal_id) for name in ids]
    boundaries = [trace_boundary(predictor, tx) for tx in txs]
    reaches_km = [float(boundary.calculated.radius_km.max()) for boundary in boundaries]
    discs = [
        (tx.station.lat, tx.station.lon, settings.radius_km or _radius_km(km))
        for tx, km in zip(txs, reaches_km, strict=True)
    ]
    area = area_around(
        discs, settings.resolution_m, _SLOW_MODEL_CELLS if predictor.model == "itm" else _CELLS
    )
    fields = [predictor.fields(tx, area.lats, area.lons, step=words.PREDICTING_RASTER) for tx in txs]
    stations = [
        StationCoverage(tx, boundary, area.spread(predicted.field_dbuv_m), area.spread(predicted.margin_db))
        for tx, boundary, predicted in zip(txs, boundaries, fields, strict=True)
    ]
    summed = network(predictor, txs, fields)
    findings = _merged(
        (finding for boundary in boundaries for finding in boundary.calculated.findings),
        [finding for predicted in fields for finding in predicted.findings]
        + (summed.findings if summed else []),
    )
    if settings.radius_km and settings.radius_km < max(reaches_km):
        findings.append(
            words.RASTER_TOO_SMALL(Where(signal=signal_id), radius=settings.radius_km, reach=max(reaches_km))
        )
    field, margin = stations[0].field_dbuv_m, stations[0].margin_db
    if summed is not None:
        field, margin = area.spread(summed.wanted_dbuv_m), area.spread(summed.margin_db)
    best, planning = area.spread(_best_server(fields), UNKNOWN), txs[0].planning
    return Coverage(
        signal_id,
        planning,
        predictor.title,
        area,
        stations,
        best,
        field,
        margin,
        summed,
        [*findings, *planning.findings],
    )


def _radius_km(boundary_km: float) -> float:
    return min(max(5, 5 * math.ceil(_BEYOND_BOUNDARY * boundary_km / 5)), _LARGEST_RADIUS_KM)


def _best_server(fields: Sequence[Fields]) -> NDArray[np.int16]:
    """The digital preferred service areas of Report ITU-R SM.2504: the strongest of those that cover."""
    covering = np.array(
        [np.where(predicted.margin_db < 0, -np.inf, predicted.field_dbuv_m) for predicted in fields]
    )
    strongest = covering.max(axis=0)
    choices = [np.isnan(strongest), np.isinf(strongest)]
    return np.select(choices, [UNKNOWN, NO_SERVER], covering.argmax(axis=0) + 1).astype(np.int16)


def _merged(on_boundaries: Iterable[Finding], on_raster: Iterable[Finding]) -> list[Finding]:
    """The boundaries' findings, less those that the raster tells more fully, then the raster's; each once."""
    raster = list(on_raster)
    fuller = (
        words.MISSING_TERRAIN.code,
        words.TERRAIN_VOIDS.code,
        words.BELOW_SEA.code,
        words.OUTSIDE_RANGE.code,
    )
    told = {(finding.code, finding.where) for finding in raster if finding.code in fuller}
    findings = [finding for finding in on_boundaries if (finding.code, finding.where) not in told] + raster
    return distinct(findings)
