"""The user's roads, as points that a van can stand at."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from pyproj import Proj
from scipy.spatial import KDTree

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.file_errors import file_error
from measure.findings import Finding
from measure.readers.gis import read_features
from measure.territory.shapes import STEP_DEG, ShapeArray
from measure.text import Text

_STEP_KM = 0.02
_NO_LINES = Refusal(
    Text("The file holds no lines, so it has no roads.", "В файле нет линий, а значит, и дорог."),
    Text(
        "Give roads as lines, in GeoJSON, KML, Shapefile, GeoPackage or MapInfo.",
        "Задайте дороги линиями в формате GeoJSON, KML, Shapefile, GeoPackage или MapInfo.",
    ),
)


class Plane:
    """Kilometres east and north, true in distance and azimuth from one position."""

    def __init__(self, lat: float, lon: float) -> None:
        self._proj = Proj(proj="aeqd", lat_0=lat, lon_0=lon, ellps="WGS84", units="km")

    def points(self, lats: FloatArray, lons: FloatArray) -> FloatArray:
        return np.stack(self._proj(lons, lats), axis=-1)

    def positions(self, points: FloatArray) -> tuple[FloatArray, FloatArray]:
        lons, lats = self._proj(points[..., 0], points[..., 1], inverse=True)
        return np.asarray(lats), np.asarray(lons)


def polar(points: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The distance and the azimuth of points of a `Plane`."""
    east, north = points[..., 0], points[..., 1]
    return np.hypot(east, north), np.degrees(np.arctan2(east, north)) % 360


def cartesian(distance_km: FloatArray | float, azimuth_deg: FloatArray | float) -> FloatArray:
    """The reverse of `polar`."""
    angle = np.radians(azimuth_deg)
    return np.stack([distance_km * np.sin(angle), distance_km * np.cos(angle)], axis=-1)


class RoadPoints:
    """Points along the roads of a `Plane`, at most 20 m apart."""

    def __init__(self, points: FloatArray) -> None:
        self.points, self._tree = points, KDTree(points)

    def near(self, point: FloatArray, within_km: float) -> FloatArray:
        """Nearest first."""
        nearby = self.points[self._tree.query_ball_point(point, within_km, return_sorted=True)]
        return nearby[np.argsort(np.hypot(*(nearby - point).T), kind="stable")]

    def nearest(self, points: FloatArray, within_km: float) -> FloatArray:
        """For each point the nearest on a road, or NaN."""
        indices = self._tree.query(points, distance_upper_bound=within_km)[1]
        return np.asarray(np.vstack([self.points, [np.nan, np.nan]])[indices])


@dataclass(frozen=True, slots=True)
class Roads:
    """Lines in WGS84."""

    lines: ShapeArray
    findings: tuple[Finding, ...]

    def on(self, plane: Plane, bounds_km: tuple[float, float, float, float]) -> RoadPoints:
        """Those within bounds of the plane: west, south, east and north."""
        dense = shapely.segmentize(self.lines, STEP_DEG)
        flat = shapely.transform(dense, lambda points: plane.points(points[:, 1], points[:, 0]))
        near = shapely.get_parts(shapely.clip_by_rect(flat, *bounds_km))
        return RoadPoints(shapely.get_coordinates(shapely.segmentize(near, _STEP_KM)))


def read_roads(path: Path, near: tuple[float, float]) -> Roads:
    """Every line of a GIS file. `near` is a station's position, by which swapped axes are told."""
    try:
        features = read_features(path, str(path), near, all_layers=True)
    except OSError as error:
        raise file_error(error, path) from None
    parts = shapely.get_parts(shapely.get_parts(features.geometries))
    lines = parts[(shapely.get_dimensions(parts) == 1) & (shapely.length(parts) > 0)]
    if not len(lines):
        raise _NO_LINES().at(path)
    return Roads(lines, features.findings)
