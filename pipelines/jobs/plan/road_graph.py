"""The roads as a directed graph, with the quickest ways between positions.

The lines are laid end to end, so that one number, the chainage, names any point of any road. The graph's
nodes are only the junctions, the roads' ends and the positions asked about.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.shapes import ShapeArray
from pipelines.jobs.plan.road_tags import Driving

_GAP_KM = 1.0
"""Of chainage between one line and the next."""
_SAME_POINT_KM = 1e-5
_LOOSE_END_KM = 0.015
_LEAST_MIN = 1e-9
"""A sparse graph has no edge of zero weight."""
_AT_ONCE = 32
_NEARBY_STOPS = 100


@dataclass(frozen=True, slots=True)
class Stretch:
    """A part of one road, driven from one chainage to another."""

    road: int
    from_km: float
    to_km: float

    @property
    def km(self) -> float:
        return abs(self.to_km - self.from_km)


class Junctions:
    """Where lines of a plane meet: at the points that they share, so that a bridge is no crossing.

    With `join_ends`, for lines drawn by hand, a loose end also meets a road within 15 m of it.
    """

    def __init__(self, lines: ShapeArray, driving: Sequence[Driving], join_ends: bool) -> None:
        self.lines = lines
        self.speed_kmh = np.array([road.speed_kmh for road in driving])
        self.forward = np.array([road.forward for road in driving], bool)
        self.backward = np.array([road.backward for road in driving], bool)
        self._points, owners = shapely.get_coordinates(lines, return_index=True)
        first = np.diff(owners, prepend=-1) != 0
        steps_km = np.hypot(*np.diff(self._points, axis=0, prepend=self._points[:1]).T)
        self._chainage_km = np.cumsum(np.where(first, _GAP_KM, steps_km))
        self._starts_km = self._chainage_km[first]
        cells = np.round(self._points / _SAME_POINT_KM).astype(np.int64)
        _, same, counts = np.unique(
            (cells[:, 0] << 32) + cells[:, 1], return_inverse=True, return_counts=True
        )
        ends = first | np.roll(first, -1)
        kept = ends | (counts[same] > 1)
        self.roads, self.at_km = owners[kept], self._chainage_km[kept]
        self.nodes = np.unique(same[kept], return_inverse=True)[1]
        if join_ends:
            self._join(np.flatnonzero((counts[same] == 1)[kept]))

    def _join(self, loose: IntArray) -> None:
        ends = np.asarray(shapely.points(self.points(self.at_km[loose])))
        end, road = shapely.STRtree(self.lines).query(ends, "dwithin", _LOOSE_END_KM)
        other = road != self.roads[loose[end]]
        end, road = end[other], road[other]
        self.roads = np.append(self.roads, road)
        self.at_km = np.append(self.at_km, self.chainage_km(road, ends[end]))
        self.nodes = np.append(self.nodes, self.nodes[loose[end]])

    def chainage_km(self, roads: IntArray, points: ShapeArray) -> FloatArray:
        """Of each road's nearest point to the point that goes with it."""
        return np.asarray(self._starts_km[roads] + shapely.line_locate_point(self.lines[roads], points))

    def points(self, at_km: FloatArray) -> FloatArray:
        """Chainages as points of the plane."""
        after = np.clip(np.searchsorted(self._chainage_km, at_km), 1, len(self._chainage_km) - 1)
        low_km, high_km = self._chainage_km[after - 1], self._chainage_km[after]
        share = ((at_km - low_km) / np.maximum(high_km - low_km, 1e-12))[:, None]
        return np.asarray(self._points[after - 1] * (1 - share) + self._points[after] * share)

    def trace(self, stretches: Sequence[Stretch]) -> FloatArray:
        """The points that a drive passes."""
        passed: list[FloatArray] = []
        for stretch in stretches:
            low, high = np.searchsorted(self._chainage_km, sorted((stretch.from_km, stretch.to_km)))
            between = self._chainage_km[low:high][:: 1 if stretch.from_km < stretch.to_km else -1]
            passed.append(np.r_[stretch.from_km, between, stretch.to_km])
        points = self.points(np.concatenate(passed))
        return np.asarray(points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > _SAME_POINT_KM)])

    def pieces(self) -> IntArray:
        """For each road, the piece within which every road can be driven to from every other.

        A one-way road that leads out of a piece and never back belongs to none, and has −1.
        """
        labels = connected_components(RoadGraph(self).minutes, connection="strong")[1][self.nodes]
        least, most = np.full(len(self.lines), len(labels)), np.full(len(self.lines), -1)
        np.minimum.at(least, self.roads, labels)
        np.maximum.at(most, self.roads, labels)
        return np.where(least == most, least, -1)

    def nearest(self, points: FloatArray, among: BoolArray) -> tuple[IntArray, FloatArray]:
        """For each point the nearest of some roads, and the chainage on it."""
        chosen, shapes = np.flatnonzero(among), np.asarray(shapely.points(points))
        roads = chosen[shapely.STRtree(self.lines[chosen]).nearest(shapes)]
        return roads, self.chainage_km(roads, shapes)


class RoadGraph:
    """Driving times between junctions and `halts`: roads with a chainage on each, later named by index.

    The halts must lie in one of `Junctions.pieces`.
    """

    def __init__(self, junctions: Junctions, halts: tuple[IntArray, FloatArray] | None = None) -> None:
        on_roads, on_km = halts or (np.zeros(0, np.int64), np.zeros(0))
        self._halts = junctions.nodes.max() + 1 + np.arange(len(on_roads))
        size = junctions.nodes.max() + 1 + len(on_roads)
        # A halt at the very end of a road must sort inside it, or a one-way road would strand it.
        low_km, high_km = np.full(len(junctions.lines), np.inf), np.zeros(len(junctions.lines))
        np.minimum.at(low_km, junctions.roads, junctions.at_km)
        np.maximum.at(high_km, junctions.roads, junctions.at_km)
        on_km = np.clip(on_km, low_km[on_roads] + 1e-7, high_km[on_roads] - 1e-7)
        at_km = np.append(junctions.at_km, on_km)
        order = np.argsort(at_km, kind="stable")
        roads, nodes = (
            np.append(junctions.roads, on_roads)[order],
            np.append(junctions.nodes, self._halts)[order],
        )
        at_km, along = at_km[order], np.flatnonzero(roads[:-1] == roads[1:])
        ahead, back = along[junctions.forward[roads[along]]], along[junctions.backward[roads[along]]]
        tails, heads = np.append(ahead, back + 1), np.append(ahead + 1, back)
        minutes = 60 * np.abs(at_km[heads] - at_km[tails]) / junctions.speed_kmh[roads[tails]] + _LEAST_MIN
        # Of two roads between the same nodes the quicker is kept: a sparse array would add them up.
        keys = nodes[tails] * size + nodes[heads]
        by_time = np.lexsort((minutes, keys))
        kept = by_time[np.diff(keys[by_time], prepend=-1) != 0]
        tails, heads = tails[kept], heads[kept]
        self._keys, self._roads, self._ends_km = keys[kept], roads[tails], (at_km[tails], at_km[heads])
        ends = nodes[tails].astype(np.int32), nodes[heads].astype(np.int32)
        self.minutes = csr_array((minutes[kept], ends), shape=(size, size))
        self._reversed = self.minutes.T.tocsr()

    def from_halt(self, halt: int) -> FloatArray:
        """The minutes from one halt to every halt."""
        return np.asarray(dijkstra(self.minutes, indices=self._halts[halt])[self._halts])

    def to_halt(self, halt: int) -> FloatArray:
        """The minutes from every halt to one."""
        return np.asarray(dijkstra(self._reversed, indices=self._halts[halt])[self._halts])

    def nearest_of(self, centres: IntArray) -> IntArray:
        """For every halt, the one of `centres` from which it is reached soonest."""
        found = dijkstra(self.minutes, indices=self._halts[centres], min_only=True, return_predecessors=True)
        return np.asarray(found[2][self._halts] - self._halts[0])

    def between(self, halts: IntArray, hub: int | None = None) -> FloatArray:
        """The minutes from each halt to each. With a `hub` amid them, by the roads near it alone."""
        graph, _, nodes = self._around(halts, hub)
        batches = np.split(nodes, range(_AT_ONCE, len(nodes), _AT_ONCE))
        return np.vstack([dijkstra(graph, indices=batch)[:, nodes] for batch in batches])

    def drives(self, halts: IntArray) -> Iterator[list[Stretch]]:
        """The quickest way from each halt to the next."""
        for at in range(0, len(halts) - 1, _NEARBY_STOPS):
            graph, kept, nodes = self._around(halts[at : at + _NEARBY_STOPS + 1])
            for start, end in pairwise(nodes):
                for limit_min in (5, 20, 60, np.inf):
                    minutes, before = dijkstra(
                        graph, indices=start, limit=limit_min, return_predecessors=True
                    )
                    if np.isfinite(minutes[end]):
                        break
                path = [end]
                while path[-1] != start:
                    path.append(before[path[-1]])
                yield self._stretches(kept[path[::-1]])

    def _around(self, halts: IntArray, hub: int | None = None) -> tuple[csr_array, IntArray, IntArray]:
        """The part of the graph that holds every quickest way between halts, its nodes, and theirs in it.

        No such way is longer than the one through the first halt, which bounds the round trip to its nodes.
        About a `hub` the part is smaller. It still joins all the halts, but may lack a wide detour.
        """
        nodes = self._halts[halts]
        centre, reach = (nodes[0], 2.0) if hub is None else (self._halts[hub], 1.1)
        there, back = (dijkstra(way, indices=centre) for way in (self.minutes, self._reversed))
        kept = np.flatnonzero(there + back <= reach * (there[nodes].max() + back[nodes].max()) + 1e-6)
        return self.minutes[kept][:, kept], kept, np.searchsorted(kept, nodes)

    def _stretches(self, path: IntArray) -> list[Stretch]:
        edges = np.searchsorted(self._keys, path[:-1] * self.minutes.shape[0] + path[1:])
        columns = (column[edges].tolist() for column in (self._roads, *self._ends_km))
        return [Stretch(*row) for row in zip(*columns, strict=True)]
