"""Places gathered into zones, and zones that lie close enough to be the squares of an area."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.drive.path import chord_m

_ALONG_RADIAL = 0.8
"""The share of a step that must lead to or from a station for it to be a step along a radial."""
_SHORTEST_RADIAL_STEP_M = 300.0
_ACROSS_SHARE = 0.3
_AREA_ZONES = 3


def close_pairs(points_m: FloatArray, link_m: float) -> IntArray:
    """The index pairs of points at most `link_m` apart."""
    from scipy.spatial import KDTree

    return np.asarray(KDTree(points_m).query_pairs(link_m, output_type="ndarray"), dtype=np.int64)


def linked(points_m: FloatArray, link_m: float) -> IntArray:
    """A label for each point, shared by those that steps of `link_m` join. Labels count up as points come."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    pairs = close_pairs(points_m, link_m)
    graph = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(len(points_m),) * 2)
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.int64)


def _spread_out(pairs: IntArray, points_m: FloatArray, stations_m: FloatArray) -> bool:
    """Whether these pairs of zones cover ground, and do not string out along a line to a station."""
    first, second = points_m[pairs[:, 0]], points_m[pairs[:, 1]]
    steps_m = chord_m(first, second)
    along_m = np.abs(chord_m(first[:, None], stations_m) - chord_m(second[:, None], stations_m))
    across = (along_m < _ALONG_RADIAL * steps_m[:, None]) | (steps_m[:, None] < _SHORTEST_RADIAL_STEP_M)
    return bool(across.mean(axis=0).min() >= _ACROSS_SHARE)


def area_labels(
    points_m: FloatArray, stations_m: FloatArray, outlines: Sequence[str | None], link_m: float
) -> IntArray:
    """For zones in the order visited, the number of the area that each belongs to, or −1.

    An area is three or more zones visited one after another, close together or inside one outline.
    """
    labels = np.full(len(points_m), -1)
    close_to_next = chord_m(points_m[:-1], points_m[1:]) <= link_m
    candidates = np.flatnonzero(np.append(close_to_next, False) | np.append(False, close_to_next))
    if len(candidates):
        components = linked(points_m[candidates], link_m)
        for members in (candidates[components == label] for label in np.unique(components)):
            pairs = members[close_pairs(points_m[members], link_m)]
            if _longest_chain(members, close_to_next) >= _AREA_ZONES and _spread_out(
                pairs, points_m, stations_m
            ):
                labels[members] = labels.max() + 1
    _take_in_stragglers(labels, points_m, link_m)
    for name, visit in groupby(range(len(outlines)), lambda zone: outlines[zone]):
        zones = np.array(list(visit))
        steps = np.column_stack([zones[:-1], zones[1:]])
        if name is not None and len(zones) >= _AREA_ZONES and _spread_out(steps, points_m, stations_m):
            labels[zones[labels[zones] < 0]] = labels.max() + 1
    return labels


def _longest_chain(members: IntArray, close_to_next: BoolArray) -> int:
    joined = (np.diff(members) == 1) & close_to_next[members[:-1]]
    return 1 + max((len(list(steps)) for is_joined, steps in groupby(joined) if is_joined), default=0)


def _take_in_stragglers(labels: IntArray, points_m: FloatArray, link_m: float) -> None:
    """A zone beside an area, visited just after or before one of its squares, is one of them."""
    for order, back in ((range(1, len(labels)), -1), (range(len(labels) - 2, -1, -1), 1)):
        for zone in order:
            label = labels[zone + back]
            if (
                labels[zone] < 0 <= label
                and chord_m(points_m[labels == label], points_m[zone]).min() <= link_m
            ):
                labels[zone] = label
