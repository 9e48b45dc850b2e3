"""Where to look for the highest field in each country: along its border, on its islands and inside it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility.basis import Basis
from measure.compatibility.fields import footprint
from measure.compatibility.geography import Geography, Region
from measure.compatibility.propagation import FARTHEST_KM
from measure.compatibility.records import OtherService, Source
from measure.compatibility.sphere import (
    KM_PER_DEGREE,
    Ring,
    destination,
    distance_km,
    inverse,
    middle,
)
from measure.geodesy import on_unit_sphere

_EDGE_STEP_DEG = 0.004
_FINE_DEG, _COARSE_DEG = 0.5, 2.0
_INSIDE_AZIMUTHS_DEG = np.arange(0.0, 360.0, 5.0)
_INSIDE_KM = np.geomspace(0.5, FARTHEST_KM - 1, 40)
_MOST_INSIDE_CENTRES = 12
_SEEDS, _ROUNDS = 4, 5
_OFFSETS = np.linspace(-1, 1, 7)


@dataclass(frozen=True, slots=True)
class Points:
    """Positions, as two flat arrays."""

    lat: FloatArray
    lon: FloatArray

    def __len__(self) -> int:
        return len(self.lat)

    def __getitem__(self, chosen: BoolArray | IntArray) -> "Points":
        return Points(self.lat[chosen], self.lon[chosen])

    @staticmethod
    def joined(parts: "Sequence[Points]") -> "Points":
        """All of them, in order."""
        return Points(
            np.concatenate([np.empty(0), *(np.ravel(part.lat) for part in parts)]),
            np.concatenate([np.empty(0), *(np.ravel(part.lon) for part in parts)]),
        )

    def within(self, shape: BaseGeometry) -> "Points":
        """Those in a shape or on its edge."""
        return self[shapely.intersects_xy(shape, self.lon, self.lat)]


@dataclass(frozen=True, slots=True)
class Territory:
    """A country within reach, and the points at which its search starts."""

    region: Region
    points: Points


def centre_of(basis: Basis, source: Source) -> tuple[float, float]:
    """A lone station's site; else the middle of the sites and boundaries."""
    lat, lon = footprint(basis, source)
    return (float(lat[0]), float(lon[0])) if len(lat) == 1 else middle(lat, lon)


def territories(basis: Basis, source: Source) -> tuple[Territory, ...]:
    """Every country within 1000 km of a source."""
    wide = not isinstance(source, OtherService) and bool(source.allotments)
    anchors = tuple(zip(*(values.tolist() for values in footprint(basis, source)), strict=True))
    return _territories(anchors, basis.geography, _COARSE_DEG if wide else _FINE_DEG)


@lru_cache(maxsize=4)
def _territories(anchors: Ring, geography: Geography, step_deg: float) -> tuple[Territory, ...]:
    sites = Points(*np.array(anchors, np.float64).T)
    tree = KDTree(on_unit_sphere(sites.lat, sites.lon))
    centres = sites[np.unique(np.linspace(0, len(sites) - 1, _MOST_INSIDE_CENTRES).astype(np.int64))]
    lat, lon = centres.lat[:, None, None], centres.lon[:, None, None]
    inside = Points.joined([sites, Points(*destination(lat, lon, _INSIDE_AZIMUTHS_DEG[:, None], _INSIDE_KM))])
    windows = _windows(sites)
    found = []
    for region in geography.countries:
        edges = [_edge_points(region.shape, window) for window in windows]
        points = Points.joined([*edges, inside.within(region.shape)])
        if len(points) and len(kept := _thinned(points, sites, tree, step_deg)):
            found.append(Territory(region, kept))
    return tuple(found)


def _windows(sites: Points, reach_km: float = FARTHEST_KM) -> list[tuple[float, float, float, float]]:
    """Boxes of longitude and latitude that hold all within reach, on either side of the antimeridian."""
    reach_deg = reach_km / KM_PER_DEGREE
    south, north = sites.lat.min() - reach_deg, sites.lat.max() + reach_deg
    lons = sites.lon[0] + (sites.lon - sites.lon[0] + 180) % 360 - 180
    across_deg = reach_deg / max(np.cos(np.radians(min(max(-south, north), 90))), 1e-3)
    west, east = lons.min() - across_deg, lons.max() + across_deg
    if east - west >= 360:
        return [(-181, south, 181, north)]
    turns = [turn for turn in (-360, 0, 360) if west + turn <= 180 and east + turn >= -180]
    return [(west + turn, south, east + turn, north) for turn in turns]


def _edge_points(shape: BaseGeometry, window: tuple[float, float, float, float]) -> Points:
    """Every corner of a border inside a box, and points along its edges."""
    if not shape.intersects(shapely.box(*window)):
        return Points.joined([])
    edges = shapely.clip_by_rect(shape.boundary, *window)
    lon, lat = shapely.get_coordinates(shapely.segmentize(edges, _EDGE_STEP_DEG)).T
    return Points(lat, lon)


def _thinned(points: Points, sites: Points, tree: KDTree, step_deg: float) -> Points:
    """The nearest point of each cell of azimuth and distance, as the nearest site sees them.

    So the cells grow with distance, as the field's detail does, and no island is left without a point.
    """
    site = tree.query(on_unit_sphere(points.lat, points.lon))[1]
    km, azimuth_deg, _ = inverse(sites.lat[site], sites.lon[site], points.lat, points.lon)
    ring = np.log(np.maximum(km, 1)) // (10 * np.radians(step_deg))
    cell = (site * 1000 + ring) * 1000 + azimuth_deg // step_deg
    order = np.flatnonzero(km <= FARTHEST_KM)[np.argsort(km[km <= FARTHEST_KM], kind="stable")]
    return points[order[np.unique(cell[order], return_index=True)[1]]]


def refined(
    shape: BaseGeometry,
    points: Points,
    dbuv_m: FloatArray,
    first_km: FloatArray,
    field_at: Callable[[Points], FloatArray],
) -> tuple[Points, FloatArray]:
    """The same points and fields, with more round the highest few, in ever smaller squares.

    `first_km` is the half-width of the first square at each point.
    """
    order = np.argsort(-dbuv_m)
    seeds: list[int] = []
    while len(order) and len(seeds) < _SEEDS and np.isfinite(dbuv_m[order[0]]):
        seeds.append(seed := int(order[0]))
        apart_km = distance_km(points.lat[seed], points.lon[seed], points.lat[order], points.lon[order])
        order = order[apart_km > first_km[seed]]
    near = {seed: _near(shape, points[np.array([seed])], 1.5 * first_km[seed]) for seed in seeds}
    best = {seed: (points[np.array([seed])], dbuv_m[seed]) for seed in seeds}
    found, fields = [points], [dbuv_m]
    for done in range(_ROUNDS if seeds else 0):
        tried = [_square(near[seed], best[seed][0], first_km[seed] / 3**done) for seed in seeds]
        found.append(Points.joined(tried))
        fields.append(field_at(found[-1]))
        ends = np.cumsum([len(square) for square in tried])
        for seed, square, values in zip(seeds, tried, np.split(fields[-1], ends[:-1]), strict=True):
            if (values > best[seed][1]).any():
                best[seed] = square[np.nanargmax(values, keepdims=True)], np.nanmax(values)
    return Points.joined(found), np.concatenate(fields)


def _near(shape: BaseGeometry, centre: Points, half_km: float) -> BaseGeometry:
    """The part of a country round a point, which is quicker to search than the whole."""
    return shapely.union_all([shape & shapely.box(*window) for window in _windows(centre, half_km)])


def _square(shape: BaseGeometry, centre: Points, half_km: float) -> Points:
    """The centre, and a grid round it. A point outside the shape moves to the nearest one of its edge."""
    half_deg = half_km / KM_PER_DEGREE
    north, east = np.meshgrid(_OFFSETS * half_deg, _OFFSETS * half_deg / np.cos(np.radians(centre.lat[0])))
    grid = shapely.points((centre.lon + east.ravel() + 180) % 360 - 180, centre.lat + north.ravel())
    lon, lat = shapely.get_coordinates(shapely.shortest_line(shape, grid))[::2].T
    return Points.joined([centre, Points(lat, lon)])
