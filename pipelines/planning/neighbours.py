"""Keeps an SFN's other stations out of the measuring antenna's main lobe (Method, App. 5 §8)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Check, Finding, Where
from measure.geodesy import angle_difference_deg, inverse
from measure.text import Text
from pipelines.prediction.boundary import can_predict
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import radiates
from pipelines.session.folder import Session
from pipelines.session.station import Station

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
        "Возьмите антенну с более узкой диаграммой и задайте `--beamwidth-deg` либо уменьшите число направлений.",
    ),
)
_EXPECTED = Text(
    "At zones {zones} the station is predicted under {wanted_db} dB above the others (at worst "
    "{margin_db:+.0f} dB), {antenna}.",
    "В малых зонах {zones} расчётное превышение над другими станциями меньше {wanted_db} дБ (в худшей "
    "{margin_db:+.0f} дБ) {antenna}.",
)
_ANTENNAS = (
    Text("before any antenna's directivity", "без учёта направленности антенны"),
    Text("with the directivity of `receiving_antenna`", "с учётом направленности `receiving_antenna`"),
)
_ECHOES = Text("Check the echo pattern there.", "Проверьте там картину эхо-сигналов.")
MARGIN_SHORT = Check("warning", "sfn_margin_predicted", "App. 5 §8", _EXPECTED, _ECHOES)
MARGIN_UNSURE = Check("note", MARGIN_SHORT.code, "App. 5 §8", _EXPECTED, _ECHOES)


@dataclass(frozen=True, slots=True)
class Separation:
    """At each position, from the nearest in direction and the strongest of the other stations."""

    angle_deg: FloatArray
    """180 with no other station."""
    margin_db: FloatArray
    """NaN where it cannot be predicted."""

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
    if not can_predict(predictor.session, station.id, signal):
        return np.full(len(lats), np.nan)
    return predictor.fields(predictor.transmitter(station.id, signal), lats, lons).field_dbuv_m


def check_separation(
    session: Session, where: Where, found: Separation, beamwidth_deg: float
) -> Iterator[Finding]:
    """`found` runs over one radial's zones, in their order."""
    numbers, wanted_db = np.arange(1, len(found.angle_deg) + 1).astype(str), session.profile.sfn_margin_db
    if (in_beam := found.angle_deg <= beamwidth_deg / 2).any():
        zones, angle_deg = ", ".join(numbers[in_beam]), float(found.angle_deg.min())
        yield IN_THE_BEAM(where, zones=zones, angle_deg=angle_deg, beamwidth_deg=beamwidth_deg)
    if (short := found.margin_db < wanted_db).any():
        known = bool(session.settings.prediction.receiving_antenna)
        values = {"zones": ", ".join(numbers[short]), "margin_db": float(found.margin_db[short].min())}
        check = MARGIN_SHORT if known else MARGIN_UNSURE
        yield check(where, wanted_db=wanted_db, antenna=_ANTENNAS[known], **values)
