"""Keeps an SFN's other stations out of the measuring antenna's main lobe (Method, App. 5 §8)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg, inverse
from measure.method.boundary import around_circle
from pipelines.jobs.plan import words
from pipelines.prediction.boundary import can_predict
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import radiates
from pipelines.session.folder import Session
from pipelines.session.settings.station import Station
from pipelines.stages.radials.calculated import station_boundary

_USUAL_DB_A_DECADE = 35.0


@dataclass(frozen=True, slots=True)
class Separation:
    """At each position, from the nearest in direction and the strongest of the other stations."""

    angle_deg: FloatArray
    """180 with no other station."""
    margin_db: FloatArray
    """NaN where a station has neither a prediction nor a boundary."""

    def __getitem__(self, chosen: slice) -> "Separation":
        return Separation(self.angle_deg[chosen], self.margin_db[chosen])


def separation(
    predictor: Predictor, station: Station, signals: Sequence[str], lats: FloatArray, lons: FloatArray
) -> Separation:
    """The antenna is aimed at `station`. Only stations that carry one of its signals count."""
    session, angle_deg = predictor.session, np.full(len(lats), 180.0)
    margin_db, own_deg = np.full(len(lats), np.nan), inverse(lats, lons, station.lat, station.lon)[1]
    angles_deg, directivity_db = zip(*(predictor.settings.receiving_antenna or [(0.0, 0.0)]), strict=True)
    for signal in signals:
        others = [
            site for site in session.stations.values() if site is not station and radiates(site, signal)
        ]
        own_db = _field(predictor, station, signal, lats, lons) if others else np.nan
        for other in others:
            apart_deg = np.abs(angle_difference_deg(inverse(lats, lons, other.lat, other.lon)[1], own_deg))
            other_db = _field(predictor, other, signal, lats, lons) - np.interp(
                apart_deg, angles_deg, directivity_db
            )
            angle_deg, margin_db = np.minimum(angle_deg, apart_deg), np.fmin(margin_db, own_db - other_db)
    return Separation(angle_deg, margin_db)


def _field(
    predictor: Predictor, station: Station, signal: str, lats: FloatArray, lons: FloatArray
) -> FloatArray:
    """Predicted; else roughly, by a usual fall with distance through E_med at the station's boundary."""
    session = predictor.session
    if can_predict(session, station.id, signal):
        return predictor.fields(predictor.transmitter(station.id, signal), lats, lons).field_dbuv_m
    boundary = station_boundary(session, signal, station.id, predictor.files)[0]
    if boundary is None:
        return np.full(len(lats), np.nan)
    distance_km, azimuth_deg, _ = inverse(station.lat, station.lon, lats, lons)
    radius_km = around_circle(azimuth_deg, boundary.azimuth_deg, boundary.radius_km)
    decades = np.log10(np.maximum(radius_km, 0.01) / np.maximum(distance_km, 0.01))
    return np.asarray(session.plannings[signal].e_med_dbuv_m + _USUAL_DB_A_DECADE * decades)


def check_separation(
    session: Session, station: str, radials: Sequence[Separation], beamwidth_deg: float
) -> Iterator[Finding]:
    """Each of `radials` runs over its zones. Both are numbered from 1."""
    wanted_db, antenna = session.profile.sfn_margin_db, session.settings.prediction.receiving_antenna
    for radial, along in enumerate(radials, 1):
        where, numbers = Where(station=station, radial=str(radial)), np.arange(1, len(along.angle_deg) + 1)
        if (in_beam := along.angle_deg <= beamwidth_deg / 2).any():
            zones, angle_deg = ", ".join(numbers[in_beam].astype(str)), float(along.angle_deg.min())
            yield words.IN_THE_BEAM(where, zones=zones, angle_deg=angle_deg, beamwidth_deg=beamwidth_deg)
        if antenna and (short := along.margin_db < wanted_db).any():
            zones, margin_db = ", ".join(numbers[short].astype(str)), float(along.margin_db[short].min())
            yield words.MARGIN_SHORT(where, zones=zones, wanted_db=wanted_db, margin_db=margin_db)
    short_db = wanted_db - np.concatenate([along.margin_db for along in radials])
    if not antenna and (count := int((short_db > 0).sum())):
        sums = {"count": count, "total": len(short_db), "short_db": float(np.nanmax(short_db))}
        yield words.DIRECTIVITY_NEEDED(Where(station=station), wanted_db=wanted_db, **sums)
