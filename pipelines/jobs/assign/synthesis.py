"""A plan for many requirements: available channels, conflicts, the search, the final check and its repair."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from measure.arrays import BoolArray, IntArray
from measure.colouring.plan import Plan
from measure.colouring.problem import LEFT_OUT, Conflicts, Problem
from measure.colouring.solve import solve
from measure.compatibility.areas import ServiceArea
from measure.compatibility.assigning import words as rules
from measure.compatibility.assigning.availability import Availability, Unchecked, Verdict
from measure.compatibility.assigning.conflicts import Rule, Shifts, distinct_pairs, pair_margins
from measure.compatibility.assigning.demands import Demand
from measure.compatibility.assigning.final_check import FinalCheck, Outcome
from measure.compatibility.assigning.occupants import overlap
from measure.compatibility.assigning.repair import Repair
from measure.compatibility.channels import Channel
from pipelines.answers.progress import report_step
from pipelines.jobs.assign import words
from pipelines.jobs.assign.graph import SEARCHING


@dataclass(frozen=True, slots=True)
class BandPlan:
    """Band III, or Bands IV and V. `found` counts along `numbers` and `channels`."""

    uhf: bool
    numbers: tuple[int, ...]
    channels: tuple[Channel, ...]
    found: Plan
    conflicts: int
    overlaps: int
    failed_at_first: int
    """How many failed the final check before the repair."""
    unchecked: tuple[Unchecked, ...]

    @property
    def placed(self) -> dict[int, Channel]:
        """By the requirement's position in the whole list."""
        columns = zip(self.numbers, self.found.channels.tolist(), strict=True)
        return {number: self.channels[column] for number, column in columns if column != LEFT_OUT}


@dataclass(frozen=True, slots=True)
class Synthesis:
    """Requirements go by their positions in `demands`."""

    demands: tuple[Demand, ...]
    verdicts: tuple[tuple[Verdict, ...], ...]
    """On each acceptable channel."""
    bands: tuple[BandPlan, ...]
    placed: dict[int, Channel]
    areas: dict[int, ServiceArea]
    outcomes: tuple[Outcome, ...]
    agreed: dict[int, list[str]]
    """For each placed one, those that it shares spectrum with because they are declared compatible."""

    def verdict(self, number: int) -> Verdict:
        """On a placed requirement's channel."""
        return next(one for one in self.verdicts[number] if one.channel == self.placed[number])

    def by_declaration(self, number: int) -> bool:
        """Whether it is placed, and a declaration keeps something out of its final check."""
        return number in self.placed and (number in self.agreed or self.verdict(number).by_declaration)

    @property
    def unchecked(self) -> list[Unchecked]:
        """The pairs whose margins are not known: with what exists, and among the requirements."""
        with_existing = [pair for each in self.verdicts for verdict in each for pair in verdict.unchecked]
        return with_existing + [pair for band in self.bands for pair in band.unchecked]

    def blockers(self, number: int) -> dict[Channel, list[str]]:
        """For each available channel of one left out, the placed requirements that conflict with it there."""
        return {
            band.channels[column]: [self.demands[band.numbers[row]].id for row in rows]
            for band in self.bands
            if number in band.numbers
            for column, rows in band.found.blockers[band.numbers.index(number)].items()
        }


def synthesis(availability: Availability, demands: Sequence[Demand], seed: int, steps: int) -> Synthesis:
    """UHF is planned first. One that is left out there and accepts Band III too is then offered that."""
    verdicts = []
    for done, demand in enumerate(demands):
        report_step(words.JUDGING, done, len(demands))
        verdicts.append(tuple(availability.verdict(demand, channel) for channel in demand.channels))
    availability.notes.use(rules.SEARCH_RULE)
    check, bands = FinalCheck(availability, demands), []
    placed: dict[int, Channel] = {}
    for uhf in (True, False):
        free = {
            number: {one.channel: one for one in each if one.channel.uhf == uhf and one.state == "free"}
            for number, each in enumerate(verdicts)
            if number not in placed
        }
        if free := {number: channels for number, channels in free.items() if channels}:
            bands.append(_band_plan(availability, check, demands, free, seed, steps))
            placed |= bands[-1].placed
    areas = {number: check.area((number, channel)) for number, channel in placed.items()}
    outcomes = tuple(check.outcomes(placed))
    agreed: dict[int, list[str]] = {}
    for pair, fits in _declared(availability, demands).items():
        if fits and all(one in placed for one in pair) and overlap(placed[pair[0]], placed[pair[1]]):
            for one, other in (pair, pair[::-1]):
                agreed.setdefault(one, []).append(demands[other].id)
    return Synthesis(
        tuple(demands), tuple(verdicts), tuple(bands), dict(sorted(placed.items())), areas, outcomes, agreed
    )


def _band_plan(
    availability: Availability,
    check: FinalCheck,
    everyone: Sequence[Demand],
    free: dict[int, dict[Channel, Verdict]],
    seed: int,
    steps: int,
) -> BandPlan:
    basis, notes, demands = availability.basis, availability.notes, [everyone[number] for number in free]
    offered = dict.fromkeys(channel for each in free.values() for channel in each)
    channels = sorted(offered, key=lambda one: (one.centre_mhz, one.width_mhz))
    allowed = np.array([[channel in each for channel in channels] for each in free.values()])
    clean = np.array(
        [[one in each and not each[one].by_declaration for one in channels] for each in free.values()]
    )
    requirements = [
        one.requirement.on(next(iter(each))) for one, each in zip(demands, free.values(), strict=True)
    ]
    shifts, least_db = (
        Shifts(basis, requirements, channels, allowed, notes),
        basis.figures.constant("conflict_below_db").value,
    )
    margins = pair_margins(
        basis,
        requirements,
        notes,
        least_db + shifts.most_db,
        lambda *counts: report_step(words.PAIRS, *counts),
    )
    declared = _declared(availability, demands)
    forbidding = shifts.rules(margins, least_db, declared)
    problem = Problem(allowed, [_for_solver(rule, allowed) for rule in forbidding])
    found = solve(problem, seed=seed, steps=steps, on_step=lambda *counts: report_step(SEARCHING, *counts))
    report_step(words.CHECKING)
    repair = Repair(check, [one.id for one in demands], list(free), channels, allowed, forbidding)
    failed = len(repair.failures(found.channels))
    mended = repair.mended(found.channels, lambda *counts: report_step(words.REPAIRING, *counts))
    mended = repair.preferring(mended, clean)
    unknown = (tuple(pair) for pair in margins.directed[np.isnan(margins.margin_db)].tolist())
    return BandPlan(
        channels[0].uhf,
        tuple(free),
        tuple(channels),
        _with_channels(found, mended, problem),
        len(distinct_pairs(np.vstack([np.zeros((0, 2), np.int64), *(rule.pairs for rule in forbidding)]))),
        len(margins.overlapping),
        failed,
        tuple(
            Unchecked(demands[a].id, demands[b].id, words.KEPT_APART)
            for a, b in unknown
            if (min(a, b), max(a, b)) not in declared
        ),
    )


def _declared(availability: Availability, demands: Sequence[Demand]) -> dict[tuple[int, int], bool]:
    rows = {demand.declared_as: row for row, demand in enumerate(demands)}
    pairs = (
        (sorted((rows[one.first], rows[one.second])), one.kind == "compatible")
        for one in availability.declarations.entries
        if one.second is not None and one.first in rows and one.second in rows
    )
    return {(first, second): fits for (first, second), fits in pairs if first != second}


def _for_solver(rule: Rule, allowed: BoolArray) -> Conflicts:
    """A rule that only forbids one channel to both is the solver's quickest kind."""
    common = (allowed[np.unique(rule.pairs[:, 0])].any(axis=0)) & allowed[np.unique(rule.pairs[:, 1])].any(
        axis=0
    )
    same = np.diagonal(rule.channels)
    plain = same.sum() == rule.channels.sum() and same[common].all()
    return Conflicts(rule.pairs, None if plain else np.argwhere(rule.channels))


def _with_channels(found: Plan, columns: IntArray, problem: Problem) -> Plan:
    """The repaired plan under the first one's bounds. It may have made room for one that was left out."""
    if not found.left_out or (columns == found.channels).all():
        return replace(found, channels=columns)
    fixed = np.flatnonzero(columns != LEFT_OUT).tolist()
    again = solve(problem, steps=1, start=columns, fixed=fixed, fewest_channels=False)
    return replace(found, channels=again.channels, blockers=again.blockers)
