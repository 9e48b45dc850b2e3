"""How far a map's raster has to reach."""

import math

import numpy as np

from measure.geodesy import destination, inverse
from pipelines.evidence.measured_map.field_map import MeasuredMap
from pipelines.prediction.area import Area, area_around
from pipelines.prediction.transmitter import Transmitter

_AZIMUTHS_DEG = np.arange(0.0, 360, 5)[:, None]
_SEARCHES_KM = ((1, 15), (15, 50), (50, 120), (120, 300))
_RINGS, _NEGLIGIBLE_PROBABILITY, _BEYOND = 12, 0.03, 1.1
_CELLS, _SLOW_MODEL_CELLS = 1_100_000, 60_000


def map_area(measured: MeasuredMap) -> Area:
    """A disc around each station: of `radius_km`, or else out to where coverage has become unlikely."""
    predictor = measured.baseline.predictor
    discs = [
        (tx.station.lat, tx.station.lon, predictor.settings.radius_km or _radius_km(measured, at, tx))
        for at, tx in enumerate(measured.baseline.txs)
    ]
    cells = _SLOW_MODEL_CELLS if predictor.model == "itm" else _CELLS // len(discs)
    return area_around(discs, predictor.settings.resolution_m, cells)


def _radius_km(measured: MeasuredMap, at: int, tx: Transmitter) -> float:
    site = (tx.station.lat, tx.station.lon)
    own = [
        each for each, layer in zip(measured.measurements, measured.seen.layer, strict=True) if layer == at
    ]
    reach_km = float(inverse(*site, [each.lat for each in own], [each.lon for each in own])[0].max(initial=1))
    for near_km, far_km in () if measured.relative else _SEARCHES_KM:
        rings_km = np.geomspace(near_km, far_km, _RINGS)
        estimate = measured.at(*destination(*site, _AZIMUTHS_DEG, rings_km))
        probability = np.nan_to_num(estimate.station_probability(at)).reshape(-1, _RINGS).mean(axis=0)
        likely = np.flatnonzero(probability > _NEGLIGIBLE_PROBABILITY)
        if len(likely):
            reach_km = max(reach_km, float(rings_km[min(likely[-1] + 1, _RINGS - 1)]))
        if probability[-1] <= _NEGLIGIBLE_PROBABILITY:
            break
    return float(math.ceil(_BEYOND * reach_km))
