"""Searches that give every requirement a channel, and then move them until no conflict is broken.

The tabu search is Hertz and de Werra's, with the tenure and the crossing of Galinier and Hao. Breeding from
two plans alone is Moalic and Gondran's.
"""

from collections.abc import Iterator

import numpy as np

from measure.arrays import IntArray
from measure.colouring.effort import SLICE, Effort, draw
from measure.colouring.graph import Graph
from measure.colouring.problem import LEFT_OUT
from measure.colouring.sequential import BARRED, loads_of, spread
from measure.propagation.compiled import compiled

_MOVES_PER_REQUIREMENT = 24
_GENERATIONS_PER_CYCLE = 10


def untangling(graph: Graph, start: IntArray, effort: Effort) -> Iterator[IntArray]:
    """One long tabu search. After each slice of work it yields `start`, or at last a plan that places all."""
    channels = start.copy()
    while True:
        clashes, best = _improved(graph, channels, effort, SLICE)
        yield start if clashes else best


def breeding(graph: Graph, start: IntArray, effort: Effort) -> Iterator[IntArray]:
    """Two plans are crossed and improved by turns. The channels must be interchangeable.

    The best plan of one cycle comes back as a parent a cycle later, which keeps the two apart.
    """
    size, width = graph.allowed.shape

    def fresh() -> IntArray:
        return np.array([draw(effort.random, width) for _ in range(size)], dtype=np.int64)

    parents, elder = [start, fresh()], fresh()
    while True:
        fewest, elite = BARRED, elder
        for _ in range(_GENERATIONS_PER_CYCLE):
            children = [_crossed(pair, width, effort) for pair in (parents, parents[::-1])]
            for at, child in enumerate(children):
                clashes, parents[at] = _improved(graph, child, effort, _MOVES_PER_REQUIREMENT * size)
                if clashes < fewest:
                    fewest, elite = clashes, parents[at]
                yield start if clashes else parents[at]
            if len(np.unique(parents[0] * width + parents[1])) <= width:
                parents[1] = fresh()
        parents[0], elder = elder, elite


def _crossed(parents: list[IntArray], width: int, effort: Effort) -> IntArray:
    """The parents give by turns their largest group of requirements that share a channel."""
    child = np.full_like(parents[0], LEFT_OUT)
    for channel in range(width):
        parent = parents[channel % 2]
        open_ = (child == LEFT_OUT) & (parent != LEFT_OUT)
        sizes = np.bincount(parent[open_], minlength=width)
        largest = np.flatnonzero(sizes == sizes.max())
        child[open_ & (parent == largest[draw(effort.random, len(largest))])] = channel
    effort.spend(width * (10_000 + 5 * len(child)))
    return child


def _improved(graph: Graph, channels: IntArray, effort: Effort, moves: int) -> tuple[int, IntArray]:
    """The fewest clashes met, and that plan. `channels` is left where the search ended."""
    loads, best = loads_of(graph, channels), channels.copy()
    most_work = min(5 * SLICE, effort.left) if moves < SLICE else min(SLICE, effort.left)
    clashes, work = _search(
        graph, channels, loads, np.zeros_like(loads), best, effort.random, moves, most_work
    )
    effort.spend(work + 2 * len(graph.neighbours) + 3 * loads.size)
    return clashes, best


@compiled
def _search(
    graph: Graph,
    channels: IntArray,
    loads: IntArray,
    tabu_until: IntArray,
    best: IntArray,
    random: IntArray,
    moves: int,
    most_work: int,
) -> tuple[int, int]:
    size, width = loads.shape
    clashes, work = 0, 0
    for one in range(size):
        if channels[one] == LEFT_OUT:
            channel = 0
            for other in range(width):
                if loads[one, other] < loads[one, channel]:
                    channel = other
            channels[one] = channel
            work += spread(graph, loads, one, channel, np.int64(1))
    for one in range(size):
        clashes += loads[one, channels[one]]
        best[one] = channels[one]
    clashes //= 2
    fewest = clashes
    for move in range(moves):
        if not clashes or work >= most_work:
            break
        chosen, channel, least, ties, clashing = LEFT_OUT, 0, BARRED // 2, 0, 0
        for one in range(size):
            held = channels[one]
            now = loads[one, held]
            if not now:
                continue
            clashing += 1
            for other in range(width):
                change = loads[one, other] - now
                if change > least or other == held:
                    continue
                if tabu_until[one, other] > move and clashes + change >= fewest:
                    continue
                ties = ties + 1 if change == least else 1
                if ties == 1 or draw(random, ties) == 0:
                    chosen, channel, least = one, other, change
        work += 2 * size + 2 * clashing * width + 50
        if chosen == LEFT_OUT:
            continue
        held = channels[chosen]
        work += spread(graph, loads, chosen, held, np.int64(-1))
        work += spread(graph, loads, chosen, channel, np.int64(1))
        channels[chosen] = channel
        tabu_until[chosen, held] = move + 1 + draw(random, np.int64(10)) + clashing * 3 // 5
        clashes += least
        if clashes <= fewest:
            fewest = clashes
            for one in range(size):
                best[one] = channels[one]
    return fewest, work
