"""A problem laid out for the searches: each requirement's neighbours, and how each clashes with it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from measure.arrays import BoolArray, IntArray
from measure.colouring.problem import LEFT_OUT, Problem

CO_CHANNEL = 0
"""The kind of a pair that may not share a channel, and has no other conflict."""


class Graph(NamedTuple):
    """Each pair stands once in each direction. Pairs that forbid the same channels are of one kind."""

    allowed: BoolArray
    starts: IntArray
    """Requirement v has the links from `starts[v]` to `starts[v + 1]`."""
    neighbours: NDArray[np.uint32]
    kinds: NDArray[np.uint32]
    rule_starts: IntArray
    """Where `barred` lists what a link of kind k forbids from channel c: at `k * channels + c`."""
    barred: NDArray[np.uint32]


def graph_of(problem: Problem) -> Graph:
    """All the groups of conflicts merged, so that a neighbour counts once on any channel."""
    size, width = problem.allowed.shape
    shared = [np.empty((0, 2), dtype=np.int64)]
    directed: list[tuple[IntArray, IntArray]] = []
    for group in problem.conflicts:
        pairs, channels = group.rows(), group.channel_rows(width)
        if group.channels is None:
            shared += [pairs, pairs[:, ::-1]]
        else:
            directed += [(pairs, channels), (pairs[:, ::-1], channels[:, ::-1])]
    same = np.repeat(np.arange(width), 2).reshape(-1, 2)
    rules = [(np.concatenate(shared), same), *directed]
    keys, link_of = np.unique(np.concatenate([pairs @ (size, 1) for pairs, _ in rules]), return_inverse=True)
    links_by_rule = np.split(link_of, np.cumsum([len(pairs) for pairs, _ in rules])[:-1])

    # Each rule splits the kinds that it touches from the rest.
    kinds, count = np.ones(len(keys), dtype=np.int64), 2
    kinds[links_by_rule[0]] = CO_CHANNEL
    for links in links_by_rule[1:]:
        old, new = np.unique(kinds[links], return_inverse=True)
        kinds[links] = count + new
        count += len(old)
    in_use = np.bincount(kinds, minlength=count) > 0
    in_use[CO_CHANNEL] = True
    kinds = (np.cumsum(in_use) - 1)[kinds]

    entries = [same @ (width, 1)]
    for links, (_, channels) in zip(links_by_rule, rules, strict=True):
        entries.append((np.unique(kinds[links])[:, None] * width**2 + channels @ (width, 1)).ravel())
    rule, barred = np.divmod(np.unique(np.concatenate(entries)), max(width, 1))
    owners, neighbours = np.divmod(keys, max(size, 1))
    return _packed(problem.allowed, owners, neighbours, kinds, rule, barred, int(in_use.sum()))


def _packed(
    allowed: BoolArray,
    owners: IntArray,
    neighbours: IntArray,
    kinds: IntArray,
    rule: IntArray,
    barred: IntArray,
    kind_count: int,
) -> Graph:
    size, width = allowed.shape
    return Graph(
        np.array(allowed, dtype=np.bool_, order="C"),
        np.searchsorted(owners, np.arange(size + 1)),
        neighbours.astype(np.uint32),
        kinds.astype(np.uint32),
        np.searchsorted(rule, np.arange(kind_count * width + 1)),
        barred.astype(np.uint32),
    )


def owners_of(graph: Graph) -> IntArray:
    """The requirement that each link starts from."""
    return np.repeat(np.arange(len(graph.allowed)), np.diff(graph.starts))


def rules_of(graph: Graph) -> tuple[int, IntArray, IntArray, IntArray]:
    """The number of kinds; and for each entry of `barred` its kind, its own channel and the one forbidden."""
    width, rules = max(graph.allowed.shape[1], 1), len(graph.rule_starts) - 1
    kind, channel = np.divmod(np.repeat(np.arange(rules), np.diff(graph.rule_starts)), width)
    return rules // width, kind, channel, graph.barred.astype(np.int64)


def part_of(graph: Graph, requirements: IntArray, channels: IntArray) -> Graph:
    """Some of the requirements on some of the channels, both given in order, and numbered afresh."""
    size, width = graph.allowed.shape
    row, column = renumbering(requirements, size), renumbering(channels, width)
    owners, neighbours = row[owners_of(graph)], row[graph.neighbours]
    links = (owners >= 0) & (neighbours >= 0)
    kind_count, kind, own, barred = rules_of(graph)
    kept = (column[own] >= 0) & (column[barred] >= 0)
    return _packed(
        graph.allowed[np.ix_(requirements, channels)],
        owners[links],
        neighbours[links],
        graph.kinds[links].astype(np.int64),
        (kind * len(channels) + column[own])[kept],
        column[barred][kept],
        kind_count,
    )


def renumbering(kept: IntArray, count: int) -> IntArray:
    """Each old number's new one. Those not kept, and `LEFT_OUT` itself, become `LEFT_OUT`."""
    numbers = np.full(count + 1, LEFT_OUT, dtype=np.int64)
    numbers[kept] = np.arange(len(kept))
    return numbers


def families(graph: Graph) -> IntArray:
    """For each channel, the first of those that it could change places with in any plan."""
    _, kind, own, _ = rules_of(graph)
    special = set(own[kind != CO_CHANNEL].tolist())
    first: dict[bytes, int] = {}
    return np.array(
        [
            channel if channel in special else first.setdefault(column.tobytes(), channel)
            for channel, column in enumerate(graph.allowed.T)
        ],
        dtype=np.int64,
    )


def blockers_of(graph: Graph, channels: IntArray, requirement: int) -> dict[int, tuple[int, ...]]:
    """For each channel that a requirement may take, the placed ones that it would clash with there."""
    links = slice(graph.starts[requirement], graph.starts[requirement + 1])
    neighbours, kinds = graph.neighbours[links].astype(np.int64), graph.kinds[links].astype(np.int64)
    placed = channels[neighbours] != LEFT_OUT
    neighbours, kinds = neighbours[placed], kinds[placed]
    found = {}
    for channel in np.flatnonzero(graph.allowed[requirement]).tolist():
        rules = kinds * graph.allowed.shape[1] + channel
        first, counts = graph.rule_starts[rules], graph.rule_starts[rules + 1] - graph.rule_starts[rules]
        entries = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        whose = np.repeat(neighbours, counts)
        found[channel] = tuple(whose[graph.barred[entries] == channels[whose]].tolist())
    return found
