"""Searches among plans that break no conflict: one left out takes a channel, and evicts its blockers."""

from collections.abc import Iterator

import numpy as np

from measure.arrays import IntArray
from measure.colouring.effort import SLICE, Effort, draw
from measure.colouring.graph import CO_CHANNEL, Graph
from measure.colouring.problem import LEFT_OUT
from measure.colouring.sequential import BARRED, loads_of, spread
from measure.propagation.compiled import compiled

_ALWAYS = 0
_FIRST_ODDS = 30
_COOLINGS = 12


def insisting(graph: Graph, start: IntArray, effort: Effort) -> Iterator[IntArray]:
    """Each requirement grows heavier whenever it is evicted, so the awkward ones come to stay.

    It suits a problem where all or nearly all fit. It yields the best plan so far after each slice of work.
    """
    channels, best, weights = start.copy(), start.copy(), np.ones_like(start)
    loads = loads_of(graph, channels)
    while True:
        effort.spend(_evict(graph, channels, loads, weights, best, _ALWAYS, effort.random, _slice(effort)))
        yield best


def annealing(graph: Graph, start: IntArray, effort: Effort) -> Iterator[IntArray]:
    """Exchanges one for one, and ever more rarely one for two. Each cooling takes twice as long as the last.

    It suits a band that is far too full.
    """
    channels, best, weights = start.copy(), start.copy(), np.ones_like(start)
    loads, work = loads_of(graph, channels), SLICE // 4
    while True:
        odds = _FIRST_ODDS
        for _ in range(_COOLINGS):
            for _ in range(max(work // SLICE, 1)):
                most = min(work, _slice(effort))
                effort.spend(_evict(graph, channels, loads, weights, best, odds, effort.random, most))
                yield best
            odds *= 2
        work *= 2


def _slice(effort: Effort) -> int:
    return min(SLICE, effort.left)


@compiled
def _evict(
    graph: Graph,
    channels: IntArray,
    loads: IntArray,
    weights: IntArray,
    best: IntArray,
    odds: int,
    random: IntArray,
    most_work: int,
) -> int:
    """With `odds`, one move in so many may evict two. Without, any move is made and the weights grow."""
    size, width = loads.shape
    waiting, count, fewest = np.empty(size, dtype=np.int64), 0, 0
    for one in range(size):
        if channels[one] == LEFT_OUT:
            waiting[count] = one
            count += 1
        fewest += best[one] == LEFT_OUT
    work: int = size
    while count and work < most_work:
        at = draw(random, count)
        one = waiting[at]
        channel, least, ties = 0, BARRED, 0
        for other in range(width):
            if loads[one, other] < least:
                channel, least, ties = other, loads[one, other], 1
            elif loads[one, other] == least:
                ties += 1
                if draw(random, ties) == 0:
                    channel = other
        work += 3 * width + 30
        if odds != _ALWAYS and least > 1 and (least > 2 or draw(random, odds)):
            continue
        count -= 1
        waiting[at] = waiting[count]
        for link in range(graph.starts[one], graph.starts[one + 1]):
            if not loads[one, channel]:
                break
            neighbour = np.int64(graph.neighbours[link])
            held = channels[neighbour]
            clash = held == channel
            if graph.kinds[link] != CO_CHANNEL:
                clash, rule = False, graph.kinds[link] * width + channel
                for entry in range(graph.rule_starts[rule], graph.rule_starts[rule + 1]):
                    clash |= graph.barred[entry] == held
                work += 6
            work += 2
            if clash:
                work += spread(graph, loads, neighbour, held, -weights[neighbour])
                channels[neighbour], waiting[count] = LEFT_OUT, neighbour
                count += 1
                weights[neighbour] += odds == _ALWAYS
        channels[one] = channel
        work += spread(graph, loads, one, channel, weights[one])
        if count < fewest:
            fewest = count
            for each in range(size):
                best[each] = channels[each]
            work += size
    return work
