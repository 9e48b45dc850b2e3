"""Cliques: sets of requirements no two of which can share a channel. They bound what any plan can reach."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from measure.arrays import BoolArray, IntArray
from measure.colouring.effort import SLICE, STEP, Effort, draw
from measure.colouring.graph import Graph, owners_of, rules_of
from measure.propagation.compiled import compiled

_ROWS_AT_ONCE = 256
_TENURE = 7


@dataclass(frozen=True, slots=True)
class Bounds:
    """Cliques that have no member in common, the largest first."""

    cliques: list[IntArray]
    room: list[int]
    """How many of each clique could have a channel of their own."""
    candidates: int
    """The requirements that have any channel to choose from."""

    @property
    def most_placed(self) -> int:
        """No plan places more."""
        return self._most_on(self.candidates)

    def least_channels(self, placed: int) -> int:
        """No plan places so many on fewer channels."""
        return bisect_left(range(self.candidates), placed, lo=min(placed, 1), key=self._most_on)

    def _most_on(self, channels: int) -> int:
        """A channel takes at most one of each clique."""
        outside = self.candidates - sum(map(len, self.cliques))
        return outside + sum(min(room, channels) for room in self.room)


def bounds_of(graph: Graph, placed: int, channels_used: int, effort: Effort) -> Bounds:
    """The bounds, sought until they meet a plan that is known, or a share of the steps is gone."""
    apart = _apart(graph)
    rest = np.flatnonzero(graph.allowed.any(axis=1))
    bounds = Bounds([], [], len(rest))
    enough = channels_used if placed == len(rest) else len(rest)
    work = min(effort.limit // 30, 100 * len(rest) ** 2)
    until = effort.done + 3 * work
    while len(rest) and (not bounds.cliques or (bounds.most_placed > placed and effort.done < until)):
        clique = _large_clique(apart, rest, enough, effort, work // 30 if bounds.cliques else work)
        matched = maximum_bipartite_matching(csr_array(graph.allowed[clique]), perm_type="column")
        at = sum(len(other) >= len(clique) for other in bounds.cliques)
        bounds.cliques.insert(at, clique)
        bounds.room.insert(at, int((matched >= 0).sum()))
        rest = np.setdiff1d(rest, clique)
    return bounds


def _apart(graph: Graph) -> BoolArray:
    """For each two requirements, whether every channel that both may take is forbidden to them together."""
    size, width = graph.allowed.shape
    lists = np.packbits(graph.allowed, axis=1)
    apart = np.empty((size, size), dtype=np.bool_)
    ones = graph.allowed.astype(np.float32)
    for row in range(0, size, _ROWS_AT_ONCE):
        apart[row : row + _ROWS_AT_ONCE] = ones[row : row + _ROWS_AT_ONCE] @ ones.T == 0
    kind_count, kind, own, barred = rules_of(graph)
    shareable = np.ones((kind_count, width), dtype=np.bool_)
    shareable[kind[own == barred], own[own == barred]] = False
    owners = owners_of(graph)
    shared = lists[owners] & lists[graph.neighbours] & np.packbits(shareable, axis=1)[graph.kinds]
    apart[owners, graph.neighbours] = ~shared.any(axis=1)
    return apart


def _large_clique(apart: BoolArray, among: IntArray, enough: int, effort: Effort, work: int) -> IntArray:
    best, until = among[:1], effort.done + max(work, STEP // 100)
    while len(best) < enough and effort.done < until:
        members = np.zeros(len(among), dtype=np.bool_)
        most = min(SLICE, until - effort.done)
        effort.spend(_grow(apart, among, members, min(enough, len(among)), effort.random, most))
        if members.sum() > len(best):
            best = among[members]
    return best


@compiled
def _grow(
    apart: BoolArray, among: IntArray, best: BoolArray, enough: int, random: IntArray, most_work: int
) -> int:
    """Adds a requirement if one fits, or exchanges one; and now and then forces in any, to move elsewhere."""
    size = len(among)
    inside = np.zeros(size, dtype=np.int64)
    misses, tabu_until = np.zeros(size, dtype=np.int64), np.zeros(size, dtype=np.int64)
    count, largest, work, move, stale = 0, 0, 0, 0, 0
    while largest < enough and (work < most_work or count == move):
        move += 1
        chosen, least, ties = -1, 1, 0
        for one in range(size):
            if misses[one] <= least and not inside[one] and (tabu_until[one] < move or not misses[one]):
                ties = ties + 1 if misses[one] == least else 1
                least = misses[one]
                if draw(random, ties) == 0:
                    chosen = one
        stale += least
        if chosen < 0 or stale > 2 * _TENURE + count:
            chosen, stale = draw(random, size), 0
        work += 3 * size + 30
        if inside[chosen]:
            continue
        for one in range(size):
            if one == chosen or (inside[one] and not apart[among[chosen], among[one]]):
                change = 1 if one == chosen else -1
                inside[one] += change
                count += change
                tabu_until[one] = move + _TENURE
                for other in range(size):
                    misses[other] += change * (not apart[among[one], among[other]])
                work += size
        if count > largest:
            largest = count
            for one in range(size):
                best[one] = inside[one] > 0
    return work
