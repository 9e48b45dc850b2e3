"""One station's boundary in one survey, and the radii between which the true one lies."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from measure.arrays import BoolArray, FloatArray
from measure.geodesy import angle_difference_deg
from measure.grouping import grouped
from measure.method.boundary import between_radials, is_provisional
from measure.shapes import Shape, radial_polygon
from pipelines.evidence.stretches import Sector, sectors_of
from pipelines.evidence.survey import Survey
from pipelines.prediction.transmitter import radiates

AZIMUTHS_DEG = np.arange(360.0)
_ASIDE_DEG = 1e-6


def numbers(column: "pd.Series[Any]") -> FloatArray:
    """A column as floats, with NaN for null."""
    return np.asarray(column.to_numpy(dtype=np.float64, na_value=np.nan))


def is_true(column: "pd.Series[Any]") -> BoolArray:
    """Where a verdict is true; null is not."""
    return np.asarray(column.to_numpy(dtype=bool, na_value=False))


def is_false(column: "pd.Series[Any]") -> BoolArray:
    """Where a verdict is false; null is not."""
    return np.asarray(~column.to_numpy(dtype=bool, na_value=True))


@dataclass(frozen=True, eq=False)
class SurveyedStation:
    """Rows of the stored tables. `boundary` has one for each of `AZIMUTHS_DEG`."""

    survey: Survey
    signal: str
    id: str
    lat: float
    lon: float
    erp_dbw: float | None
    frequency_mhz: float
    e_med_dbuv_m: float
    location_percent: float
    provisional: bool
    doubted: bool
    """Whether its calculated boundary, or something else of the whole station, is in doubt."""
    boundary: pd.DataFrame
    radials: pd.DataFrame
    zones: pd.DataFrame
    sectors: list[Sector]

    @property
    def reach_km(self) -> float:
        """No reception is expected beyond this, whatever is unknown."""
        return float(self.survey.session.profile.max_distance_km)

    @property
    def has_boundary(self) -> bool:
        """Without a calculated boundary there is nothing for the radials to correct."""
        return bool(self.boundary["r_corrected_km"].notna().all())

    @cached_property
    def used(self) -> pd.DataFrame:
        """The radials that correct the boundary, by azimuth."""
        return self.radials[is_true(self.radials["used"])].sort_values("azimuth_deg", kind="stable")

    @cached_property
    def is_laid_out(self) -> bool:
        """Whether it has a boundary, and radials enough all round, whatever they showed (§11б)."""
        return self.has_boundary and self._surround([sector.azimuth_deg for sector in self.sectors])

    @cached_property
    def is_corrected(self) -> bool:
        """Whether enough of them correct the boundary (ruling R14)."""
        return self.has_boundary and self._surround(self.used["azimuth_deg"].tolist())

    def _surround(self, azimuths_deg: list[float]) -> bool:
        profile = self.survey.session.profile
        return not is_provisional(azimuths_deg, profile.min_radials, profile.max_radial_gap_deg)

    @property
    def calibration_db(self) -> float:
        """The largest calibration uncertainty among the session's setups."""
        return max(float(setup.uncertainty_db) for setup in self.survey.session.setups.values())

    def radii_km(self, kind: str = "corrected") -> FloatArray:
        """The `corrected` or the `calculated` radii; NaN where there is none."""
        return numbers(self.boundary[f"r_{kind}_km"])

    def polygon(self, radii_km: FloatArray) -> Shape:
        """The land within these radii. An unknown radius holds none."""
        return radial_polygon(self.lat, self.lon, AZIMUTHS_DEG, np.nan_to_num(radii_km))

    def bounds_km(self, calibration_db: float | None = None) -> tuple[FloatArray, FloatArray]:
        """The least and the most radius. An unfinished radial is open beyond its last zone."""
        low_km, high_km = self.interval_km(calibration_db)
        for sector in (sector for sector in self.sectors if not sector.finished):
            within = sector.holds(AZIMUTHS_DEG)
            low_km = np.where(within, np.minimum(low_km, sector.stretches[-1].distance_km), low_km)
            high_km = np.where(within, np.nan, high_km)
        return low_km, high_km

    def own_low_km(self, radial: str) -> float:
        """A radial's own lower radius, where it has one to trust; else as far as anything reaches."""
        trusted = self.used[(self.used["radial"] == radial) & ~is_true(self.used["doubted"])]
        return float(np.nanmin([self.reach_km, *numbers(trusted["r_total_low_km"])]))

    def interval_km(self, calibration_db: float | None = None) -> tuple[FloatArray, FloatArray]:
        """The total interval at each azimuth; NaN where nothing bounds that side.

        With `calibration_db` it is the interval that so good a calibration would have given.
        """
        low_km, high_km = numbers(self.boundary["r_total_low_km"]), numbers(self.boundary["r_total_high_km"])
        if self.doubted or not self.is_corrected:
            return np.full_like(low_km, np.nan), np.full_like(high_km, np.nan)
        for radial in self.contradicting:
            sector = self.between_neighbours(radial["azimuth_deg"])
            low_km = np.where(sector & radial["falls_short"], np.nan, low_km)
            high_km = np.where(sector & radial["reaches_beyond"], np.nan, high_km)
        for azimuth_deg in self.used.loc[is_true(self.used["doubted"]), "azimuth_deg"]:
            resting = self.resting_on(azimuth_deg)
            low_km, high_km = np.where(resting, np.nan, low_km), np.where(resting, np.nan, high_km)
        if calibration_db is None:
            return low_km, high_km
        used = self.used
        gain_db = np.maximum(
            np.minimum(numbers(used["uncertainty_db"]), self.calibration_db) - calibration_db, 0
        )
        # A cut radius ends where the signal does, whatever the calibration.
        exponents = np.where(is_true(used["cut"]), np.inf, numbers(used["n"]))
        factor = 10 ** (gain_db / (10 * exponents))
        return (
            low_km + self._around(numbers(used["r_total_low_km"]) * (factor - 1)),
            high_km - self._around(numbers(used["r_total_high_km"]) * (1 - 1 / factor)),
        )

    @cached_property
    def contradicting(self) -> list[dict[str, Any]]:
        """Radials that do not correct the boundary (ruling R14), and whose zones lie outside its interval.

        The boundary is drawn across them from their neighbours, against what was measured there.
        """
        disagreements = []
        for radial in (
            self.radials[~is_true(self.radials["used"])].dropna(subset="azimuth_deg").to_dict("records")
        ):
            there = self.boundary.iloc[round(radial["azimuth_deg"]) % 360]
            zones = self.zones[self.zones["radial"] == radial["radial"]]
            distances_km = numbers(zones["distance_km"])
            short = bool((is_false(zones["covered"]) & (distances_km < there["r_total_low_km"])).any())
            farthest_km = np.fmax.reduce([radial["r_measured_km"], *distances_km[is_true(zones["covered"])]])
            beyond = bool(farthest_km > there["r_total_high_km"])
            if short or beyond:
                named = {"radial": radial["radial"], "azimuth_deg": radial["azimuth_deg"]}
                disagreements.append(named | {"falls_short": short, "reaches_beyond": beyond})
        return disagreements

    def between_neighbours(self, azimuth_deg: float) -> BoolArray:
        """The azimuths between the two used radials on either side of one."""
        turns_deg = (numbers(self.used["azimuth_deg"]) - azimuth_deg) % 360
        turned_deg = (AZIMUTHS_DEG - azimuth_deg) % 360
        return np.asarray((turned_deg < turns_deg.min()) | (turned_deg > turns_deg.max()))

    def resting_on(self, azimuth_deg: float) -> BoolArray:
        """The azimuths at which the boundary depends on a radial: as far as the used ones on either side."""
        return self.between_neighbours(azimuth_deg + _ASIDE_DEG) | self.between_neighbours(
            azimuth_deg - _ASIDE_DEG
        )

    def nearest_radial(self) -> FloatArray:
        """For each azimuth, the row of `used` that is nearest to it."""
        apart_deg = angle_difference_deg(AZIMUTHS_DEG[:, None], numbers(self.used["azimuth_deg"]))
        return np.asarray(np.abs(apart_deg).argmin(axis=1))

    def _around(self, values: FloatArray) -> FloatArray:
        return between_radials(AZIMUTHS_DEG, numbers(self.used["azimuth_deg"]), values, 360.0)


def surveyed_stations(survey: Survey, signal: str) -> list[SurveyedStation]:
    """The stations of one signal."""
    boundary, radials, zones = (survey.table(name, signal) for name in ("boundary", "radials", "zones"))
    radial_rows, zone_rows = (
        grouped(rows, lambda row: row["station"]) for rows in _judged_rows(survey, signal)
    )
    stations = []
    for row in survey.table("stations", signal).to_dict("records"):
        name = row["station"]
        degrees = boundary[boundary["station"] == name].set_index("azimuth_deg").reindex(range(360))
        stations.append(
            SurveyedStation(
                survey,
                signal,
                name,
                row["lat"],
                row["lon"],
                None if pd.isna(row["erp_dbw"]) else row["erp_dbw"],
                row["frequency_mhz"],
                row["e_med_dbuv_m"],
                row["location_percent"],
                bool(row["provisional"] is not False or degrees["r_corrected_km"].isna().any()),
                row["doubted"] is True,
                degrees,
                radials[radials["station"] == name],
                zones[zones["station"] == name],
                sectors_of(
                    radial_rows.get(name, []),
                    zone_rows.get(name, []),
                    row["e_med_dbuv_m"],
                    survey.session.profile,
                ),
            )
        )
    return [station for station in stations if _radiates(station)] or stations


def _judged_rows(survey: Survey, signal: str) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """Radials and zones. What an earlier version did not store is worked out from what it did."""
    radials, zones, profile = (
        survey.rows("radials", signal),
        survey.rows("zones", signal),
        survey.session.profile,
    )
    for radial in (radial for radial in radials if radial["finished"] is None):
        radial["finished"] = radial["complete"] and radial["zones"] >= profile.min_zones
    for zone in (zone for zone in zones if zone["finished"] is None):
        zone["finished"] = (
            zone["enough_places"] or zone["blocked"] or zone["places"] >= profile.places_per_zone
        )
        zone["uncertainty_db"] = survey.session.setups[None].uncertainty_db
    set_aside = _zones_set_aside(survey, signal)
    known = {(radial["station"], radial["radial"]) for radial in radials}
    for station, radial in dict.fromkeys((zone["station"], zone["radial"]) for zone in set_aside):
        if (station, radial) not in known:
            radials.append({"station": station, "radial": radial, "azimuth_deg": None, "finished": True})
    return radials, zones + set_aside


def _zones_set_aside(survey: Survey, signal: str) -> list[dict[str, Any]]:
    """A failure that was set aside and not measured again leaves a stretch of its own unknown."""
    places = survey.table("places", signal)
    places = places[is_true(places["unanswered"])].dropna(subset=["radial", "distance_km"])
    firsts = places.drop_duplicates(["station", "radial", "zone"])
    unknown = dict.fromkeys(("e_norm_dbuv_m", "covered", "served", "blocked", "doubted", "retry_due"))
    return [
        unknown | {str(key): value for key, value in row.items()} | {"finished": True}
        for row in firsts[["station", "radial", "zone", "distance_km", "azimuth_deg"]].to_dict("records")
    ]


def _radiates(station: SurveyedStation) -> bool:
    """A station whose e.r.p. is given by signal does not radiate one that it leaves out."""
    declared = station.survey.session.stations.get(station.id)
    return declared is None or len(station.radials) > 0 or radiates(declared, station.signal)
