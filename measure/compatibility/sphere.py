"""Great circles on the sphere that the RRC-04 report plans on (§5.3.1.3.1)."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180
Ring: TypeAlias = tuple[tuple[float, float], ...]
"""Latitudes and longitudes round an outline; the first is not repeated."""


def _sin_cos(angle_deg: ArrayLike) -> tuple[FloatArray, FloatArray]:
    angle = np.radians(np.asarray(angle_deg, np.float64))
    return np.sin(angle), np.cos(angle)


def _bearing_deg(east: FloatArray, north: FloatArray) -> FloatArray:
    return np.asarray((180 + np.degrees(np.arctan2(-east, -north))) % 360)


def inverse(
    lat_from: ArrayLike, lon_from: ArrayLike, lat_to: ArrayLike, lon_to: ArrayLike
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Distance in km, the azimuth taken at the start, and the azimuth back taken at the end (0–360°)."""
    (sin_a, cos_a), (sin_b, cos_b) = _sin_cos(lat_from), _sin_cos(lat_to)
    sin_turn, cos_turn = _sin_cos(np.subtract(lon_to, lon_from))
    east, north = cos_b * sin_turn, cos_a * sin_b - sin_a * cos_b * cos_turn
    arc = np.arctan2(np.sqrt(east**2 + north**2), sin_a * sin_b + cos_a * cos_b * cos_turn)
    back_deg = _bearing_deg(-cos_a * sin_turn, cos_b * sin_a - sin_b * cos_a * cos_turn)
    return np.asarray(EARTH_RADIUS_KM * arc), _bearing_deg(east, north), back_deg


def distance_km(lat_a: ArrayLike, lon_a: ArrayLike, lat_b: ArrayLike, lon_b: ArrayLike) -> FloatArray:
    """The distance alone, by the haversine."""
    across = np.sin(np.radians(np.subtract(lon_b, lon_a)) / 2) ** 2
    across = across * np.cos(np.radians(lat_a)) * np.cos(np.radians(lat_b))
    haversine = np.sin(np.radians(np.subtract(lat_b, lat_a)) / 2) ** 2 + across
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


def destination(
    lat: ArrayLike, lon: ArrayLike, azimuth_deg: ArrayLike, distance_km: ArrayLike
) -> tuple[FloatArray, FloatArray]:
    """The latitude, and the longitude within ±180°, reached along a great circle."""
    (sin_lat, cos_lat), (east, north) = _sin_cos(lat), _sin_cos(azimuth_deg)
    sin_arc, cos_arc = _sin_cos(np.divide(distance_km, KM_PER_DEGREE))
    sin_to = np.clip(sin_lat * cos_arc + cos_lat * sin_arc * north, -1, 1)
    turn_deg = np.degrees(np.arctan2(east * sin_arc, cos_lat * cos_arc - sin_lat * sin_arc * north))
    lon_to = (np.add(turn_deg, lon) + 180) % 360 - 180
    lat_to, lon_to = np.broadcast_arrays(np.degrees(np.arcsin(sin_to)), lon_to)
    return np.array(lat_to), np.array(lon_to)


def _edges(ring: Ring | FloatArray) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    lat, lon = np.asarray(ring, np.float64).T
    return lat, lon, *inverse(lat, lon, np.roll(lat, -1), np.roll(lon, -1))[:2]


def perimeter_km(ring: Ring) -> float:
    """The length of a ring's edges."""
    return float(_edges(ring)[2].sum())


def densified(ring: Ring | FloatArray, spacing_km: float) -> tuple[FloatArray, FloatArray]:
    """A ring's corners, with points added along its edges so that none is over `spacing_km` from the next."""
    lat, lon, length_km, azimuth_deg = _edges(ring)
    steps = np.ceil(length_km / spacing_km - 1e-9).astype(np.int64)
    edge = np.repeat(np.arange(len(lat)), steps)
    step = np.arange(len(edge)) - (np.cumsum(steps) - steps)[edge]
    return destination(lat[edge], lon[edge], azimuth_deg[edge], length_km[edge] * step / steps[edge])


def middle(lat: ArrayLike, lon: ArrayLike) -> tuple[float, float]:
    """The position under the mean of some positions in space."""
    (sin_lat, cos_lat), (sin_lon, cos_lon) = _sin_cos(lat), _sin_cos(lon)
    x, y, z = np.mean(cos_lat * cos_lon), np.mean(cos_lat * sin_lon), np.mean(sin_lat)
    return float(np.degrees(np.arctan2(z, np.hypot(x, y)))), float(np.degrees(np.arctan2(y, x)))
