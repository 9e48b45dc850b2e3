"""A world on real terrain that obeys neither the power law nor P.1812, and Method surveys of it.

Only the terrain's shadows come from the prediction, and they are scaled by an amount that varies over the
land. Woods and towns take more, the rest is shadowing at two scales, and the instrument errs and has a floor.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.geodesy import destination
from measure.propagation.basics import free_space_loss_db
from pipelines.prediction.predictor import Fields, Predictor
from pipelines.prediction.radials import trace_boundary
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import journal_bytes
from pipelines.simulate.options import TABLE_4_SIGNAL
from pipelines.simulate.session_files import toml_table

STATION, SIGNAL = "A", "1"
_WAVES = 128
_UNCERTAINTY_DB = 2.6
_ZONES, _MOST_EXTRA_ZONES, _SPAN = 7, 4, (0.65, 1.35)
_FIRST_ZONE_KM, _ZONE_REACH_KM, _STEADY_DB = np.arange(1.0, 4.1, 0.25), 0.045, 6.0


class HillSite:
    """A station on a terrain file, and its prediction. `folder` becomes a session with no journal yet."""

    def __init__(
        self,
        folder: Path,
        terrain: Path,
        lat: float,
        lon: float,
        erp_dbw: float = 30.0,
        height_m: float = 70.0,
        reach_km: float = 34.0,
    ) -> None:
        self.lat, self.lon, self.reach_km = lat, lon, reach_km
        """No zone lies farther out than this, so that the terrain holds every path."""
        self._station = {
            "id": STATION,
            "lat": lat,
            "lon": lon,
            "erp_dbw": erp_dbw,
            "antenna_height_m": height_m,
        }
        self._terrain = terrain.resolve().as_posix()
        self._write_settings(folder, None)
        self.predictor = Predictor(folder)
        self.tx = self.predictor.transmitter(STATION, SIGNAL)
        self.boundary = trace_boundary(self.predictor, self.tx).calculated

    def predicted(self, lats: ArrayLike, lons: ArrayLike) -> Fields:
        """P.1812 at any positions. It serves every world of this site."""
        return self.predictor.fields(self.tx, lats, lons)

    def diffraction_db(self, predicted: Fields) -> FloatArray:
        """The predicted loss beyond free space."""
        free_db = free_space_loss_db(self.tx.planning.frequency_mhz, predicted.rays.distance_km)
        return np.maximum(predicted.basic_loss_db - free_db, 0)

    def write_session(self, folder: Path, rows: list[JournalRow]) -> None:
        """A session with these rows as its journal, and the predicted boundary as its calculated one."""
        self._write_settings(folder, "calculated.csv")
        radii = zip(self.boundary.azimuth_deg, self.boundary.radius_km.clip(0.5), strict=True)
        lines = ["azimuth_deg,radius_km", *(f"{azimuth:g},{km:.3f}" for azimuth, km in radii)]
        (folder / "calculated.csv").write_text("\n".join(lines), encoding="utf-8")
        (folder / "journal.csv").write_bytes(journal_bytes(rows, ".csv"))

    def _write_settings(self, folder: Path, boundary: str | None) -> None:
        tables = [
            toml_table("", name="Simulated hills", simulated=True),
            toml_table("[signal]", **TABLE_4_SIGNAL),
            toml_table("[[stations]]", **self._station, polarisation="H", calculated_boundary=boundary),
            toml_table("[equipment]", uncertainty_db=_UNCERTAINTY_DB, height_m=10),
            toml_table("[inputs]", journal="journal.csv"),
            toml_table("[prediction]", terrain=self._terrain),
        ]
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "session.toml").write_text("\n".join(tables), encoding="utf-8")


@dataclass(frozen=True, slots=True)
class _Waves:
    """A smooth random field of variance 1, whose correlation falls as exp(−r² / 2 scale²)."""

    vectors: FloatArray
    phases: FloatArray

    @classmethod
    def drawn(cls, random: np.random.Generator, scale_km: float) -> "_Waves":
        return cls(random.normal(0, 1 / scale_km, (2, _WAVES)), random.uniform(0, 2 * np.pi, _WAVES))

    def at(self, xy_km: FloatArray) -> FloatArray:
        angles = (xy_km @ self.vectors + self.phases).astype(np.float32)
        return np.asarray(np.cos(angles).sum(axis=1, dtype=np.float64) * np.sqrt(2 / _WAVES))


class HillWorld:
    """One truth around a site. Every size is drawn anew for each seed."""

    def __init__(self, site: HillSite, seed: int) -> None:
        self.site, self.seed = site, seed
        random = np.random.default_rng([seed, 0])
        self.diffraction_share = random.uniform(0.7, 1.3)
        self.clutter_db = random.uniform(2, 10)
        """Lost in woods and towns, which take half of the land."""
        self.near_db, self.far_db, self.spot_db = random.uniform(2, 4, 3).tolist()
        self.calibration_db = random.normal(0, _UNCERTAINTY_DB / 2)
        self.floor_dbuv_m = site.tx.planning.e_med_dbuv_m - random.uniform(12, 25)
        scales_km = [8.0, random.uniform(0.5, 2), random.uniform(0.15, 0.6), random.uniform(2, 8)]
        self._ridges, self._cover, self._near, self._far = (_Waves.drawn(random, km) for km in scales_km)

    def field_dbuv_m(self, predicted: Fields) -> FloatArray:
        """The true local median at the positions of a prediction."""
        rays, loss_db = predicted.rays, self.site.diffraction_db(predicted)
        azimuth = np.radians(rays.azimuth_deg)
        xy_km = rays.distance_km[:, None] * np.column_stack([np.sin(azimuth), np.cos(azimuth)])
        share = self.diffraction_share + 0.1 * self._ridges.at(xy_km)
        shadow_db = self.near_db * self._near.at(xy_km) + self.far_db * self._far.at(xy_km)
        clutter_db = self.clutter_db * (self._cover.at(xy_km) > 0)
        return np.asarray(predicted.field_dbuv_m + (1 - share) * loss_db - clutter_db + shadow_db)

    def readings_dbuv_m(self, lats: ArrayLike, lons: ArrayLike, random: np.random.Generator) -> FloatArray:
        """What the instrument reads at single spots; NaN below its floor."""
        true_db = self.field_dbuv_m(self.site.predicted(lats, lons))
        read_db = true_db + random.normal(self.calibration_db, self.spot_db, len(true_db))
        return np.where(read_db < self.floor_dbuv_m, np.nan, read_db)

    def survey(self, radials: int | None = None) -> list[JournalRow]:
        """The journal of a boundary survey by the Method, on 4 to 8 radials unless their number is given."""
        random = np.random.default_rng([self.seed, 1])
        count = radials or int(random.integers(4, 9))
        azimuths_deg = (
            random.uniform(0, 360) + 360 * (np.arange(count) + random.uniform(-0.1, 0.1, count)) / count
        ) % 360
        return [
            row
            for at, deg in enumerate(azimuths_deg.tolist(), 1)
            for row in self._radial(str(at), deg, random)
        ]

    def _radial(self, name: str, azimuth_deg: float, random: np.random.Generator) -> Iterator[JournalRow]:
        """A first zone in line of sight, six around the calculated radius, and more while covered."""
        site, boundary = self.site, self.site.boundary
        first = site.predicted(*destination(site.lat, site.lon, azimuth_deg, _FIRST_ZONE_KM))
        first_km = float(_FIRST_ZONE_KM[site.diffraction_db(first).round().argmin()])
        radius_km = float(np.interp(azimuth_deg, boundary.azimuth_deg, boundary.radius_km, period=360))
        near_km = max(_SPAN[0] * min(radius_km, site.reach_km / _SPAN[1]), first_km + 1)
        step_km = max((min(_SPAN[1] * radius_km, site.reach_km) - near_km) / (_ZONES - 2), 1.0)
        uncovered, threshold = 0, site.tx.planning.e_med_dbuv_m
        for zone, km in enumerate(
            [first_km, *(near_km + step_km * np.arange(_ZONES - 1 + _MOST_EXTRA_ZONES))], 1
        ):
            if zone > _ZONES and (uncovered >= 2 or km > site.reach_km):
                return
            centre = destination(site.lat, site.lon, azimuth_deg + random.uniform(-1, 1), km)
            lats, lons = destination(*centre, [0, 45, 135, 225, 315], [0, *[_ZONE_REACH_KM] * 4])
            levels = self.readings_dbuv_m(lats, lons, random)
            levels = levels[:3] if np.ptp(levels[:3]) <= _STEADY_DB else levels
            uncovered = 0 if np.median(np.nan_to_num(levels)) >= threshold else uncovered + 1
            for number, level in enumerate(levels.tolist()):
                yield _row(
                    f"{name}.{zone}.{number + 1}", float(lats[number]), float(lons[number]), level, threshold
                )


def _row(place: str, lat: float, lon: float, level: float, threshold: float) -> JournalRow:
    """A Rayleigh channel's σ_sp makes the level its own normalised one. The picture is good where covered."""
    radial, zone, _ = place.split(".")
    row = JournalRow("journal.csv", 0, place, radial=radial, zone=zone, lat=round(lat, 6), lon=round(lon, 6))
    if np.isnan(level):
        return replace(row, no_signal=True)
    return replace(row, field_dbuv_m=round(level, 1), sigma_sp_db=3.0, artefacts=level < threshold - 9)
