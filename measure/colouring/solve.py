"""A plan for many requirements: the most placed, and then the fewest channels (RRC-04 §5.1.4; ruling C21)."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, IntArray
from measure.colouring.attempt import attempt
from measure.colouring.bounds import bounds_of
from measure.colouring.effort import STEP, Effort, draw
from measure.colouring.exhaustive import exhaust
from measure.colouring.graph import Graph, blockers_of, families, graph_of
from measure.colouring.plan import Plan, channels_in, count_placed
from measure.colouring.problem import LEFT_OUT, Problem
from measure.colouring.sequential import filled, loads_of

DEFAULT_STEPS = 12_000
_GLANCE = STEP // 2
_FIRST_TRY = 20 * STEP
_PROOF_SHARE = 20


def solve(
    problem: Problem,
    *,
    seed: int = 0,
    steps: int = DEFAULT_STEPS,
    start: ArrayLike | None = None,
    forbidden: Iterable[tuple[int, int]] = (),
    fixed: Iterable[int] = (),
    fewest_channels: bool = True,
    on_step: Callable[[int, int], None] | None = None,
) -> Plan:
    """The best plan found within the steps. The same arguments give the same plan on any machine.

    Args:
        problem: The requirements' channels and conflicts.
        seed: Another seed sends the search another way. An easy problem may still get the same plan.
        steps: The limit of the search, which ends sooner if the plan is proved best.
        start: An earlier plan's channels, to go on from.
        forbidden: Pairs of a requirement and a channel that it may no longer take.
        fixed: Requirements that keep their channel of `start`, whoever else is left out. One is itself left
            out only if that channel is not allowed, or clashes with a fixed one before it.
        fewest_channels: False stops once the most are placed.
        on_step: Called often with the steps done and `steps`. It may raise, to cancel.
    """
    effort = Effort(seed, steps, on_step)
    effort.spend(0)
    allowed, channels, held = _beginning(problem, start, forbidden, fixed)
    if not allowed.any():
        return Plan(channels, (), 0, 0, {one: {} for one in range(len(channels))}, 0)
    graph = graph_of(Problem(allowed, problem.conflicts))
    around_fixed = loads_of(graph, np.where(held, channels, LEFT_OUT)) == 0
    search = _Search(graph._replace(allowed=around_fixed), channels, channels_in(channels[held]), effort)
    search.place_most(effort.left * 9 // 10 if fewest_channels else effort.left)
    if fewest_channels:
        search.use_fewest()
    channels = search.channels
    placed = np.flatnonzero(channels != LEFT_OUT)
    if len(problem.broken(channels)) or not allowed[placed, channels[placed]].all():
        raise RuntimeError("the search gave a plan that breaks its own conflicts")
    blockers = {}
    for one in np.flatnonzero(channels == LEFT_OUT).tolist():
        effort.spend(0)
        blockers[one] = blockers_of(graph, channels, one)
    clique = tuple(search.bounds.cliques[0].tolist())
    return Plan(channels, clique, search.least_channels, search.most_placed, blockers, effort.steps)


def _beginning(
    problem: Problem, start: ArrayLike | None, forbidden: Iterable[tuple[int, int]], fixed: Iterable[int]
) -> tuple[BoolArray, IntArray, BoolArray]:
    """The channels allowed, as much of `start` as breaks no rule, and which requirements are fixed."""
    size, width = problem.allowed.shape
    allowed, held = problem.allowed.astype(np.bool_), np.zeros(size, dtype=np.bool_)
    for requirement, channel in forbidden:
        if not (0 <= requirement < size and 0 <= channel < width):
            raise ValueError("a forbidden pair names a requirement or a channel that does not exist")
        allowed[requirement, channel] = False
    channels = np.array(np.full(size, LEFT_OUT) if start is None else start, dtype=np.int64)
    if channels.shape != (size,) or ((channels < LEFT_OUT) | (channels >= width)).any():
        raise ValueError("the start needs a channel, or LEFT_OUT, for each requirement")
    held[list(fixed)] = True
    if (channels[held] == LEFT_OUT).any():
        raise ValueError("a fixed requirement needs a channel in the start")
    own = channels[:, None] == np.arange(width)
    allowed[held] &= own[held]
    channels[~(allowed & own).any(axis=1)] = LEFT_OUT
    rank = np.arange(size) + size * ~held
    clashes = np.sort(rank[problem.broken(channels)], axis=1)
    for first, second in (clashes[np.argsort(clashes[:, 0], kind="stable")] % max(size, 1)).tolist():
        if channels[first] != LEFT_OUT:
            channels[second] = LEFT_OUT
    return allowed, channels, held


class _Search:
    """The best plan so far, and the bounds that it is held against."""

    def __init__(self, graph: Graph, start: IntArray, kept: IntArray, effort: Effort) -> None:
        self.graph, self.kept, self.effort = graph, kept, effort
        self.channels = filled(graph, start)
        if self.placed < len(
            start
        ):  # Where the band is far too full, those of few conflicts should go first.
            modest_first = filled(graph, start, len(start) - np.diff(graph.starts))
            self.channels = max(self.channels, modest_first, key=count_placed)
        self.bounds = bounds_of(graph, self.placed, len(self.used), effort)
        self.most_placed = self.bounds.most_placed
        self._proved_channels = 0

    @property
    def placed(self) -> int:
        return count_placed(self.channels)

    @property
    def used(self) -> IntArray:
        return channels_in(self.channels)

    @property
    def least_channels(self) -> int:
        return max(self.bounds.least_channels(self.placed), len(self.kept), self._proved_channels)

    def place_most(self, work: int) -> None:
        """A glance at every plan, a short search, a longer try at proof, and then the long search."""
        every = np.arange(self.graph.allowed.shape[1])
        until, share = self.effort.done + work, work // _PROOF_SHARE
        for proving, searching in ((_GLANCE, share), (share, work)):
            while self.placed < self.most_placed:
                outcome = self._exhaust(self.placed + 1, len(every), proving)
                if outcome is True:
                    self.most_placed = self.placed
                if outcome is not None:
                    break
            if self.placed < self.most_placed and self.effort.done < until:
                most = min(searching, until - self.effort.done)
                self.channels = attempt(self.graph, self.channels, every, self.most_placed, self.effort, most)

    def use_fewest(self) -> None:
        """Gives up one channel after another. Each round of failures lengthens the tries of the next."""
        work, proofs = _FIRST_TRY, [self.effort.limit // _PROOF_SHARE, _GLANCE]
        while len(self.used) > self.least_channels and self.effort.left:
            choices = list(self._one_fewer())
            if _GLANCE not in proofs and any(self._moved_to(channels, work) for channels in choices):
                continue
            if proofs:
                outcome = self._exhaust(self.placed, len(self.used) - 1, proofs[-1])
                if outcome is True:
                    self._proved_channels = len(self.used)
                if outcome is not None:
                    proofs.pop()
            elif (exchanged := self._exchanged()) is not None:
                self._moved_to(exchanged, work)
                work += work // 8 if choices else 0
            elif choices:
                work = work * 2 if len(choices) > 1 else self.effort.left
            else:
                return

    def _exhaust(self, placed: int, channels: int, work: int) -> bool | None:
        """None if a plan was found and taken; else whether it is proved that there is none."""
        outcome = exhaust(self.graph, placed, channels, self.kept, self.effort, work)
        if isinstance(outcome, bool):
            return outcome
        self.channels = filled(self.graph, outcome)
        return None

    def _moved_to(self, channels: IntArray, work: int) -> bool:
        if not self.effort.left:
            return False
        found = attempt(self.graph, self.channels, channels, self.placed, self.effort, work)
        if count_placed(found) < self.placed:
            return False
        self.channels = filled(self.graph, found)
        return True

    def _one_fewer(self) -> Iterator[IntArray]:
        """The channels in use less one: the least used first, and only one of each family."""
        used, family, seen = self.used, families(self.graph), set()
        users = np.bincount(self.channels[self.channels != LEFT_OUT])[used]
        for channel in used[np.argsort(users, kind="stable")].tolist():
            rest = used[used != channel]
            if channel not in self.kept and family[channel] not in seen:
                seen.add(family[channel])
                if self.graph.allowed[:, rest].any(axis=1).sum() >= self.placed:
                    yield rest

    def _exchanged(self) -> IntArray | None:
        """The channels in use, with one exchanged at random for an idle one that is not its like."""
        used, family = self.used, families(self.graph)
        idle = np.setdiff1d(np.flatnonzero(self.graph.allowed.any(axis=0)), used)
        movable = np.setdiff1d(used, self.kept)
        pairs = np.argwhere(family[movable, None] != family[idle])
        if not len(pairs):
            return None
        old, new = pairs[draw(self.effort.random, len(pairs))]
        return np.union1d(used[used != movable[old]], idle[new : new + 1])
