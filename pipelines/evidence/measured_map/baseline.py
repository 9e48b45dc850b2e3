"""The prediction that a map starts from, with stand-ins for what the session does not state."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from pyproj import Transformer

from measure.arrays import FloatArray
from measure.findings import Finding, Where, distinct
from measure.geodesy import utm_epsg
from measure.propagation.basics import free_space_loss_db
from measure.propagation.summation import power_sum_db
from measure.text import Text
from pipelines.evidence.measured_map import words
from pipelines.files.inputs import InputFiles
from pipelines.prediction.choice import chosen_settings
from pipelines.prediction.interferers import interferers_of
from pipelines.prediction.network import network
from pipelines.prediction.predictor import Fields, Predictor
from pipelines.prediction.transmitter import radiates
from pipelines.prediction.words import NO_STATION, PREDICTING
from pipelines.session.folder import Session
from pipelines.session.settings.station import Station

_ASSUMED_ERP_DBW, _ASSUMED_HEIGHT_M = 30.0, 30.0
_MOST_DIFFRACTION_DB = 60.0
_BEYOND_FREE_SPACE_DB_DECADE = 15.0
NEAREST_KM = 0.02


@dataclass(frozen=True, slots=True)
class Predicted:
    """Every station at the same positions. Arrays with two axes have a row for each station."""

    lats: FloatArray
    lons: FloatArray
    xy_km: FloatArray
    fields: list[Fields]
    diffraction_db: FloatArray
    """The loss beyond free space, which the terrain causes; 0 with no terrain."""

    @property
    def field_dbuv_m(self) -> FloatArray:
        return np.array([each.field_dbuv_m for each in self.fields])

    @property
    def findings(self) -> list[Finding]:
        return distinct(finding for each in self.fields for finding in each.findings)


class Baseline:
    """One signal's stations under the session's model. `overrides` replace keys of `[prediction]`.

    With no terrain the ground is level. With no height either, the field falls by 35 dB a decade.
    """

    def __init__(
        self,
        session: Session,
        signal: str,
        measured: set[str | None],
        files: InputFiles | None = None,
        **overrides: object,
    ) -> None:
        self.signal, self.findings = signal, list[Finding]()
        stations = [
            each for each in session.stations.values() if radiates(each, signal) or each.id in measured
        ]
        self.unknown_power = {each.id for each in stations if each.erp_dbw_for(signal) is None}
        if len(stations) > 1:
            stations = self._without_unknown(stations, measured)
        if not stations:
            raise session.refusal(NO_STATION(id=signal), "stations", 0)
        settings = chosen_settings(session, overrides)
        self.unknown_height = {each.id for each in stations if each.antenna_height_m is None}
        self.power_law = not (settings.terrain or settings.model) and all(
            each.id in self.unknown_height and each.effective_height_m is None for each in stations
        )
        completed = {each.id: self._completed(each, bool(settings.terrain)) for each in stations}
        # What is measured must not rest on a second-hand antenna: only the session's own has directivity.
        overrides = overrides | {"receiving_antenna": settings.receiving_antenna}
        self.predictor = Predictor(
            replace(session, stations=session.stations | completed),
            files,
            **(overrides | {"model": "free-space"} if self.power_law else overrides),
        )
        self.txs = [self.predictor.transmitter(each.id, signal) for each in stations]
        self.ids = [each.id for each in stations]
        self._plane = Transformer.from_crs(4326, utm_epsg(stations[0].lat, stations[0].lon), always_xy=True)
        if not self.predictor.with_terrain:
            self.findings.append(words.NO_TERRAIN(Where(signal)))

    def _without_unknown(self, stations: list[Station], measured: set[str | None]) -> list[Station]:
        """A network's station with neither a power nor a measurement toward it cannot be mapped."""
        lost = self.unknown_power - measured
        if len(lost) == len(stations):
            return stations
        self.findings += [words.STATION_LEFT_OUT(Where(self.signal, name)) for name in sorted(lost)]
        self.unknown_power -= lost
        return [each for each in stations if each.id not in lost]

    def _completed(self, station: Station, with_terrain: bool) -> Station:
        height_m = station.antenna_height_m or _ASSUMED_HEIGHT_M
        update: dict[str, object] = {"antenna_height_m": height_m}
        if station.id in self.unknown_power:
            update |= {"erp_dbw": _ASSUMED_ERP_DBW, "erp_kw": None}
            self.findings.append(words.NO_POWER(Where(self.signal, station.id)))
        if station.id in self.unknown_height and not self.power_law:
            self.findings.append(words.NO_HEIGHT(Where(self.signal, station.id), height=height_m))
        if not with_terrain and station.effective_height_m is None:
            update["effective_height_m"] = height_m
        return station.model_copy(update=update)

    @property
    def description(self) -> Text:
        """The model, with its settings."""
        return words.POWER_LAW if self.power_law else self.predictor.description(self.txs[0])

    @property
    def interference(self) -> Text:
        """What may be predicted to interfere."""
        others = interferers_of(self.predictor, self.signal)
        causes = [
            words.INTERFERER(id=one.tx.station.id, ratio=one.ratio_db, origin=one.origin) for one in others
        ]
        return Text.joined(causes + [words.ECHOES(ids=", ".join(self.ids))] * (len(self.ids) > 1), "; ")

    def at(self, lats: ArrayLike, lons: ArrayLike, step: Text = PREDICTING) -> Predicted:
        """NaN where terrain is missing. This is the slow part of a map, and serves any measurements."""
        fields = [self.predictor.fields(tx, lats, lons, step=step) for tx in self.txs]
        rays = fields[0].rays
        diffraction_db = np.zeros((len(fields), len(rays.rx_lat)))
        for tx, each, row in zip(self.txs, fields, diffraction_db, strict=True):
            distance_km = np.maximum(each.rays.distance_km, NEAREST_KM)
            if self.predictor.with_terrain:
                beyond_db = each.basic_loss_db - free_space_loss_db(tx.planning.frequency_mhz, distance_km)
                row[:] = np.nan_to_num(beyond_db).clip(0, _MOST_DIFFRACTION_DB) * (distance_km > 0.25)
            elif self.power_law:
                each.field_dbuv_m[:] -= _BEYOND_FREE_SPACE_DB_DECADE * np.log10(distance_km)
        xy_km = np.column_stack(self._plane.transform(rays.rx_lon, rays.rx_lat)) / 1000
        return Predicted(rays.rx_lat, rays.rx_lon, xy_km, fields, diffraction_db)

    def summed(self, predicted: Predicted, field_dbuv_m: FloatArray) -> "Summed":
        """The network that these fields of its stations make, as the prediction sums it."""
        fields = [
            replace(each, field_dbuv_m=row) for each, row in zip(predicted.fields, field_dbuv_m, strict=True)
        ]
        whole = network(self.predictor, self.txs, fields) if len(predicted.lats) else None
        if whole is None:
            sum_dbuv_m = power_sum_db(field_dbuv_m) if len(fields) > 1 else field_dbuv_m[0]
            return Summed(sum_dbuv_m, fields[0].margin_db, fields[0].margin_db)
        return Summed(
            whole.wanted_dbuv_m,
            whole.level_margin_db,
            whole.margin_db,
            tuple(whole.assumptions),
            tuple(whole.findings),
        )


@dataclass(frozen=True, slots=True)
class Summed:
    """One station's field or a network's sum, and its margin over the threshold."""

    field_dbuv_m: FloatArray
    margin_db: FloatArray
    protection_margin_db: FloatArray
    """With the predicted echoes and interferers."""
    assumptions: tuple[Text, ...] = ()
    findings: tuple[Finding, ...] = ()
