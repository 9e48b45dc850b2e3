"""Terrain and land cover on grids of latitude and longitude, and the profiles cut from them."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.geodesy import angle_difference_deg, destination
from measure.propagation.profiles import INLAND, SEA, Profiles
from measure.propagation.surface import Surface

Raster: TypeAlias = NDArray[np.float32]
FEWEST_GAPS = 4
ON_EDGE = 1e-6
"""A position this share of a cell short of its edge is on it, and belongs to the next cell."""
_THIRDS = np.array([1 / 3, 2 / 3])


@dataclass(frozen=True, slots=True)
class Grid:
    """Values at nodes from north to south and west to east. NaN is unknown, as is all beyond the grid."""

    values: Raster
    north: float
    west: float
    """Longitudes run on past ±180°."""
    lat_step: float
    lon_step: float

    def indices(self, lats: FloatArray, lons: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Fractional rows and columns."""
        half_deg = self.values.shape[1] * self.lon_step / 2
        east_deg = angle_difference_deg(lons, self.west + half_deg) + half_deg
        return (self.north - lats) / self.lat_step, east_deg / self.lon_step

    def at(self, lats: FloatArray, lons: FloatArray, smooth: bool = True) -> FloatArray:
        """Bilinear between nodes, or the nearest node's value."""
        knots = np.repeat(np.stack(self.indices(lats, lons))[:, :, None], 4, axis=2)
        return self._sampled(knots, np.arange(len(lats) + 1), smooth)

    def along(self, lats: FloatArray, lons: FloatArray, starts: IntArray, smooth: bool = True) -> FloatArray:
        """At even steps along each path, given by four evenly spaced positions on it."""
        return self._sampled(np.stack(self.indices(lats, lons)), starts, smooth)

    def _sampled(self, knots: FloatArray, starts: IntArray, smooth: bool) -> FloatArray:
        from measure.propagation.sampling import sample  # It loads the compiler.

        sampled = np.empty(starts[-1])
        sample(self.values, knots, starts, smooth, 0.5 - ON_EDGE, sampled)
        return sampled


@dataclass(frozen=True, slots=True)
class Rays:
    """Geodesics from one transmitter."""

    lat: float
    lon: float
    rx_lat: FloatArray
    rx_lon: FloatArray
    distance_km: FloatArray
    azimuth_deg: FloatArray

    def __getitem__(self, chosen: slice | NDArray[Any]) -> "Rays":
        arrays = (self.rx_lat, self.rx_lon, self.distance_km, self.azimuth_deg)
        return Rays(self.lat, self.lon, *(array[chosen] for array in arrays))

    def knots(self) -> tuple[FloatArray, FloatArray]:
        """Both ends and the thirds between. A cubic through them keeps within 2 m of a 300 km geodesic."""
        lats, lons = np.empty((2, len(self.distance_km), 4))
        lats[:, 0], lons[:, 0], lats[:, 3], lons[:, 3] = self.lat, self.lon, self.rx_lat, self.rx_lon
        lats[:, 1:3], lons[:, 1:3] = destination(
            self.lat, self.lon, self.azimuth_deg[:, None], self.distance_km[:, None] * _THIRDS
        )
        return lats, lons

    def gaps(self, step_m: float) -> IntArray:
        """How many equal steps, none longer than `step_m`, each profile has."""
        return np.maximum(np.ceil(self.distance_km * (1000 / step_m) - 1e-6).astype(np.int64), FEWEST_GAPS)

    def starts(self, step_m: float) -> IntArray:
        """Where each profile begins among the points of all."""
        return np.concatenate([[0], np.cumsum(self.gaps(step_m) + 1)])


@dataclass(frozen=True, slots=True)
class Ground:
    """What the paths cross."""

    terrain: Grid | None
    cover: Grid | None
    """`Surface` codes."""
    default_surface: Surface
    clutter_m: FloatArray
    """By `Surface`."""
    step_m: float

    def surface_at(self, lats: FloatArray, lons: FloatArray) -> IntArray:
        """The cover's kind, or the default where it is unknown."""
        if self.cover is None:
            return np.full(len(lats), int(self.default_surface))
        return np.nan_to_num(self.cover.at(lats, lons, smooth=False), nan=self.default_surface).astype(
            np.int64
        )

    def sea_km(self, rays: Rays) -> FloatArray:
        """Each ray's length over sea, by the land cover alone."""
        assert self.cover is not None, "only land cover tells sea"
        starts = rays.starts(self.step_m)
        over_sea = self.cover.along(*rays.knots(), starts, smooth=False) == Surface.sea
        return np.asarray(rays.distance_km * (np.add.reduceat(over_sea, starts[:-1]) / np.diff(starts)))

    def profiles(self, rays: Rays, tx_ground_m: float | None = None) -> tuple[Profiles, BoolArray]:
        """Each ray's profile, and whether all its heights are known. An unknown height is NaN."""
        from measure.propagation.sampling import space_evenly  # It loads the compiler.

        assert self.terrain is not None, "profiles need terrain"
        starts = rays.starts(self.step_m)
        lats, lons = rays.knots()
        ground_m, distance_km = self.terrain.along(lats, lons, starts), np.empty(starts[-1])
        space_evenly(rays.distance_km, starts, distance_km)
        if tx_ground_m is not None:
            ground_m[starts[:-1]] = tx_ground_m
        known = np.isfinite(np.add.reduceat(ground_m, starts[:-1]))
        if self.cover is None:
            return Profiles(starts, distance_km, ground_m), known
        codes = self.cover.along(lats, lons, starts, smooth=False)
        surface = np.where(np.isnan(codes), self.default_surface, codes).astype(np.int8)
        zone = np.where(surface == Surface.sea, np.int8(SEA), np.int8(INLAND))
        return Profiles(starts, distance_km, ground_m, self.clutter_m[surface], zone), known
