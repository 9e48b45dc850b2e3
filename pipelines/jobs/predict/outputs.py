"""The files of one signal's prediction."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import pandas as pd

from measure.propagation.ground import Raster
from measure.shapes import radial_polygon
from measure.text import Lang, Text
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.jobs.predict.maps import CoverageMaps
from pipelines.jobs.predict.summary import SignalPrediction
from pipelines.prediction.coverage import UNKNOWN, StationCoverage
from pipelines.render.exports.excel_csv import write_csv
from pipelines.render.exports.geojson import geojson_bytes
from pipelines.render.exports.kmz import kmz_bytes
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.session.folder import Session

NO_DATA = -9999.0
_BOUNDARIES = Text("Calculated boundary", "Расчетная граница")
_CUT_SHORT = Text("{model}; a lower bound on {count} azimuths", "{model}; на {count} азимутах — оценка снизу")


def distinct_names(ids: Iterable[str]) -> dict[str, str]:
    """For each id, a part of a file name that no other has, even where case is ignored."""
    names: dict[str, str] = {}
    for given in ids:
        name = safe_name(given)
        while name.casefold() in map(str.casefold, names.values()):
            name += "_"
        names[given] = name
    return names


def signal_prefix(session: Session, signal_id: str) -> str:
    """A signal's own subfolder, where the session has several."""
    return f"signal_{distinct_names(session.signals)[signal_id]}/" if len(session.signals) > 1 else ""


@dataclass(frozen=True, slots=True)
class SignalFiles:
    """Writes under `prefix` in a folder."""

    folder: OutputFolder
    prefix: str
    predicted: SignalPrediction
    lang: Lang
    stamps: Sequence[Text]

    def write(self, maps: CoverageMaps) -> None:
        """Rasters, boundaries, tables and maps."""
        coverage = self.predicted.coverage
        names = distinct_names(station.tx.station.id for station in coverage.stations)
        for station, name in zip(coverage.stations, names.values(), strict=True):
            self._levels(f"field_{name}.tif", station.field_dbuv_m, "median field strength", "dBuV/m")
            write_csv(self.folder, f"{self.prefix}boundary_{name}.csv", self._radii(station), self.lang)
        layer, stamps = self._boundaries(), [stamp[self.lang] for stamp in self.stamps]
        self._put("boundaries.geojson", geojson_bytes(layer, stamps))
        self._put("boundaries.kmz", kmz_bytes(layer.title, {layer.title: [layer]}, stamps))
        servers = {f"server_{number}": station for number, station in enumerate(names, 1)}
        tags = self._tags() | servers | {"server_0": "none"}
        self._put(
            "best_server.tif", coverage.area.geotiff(coverage.best_server, UNKNOWN, "best server", "", tags)
        )
        margin = "protection margin" if coverage.network else "margin over the threshold"
        self._levels("margin.tif", coverage.margin_db, margin, "dB")
        write_csv(self.folder, f"{self.prefix}stations.csv", self.predicted.stations.round(3), self.lang)
        if self.predicted.settlements is not None:
            write_csv(
                self.folder, f"{self.prefix}settlements.csv", self.predicted.settlements.round(4), self.lang
            )
        self._put("map.png", maps.field())
        if coverage.network is not None:
            self._put("map_margin.png", maps.margin())
        if coverage.network is not None and len(names) > 1:
            self._levels("network_field.tif", coverage.field_dbuv_m, "sum of the useful signals", "dBuV/m")
            power_sum = coverage.area.spread(coverage.network.power_sum_dbuv_m)
            self._levels("network_power_sum.tif", power_sum, "power sum of all stations", "dBuV/m")
            self._put("map_best_server.png", maps.best_server())

    def _put(self, name: str, data: bytes) -> None:
        self.folder.write(self.prefix + name, data)

    def _tags(self) -> dict[str, str]:
        coverage, notes = self.predicted.coverage, [*self.stamps, *self.predicted.statements]
        return {
            "model": coverage.model.en,
            "signal": coverage.planning.description.en,
            "e_med_dbuv_m": f"{coverage.planning.e_med_dbuv_m:.3f}",
            "statements": " | ".join(note.en for note in notes),
            "findings": " | ".join(finding.message.en for finding in coverage.findings),
        }

    def _levels(self, name: str, raster: Raster, what: str, unit: str) -> None:
        self._put(name, self.predicted.coverage.area.geotiff(raster, NO_DATA, what, unit, self._tags()))

    def _stated(self, station: StationCoverage) -> dict[str, object]:
        """What `calculated_boundary` reads back, so that a protocol still names the model and its gaps."""
        model, count = self.predicted.coverage.model, int(station.boundary.lower_bound.sum())
        model = _CUT_SHORT(model=model, count=count) if count else model
        return {"model": model[self.lang], "location_percent": station.boundary.calculated.location_percent}

    def _radii(self, station: StationCoverage) -> pd.DataFrame:
        boundary = station.boundary.calculated
        radii = {"azimuth_deg": boundary.azimuth_deg, "radius_km": boundary.radius_km.round(3)}
        return pd.DataFrame({**radii, "lower_bound": station.boundary.lower_bound, **self._stated(station)})

    def _boundaries(self) -> Layer:
        title, features = _BOUNDARIES[self.lang], []
        for covered in self.predicted.coverage.stations:
            station, boundary = covered.tx.station, covered.boundary.calculated
            shape = radial_polygon(station.lat, station.lon, boundary.azimuth_deg, boundary.radius_km)
            if not shape.is_empty:
                properties = {"station": station.id, "signal": covered.tx.signal_id, **self._stated(covered)}
                features.append(
                    Feature(shape, station.name or station.id, Style(title, "#0b4a8f", 0.15), properties)
                )
        return Layer("calculated_boundary", title, features)
