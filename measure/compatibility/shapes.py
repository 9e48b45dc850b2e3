"""Outlines as polygons in longitude and latitude. Longitudes run on past ±180°, so that none is cut."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import KDTree
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray
from measure.compatibility import field_words as words
from measure.compatibility.geography import Geography, polygons_of
from measure.compatibility.records import Allotment
from measure.compatibility.sphere import Ring, densified
from measure.geodesy import angle_difference_deg

_FINE_KM = 0.5
_GRID_DEG, _SLIVER_DEG2, _BORDER_DEG = 1e-7, 1e-5, 0.01


def polygon(lat: FloatArray, lon: FloatArray, near_lon: float) -> BaseGeometry:
    """Through these points, within half a turn of `near_lon`. A point or a line if they enclose nothing."""
    corners = np.column_stack([near_lon + angle_difference_deg(lon, near_lon), lat])
    found = polygons_of(shapely.Polygon(corners)) if len(corners) > 2 else shapely.Polygon()
    return shapely.MultiPoint(corners).convex_hull if found.is_empty else found


def turned_near(shape: BaseGeometry, lon: float) -> BaseGeometry:
    """The shape moved by whole turns to lie near a longitude."""
    west, _, east, _ = shape.bounds
    turns = round((lon - (west + east) / 2) / 360)
    return translate(shape, 360 * turns) if turns else shape


def covers(shape: BaseGeometry, lat: ArrayLike, lon: ArrayLike) -> BoolArray:
    """Which positions lie in or on the shape."""
    west, _, east, _ = shape.bounds
    centre = (west + east) / 2
    return np.asarray(
        shapely.intersects_xy(shape, centre + angle_difference_deg(lon, centre), np.asarray(lat))
    )


def unit_vectors(lat: ArrayLike, lon: ArrayLike) -> FloatArray:
    """Positions in space, along the last axis."""
    north, east = np.radians(lat), np.radians(lon)
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=-1)


@dataclass(frozen=True, slots=True)
class Boundary:
    """An allotment's area, with the edge that its contours make together (§5.3.1.2.1)."""

    shape: BaseGeometry
    lat: FloatArray
    lon: FloatArray
    """Its test points (ruling C10)."""
    _fine: tuple[FloatArray, FloatArray]
    _tree: KDTree

    def nearest(self, lat: FloatArray, lon: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The point of the edge that is nearest to each position."""
        index = self._tree.query(unit_vectors(lat, lon))[1]
        return self._fine[0][index], self._fine[1][index]


def boundary_of(allotment: Allotment, geography: Geography, spacing_km: float) -> Boundary:
    """From its contours, or from its country's border."""
    country = None if allotment.contours else geography.named(allotment.country or "")
    if not allotment.contours and country is None:
        raise allotment.located(words.NO_SUCH_COUNTRY(id=allotment.id, name=allotment.country))
    found = _boundary(allotment.contours, country.shape if country else None, spacing_km)
    if found is None:
        raise allotment.located(words.FLAT_CONTOUR(id=allotment.id))
    return found


@lru_cache(maxsize=1024)
def _boundary(contours: tuple[Ring, ...], country: BaseGeometry | None, spacing_km: float) -> Boundary | None:
    if country is None:
        parts = [
            polygon(*densified(ring, spacing_km), contours[0][0][1])
            for ring in contours
            if len(set(ring)) > 1
        ]
    else:
        pieces = shapely.get_parts(country.simplify(_BORDER_DEG))
        parts = [turned_near(piece, max(pieces, key=shapely.area).centroid.x) for piece in pieces]
    shape = polygons_of(shapely.union_all([polygons_of(part) for part in parts], grid_size=_GRID_DEG))
    rings = [
        np.array(ring.coords)[:-1, ::-1]
        for part in shapely.get_parts(shape)
        for ring in (part.exterior, *part.interiors)
        if shapely.Polygon(ring).area > _SLIVER_DEG2
    ]
    if not rings:
        return None
    shapely.prepare(shape)
    # The grid has moved the corners by a centimetre, which must not double the points.
    lat, lon = np.hstack([densified(ring, spacing_km + 1e-4) for ring in rings])
    fine_lat, fine_lon = np.hstack([densified(ring, _FINE_KM) for ring in rings])
    return Boundary(shape, lat, lon, (fine_lat, fine_lon), KDTree(unit_vectors(fine_lat, fine_lon)))
