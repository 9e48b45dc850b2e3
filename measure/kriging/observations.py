"""Positions on a plane, what was observed at them, and the merging of those that are too many."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from measure.arrays import BoolArray, FloatArray, IntArray

_FIRST_CELL_KM, _CELL_GROWTH = 0.01, 1.25
_NEIGHBOUR_RANKS = [1, 2, 3, 5, 9, 17]


@dataclass(frozen=True, slots=True)
class Sites:
    """Where a field is observed or wanted."""

    xy_km: FloatArray
    """One row of easting and northing for each."""
    layer: IntArray
    """Which field is meant. Layers share linear terms, and no shadowing."""
    terms: FloatArray
    """One row for each: what the linear terms are multiplied by."""
    spread_km: FloatArray
    """The r.m.s. radius of the patch that is averaged; 0 for a point."""
    depth_db: FloatArray
    """How deep in a predicted shadow it lies. The prediction is less sure there."""

    def __len__(self) -> int:
        return len(self.layer)

    def __getitem__(self, chosen: IntArray | BoolArray | slice) -> Self:
        return type(self)(*(getattr(self, each.name)[chosen] for each in fields(self)))


@dataclass(frozen=True, slots=True)
class Observations(Sites):
    """Measured less predicted."""

    value_db: FloatArray
    upper: BoolArray
    """The value is only an upper bound."""
    moving: BoolArray
    """Taken on a route, where single readings scatter by another amount than at a stop."""
    count: FloatArray
    """How many readings it is the mean of."""


def joined(parts: list[Sites]) -> Sites:
    """One after another."""
    return Sites(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(Sites)))


def merged(seen: Observations, kind: IntArray, most: int) -> tuple[Observations, IntArray]:
    """About `most` at most, as means over the smallest cells that allow it; and which mean each went into.

    Only those of one `kind` and layer are merged, and never a level with a bound. Routes give way first.
    """
    if len(seen) <= most:
        return seen, np.arange(len(seen))
    kinds = np.unique(np.column_stack([kind, seen.layer, seen.upper]), axis=0, return_inverse=True)[1].ravel()
    owner, taken = np.empty(len(seen), np.int64), 0
    for chosen, room in ((~seen.moving, most - min(int(seen.moving.sum()), most // 2)), (seen.moving, most)):
        if chosen.any():
            owner[chosen] = taken + _cells(seen.xy_km[chosen], kinds[chosen], room - taken)
            taken = int(owner[chosen].max()) + 1
    count, first = np.bincount(owner).astype(np.float64), np.unique(owner, return_index=True)[1]

    def mean(values: FloatArray) -> FloatArray:
        return np.column_stack([np.bincount(owner, column) / count for column in values.T])

    xy_km = mean(seen.xy_km)
    spread_km = np.sqrt(mean((seen.xy_km - xy_km[owner]) ** 2).sum(axis=1))
    where = (xy_km, seen.layer[first], mean(seen.terms), spread_km, mean(seen.depth_db[:, None])[:, 0])
    value_db = mean(seen.value_db[:, None])[:, 0]
    return Observations(*where, value_db, seen.upper[first], seen.moving[first], count), owner


def _cells(xy_km: FloatArray, kinds: IntArray, most: int) -> IntArray:
    if len(kinds) <= most:
        return np.arange(len(kinds))
    side_km, from_corner_km = _FIRST_CELL_KM, xy_km - xy_km.min(axis=0)
    while True:
        columns, rows = (from_corner_km // side_km).astype(np.int64).T
        keys = (kinds * (columns.max() + 1) + columns) * (rows.max() + 1) + rows
        cells, owner = np.unique(keys, return_inverse=True)
        if len(cells) <= most or side_km > from_corner_km.max():
            return np.asarray(owner)
        side_km *= _CELL_GROWTH


def telling_subset(seen: Observations, owner: IntArray, most: int) -> Observations:
    """Small clusters from all over the survey, so that both short and long distances occur among them."""
    if len(seen) <= most:
        return seen
    random = np.random.default_rng(0)
    seeds = random.permutation(np.unique(owner, return_index=True)[1])
    stops = seeds[~seen.moving[seeds]][: most // (2 * len(_NEIGHBOUR_RANKS))]
    seeds = np.concatenate([stops, seeds])[:most]
    neighbours = KDTree(seen.xy_km).query(seen.xy_km[seeds], _NEIGHBOUR_RANKS)[1]
    in_order = np.column_stack([seeds, neighbours]).ravel()
    return seen[in_order[np.sort(np.unique(in_order, return_index=True)[1])[:most]]]
