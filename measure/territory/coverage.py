"""Covered land together with how sure it is, and the share of any shape that lies in it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely

from measure.arrays import BoolArray, FloatArray
from measure.shapes import Shape, ShapeArray, areas_km2, difference, union
from measure.territory.sampling import Sample

# Land narrower than 2 m is the rounding of coordinates in two files that draw the same line.
_SLIVER_DEG = 1e-5
_SLIVER_SHARE = 0.02


@dataclass(frozen=True, slots=True)
class Coverage:
    """The best estimate of the covered land, and the least and the most that the evidence allows."""

    best: Shape
    certain: Shape
    possible: Shape

    @classmethod
    def exact(cls, shape: Shape) -> Self:
        """A coverage that is taken as given."""
        return cls(shape, shape, shape)

    @classmethod
    def together(cls, coverages: Sequence["Coverage"]) -> Self:
        """The land that any of them covers."""
        return cls(
            *(union(getattr(one, side) for one in coverages) for side in ("best", "certain", "possible"))
        )

    def without(self, other: "Coverage") -> "Coverage":
        """The land that this covers and the other does not."""
        return Coverage(
            difference(self.best, other.best),
            difference(self.certain, other.possible),
            difference(self.possible, other.certain),
        )

    def shares(self, shapes: ShapeArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The covered share of each shape: its best estimate, its least and its most."""
        best = shares_in(shapes, self.best)
        low = best if self.certain is self.best else shares_in(shapes, self.certain)
        high = best if self.possible is self.best else shares_in(shapes, self.possible)
        return best, np.minimum(low, best), np.maximum(high, best)


@dataclass(frozen=True, slots=True)
class Likely(Coverage, ABC):
    """A coverage that is known as a chance at each point. Its shapes only draw it."""

    extent: Shape
    """The land beyond which next to nothing is covered."""

    @abstractmethod
    def shares_of(self, sample: Sample) -> tuple[float, float, float]:
        """The covered part of a whole sample. Its errors partly cancel, so this is no sum of bounds."""


def are_slivers(shapes: ShapeArray) -> BoolArray:
    """Which shapes are nowhere wider than the rounding of coordinates."""
    return np.asarray(shapely.is_empty(shapely.buffer(shapes, -_SLIVER_DEG, quad_segs=1)))


def cut_to(shapes: ShapeArray, land: Shape) -> tuple[FloatArray, ShapeArray]:
    """The share of each shape's area in `land`, and that part (SM.2504, eq. 5). A point is in or out."""
    shapely.prepare(land)
    shares, parts = shapely.covers(land, shapes).astype(np.float64), shapes.copy()
    rest = np.flatnonzero(shares == 0)
    crossing = rest[shapely.intersects(land, shapes[rest])]
    parts[crossing] = shapely.intersection(shapes[crossing], land)
    shares[crossing] = np.minimum(areas_km2(parts[crossing]) / areas_km2(shapes[crossing]), 1.0)
    barely = crossing[shares[crossing] < _SLIVER_SHARE]
    shares[barely[are_slivers(parts[barely])]] = 0.0
    nearly = crossing[shares[crossing] > 1 - _SLIVER_SHARE]
    shares[nearly[are_slivers(shapely.difference(shapes[nearly], land))]] = 1.0
    return shares, parts


def shares_in(shapes: ShapeArray, land: Shape) -> FloatArray:
    """The share of each shape's area that lies in `land`."""
    return cut_to(shapes, land)[0]
