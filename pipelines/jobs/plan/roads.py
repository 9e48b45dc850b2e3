"""The roads of a GIS file or of the session's OpenStreetMap extract, and where a van can stand on them."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from pyproj import Proj
from scipy.spatial import KDTree

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.file_errors import file_error
from measure.findings import Finding
from measure.readers.gis import read_features
from measure.readers.osm.extract import PLACEHOLDER, names_in
from measure.shapes import STEP_DEG, ShapeArray
from measure.text import Text
from pipelines.jobs.plan.road_graph import Junctions
from pipelines.jobs.plan.road_tags import KEYS, Driving, driving
from pipelines.session.folder import Session
from pipelines.session.osm import osm_path, session_extract

_STEP_KM = 0.02
_SCRAP_KM, _SCRAP_SHARE = 1.0, 0.01
_NAMES = ("ref", "name", "name:en", "name:ru")
_OTHER_HEADINGS = {
    "номер": "ref",
    "название": "name",
    "наименование": "name",
    "name_en": "name:en",
    "name_ru": "name:ru",
}
_NONE_DRIVEN = Refusal(
    Text(
        "The file has no road that a van may drive and stop on.",
        "В файле нет дорог, по которым можно проехать и на которых можно остановиться.",
    ),
    Text(
        "Give a file with public roads, other than motorways, tunnels and paths.",
        "Задайте файл с дорогами общего пользования, помимо автомагистралей, тоннелей и троп.",
    ),
)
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


class Roads:
    """The lines that a van may drive, in WGS84, and joined up in `plane`."""

    def __init__(
        self,
        lines: ShapeArray,
        how: Sequence[Driving],
        names: pd.DataFrame,
        plane: Plane,
        of_osm: bool,
        findings: tuple[Finding, ...],
    ) -> None:
        self.lines, self.driving, self.plane = lines, how, plane
        self.of_osm, self.findings = of_osm, findings
        self._names = names[list(_NAMES)].replace(PLACEHOLDER, "", regex=True).to_numpy()
        flat = _flat(lines, plane)
        self.junctions = Junctions(flat, how, join_ends=not of_osm)
        self.pieces = self.junctions.pieces()
        pieces_km = np.bincount(self.pieces + 1, shapely.length(flat))
        # A scrap that joins nothing, such as a yard behind a private drive, would lure zones off real roads.
        scrap = pieces_km[self.pieces + 1] < min(_SCRAP_KM, _SCRAP_SHARE * pieces_km.max())
        self.may_stop = np.array([road.may_stop for road in how]) & (self.pieces >= 0) & ~scrap

    def is_named(self, road: int) -> bool:
        """Whether it has a number or a name."""
        return any(self._names[road, :2])

    def name(self, road: int) -> Text:
        """Its number, else its name, else what kind of road it is."""
        number, local, en, ru = self._names[road]
        if number := number.replace(";", " / "):
            return Text(number, number)
        return Text(en or local, ru or local) if local else self.driving[road].unnamed

    def on(self, plane: Plane, bounds_km: tuple[float, float, float, float]) -> RoadPoints:
        """Where a van may stop within bounds of a plane: west, south, east and north."""
        west, south, east, north = bounds_km
        corners = np.array([[west, south], [west, north], [east, north], [east, south]])
        box = shapely.Polygon(self.plane.points(*plane.positions(corners)))
        within = self.may_stop & shapely.intersects(box.buffer(0.01 * box.length), self.junctions.lines)
        near = shapely.get_parts(shapely.clip_by_rect(_flat(self.lines[within], plane), *bounds_km))
        return RoadPoints(shapely.get_coordinates(shapely.segmentize(near, _STEP_KM)))


def _flat(lines: ShapeArray, plane: Plane) -> ShapeArray:
    dense = shapely.segmentize(lines, STEP_DEG)
    return np.asarray(shapely.transform(dense, lambda points: plane.points(points[:, 1], points[:, 0])))


def names_of(features: pd.DataFrame) -> list[Text]:
    """An extract's features by their names in both languages."""
    return [Text(*pair) for pair in zip(names_in(features, "en"), names_in(features, "ru"), strict=True)]


def find_roads(session: Session, path: str | Path | None) -> Roads | None:
    """Those of a GIS file where one is given, else those of the session's extract, if it has one."""
    home = next(iter(session.stations.values()))
    if path is not None:
        return _read_roads(Path(path), (home.lat, home.lon))
    if (extract := session_extract(session)) is None:
        return None
    ways = extract.features("road").rename(columns={"type": "highway"})
    roads = _driven(ways["geometry"].to_numpy(), ways, Plane(home.lat, home.lon), True, ())
    if roads is None:
        raise _NONE_DRIVEN().at(str(osm_path(session)))
    return roads


def _read_roads(path: Path, near: tuple[float, float]) -> Roads:
    """`near` is a station's position, by which swapped axes are told."""
    try:
        features = read_features(path, str(path), near, all_layers=True)
    except OSError as error:
        raise file_error(error, path) from None
    members, of_feature = shapely.get_parts(features.geometries, return_index=True)
    parts, of_member = shapely.get_parts(members, return_index=True)
    are_lines = (shapely.get_dimensions(parts) == 1) & (shapely.length(parts) > 0)
    if not are_lines.any():
        raise _NO_LINES().at(path)
    tags = _tags(features.properties).iloc[of_feature[of_member[are_lines]]]
    if (roads := _driven(parts[are_lines], tags, Plane(*near), False, features.findings)) is None:
        raise _NONE_DRIVEN().at(path)
    return roads


def _tags(properties: pd.DataFrame) -> pd.DataFrame:
    """A layer's columns as text, under OpenStreetMap's keys. GDAL packs the rarer tags into `other_tags`."""
    tags = pd.DataFrame(index=properties.index)
    for heading, column in properties.items():
        key = str(heading).strip().casefold()
        if (key := _OTHER_HEADINGS.get(key, key)) in (*KEYS, *_NAMES, "other_tags"):
            text = column.astype("string").str.strip().str.removesuffix(".0").replace("", None)
            tags[key] = tags[key].fillna(text) if key in tags else text
    for key in (*KEYS, *_NAMES) if "other_tags" in tags else ():
        packed = tags["other_tags"].str.extract(f'"{key}"=>"([^"]*)"', expand=False)
        tags[key] = tags[key].fillna(packed) if key in tags else packed
    return tags


def _driven(
    lines: ShapeArray, tags: pd.DataFrame, plane: Plane, of_osm: bool, findings: tuple[Finding, ...]
) -> Roads | None:
    tags = tags.reindex(columns=[*KEYS, *_NAMES]).astype(object).fillna("")
    rows = list(map(tuple, tags[list(KEYS)].to_numpy()))
    # A region's roads have few sets of tags between them.
    known = {
        row: driving({key: value.lower() for key, value in zip(KEYS, row, strict=True) if value})
        for row in set(rows)
    }
    kept = np.array([known[row] is not None for row in rows], bool) & (shapely.length(lines) > 0)
    how = [road for row, keep in zip(rows, kept, strict=True) if keep and (road := known[row])]
    roads = Roads(lines[kept], how, tags[kept], plane, of_osm, findings) if how else None
    return roads if roads and roads.may_stop.any() else None
