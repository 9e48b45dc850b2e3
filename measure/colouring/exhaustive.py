"""Trying every plan, which settles a small problem either way."""

import numpy as np

from measure.arrays import IntArray
from measure.colouring.effort import SLICE, Effort
from measure.colouring.graph import Graph, families, part_of
from measure.colouring.problem import LEFT_OUT
from measure.colouring.sequential import BARRED, loads_of, spread
from measure.propagation.compiled import compiled

_UNDECIDED = -2
_SEARCHING, _FOUND, _NONE = range(3)


def exhaust(
    graph: Graph, placed: int, most_channels: int, kept: IntArray, effort: Effort, most_work: int
) -> IntArray | bool:
    """A plan that places so many on so few channels, counting those `kept`.

    Otherwise True if there is none, and False if the work ran out first.
    """
    size, width = graph.allowed.shape
    if len(kept) > most_channels:
        return True
    family = families(graph)
    family[kept] = width + kept
    elder = np.full(width, LEFT_OUT, dtype=np.int64)
    members: dict[int, list[int]] = {}
    columns: list[int] = []
    for channel, name in enumerate(family.tolist()):
        if len(before := members.setdefault(name, [])) < max(most_channels, 1):
            elder[len(columns)] = before[-1] if before else LEFT_OUT
            before.append(len(columns))
            columns.append(channel)
    part = part_of(graph, np.arange(size), np.array(columns, dtype=np.int64))
    users = np.isin(columns, kept).astype(np.int64)
    loads = loads_of(part, np.full(size, LEFT_OUT, dtype=np.int64))
    channels, order = np.full(size, _UNDECIDED, dtype=np.int64), np.full(size + 1, LEFT_OUT, dtype=np.int64)
    state = np.array([0, size - placed, most_channels - len(kept)], dtype=np.int64)
    until = effort.done + min(most_work, effort.left)
    while effort.done < until:
        most = min(SLICE, until - effort.done)
        outcome, work = _backtrack(part, loads, channels, order, users, elder, state, most)
        effort.spend(work)
        if outcome == _FOUND:
            return np.array([*columns, LEFT_OUT], dtype=np.int64)[channels]
        if outcome == _NONE:
            return True
    return False


@compiled
def _backtrack(
    graph: Graph,
    loads: IntArray,
    channels: IntArray,
    order: IntArray,
    users: IntArray,
    elder: IntArray,
    state: IntArray,
    most_work: int,
) -> tuple[int, int]:
    """Branches on the requirement with the fewest channels left. Leaving it out is its last choice.

    Of interchangeable channels, one is opened only after its `elder`. `state` carries the depth, and how many
    requirements may still be left out and channels opened, from one call to the next.
    """
    size, width = loads.shape
    depth, may_leave, may_open, work = state[0], state[1], state[2], 0
    while work < most_work:
        if depth < 0:
            return _NONE, work
        if depth == size:
            return _FOUND, work
        if order[depth] == LEFT_OUT:
            least, stuck = BARRED, 0
            for one in range(size):
                if channels[one] == _UNDECIDED:
                    free = 0
                    for other in range(width):
                        free += (loads[one, other] == 0) & ((may_open > 0) | (users[other] > 0))
                    stuck += free == 0
                    rank = free * size - (graph.starts[one + 1] - graph.starts[one])
                    if rank < least:
                        order[depth], least = one, rank
            work += size + (size - depth) * (width + 8)
            if stuck > may_leave:
                order[depth] = LEFT_OUT
                depth -= 1
                continue
        one = order[depth]
        held = channels[one]
        channel = 0 if held == _UNDECIDED else held + 1
        work += width + 20
        if held >= 0:
            work += spread(graph, loads, one, held, np.int64(-1))
            users[held] -= 1
            may_open += users[held] == 0
        while channel < width and (
            loads[one, channel]
            or not (users[channel] or (may_open and (elder[channel] == LEFT_OUT or users[elder[channel]])))
        ):
            channel += 1
        if held != LEFT_OUT and channel < width:
            may_open -= users[channel] == 0
            users[channel] += 1
            channels[one] = channel
            work += spread(graph, loads, one, channel, np.int64(1))
            depth += 1
        elif held != LEFT_OUT and may_leave:
            channels[one] = LEFT_OUT
            may_leave -= 1
            depth += 1
        else:
            may_leave += held == LEFT_OUT
            channels[one], order[depth] = _UNDECIDED, LEFT_OUT
            depth -= 1
    state[0], state[1], state[2] = depth, may_leave, may_open
    return _SEARCHING, work
