"""Where to measure next, so as to narrow the served share of some land or people."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from measure.arrays import FloatArray
from measure.geodesy import angle_difference_deg
from measure.kriging.shares import delegates
from measure.territory.sampling import Sample, thinned
from pipelines.evidence.measured_map.narrowing import best_places
from pipelines.evidence.measured_map.reception import in_space_km
from pipelines.evidence.measured_map.service import MappedService
from pipelines.evidence.measured_map.shares import Weighed
from pipelines.evidence.measured_map.span import REACH, WIDEST_GAP_DEG

_CANDIDATES, _SPANNED_DEG = 600, WIDEST_GAP_DEG / 3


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
        lats, lons = _on_roads(roads, lats, lons)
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


def _on_roads(
    roads: tuple[FloatArray, FloatArray], lats: FloatArray, lons: FloatArray
) -> tuple[FloatArray, FloatArray]:
    nearest = np.unique(KDTree(in_space_km(*roads)).query(in_space_km(lats, lons))[1])
    return roads[0][nearest], roads[1][nearest]


def spanning_places(
    service: MappedService, sample: Sample, count: int, roads: tuple[FloatArray, FloatArray] | None = None
) -> list[NextPlace]:
    """Places that each bring the most of the open land within one station's span."""
    sample = thinned(sample, _CANDIDATES)
    chances = service.at(sample.lats, sample.lons)
    weight = np.nan_to_num(sample.weight) * chances.unspanned
    lats, lons = (sample.lats, sample.lons) if roads is None else _on_roads(roads, sample.lats, sample.lons)
    offers = []
    for layer, land, stops in zip(
        service.layers, chances.estimates, service.at(lats, lons).estimates, strict=True
    ):
        for at, station in enumerate(layer.map.stations):
            if station in layer.superseded:
                continue
            there, here = land.predicted.fields[at].rays, stops.predicted.fields[at].rays
            aside_deg = np.abs(angle_difference_deg(here.azimuth_deg[:, None], there.azimuth_deg))
            spans = (aside_deg <= _SPANNED_DEG) & (there.distance_km <= REACH * here.distance_km[:, None])
            left = weight * ~(land.spanned[0][at] & land.spanned[1][at])
            for _ in range(count):
                gains = spans @ left
                if gains[best := int(gains.argmax())] <= 0:
                    break
                where = round(float(lats[best]), 6), round(float(lons[best]), 6)
                place = NextPlace(layer.evidence.survey.label, layer.evidence.signal, station, *where)
                offers.append((float(gains[best]), place))
                left = left * ~spans[best]
    return [place for _, place in sorted(offers, key=lambda offer: -offer[0])[:count]]
