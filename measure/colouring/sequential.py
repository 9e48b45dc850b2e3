"""Placing requirements one after another, and the table of what blocks each channel."""

import numpy as np

from measure.arrays import IntArray
from measure.colouring.graph import CO_CHANNEL, Graph
from measure.colouring.problem import LEFT_OUT
from measure.propagation.compiled import compiled

BARRED = 1 << 50
"""The load of a channel that a requirement may not take."""


@compiled
def spread(
    graph: Graph, loads: IntArray, requirement: int | np.int64, channel: int, amount: int | np.int64
) -> int:
    """Add to the load of all that a requirement forbids from a channel. Returns the work done."""
    neighbours, kinds, width = graph.neighbours, graph.kinds, loads.shape[1]
    work = 0
    for link in range(graph.starts[requirement], graph.starts[requirement + 1]):
        if kinds[link] == CO_CHANNEL:
            loads[neighbours[link], channel] += amount
            work += 2
        else:
            rule = kinds[link] * width + channel
            for entry in range(graph.rule_starts[rule], graph.rule_starts[rule + 1]):
                loads[neighbours[link], graph.barred[entry]] += amount
                work += 2
            work += 6
    return work


@compiled
def _add_loads(graph: Graph, loads: IntArray, channels: IntArray, weights: IntArray) -> None:
    for requirement in range(len(channels)):
        if channels[requirement] != LEFT_OUT:
            spread(graph, loads, requirement, channels[requirement], weights[requirement])


def loads_of(graph: Graph, channels: IntArray, weights: IntArray | None = None) -> IntArray:
    """For each requirement and channel, how many placed ones block it, or the sum of their weights."""
    loads = np.where(graph.allowed, np.int64(0), np.int64(BARRED))
    _add_loads(graph, loads, channels, np.ones_like(channels) if weights is None else weights)
    return loads


def filled(
    graph: Graph, channels: IntArray, turns: IntArray | None = None, wishes: IntArray | None = None
) -> IntArray:
    """A plan with all added that still fit: fewest channels left first, then most conflicts (C21).

    Each takes its wish if that is free, else a channel already in use, else the one open to most. Where there
    are `turns`, a higher turn goes before all else.
    """
    channels, nothing = channels.copy(), np.full_like(channels, LEFT_OUT)
    loads = loads_of(graph, channels)
    in_use = np.bincount(channels[channels != LEFT_OUT], minlength=loads.shape[1]) > 0
    merits = graph.allowed.sum(axis=0, dtype=np.int64)
    merits[in_use] = len(channels) + 1
    turns, wishes = (nothing if given is None else given for given in (turns, wishes))
    _fill(graph, channels, loads, (loads == 0).sum(axis=1, dtype=np.int64), merits, turns, wishes)
    return channels


@compiled
def _fill(
    graph: Graph,
    channels: IntArray,
    loads: IntArray,
    free: IntArray,
    merits: IntArray,
    turns: IntArray,
    wishes: IntArray,
) -> None:
    size, width = loads.shape
    while True:
        chosen, least = LEFT_OUT, BARRED
        for one in range(size):
            if channels[one] == LEFT_OUT and free[one]:
                degree = graph.starts[one + 1] - graph.starts[one]
                rank = (free[one] - turns[one] * (width + 1)) * size - degree
                if rank < least:
                    chosen, least = one, rank
        if chosen == LEFT_OUT:
            return
        channel = wishes[chosen]
        if channel == LEFT_OUT or loads[chosen, channel]:
            channel = LEFT_OUT
            for other in range(width):
                if not loads[chosen, other] and (channel == LEFT_OUT or merits[other] > merits[channel]):
                    channel = other
        channels[chosen], merits[channel] = channel, size + 1
        for link in range(graph.starts[chosen], graph.starts[chosen + 1]):
            neighbour, rule = graph.neighbours[link], graph.kinds[link] * width + channel
            for entry in range(graph.rule_starts[rule], graph.rule_starts[rule + 1]):
                if not loads[neighbour, graph.barred[entry]]:
                    free[neighbour] -= 1
                loads[neighbour, graph.barred[entry]] += 1


def easy_turns(graph: Graph) -> IntArray:
    """Turns, from 1, for requirements that will find a channel whatever the others take. The rest have 0.

    Such a one has more channels than its neighbours can forbid. Setting it aside may make others easy.
    """
    size, width = graph.allowed.shape
    reach = np.diff(graph.rule_starts).reshape(-1, width).max(axis=1)
    turns = np.zeros(size, dtype=np.int64)
    back = graph.kinds[np.argsort(graph.neighbours, kind="stable")] if len(reach) > 1 else graph.kinds
    taken = np.concatenate([[0], np.cumsum(reach[back])])[graph.starts]
    _set_aside(graph, reach, graph.allowed.sum(axis=1, dtype=np.int64) - np.diff(taken), turns)
    return turns


@compiled
def _set_aside(graph: Graph, reach: IntArray, spare: IntArray, turns: IntArray) -> None:
    turn, before = 0, -1
    while turn > before:
        before = turn
        for one in range(len(turns)):
            if not turns[one] and spare[one] > 0:
                turn += 1
                turns[one] = turn
                for link in range(graph.starts[one], graph.starts[one + 1]):
                    spare[graph.neighbours[link]] += reach[graph.kinds[link]]
