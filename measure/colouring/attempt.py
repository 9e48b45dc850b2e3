"""One attempt to place more on a given set of channels, shared among the searches that suit it."""

import numpy as np

from measure.arrays import IntArray
from measure.colouring.effort import Effort
from measure.colouring.eviction import annealing, insisting
from measure.colouring.graph import Graph, families, part_of, renumbering
from measure.colouring.plan import count_placed
from measure.colouring.problem import LEFT_OUT
from measure.colouring.sequential import easy_turns, filled
from measure.colouring.tabu import breeding, untangling

_SETTING_UP_PER_LINK = 100
_SETTING_UP = 500_000


def attempt(
    graph: Graph, start: IntArray, channels: IntArray, wanted: int, effort: Effort, most_work: int
) -> IntArray:
    """The fullest plan found on `channels` from `start`. It stops once `wanted` are placed."""
    size, width = graph.allowed.shape
    setting_up = _SETTING_UP + _SETTING_UP_PER_LINK * (len(graph.neighbours) + len(graph.barred))
    effort.spend(setting_up)
    until = effort.done + min(max(most_work, 2 * setting_up), effort.left)
    whole = part_of(graph, np.arange(size), channels)
    plan = filled(whole, renumbering(channels, width)[start])
    possible = whole.allowed.any(axis=1)
    if count_placed(plan) < wanted <= possible.sum():
        turns = easy_turns(whole)
        hard = np.flatnonzero(possible & (turns == 0))
        core = part_of(whole, hard, np.arange(len(channels)))
        found = np.full_like(plan, LEFT_OUT)
        found[hard] = _race(core, plan[hard], wanted - int(np.count_nonzero(turns)), effort, until)
        plan = filled(whole, found, turns, plan)
    return np.append(channels, LEFT_OUT)[plan]


def _race(graph: Graph, start: IntArray, wanted: int, effort: Effort, until: int) -> IntArray:
    """The searches take turns, by how much work each has had for its share."""
    shares = {insisting: 2}
    if wanted < len(start):
        shares = {insisting: 1, annealing: 3}
    elif families(graph).any():
        shares |= {annealing: 1, untangling: 1}
    else:
        shares |= {annealing: 1, untangling: 1, breeding: 4}
    running = {search: search(graph, start, effort) for search in shares}
    spent, best = dict.fromkeys(shares, 0), start
    while count_placed(best) < wanted and effort.done < until:
        search, before = min(shares, key=lambda one: spent[one] // shares[one]), effort.done
        found = next(running[search])
        spent[search] += effort.done - before
        if count_placed(found) > count_placed(best):
            best = found.copy()
    return best
