"""Keeps an SFN's other stations out of the measuring antenna's main lobe (Method, App. 5 §8)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Check, Finding, Where
from measure.geodesy import angle_difference_deg, inverse
from measure.method.boundary import around_circle
from measure.text import Text
from pipelines.prediction.boundary import can_predict
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import radiates
from pipelines.session.folder import Session
from pipelines.session.settings.station import Station
from pipelines.stages.radials.calculated import station_boundary

_USUAL_DB_A_DECADE = 35.0

IN_THE_BEAM = Check(
    "warning",
    "sfn_station_in_beam",
    "App. 5 §8",
    Text(
        "From zones {zones}, another station lies as little as {angle_deg:.0f}° from the surveyed one, "
        "within the measuring antenna's main lobe of {beamwidth_deg}°.",
        "Из малых зон {zones} другая станция видна всего в {angle_deg:.0f}° от исследуемой, то есть в "
        "главном лепестке измерительной антенны шириной {beamwidth_deg}°.",
    ),
    Text(
        "Use a narrower antenna and give its `--beamwidth-deg`, or plan fewer radials.",
        "Возьмите более направленную антенну и задайте `--beamwidth-deg` либо уменьшите число направлений.",
    ),
)
MARGIN_SHORT = Check(
    "warning",
    "sfn_margin_expected",
    "App. 5 §8",
    Text(
        "At zones {zones} the station is expected under {wanted_db} dB above the others, at worst "
        "{margin_db:+.0f} dB, even with the directivity of `receiving_antenna`.",
        "В малых зонах {zones} ожидаемое превышение над другими станциями меньше {wanted_db} дБ, в худшей "
        "{margin_db:+.0f} дБ, даже с учётом направленности `receiving_antenna`.",
    ),
    Text("Check the echo pattern there.", "Проверьте там картину эхо-сигналов."),
)
DIRECTIVITY_NEEDED = Check(
    "note",
    "sfn_directivity_needed",
    "App. 5 §8",
    Text(
        "To keep the station {wanted_db} dB above the others, the measuring antenna must suppress them in "
        "{count} of {total} zones, by up to about {short_db:.0f} dB.",
        "Для превышения {wanted_db} дБ над другими станциями измерительная антенна должна ослабить их в "
        "{count} из {total} малых зон, в худшей примерно на {short_db:.0f} дБ.",
    ),
    Text(
        "Give its pattern as `receiving_antenna` under [prediction], and the plan will allow for it.",
        "Задайте её диаграмму ключом `receiving_antenna` раздела [prediction], и план её учтёт.",
    ),
)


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
            each for each in session.stations.values() if each is not station and radiates(each, signal)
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
    for radial, found in enumerate(radials, 1):
        where, numbers = Where(station=station, radial=str(radial)), np.arange(1, len(found.angle_deg) + 1)
        if (in_beam := found.angle_deg <= beamwidth_deg / 2).any():
            zones, angle_deg = ", ".join(numbers[in_beam].astype(str)), float(found.angle_deg.min())
            yield IN_THE_BEAM(where, zones=zones, angle_deg=angle_deg, beamwidth_deg=beamwidth_deg)
        if antenna and (short := found.margin_db < wanted_db).any():
            zones, margin_db = ", ".join(numbers[short].astype(str)), float(found.margin_db[short].min())
            yield MARGIN_SHORT(where, zones=zones, wanted_db=wanted_db, margin_db=margin_db)
    short_db = wanted_db - np.concatenate([found.margin_db for found in radials])
    if not antenna and (count := int((short_db > 0).sum())):
        sums = {"count": count, "total": len(short_db), "short_db": float(np.nanmax(short_db))}
        yield DIRECTIVITY_NEEDED(Where(station=station), wanted_db=wanted_db, **sums)
