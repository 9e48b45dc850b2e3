"""Where to measure next, so as to narrow the served share of some land or people."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from measure.arrays import FloatArray
from measure.kriging.shares import delegates
from measure.territory.sampling import Sample
from pipelines.evidence.measured_map.narrowing import best_places
from pipelines.evidence.measured_map.reception import in_space_km
from pipelines.evidence.measured_map.service import MappedService
from pipelines.evidence.measured_map.shares import Weighed

_CANDIDATES = 600


@dataclass(frozen=True, slots=True)
class NextPlace:
    """A spot check toward one station of one session."""

    session: str
    signal: str
    station: str
    lat: float
    lon: float


@dataclass(frozen=True, slots=True)
class Advice:
    """The most telling place comes first. The interval's ends should then close in by these parts of 1."""

    places: list[NextPlace]
    low_gain: float = 0.0
    high_gain: float = 0.0


def next_places(
    service: MappedService, sample: Sample, count: int, roads: tuple[FloatArray, FloatArray] | None = None
) -> Advice:
    """Among the sample's own points in doubt, or the nearest points of `roads`: latitudes and longitudes."""
    weighed = Weighed(sample, service.at(sample.lats, sample.lons).estimates)
    doubtful = delegates(np.nan_to_num(sample.weight), weighed.probability, _CANDIDATES).index
    lats, lons = sample.lats[doubtful], sample.lons[doubtful]
    if not len(doubtful):
        return Advice([])
    if roads is not None:
        nearest = np.unique(KDTree(in_space_km(*roads)).query(in_space_km(lats, lons))[1])
        lats, lons = roads[0][nearest], roads[1][nearest]
    picks = [
        (pick, layer.evidence)
        for layer, candidates in zip(service.layers, service.at(lats, lons).estimates, strict=True)
        if not layer.map.relative and not layer.superseded.issuperset(layer.map.stations)
        for pick in best_places(weighed, candidates, count)
    ]
    picks = sorted(picks, key=lambda pair: -pair[0].variance)[:count]
    share = weighed.share()
    left = 1 - sum(pick.variance for pick, _ in picks) / max(float(share.draws.var()), 1e-12)
    closing = 1 - max(left, 0.0) ** 0.5
    places = [
        NextPlace(
            evidence.survey.label,
            evidence.signal,
            pick.station,
            *(round(float(degrees[pick.candidate]), 6) for degrees in (lats, lons)),
        )
        for pick, evidence in picks
    ]
    above = max(share.high - share.unknown - share.best, 0.0)
    return Advice(places, closing * (share.best - share.low), closing * above)
