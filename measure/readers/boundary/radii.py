"""The radius by azimuth of a drawn coverage.

The boundary is the outer edge of the one connected area around the station. Holes in it are filled, islands
are left out, and where a ray from the station crosses that edge more than once the farthest crossing counts.
"""

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.findings import Where
from measure.geodesy import inverse
from measure.readers.boundary import words
from measure.readers.gis.features import distance_km
from measure.readers.gis.words import SWAPPED
from measure.readers.model import CalculatedBoundary

STEP_DEG = 0.25
_RAYS = round(360 / STEP_DEG)
_EDGE_DEG = 0.01
_SAME_AREA = 0.01
# An unclosed line is an outline if its ends are nearer than this share of its length.
_OPEN_SHARE = 0.15
_LINE_TYPES, _POLYGON_TYPE = (1, 2), 3


def radii_of_shapes(
    geometries: NDArray[Any], lat: float, lon: float, name: str
) -> tuple[CalculatedBoundary, int]:
    """The boundary seen from the station, and the index of the feature that holds the station."""
    areas, owners = _areas(geometries, lon)
    if len(areas) == 0:
        raise words.NO_OUTLINE().at(name)
    home = _home(areas, owners, lat, lon, name)
    filled = _filled(areas[home])
    # A shape that overlaps the station's own is another contour; one that only adjoins it is a tile of it.
    overlap = shapely.area(shapely.intersection(areas, filled))
    joinable = (owners == owners[home]) | (overlap <= _SAME_AREA * shapely.area(areas))
    parts = shapely.get_parts(shapely.union_all(areas[joinable]))
    around = np.flatnonzero(shapely.intersects_xy(_filled(parts), lon, lat))
    main = parts[around[np.argmax(shapely.area(_filled(parts[around])))]]
    radius_km, crossings = _farthest_crossings(main.exterior, lat, lon)
    outside = ~shapely.intersects(shapely.point_on_surface(areas), _filled(main))
    counts = {
        "holes": len(main.interiors),
        "islands": int(outside.sum()),
        "folded_deg": STEP_DEG * int((crossings > 1).sum()),
    }
    findings = [words.SIMPLIFIED(Where(file=name), **counts)] if any(counts.values()) else []
    if (joinable & ~outside & (owners != owners[home])).any():
        findings.append(words.JOINED(Where(file=name)))
    return CalculatedBoundary(np.arange(0.0, 360.0, STEP_DEG), radius_km, findings=tuple(findings)), int(
        owners[home]
    )


def _single_parts(geometries: NDArray[Any]) -> tuple[NDArray[Any], IntArray]:
    outer, owners = shapely.get_parts(geometries, return_index=True)
    parts, within = shapely.get_parts(outer, return_index=True)
    return parts, owners[within]


def _areas(geometries: NDArray[Any], lon: float) -> tuple[NDArray[Any], IntArray]:
    """Valid polygons with the feature that each comes from, in longitudes that run on across 180°."""

    def unwrap(points: FloatArray) -> FloatArray:
        return np.column_stack([points[:, 0] + 360 * np.round((lon - points[:, 0]) / 360), points[:, 1]])

    parts, owners = _single_parts(shapely.transform(geometries, unwrap))
    for at in np.flatnonzero(np.isin(shapely.get_type_id(parts), _LINE_TYPES)):
        points = shapely.get_coordinates(parts[at])
        if len(points) > 3 and np.hypot(*(points[0] - points[-1])) <= _OPEN_SHARE * parts[at].length:
            parts[at] = shapely.Polygon(points)
    drawn = shapely.get_type_id(parts) == _POLYGON_TYPE
    areas, within = _single_parts(shapely.make_valid(parts[drawn], method="structure", keep_collapsed=False))
    real = shapely.area(areas) > 0
    return areas[real], owners[drawn][within][real]


def _filled(polygons: Any) -> Any:
    return shapely.polygons(shapely.get_exterior_ring(polygons))


def _home(areas: NDArray[Any], owners: IntArray, lat: float, lon: float, name: str) -> int:
    """The polygon that surrounds the station; of one feature's nested polygons, the outermost."""
    filled = _filled(areas)
    around = np.flatnonzero(shapely.intersects_xy(filled, lon, lat))
    if len(around) == 0:
        away_km = distance_km(areas, lat, lon)
        if shapely.intersects_xy(filled, lat + 360 * round((lon - lat) / 360), lon).any():
            raise SWAPPED(distance=away_km).at(name)
        raise words.OUTSIDE(lat=lat, lon=lon, distance=away_km).at(name)
    home = int(around[np.argmax(shapely.area(filled[around]))])
    rivals = around[(owners[around] != owners[home]) & shapely.contains_xy(filled[around], lon, lat)]
    differ = (
        shapely.area(shapely.symmetric_difference(filled[rivals], filled[home]))
        > _SAME_AREA * filled[home].area
    )
    if differ.any():
        raise words.SEVERAL(count=int(differ.sum()) + 1).at(name)
    return home


def _farthest_crossings(ring: Any, lat: float, lon: float) -> tuple[FloatArray, IntArray]:
    """For each ray, the geodesic distance to its farthest crossing of the ring, and how many it has."""
    lons, lats = shapely.get_coordinates(shapely.segmentize(ring, _EDGE_DEG)).T
    reach_km, azimuth_deg, _ = inverse(lat, lon, lats, lons)
    turn = np.round(np.unwrap(azimuth_deg, period=360) / STEP_DEG, 6)
    first = np.ceil(np.minimum(turn[:-1], turn[1:])).astype(np.int64)
    counts = np.ceil(np.maximum(turn[:-1], turn[1:])).astype(np.int64) - first
    edge = np.repeat(np.arange(len(counts)), counts)
    ray = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    # Where a ray meets the straight edge between two vertices, by the areas of the triangles that it makes.
    before, after = (np.radians(np.abs(ray - turn[edge + side]) * STEP_DEG) for side in (0, 1))
    near_km, far_km = reach_km[edge], reach_km[edge + 1]
    spread_km = np.maximum(near_km * np.sin(before) + far_km * np.sin(after), 1e-12)
    radius_km = np.zeros(_RAYS)
    np.maximum.at(radius_km, ray % _RAYS, near_km * far_km * np.sin(before + after) / spread_km)
    return radius_km, np.bincount(ray % _RAYS, minlength=_RAYS)
