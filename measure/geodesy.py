"""Distances, azimuths and areas on the WGS84 ellipsoid."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from pyproj import Geod

from measure.arrays import FloatArray

if TYPE_CHECKING:
    from shapely import Polygon
    from shapely.geometry.base import BaseGeometry

WGS84 = Geod(ellps="WGS84")


def _broadcast(*values: ArrayLike) -> list[FloatArray]:
    arrays = [np.array(value, dtype=np.float64) for value in values]
    if len({array.shape for array in arrays}) == 1:
        return arrays
    shape = np.broadcast(*arrays).shape
    return [array if array.shape == shape else np.full(shape, array) for array in arrays]


def _bearing_deg(angle_deg: ArrayLike) -> FloatArray:
    # The second modulo is for −1e-15, which the first rounds to 360.
    return np.asarray(np.asarray(angle_deg, dtype=np.float64) % 360.0 % 360.0)


def inverse(
    lat_from: ArrayLike, lon_from: ArrayLike, lat_to: ArrayLike, lon_to: ArrayLike
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Distance in km, the azimuth taken at the start, and the azimuth back taken at the end (0–360°)."""
    lons_from, lats_from, lons_to, lats_to = _broadcast(lon_from, lat_from, lon_to, lat_to)
    out_deg, back_deg, distance_m = WGS84.inv(lons_from, lats_from, lons_to, lats_to)
    return np.asarray(np.asarray(distance_m) / 1000.0), _bearing_deg(out_deg), _bearing_deg(back_deg)


def apart_m(lat_a: ArrayLike, lon_a: ArrayLike, lat_b: ArrayLike, lon_b: ArrayLike) -> FloatArray:
    """The distance between positions, in metres."""
    return np.asarray(inverse(lat_a, lon_a, lat_b, lon_b)[0] * 1000.0)


def destination(
    lat: ArrayLike, lon: ArrayLike, azimuth_deg: ArrayLike, distance_km: ArrayLike
) -> tuple[FloatArray, FloatArray]:
    """Latitude and longitude reached along a geodesic."""
    lons, lats, azimuths, distances_km = _broadcast(lon, lat, azimuth_deg, distance_km)
    lon_to, lat_to, _ = WGS84.fwd(lons, lats, azimuths, distances_km * 1000.0)
    return np.asarray(lat_to), np.asarray(lon_to)


def angle_difference_deg(a_deg: ArrayLike, b_deg: ArrayLike) -> FloatArray:
    """a − b the short way round, in −180…180°."""
    return np.asarray((np.subtract(a_deg, b_deg, dtype=np.float64) + 180.0) % 360.0 - 180.0)


def unwrapped_deg(angles_deg: ArrayLike) -> FloatArray:
    """Angles moved by whole turns to lie within 180° of the first, so that they can be averaged."""
    angles = np.asarray(angles_deg, dtype=np.float64)
    return np.asarray(angles[0] + angle_difference_deg(angles, angles[0]))


def mean_azimuth_deg(azimuths_deg: ArrayLike) -> float:
    """The arithmetic mean taken across north: 358° and 2° give 0° (Method, §14з 1; ruling R9)."""
    return float(_bearing_deg(unwrapped_deg(azimuths_deg).mean()))


def mean_position(lats: ArrayLike, lons: ArrayLike) -> tuple[float, float]:
    """The mean of nearby positions, across the antimeridian too."""
    return float(np.asarray(lats).mean()), float(angle_difference_deg(unwrapped_deg(lons).mean(), 0))


def median_position(lats: ArrayLike, lons: ArrayLike) -> tuple[float, float]:
    """The median latitude and the median longitude of nearby positions, across the antimeridian too."""
    return _median(lats), float(angle_difference_deg(_median(unwrapped_deg(lons)), 0))


def _median(values: ArrayLike) -> float:
    """As `np.median`, which takes ten times as long over a place's few fixes."""
    ordered = np.sort(np.asarray(values, dtype=np.float64), axis=None)
    middle = (ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2
    return float(ordered[-1] if np.isnan(ordered[-1]) else middle)


def utm_epsg(lat: float, lon: float) -> int:
    """The EPSG code of the WGS84 UTM zone that holds a position."""
    return (32600 if lat >= 0 else 32700) + int((lon + 180.0) % 360.0 // 6) + 1


def on_unit_sphere(lats: FloatArray, lons: FloatArray) -> FloatArray:
    """A row of x, y and z for each position, so that a tree can find the nearest anywhere on Earth."""
    lat, lon = np.radians(lats), np.radians(lons)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def polygon_parts(geometry: "BaseGeometry") -> list["Polygon"]:
    """The polygons of a shape, without its lines and points."""
    import shapely  # Only a session with outlines should wait for it.

    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]


def area_km2(geometry: "BaseGeometry") -> float:
    """The geodesic area of a longitude–latitude shape, whichever way its rings run."""
    total_m2 = 0.0
    for part in polygon_parts(geometry):
        rings = [part.exterior, *part.interiors]
        outer_m2, *holes_m2 = (abs(WGS84.polygon_area_perimeter(*ring.xy)[0]) for ring in rings)
        total_m2 += outer_m2 - sum(holes_m2)
    return total_m2 / 1e6
