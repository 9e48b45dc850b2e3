"""A station's stored radii as shapes to draw."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.geodesy import destination
from measure.shapes import cut_at_antimeridian, difference, radial_polygon, union
from pipelines.reports.signal_rows import Row, SignalRows, rows_by


def cut_line(lats: FloatArray, lons: FloatArray) -> BaseGeometry:
    """A line through positions, broken where it crosses the antimeridian."""
    pieces = np.split(np.column_stack([lons, lats]), np.flatnonzero(np.abs(np.diff(lons)) > 180) + 1)
    return shapely.MultiLineString([piece for piece in pieces if len(piece) > 1])


def _runs(chosen: BoolArray) -> list[IntArray]:
    """Each stretch of chosen degrees, across north too. A whole circle ends where it began."""
    if chosen.all():
        return [np.append(np.arange(len(chosen)), 0)] if len(chosen) else []
    order = np.roll(np.arange(len(chosen)), -int(np.argmin(chosen)))
    stretches = np.split(order, np.flatnonzero(~chosen[order]))
    return [stretch[1:] for stretch in stretches if len(stretch) > 2]


class Outlines:
    """One station's boundary lines and bands. A shape is empty where the table has no value."""

    def __init__(self, station: Row, boundary: list[Row], radials: list[Row], zones: list[Row]) -> None:
        self.station, self.radials, self.zones = station, radials, zones
        self._rows = sorted(boundary, key=lambda row: row["azimuth_deg"])
        self._azimuths_deg = self._column("azimuth_deg")
        corrected = np.isfinite(self._column("delta_r_km"))
        self.calculated = self._line("r_calculated_km", np.ones_like(corrected))
        self.superseded = self._line("r_calculated_km", corrected)
        """The calculated boundary where measurements correct it."""
        self.corrected = self._line("r_corrected_km", corrected)
        self.unmeasured = self._line("r_corrected_km", ~corrected)
        self.scatter_band = self._band("r_low_km", "r_high_km")
        self.total_band = self._band("r_total_low_km", "r_total_high_km")

    @property
    def area(self) -> BaseGeometry:
        """The land within the corrected boundary, where that is known all round."""
        radii_km = self._column("r_corrected_km")
        if not len(radii_km) or not np.isfinite(radii_km).all():
            return shapely.Polygon()
        return radial_polygon(self.station["lat"], self.station["lon"], self._azimuths_deg, radii_km)

    def _column(self, name: str) -> FloatArray:
        return np.array([row[name] for row in self._rows], dtype=np.float64)

    def _at(
        self, azimuth_deg: FloatArray | float, radius_km: FloatArray | float
    ) -> tuple[FloatArray, FloatArray]:
        return destination(self.station["lat"], self.station["lon"], azimuth_deg, radius_km)

    def _line(self, column: str, chosen: BoolArray) -> BaseGeometry:
        radii_km = self._column(column)
        lines = [
            cut_line(*self._at(self._azimuths_deg[run], radii_km[run]))
            for run in _runs(chosen & np.isfinite(radii_km))
        ]
        return shapely.MultiLineString([part for line in lines for part in shapely.get_parts(line)])

    def _band(self, low_column: str, high_column: str) -> BaseGeometry:
        low_km, high_km = self._column(low_column), self._column(high_column)
        known = np.isfinite(low_km) & np.isfinite(high_km)
        if len(known) and known.all():
            centre = (self.station["lat"], self.station["lon"], self._azimuths_deg)
            return difference(radial_polygon(*centre, high_km), radial_polygon(*centre, low_km))
        sectors = []
        for run in _runs(known):
            azimuths_deg = self._azimuths_deg[np.append(run, run[::-1])]
            lats, lons = self._at(azimuths_deg, np.append(high_km[run], low_km[run][::-1]))
            sectors.append(cut_at_antimeridian(shapely.Polygon(np.column_stack([lons, lats]))))
        return union(sectors)

    def ray(self, radial: Row, zones: list[Row]) -> tuple[FloatArray, FloatArray] | None:
        """Positions along a radial, out to its farthest zone."""
        distances_km = [zone["distance_km"] for zone in zones if zone["distance_km"] is not None]
        if radial["azimuth_deg"] is None or not distances_km:
            return None
        return self._at(radial["azimuth_deg"], np.linspace(0, max(distances_km), 100))

    def measured_point(self, radial: Row) -> tuple[float, float] | None:
        """Where a radial that counts crosses the threshold."""
        if not radial["used"] or radial["r_measured_km"] is None:
            return None
        lat, lon = self._at(radial["azimuth_deg"], radial["r_measured_km"])
        return float(lat), float(lon)


def station_outlines(survey: SignalRows) -> list[Outlines]:
    """Those of every station."""
    tables = [rows_by(rows, "station") for rows in (survey.boundary, survey.radials, survey.zones)]
    return [Outlines(station, *(rows[station["station"]] for rows in tables)) for station in survey.stations]
