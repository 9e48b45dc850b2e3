"""Land and people as weighted points, for what is known only point by point."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.shapes import Shape, ShapeArray, areas_km2, shape_array

_MOST_POINTS, _FEWEST_IN_A_SHAPE, _MOST_TRIED = 40_000, 25, 1_000_000
_CELL_KM2 = 0.01


@dataclass(frozen=True, slots=True)
class Sample:
    """Points, each standing for some land or some people."""

    lats: FloatArray
    lons: FloatArray
    weight: FloatArray
    owner: IntArray
    """The index of the shape that each lies in."""

    def __getitem__(self, chosen: IntArray | BoolArray) -> "Sample":
        return Sample(self.lats[chosen], self.lons[chosen], self.weight[chosen], self.owner[chosen])


def sample_land(land: Shape) -> Sample:
    """An even spread of points over a shape, weighed in km²."""
    shapes = shape_array([land])
    return sample_shapes(shapes, areas_km2(shapes))


def sample_shapes(shapes: ShapeArray, counts: ArrayLike) -> Sample:
    """Each shape's count, spread evenly over its outline or shared among its points.

    Points are 100 m apart, or farther where that would make too many.
    """
    parts, owners = shapely.get_parts(shapes, return_index=True)
    parts, inner = shapely.get_parts(parts, return_index=True)
    kept = ~shapely.is_empty(parts)
    parts, owners = parts[kept], owners[inner][kept]
    if not len(parts):
        return Sample(np.empty(0), np.empty(0), np.empty(0), np.empty(0, np.int64))
    km2 = areas_km2(parts)
    size = np.where(np.bincount(owners, km2)[owners] > 0, km2, 1.0)
    part_share = size / np.bincount(owners, size)[owners]
    wanted = np.maximum(km2 / max(_CELL_KM2, km2.sum() / _MOST_POINTS), _FEWEST_IN_A_SHAPE * part_share)
    points = [_spread(part, count) for part, count in zip(parts, wanted, strict=True)]
    part_of = np.repeat(np.arange(len(parts)), [len(each) for each in points])
    lons, lats = np.vstack(points).T
    width = np.cos(np.radians(lats))
    weight = width / np.bincount(part_of, width)[part_of] * (part_share * np.asarray(counts)[owners])[part_of]
    return Sample(lats, lons, weight, owners[part_of])


def _spread(part: Shape, count: float) -> FloatArray:
    """About `count` longitudes and latitudes on a lattice; one point of a shape that the lattice misses."""
    if part.area > 0:
        west, south, east, north = part.bounds
        tried = min(count * (east - west) * (north - south) / part.area, _MOST_TRIED)
        aspect = (east - west) * np.cos(np.radians((south + north) / 2)) / (north - south)
        columns, rows = (
            int(np.clip(np.ceil(np.sqrt(tried * by)), 1, tried + 1)) for by in (aspect, 1 / aspect)
        )
        lons, lats = np.meshgrid(
            np.linspace(west, east, 2 * columns + 1)[1::2], np.linspace(south, north, 2 * rows + 1)[1::2]
        )
        shapely.prepare(part)
        if (inside := shapely.contains_xy(part, lons, lats)).any():
            return np.column_stack([lons[inside], lats[inside]])
    return np.asarray(shapely.get_coordinates(part.representative_point()))


def thinned(sample: Sample, most: int) -> Sample:
    """At most so many points, drawn in proportion to their weight, one from each equal part of it."""
    sample = sample[np.asarray(sample.weight > 0)]
    if len(sample.weight) <= most:
        return sample
    running = np.cumsum(sample.weight)
    step = running[-1] / most
    # Fixed steps would fall in line with the rows of a lattice.
    marks = (np.arange(most) + np.random.default_rng(0).random(most)) * step
    index, times = np.unique(np.searchsorted(running, marks), return_counts=True)
    return Sample(sample.lats[index], sample.lons[index], times * step, sample.owner[index])
