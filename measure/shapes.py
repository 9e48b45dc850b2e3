"""Shapes on the WGS84 ellipsoid.

Every shape here is in longitude and latitude, has edges that are straight in those coordinates and is
cut in two at the antimeridian, as RFC 7946 §3.1.1 and §3.1.9 define. Unions, intersections and
differences of such shapes are exact anywhere on Earth. Only areas and distances need the ellipsoid.

shapely is imported where it is used: processing a survey with no shapes never loads it.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pyproj import Proj

from measure.arrays import BoolArray, FloatArray
from measure.geodesy import WGS84, angle_difference_deg, destination, polygon_parts

if TYPE_CHECKING:
    from shapely import LinearRing
    from shapely.geometry.base import BaseGeometry

Shape: TypeAlias = "BaseGeometry"
ShapeArray: TypeAlias = NDArray[Any]
"""A one-dimensional array of shapely geometries."""

# An edge this short is straight to within 0.3 m in any of the planes used here, up to 80° of latitude.
STEP_KM = 1.0
STEP_DEG = 0.01


def shape_array(shapes: Iterable[Shape]) -> ShapeArray:
    """Shapes as an array that shapely's functions run over."""
    return np.fromiter(shapes, dtype=object)


def polygonal(shape: Shape) -> Shape:
    """The parts of a shape that have area, made valid. Points and lines are dropped."""
    import shapely

    if not shape.is_valid:
        shape = shapely.make_valid(shape, method="structure", keep_collapsed=False)
    if shape.geom_type in ("Polygon", "MultiPolygon"):
        return shape
    parts = polygon_parts(shape)
    return shapely.union_all(parts) if parts else shapely.Polygon()


def union(shapes: Iterable[Shape]) -> Shape:
    """The land in any of the shapes; an empty polygon if there is none."""
    import shapely

    return polygonal(shapely.union_all(list(shapes)))


def difference(shape: Shape, removed: Shape) -> Shape:
    """The land in `shape` and not in `removed`."""
    return polygonal(shape.difference(removed))


def intersection(first: Shape, second: Shape) -> Shape:
    """The land in both shapes."""
    return polygonal(first.intersection(second))


def _unwrapped_ring(ring: "LinearRing", near_lon: float | None = None) -> FloatArray:
    """A ring's vertices with no jump in longitude. One that circles a pole is closed over it."""
    points = np.array(ring.coords)[:, :2]
    steps = np.diff(points[:, 0])
    along_the_edge = (np.abs(steps) == 360) & (np.abs(points[1:, 1]) == 90)
    points[1:, 0] -= 360 * np.cumsum(np.where(along_the_edge, 0, np.round(steps / 360)))
    if abs(points[-1, 0] - points[0, 0]) > 180:
        pole = np.copysign(90.0, points[:, 1].mean())
        points = np.vstack([points, [points[-1, 0], pole], [points[0, 0], pole]])
    if near_lon is not None:
        points[:, 0] -= 360 * np.round((points[:, 0].mean() - near_lon) / 360)
    return points


def unwrapped(shape: Shape) -> Shape:
    """A shape's polygons with every edge taken the short way round. Longitudes may then pass ±180°."""
    import shapely

    parts = []
    for part in polygon_parts(shape):
        shell = _unwrapped_ring(part.exterior)
        holes = [_unwrapped_ring(ring, float(shell[:, 0].mean())) for ring in part.interiors]
        parts.append(shapely.Polygon(shell, holes))
    return shapely.MultiPolygon(parts)


def needs_cutting(shapes: ShapeArray) -> BoolArray:
    """Which shapes may cross the antimeridian without being cut there."""
    import shapely

    west, _, east, _ = shapely.bounds(shapes).T
    return np.asarray((east - west > 180) | (west < -180) | (east > 180))


def cut_at_antimeridian(shape: Shape) -> Shape:
    """A valid polygon in −180…180°, from one that jumps across 180° or runs past it."""
    import shapely
    from shapely.affinity import translate

    if not needs_cutting(shape_array([shape]))[0]:
        return polygonal(shape)
    whole = polygonal(unwrapped(shape))
    pieces = []
    for turn in (-360, 0, 360):
        piece = intersection(whole, shapely.box(turn - 180, -90, turn + 180, 90))
        pieces.append(translate(piece, -turn))
    return union(pieces)


def outline_of(shape: Shape) -> Shape:
    """A shape's edge as lines, without the cut along the antimeridian."""
    import shapely

    if shape.is_empty:
        return shapely.LineString()
    return shape.boundary.difference(
        shapely.MultiLineString([[(lon, -90), (lon, 90)] for lon in (-180, 180)])
    )


def authalic_y_km(lat: ArrayLike) -> FloatArray:
    """Northing in the ellipsoid's cylindrical equal-area projection, a·q/2 (Snyder 1987, eq. 3-12, 10-15)."""
    sine, e = np.sin(np.radians(np.asarray(lat, dtype=np.float64))), np.sqrt(WGS84.es)
    q = (1 - WGS84.es) * (sine / (1 - WGS84.es * sine**2) + np.arctanh(e * sine) / e)
    return np.asarray(WGS84.a / 1000 * q / 2)


def _equal_area_xy_km(points: FloatArray) -> FloatArray:
    return np.column_stack([WGS84.a / 1000 * np.radians(points[:, 0]), authalic_y_km(points[:, 1])])


def areas_km2(shapes: ShapeArray) -> FloatArray:
    """The area of each shape on the ellipsoid, whichever way its rings run. A point has none."""
    import shapely

    return np.asarray(
        shapely.area(shapely.transform(shapely.segmentize(shapes, STEP_DEG), _equal_area_xy_km))
    )


def land_km2(shape: Shape) -> float:
    """The area of one shape on the ellipsoid. Unlike `geodesy.area_km2`, an edge may follow a parallel."""
    return float(areas_km2(shape_array([shape]))[0])


def middle(shape: Shape) -> tuple[float, float]:
    """Latitude and longitude of the middle of a shape's extent, across the antimeridian too."""
    import shapely

    lons, lats = shapely.get_coordinates(shape).T
    east_deg = angle_difference_deg(lons, lons[0])
    lon = angle_difference_deg(lons[0] + (east_deg.min() + east_deg.max()) / 2, 0)
    return float(lats.min() + lats.max()) / 2, float(lon)


class Projection:
    """Moves shapes between longitude and latitude and a plane, keeping their edges where they are."""

    def __init__(self, proj: Proj, step: float) -> None:
        """`step` is `STEP_KM` in the plane's unit."""
        self._proj = proj
        self._step = step

    def xy(self, lat: ArrayLike, lon: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Easting and northing of positions."""
        x, y = self._proj(np.asarray(lon, dtype=np.float64), np.asarray(lat, dtype=np.float64))
        return np.asarray(x), np.asarray(y)

    def lat_lon(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Latitude and longitude of points of the plane."""
        lon, lat = self._proj(np.asarray(x, dtype=np.float64), np.asarray(y, dtype=np.float64), inverse=True)
        return np.asarray(lat), np.asarray(lon)

    def to_plane(self, shape: Shape) -> Shape:
        """A shape in the plane."""
        import shapely

        dense = shapely.segmentize(shape, STEP_DEG)
        flat = shapely.transform(dense, lambda points: np.column_stack(self.xy(points[:, 1], points[:, 0])))
        return polygonal(flat) if shapely.get_dimensions(flat) == 2 else flat

    def to_wgs84(self, shape: Shape) -> Shape:
        """A polygon of the plane in longitude and latitude, cut at the antimeridian."""
        return self.all_to_wgs84(shape_array([shape]))[0]  # type: ignore[no-any-return]

    def all_to_wgs84(self, shapes: ShapeArray) -> ShapeArray:
        """`to_wgs84` for many polygons at once."""
        import shapely

        dense = shapely.segmentize(shapes, self._step)
        moved = shapely.transform(dense, lambda points: np.column_stack(self.lat_lon(*points.T)[::-1]))
        for index in np.flatnonzero(needs_cutting(moved) | ~shapely.is_valid(moved)):
            moved[index] = cut_at_antimeridian(moved[index])
        return moved


def radial_polygon(lat: float, lon: float, azimuth_deg: ArrayLike, radius_km: ArrayLike) -> Shape:
    """The polygon whose corners lie at these geodesic distances and azimuths from a station.

    It is valid and cut at the antimeridian. A radius of 0 puts its corner at the station, so the shape may
    have several lobes, or be empty.
    """
    import shapely

    azimuths, radii = np.broadcast_arrays(np.asarray(azimuth_deg, dtype=np.float64) % 360, radius_km)
    if not np.all(np.isfinite(radii) & (radii >= 0)):
        raise ValueError("A radial polygon needs finite radii that are not negative")
    if len(azimuths) < 3:
        return shapely.Polygon()
    order = np.argsort(azimuths, kind="stable")
    angles, radii = np.radians(azimuths[order]), radii[order]
    return _on_the_ground(
        lat,
        lon,
        polygonal(shapely.Polygon(np.column_stack([radii * np.sin(angles), radii * np.cos(angles)]))),
    )


def ring_sector(
    lat: float, lon: float, from_deg: float, width_deg: float, near_km: float, far_km: float
) -> Shape:
    """The land between two distances from a station, clockwise from one azimuth. It may be empty."""
    import shapely

    if far_km <= near_km or width_deg <= 0:
        return shapely.Polygon()
    angles = np.radians(np.linspace(from_deg, from_deg + width_deg, int(2 * width_deg) + 2))
    arc = np.column_stack([np.sin(angles), np.cos(angles)])
    return _on_the_ground(
        lat, lon, polygonal(shapely.Polygon(np.vstack([far_km * arc, near_km * arc[::-1]])))
    )


def _on_the_ground(lat: float, lon: float, flat: Shape) -> Shape:
    """A shape drawn in kilometres east and north of a station, on the azimuthal equidistant plane."""
    import shapely

    def along_geodesics(points: FloatArray) -> FloatArray:
        east, north = points.T
        return np.column_stack(
            destination(lat, lon, np.degrees(np.arctan2(east, north)), np.hypot(east, north))[::-1]
        )

    return cut_at_antimeridian(shapely.transform(shapely.segmentize(flat, STEP_KM), along_geodesics))


def circle(lat: float, lon: float, radius_km: float) -> Shape:
    """A geodesic circle, with a corner every half degree."""
    return radial_polygon(lat, lon, np.arange(0, 360, 0.5), radius_km)
