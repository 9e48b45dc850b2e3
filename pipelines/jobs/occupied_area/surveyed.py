"""A surveyed station: the area that was measured, beside the one that the paper's tables give."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import destination
from measure.propagation.ground import Rays
from measure.readers.patterns import read_sole_pattern
from measure.shapes import land_km2
from measure.territory.occupied import tables
from measure.territory.occupied.figures import TERRAIN_STEPS_KM
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.progress import report_step
from pipelines.answers.wording import figure, span
from pipelines.evidence.network import read_network
from pipelines.evidence.station import SurveyedStation
from pipelines.evidence.survey import open_survey, signal_groups
from pipelines.files.inputs import InputFiles
from pipelines.jobs.occupied_area import words
from pipelines.jobs.occupied_area.answer import OccupiedArea
from pipelines.jobs.occupied_area.broadcast import AZIMUTHS_DEG, effective_height, tabled_area
from pipelines.session.folder import Session
from pipelines.session.settings.station import Station

_CARDINAL_DEG = np.array([0.0, 180.0, 90.0, 270.0])
_TABLE_TERMS = ("table", "e_mu_dbuv_m", "erp_dbw", "effective_height_m", "radius_km")


@dataclass(frozen=True, slots=True)
class SurveyedAreas:
    """One row for each signal and station. A measured area that nothing bounds has no low and high."""

    stations: pd.DataFrame
    findings: list[Finding]

    def lines(self) -> Iterator[Line]:
        """Each station's measured area beside the calculated one and the table's."""
        rows = [
            (
                row["signal"],
                row["station"],
                figure(row["measured_area_km2"]),
                span(row["measured_low_km2"], row["measured_high_km2"], 0),
                figure(row["calculated_area_km2"]),
                figure(row["table_area_km2"]),
                figure(row["table"]),
                figure(row["radius_km"], 1),
            )
            for row in self.stations.to_dict("records")
        ]
        yield Grid(words.STATION_HEADINGS, rows)

    def remarks(self) -> list[Text]:
        """The findings."""
        return [finding_line(finding) for finding in self.findings]

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        return {"stations": rows_json(self.stations), "findings": findings_json(self.findings, lang)}


def station_areas(
    *,
    session: str | Path,
    results: str | Path | None = None,
    signal: str | None = None,
    beyond_horizon: bool = False,
) -> SurveyedAreas:
    """Each station's measured and calculated area, and the area by Tables 2–7 for what it declares."""
    survey, rows = open_survey(session, results), []
    findings = survey.findings()
    for members in signal_groups([survey], signal).values():
        network = read_network(members)
        findings += network.findings()
        for done, station in enumerate(site.station for site in network.sites):
            report_step(words.WORKING_OUT, done, len(network.sites))
            row, where = _measured(station), Where(signal=station.signal, station=station.id)
            try:
                area = _by_table(station, beyond_horizon, findings)
            except InputError as error:
                findings.append(words.NO_TABLE_AREA(where, cause=error.cause, mend=error.mend))
            else:
                row |= {"table_area_km2": area.area_km2, **{key: area.terms[key] for key in _TABLE_TERMS}}
                findings += [finding.at(station=station.id) for finding in area.findings]
                findings.append(
                    words.OTHER_THRESHOLD(where, e_mu=row["e_mu_dbuv_m"], e_med=station.e_med_dbuv_m)
                )
            rows.append(row)
    return SurveyedAreas(pd.DataFrame(rows), findings)


def _measured(station: SurveyedStation) -> dict[str, Any]:
    def area_km2(radii_km: Any) -> float | None:
        return None if np.isnan(radii_km).any() else land_km2(station.polygon(radii_km))

    low_km, high_km = station.bounds_km()
    return {
        "signal": station.signal,
        "station": station.id,
        "measured_area_km2": area_km2(station.radii_km()) if len(station.used) else None,
        "measured_low_km2": area_km2(low_km),
        "measured_high_km2": area_km2(high_km),
        "provisional": station.provisional,
        "calculated_area_km2": area_km2(station.radii_km("calculated")),
        **dict.fromkeys(("table_area_km2", *_TABLE_TERMS)),
    }


def _by_table(station: SurveyedStation, beyond_horizon: bool, findings: list[Finding]) -> OccupiedArea:
    """Sound below 108 MHz takes Table 7. T-DAB has no table of its own, and takes that of television."""
    session = station.survey.session
    declared, signal = session.stations.get(station.id), session.signals.get(station.signal)
    if declared is None or signal is None or (erp_dbw := declared.erp_dbw_for(station.signal)) is None:
        raise words.UNDECLARED()
    table = tables.broadcast_table(station.frequency_mhz, "sound" if signal.system in ("fm", "drm") else "tv")
    height_m = _effective_height_m(session, declared, findings)
    pattern = declared.pattern and read_sole_pattern(session.path(declared.pattern), declared.pattern_name)
    attenuation_db = pattern.attenuation_db(AZIMUTHS_DEG) if pattern else 0.0
    return tabled_area(table, erp_dbw, height_m, attenuation_db, beyond_horizon=beyond_horizon)


def _effective_height_m(session: Session, station: Station, findings: list[Finding]) -> float:
    """As stated; else from the session's terrain, in four directions (§2.2); else the mast."""
    if station.effective_height_m is not None:
        return float(np.mean(station.effective_height_m))
    if station.antenna_height_m is None:
        raise words.UNDECLARED()
    if not session.settings.prediction.terrain:
        findings.append(words.MAST_HEIGHT(Where(station=station.id)))
        return station.antenna_height_m
    # The terrain readers are loaded only for a session that has terrain.
    from pipelines.prediction.land import Land

    azimuths_deg, distances_km = (grid.ravel() for grid in np.meshgrid(_CARDINAL_DEG, [0, *TERRAIN_STEPS_KM]))
    lats, lons = destination(station.lat, station.lon, azimuths_deg, distances_km)
    land = Land(session, session.settings.prediction, InputFiles(session.folder))
    terrain = land.around(
        Rays(station.lat, station.lon, lats, lons, distances_km, azimuths_deg), True
    ).terrain
    heights_m = np.full(len(lats), np.nan) if terrain is None else terrain.grid.at(lats, lons)
    if np.isnan(heights_m).any():
        raise words.NO_TERRAIN()
    ground_m = float(heights_m[0]) if station.ground_height_m is None else station.ground_height_m
    readings_m = heights_m.reshape(-1, len(_CARDINAL_DEG))[1:].T.tolist()
    return effective_height(station.antenna_height_m, ground_m, readings_m)["effective_height_m"]
