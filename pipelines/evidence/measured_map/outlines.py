"""A mapped service as a `Coverage`: outlines to draw, and counts that come from the map itself."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from contourpy import contour_generator

from measure.arrays import FloatArray
from measure.geodesy import destination
from measure.shapes import (
    Shape,
    ShapeArray,
    circle,
    cut_at_antimeridian,
    difference,
    polygonal,
    union,
)
from measure.territory.coverage import Coverage, Likely
from measure.territory.sampling import Sample, sample_shapes
from pipelines.evidence.measured_map.service import SURE, Layer, MappedService

_AZIMUTHS_DEG, _RINGS, _BEYOND = np.arange(0.0, 360, 10)[:, None], 12, 1.1
_SEARCHES_KM = ((1, 15), (15, 50), (50, 120), (120, 300))
_NODES, _FEWEST_ACROSS, _WHOLE = 40_000, 60, 1e-9


@dataclass(frozen=True, slots=True)
class MappedCoverage(Likely):
    """Its outlines hold the land that is served more likely than not, surely, and possibly."""

    service: MappedService

    def shares_of(self, sample: Sample) -> tuple[float, float, float]:
        return self.service.shares(sample)

    def shares(self, shapes: ShapeArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Each shape's ends take its points one by one, as if they all erred together."""
        sample = sample_shapes(shapes, np.ones(len(shapes)))
        if not len(sample.weight):
            return np.zeros(len(shapes)), np.zeros(len(shapes)), np.ones(len(shapes))
        rows = self.service.at(sample.lats, sample.lons).bounds
        sums = np.array([np.bincount(sample.owner, row * sample.weight, len(shapes)) for row in rows])
        best, low, high = np.where(sums > 1 - _WHOLE, 1.0, sums)
        return np.clip(best, low, high), low, high

    def without(self, other: Coverage) -> Coverage:
        outlines = Coverage.without(self, other)
        extent = union([self.extent, other.extent if isinstance(other, Likely) else other.possible])
        return _Gain(outlines.best, outlines.certain, outlines.possible, extent, self, other)

    def chances(self, sample: Sample) -> FloatArray:
        return self.service.at(sample.lats, sample.lons).bounds


@dataclass(frozen=True, slots=True)
class _Gain(Likely):
    """By how much service is likelier in one coverage than in another. Gain less loss is the net change."""

    later: MappedCoverage
    earlier: Coverage

    def shares_of(self, sample: Sample) -> tuple[float, float, float]:
        weight = np.nan_to_num(sample.weight)
        if weight.sum() <= 0:
            return 0.0, 0.0, 1.0
        if isinstance(self.earlier, MappedCoverage):
            before = self.earlier.chances(sample)
        else:
            shapes = (self.earlier.best, self.earlier.certain, self.earlier.possible)
            before = np.array([shapely.intersects_xy(one, sample.lons, sample.lats) for one in shapes], float)
        gains = np.maximum(self.later.chances(sample) - before[[0, 2, 1]], 0)
        best, low, high = (gains @ weight / weight.sum()).tolist()
        return best, min(low, best), max(high, best)


def mapped_coverage(service: MappedService, stations: list[tuple[Layer, str]], among: int) -> MappedCoverage:
    """Drawn on a lattice around each of these stations. `among` stations share the lattices' nodes."""
    across = max(int((_NODES / among) ** 0.5), _FEWEST_ACROSS)
    parts, discs = [], []
    for layer, name in stations:
        at = layer.map.stations.index(name)
        site, radius_km = layer.map.baseline.txs[at].station, _radius_km(layer, at)
        parts.append(_outlines(service, site.lat, site.lon, radius_km, across))
        discs.append(circle(site.lat, site.lon, radius_km))
    whole, (served, failed, unproven, surely_failed) = Coverage.together(parts), service.squares
    return MappedCoverage(
        difference(union([whole.best, served]), failed),
        difference(union([whole.certain, served]), unproven),
        difference(union([whole.possible, service.unmapped, served]), surely_failed),
        union([*discs, served]),
        service,
    )


def _radius_km(layer: Layer, at: int) -> float:
    """Out to where the station's coverage has become unlikely."""
    site, radius_km = layer.map.baseline.txs[at].station, 1.0
    for near_km, far_km in _SEARCHES_KM:
        rings_km = np.geomspace(near_km, far_km, _RINGS)
        estimate = layer.map.at(*destination(site.lat, site.lon, _AZIMUTHS_DEG, rings_km))
        likely = np.nan_to_num(estimate.station_probability(at)).reshape(-1, _RINGS).max(axis=0) > 1 - SURE
        if likely.any():
            radius_km = float(rings_km[min(np.flatnonzero(likely)[-1] + 1, _RINGS - 1)])
        if not likely[-1]:
            break
    return _BEYOND * radius_km


def _outlines(service: MappedService, lat: float, lon: float, radius_km: float, across: int) -> Coverage:
    def on_the_ground(east_km: FloatArray, north_km: FloatArray) -> tuple[FloatArray, FloatArray]:
        return destination(lat, lon, np.degrees(np.arctan2(east_km, north_km)), np.hypot(east_km, north_km))

    axis_km = np.linspace(-radius_km, radius_km, across // 2 * 2)
    east_km, north_km = np.meshgrid(axis_km, axis_km)
    rows = service.at(*on_the_ground(east_km.ravel(), north_km.ravel())).bounds.reshape(3, *east_km.shape)
    levels = (0.5, SURE, 1 - SURE)
    return Coverage(*(_above(axis_km, *pair, on_the_ground) for pair in zip(rows, levels, strict=True)))


def _above(
    axis_km: FloatArray,
    values: FloatArray,
    level: float,
    on_the_ground: Callable[[FloatArray, FloatArray], tuple[FloatArray, FloatArray]],
) -> Shape:
    polygons = []
    filled = contour_generator(axis_km, axis_km, values, fill_type="OuterOffset").filled(level, 2)
    for points, offsets in zip(filled[0], filled[1], strict=True):
        lats, lons = on_the_ground(*np.asarray(points).T)
        shell, *holes = np.split(np.column_stack([lons, lats]), np.asarray(offsets)[1:-1])
        polygons.append(polygonal(cut_at_antimeridian(shapely.Polygon(shell, holes))))
    return union(polygons)
