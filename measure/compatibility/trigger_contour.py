"""The contour at which a field falls to a trigger, and how much of it the borders cover (ruling C19)."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray
from measure.compatibility.geography import Geography, holds, polygons_of, wrapped
from measure.compatibility.propagation import FARTHEST_KM
from measure.compatibility.sphere import destination
from measure.compatibility.territories import Points

DEGREES = np.arange(360.0)
_STEPS = 100
_SLIVER_DEG = 0.002
_LEAST_LACKING_KM2 = 2000.0
"""Less uncovered land than this within reach may be slivers and reservoirs."""


@dataclass(frozen=True, slots=True)
class Cover:
    """What a contour holds besides the countries of the borders."""

    sea_km2: float
    """In no shape of the borders, and taken as sea."""
    unnamed_km2: float
    """Land that is in no country."""
    unnamed: BoolArray
    """On which degrees there is such land."""
    outside: BoolArray
    """On which degrees the contour leaves the extent of the borders."""
    sea_in_doubt: bool
    """The borders lack land within reach, so what is taken as sea may be a country too."""

    @property
    def complete(self) -> bool:
        """Whether nothing shows that a country is missing."""
        return not (self.unnamed.any() or self.outside.any() or self.sea_in_doubt)


@dataclass(frozen=True, slots=True)
class Contour:
    """A radius for each degree from north."""

    lat: float
    lon: float
    radius_km: FloatArray

    def points(self, shares: FloatArray | float = 1.0) -> Points:
        """On each degree, at these shares of its radius."""
        return Points(*destination(self.lat, self.lon, DEGREES, np.multiply.outer(shares, self.radius_km)))

    @property
    def shape(self) -> BaseGeometry:
        """In longitude and latitude, cut at the antimeridian. Empty if the trigger is nowhere reached."""
        corners = self.points()
        lon = np.unwrap(np.append(corners.lon, corners.lon[0]), period=360)
        ring = np.column_stack([lon, np.append(corners.lat, corners.lat[0])])
        if abs(lon[-1] - lon[0]) > 180:
            pole = np.copysign(90, self.lat)
            ring = np.vstack([ring, (lon[-1], pole), (lon[0], pole)])
        return polygons_of(wrapped(polygons_of(shapely.Polygon(ring))))

    def cover(self, geography: Geography) -> Cover:
        """Looks inside the contour for ground that no country holds. Slivers between borders do not count."""
        shares = (np.arange(_STEPS) + 0.5) / _STEPS
        inside, shape = self.points(shares), self.shape
        cell_km2 = np.outer(shares, self.radius_km**2) * np.radians(1) / _STEPS
        drawn = [one.shape for one in (*geography.countries, *geography.seas)]
        near = [one & shape for one in drawn if one.intersects(shape)]
        bare = shapely.buffer(
            shape - shapely.union_all([shapely.Polygon(), *near]), -_SLIVER_DEG, quad_segs=1
        )
        uncovered = holds(bare, inside.lat, inside.lon)
        sea = np.zeros_like(uncovered)
        sea[uncovered] = geography.at_sea(inside.lat[uncovered], inside.lon[uncovered])
        unnamed, edge = uncovered & ~sea, self.points()
        extent = shapely.box(*shapely.total_bounds(drawn))
        outside = ~holds(extent, edge.lat, edge.lon) & (self.radius_km > 0)
        on_radial = np.asarray(unnamed.any(axis=0))
        in_doubt = bool(sea.any()) and self._lacking_km2(geography) >= _LEAST_LACKING_KM2
        return Cover(float(cell_km2[sea].sum()), float(cell_km2[unnamed].sum()), on_radial, outside, in_doubt)

    def _lacking_km2(self, geography: Geography) -> float:
        """The land within 1000 km that is known to be land, and is in no country."""
        step_km = FARTHEST_KM / _STEPS
        km = (np.arange(_STEPS)[:, None] + 0.5) * step_km
        lacking = geography.unnamed_land(*destination(self.lat, self.lon, DEGREES, km))
        return float((lacking * km).sum() * np.radians(1) * step_km)


def sectors(chosen: BoolArray) -> list[tuple[int, int]]:
    """The first and last degree of each run of chosen degrees, clockwise. A run may pass north."""
    if chosen.all():
        return [(0, len(chosen) - 1)]
    starts = np.flatnonzero(chosen & ~np.roll(chosen, 1))
    ends = np.flatnonzero(chosen & ~np.roll(chosen, -1))
    if len(ends) and ends[0] < starts[0]:
        ends = np.roll(ends, -1)
    return list(zip(starts.tolist(), ends.tolist(), strict=True))
