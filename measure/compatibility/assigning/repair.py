"""Mending a plan that fails the final check, by moves that break no pair's conflict and leave nobody out."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product

import numpy as np
from scipy import sparse

from measure.arrays import BoolArray, IntArray
from measure.compatibility.assigning.conflicts import Rule
from measure.compatibility.assigning.final_check import FinalCheck, Outcome
from measure.compatibility.channels import Channel

MOST_TRIALS = 3000
"""A trial is one requirement tried on one other channel."""
_TRIALS_FOR_ONE, _LONGEST_CHAIN, _MOVED_SOURCES = 400, 12, 2
_BETTER_DB = 1e-6
Move = dict[int, int]
"""The new channels of some requirements."""


class Repair:
    """One band's requirements and channels, by position. `numbers` are their positions in the final check."""

    def __init__(
        self,
        check: FinalCheck,
        ids: Sequence[str],
        numbers: Sequence[int],
        channels: Sequence[Channel],
        allowed: BoolArray,
        rules: Sequence[Rule],
    ) -> None:
        self._check, self._numbers, self._channels, self._allowed = check, numbers, channels, allowed
        self._rows = {name: row for row, name in enumerate(ids)}
        self._links: list[tuple[sparse.csr_array, BoolArray]] = []
        for rule in rules:
            links = sparse.csr_array(
                (np.ones(len(rule.pairs), bool), tuple(rule.pairs.T)), (len(ids), len(ids))
            )
            self._links += [(links, rule.channels), (links.T.tocsr(), rule.channels.T)]

    def failures(self, columns: IntArray) -> list[Outcome]:
        """What fails under this band's plan, in which −1 is a requirement left out."""
        plan = {self._numbers[row]: self._channels[at] for row, at in enumerate(columns.tolist()) if at >= 0}
        return [outcome for outcome in self._check.outcomes(plan) if not outcome.passes]

    def mended(self, columns: IntArray, on_step: Callable[[int, int], None]) -> IntArray:
        """First with no more channels; then with more. A move stays if it lessens the failures."""
        failures = self.failures(columns)
        for stage, moves in enumerate((self._exchanges, self._openings)):
            trials, improved = 0, True
            while failures and improved and trials < MOST_TRIALS:
                improved = False
                for name in [one.id for one in sorted(failures, key=lambda one: one.shortfall_db)]:
                    failure = next((one for one in failures if one.id == name), None)
                    last = min(trials + _TRIALS_FOR_ONE, MOST_TRIALS)
                    for move in moves(columns, self._culprits(failure)) if failure and trials < last else ():
                        if (trial := self._moved(columns, move)) is None:
                            continue
                        on_step(stage * MOST_TRIALS + trials, 2 * MOST_TRIALS)
                        trials += len(move)
                        if _better(left := self.failures(trial), failures, fewer=stage > 0):
                            columns, failures, improved = trial, left, True
                            break
                        if trials >= last:
                            break
        return columns

    def preferring(self, columns: IntArray, preferred: BoolArray) -> IntArray:
        """Each goes to a preferred channel, where that takes no more channels and fails nothing more."""
        for row in np.flatnonzero((columns >= 0) & ~preferred[np.arange(len(columns)), columns]).tolist():
            failing = {one.id for one in self.failures(columns)}
            for column in np.flatnonzero(preferred[row]).tolist():
                trial = self._moved(columns, {row: column})
                if trial is None or len(set(trial.tolist())) > len(set(columns.tolist())):
                    continue
                if {one.id for one in self.failures(trial)} <= failing:
                    columns = trial
                    break
        return columns

    def _culprits(self, failure: Outcome) -> list[int]:
        names = dict.fromkeys([failure.id, *failure.overlaps, *failure.sources[:_MOVED_SOURCES]])
        return [self._rows[name] for name in names if name in self._rows]

    def _blockers(self, columns: IntArray, row: int, column: int) -> set[int]:
        found: set[int] = set()
        for links, forbids in self._links:
            others = links.indices[links.indptr[row] : links.indptr[row + 1]]
            found.update(others[(columns[others] >= 0) & forbids[column, columns[others]]].tolist())
        return found

    def _moved(self, columns: IntArray, move: Move) -> IntArray | None:
        trial = columns.copy()
        trial[list(move)] = list(move.values())
        fits = all(self._allowed[row, at] and not self._blockers(trial, row, at) for row, at in move.items())
        return trial if fits else None

    def _chain(self, columns: IntArray, row: int, column: int) -> Move:
        """A requirement goes to a channel, those in its way there take its own, and so on (a Kempe chain)."""
        swap = {int(columns[row]): column, column: int(columns[row])}
        move, waiting = {row: column}, [row]
        while waiting and len(move) <= _LONGEST_CHAIN:
            one = waiting.pop()
            for other in sorted(self._blockers(columns, one, move[one]) - move.keys()):
                if int(columns[other]) in swap:
                    move[other] = swap[int(columns[other])]
                    waiting.append(other)
        return move

    def _exchanges(self, columns: IntArray, culprits: Sequence[int]) -> Iterator[Move]:
        """Chains between channels in use, and whole channels changing places: the smallest moves first."""
        used, moves = set(columns.tolist()), []
        for row, column in product(culprits, reversed(range(len(self._channels)))):
            if column == columns[row] or not self._allowed[row, column]:
                continue
            if column in used and len(chain := self._chain(columns, row, column)) <= _LONGEST_CHAIN:
                moves.append(chain)
            leaving, coming = (np.flatnonzero(columns == one).tolist() for one in (columns[row], column))
            moves.append(dict.fromkeys(leaving, column) | dict.fromkeys(coming, int(columns[row])))
        yield from sorted({frozenset(move.items()): move for move in moves}.values(), key=len)

    def _openings(self, columns: IntArray, culprits: Sequence[int]) -> Iterator[Move]:
        """One requirement to any channel, those in use first."""
        used = set(columns.tolist())
        for column in sorted(range(len(self._channels)), key=lambda one: (one not in used, -one)):
            yield from ({row: column} for row in culprits if column != columns[row])


def _better(new: Sequence[Outcome], old: Sequence[Outcome], fewer: bool) -> bool:
    """Fewer failures, and none made much worse for it; or as many, and smaller, unless `fewer` are needed."""
    gain_db = sum(one.shortfall_db for one in old) - sum(one.shortfall_db for one in new)
    return gain_db > _BETTER_DB and len(new) <= len(old) - fewer
