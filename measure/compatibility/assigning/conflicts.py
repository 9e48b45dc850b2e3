"""Which requirements conflict, and on which pairs of channels (RRC-04, §5.3.1.1.1; rulings C5, C20)."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility.areas import ServiceArea, service_area
from measure.compatibility.assigning import words
from measure.compatibility.assigning.notes import Notes
from measure.compatibility.assigning.occupants import overlap
from measure.compatibility.basis import Basis
from measure.compatibility.channels import Channel
from measure.compatibility.emission import Emission
from measure.compatibility.margins import pair_margin
from measure.compatibility.propagation import TABLE_TOLERANCE_DB
from measure.compatibility.records import Requirement
from measure.compatibility.victims import Victims
from measure.findings import SESSION
from measure.grouping import grouped

OnStep = Callable[[int, int], None]
_TABULATED_FROM = 200


@dataclass(frozen=True, slots=True)
class PairMargins:
    """Requirements by their positions in a list, all at their band's reference frequency."""

    areas: tuple[ServiceArea, ...]
    directed: IntArray
    """(k, 2): the victim and the source, wherever the margin is low or the ratio is not known."""
    margin_db: FloatArray
    """For each of those, as if both had one channel. NaN where the ratio is not known."""
    overlapping: IntArray
    """(k, 2), the lower position first."""

    def pairs(self, least_db: float = 0.0) -> IntArray:
        """Those that cannot share a channel, each once."""
        return distinct_pairs(np.vstack([self.directed[~(self.margin_db >= least_db)], self.overlapping]))


@dataclass(frozen=True, slots=True)
class Rule:
    """In each of `pairs`, the first on x forbids the second on channel y wherever `channels[x, y]`."""

    pairs: IntArray
    channels: BoolArray


def distinct_pairs(pairs: IntArray) -> IntArray:
    """Each pair once, the lower first."""
    keys = np.unique(pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1))
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def pair_margins(
    basis: Basis,
    requirements: Sequence[Requirement],
    notes: Notes,
    below_db: float = 0.0,
    on_step: OnStep = lambda done, total: None,
    tabulated: bool | None = None,
) -> PairMargins:
    """Every pair margin under `below_db`. A path that cannot be computed is refused.

    Requirements that differ only in name, as the multiplexes of one mast often do, are computed once. A long
    list reads its fields from tables, and a margin within their error of the limit is computed anew.
    """
    moved = [one.at(one.emission.reference_mhz) for one in requirements]
    alike = list(grouped(range(len(moved)), lambda index: _radiated(moved[index])).values())
    found = _among(basis, [moved[each[0]] for each in alike], notes, below_db, on_step, tabulated)
    areas = {
        index: replace(
            area, requirement=moved[index], receivers=replace(area.receivers, wanted_id=moved[index].id)
        )
        for each, area in zip(alike, found.areas, strict=True)
        for index in each
    }
    directed, rows = _for_each_alike(found.directed, alike)
    with_itself = np.arange(len(alike)).repeat(2).reshape(-1, 2)
    overlapping = _for_each_alike(np.vstack([found.overlapping, with_itself]), alike)[0]
    return PairMargins(
        tuple(areas[index] for index in range(len(moved))),
        directed,
        found.margin_db[rows],
        distinct_pairs(overlapping[overlapping[:, 0] != overlapping[:, 1]]),
    )


def _radiated(requirement: Requirement) -> Hashable:
    """All of a requirement that its area and its field depend on."""
    return tuple(
        replace(one, id="", name="", where=SESSION, channels=None, sfn=None) for one in requirement.members
    )


def _for_each_alike(pairs: IntArray, alike: Sequence[Sequence[int]]) -> tuple[IntArray, IntArray]:
    """Pairs of groups as all the pairs of their members, and the row that each comes from."""
    members, sizes = np.concatenate(alike), np.array([len(each) for each in alike])
    starts, counts = np.cumsum(sizes) - sizes, sizes[pairs].prod(axis=1)
    rows = np.arange(len(pairs)).repeat(counts)
    within = np.divmod(np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows], sizes[pairs[rows, 1]])
    return members[starts[pairs[rows]] + np.column_stack(within)], rows


def _among(
    basis: Basis,
    requirements: Sequence[Requirement],
    notes: Notes,
    below_db: float,
    on_step: OnStep,
    tabulated: bool | None,
) -> PairMargins:
    count = len(requirements)
    areas = []
    for done, one in enumerate(requirements):
        on_step(done, 2 * count)
        areas.append(area := notes(service_area(basis, one, limited=False)))
        if not area.complete:
            raise one.members[0].located(words.AREA_AT_SEA(id=one.id))
    tabulated = count >= _TABULATED_FROM if tabulated is None else tabulated
    victims = Victims(replace(basis, propagation=replace(basis.propagation, tabulated=tabulated)), areas)
    kinds, kind_of = _kinds([area.requirement.emission for area in areas])
    ratios = [[basis.figures.co_channel_ratio(wanted, unwanted) for wanted in kinds] for unwanted in kinds]
    notes.use(words.REFERENCE_RULE, words.POLYGON_RULE, basis.figures.used("conflict_below_db"))
    notes.use(*(used for row in ratios for ratio in row for used in ratio.used))
    ratios_db = np.array([[ratio.db for ratio in row] for row in ratios], np.float64)[:, kind_of]
    doubt_db, least_db = TABLE_TOLERANCE_DB * tabulated, basis.figures.constant("conflict_below_db").value
    directed, margins = [], []
    for index, source in enumerate(area.requirement for area in areas):
        on_step(count + index, 2 * count)
        ratio_db = ratios_db[kind_of[index]]
        found_db = victims.margins_db(source, ratio_db, exact_below_db=below_db + doubt_db)
        found_db[index] = np.inf
        for at in np.flatnonzero(np.isnan(found_db) & ~np.isnan(ratio_db))[:1]:
            raise source.members[0].located(words.PATH_AT_SEA(source=source.id, victim=requirements[at].id))
        for at in np.flatnonzero(np.abs(found_db - least_db) < doubt_db):
            found_db[at] = pair_margin(basis, areas[at], source, co_channel=True).db
        low = np.flatnonzero(~(found_db >= below_db))
        directed.append(np.column_stack([low, np.full(len(low), index)]))
        margins.append(found_db[low])
    return PairMargins(tuple(areas), np.vstack(directed), np.concatenate(margins), victims.overlapping())


def _kinds(emissions: Sequence[Emission]) -> tuple[list[Emission], IntArray]:
    numbers: dict[Emission, int] = {}
    kind_of = [numbers.setdefault(one, len(numbers)) for one in emissions]
    return list(numbers), np.array(kind_of, np.int64)


class Shifts:
    """How the protection ratio on each pair of channels differs from that of one channel (ruling C5)."""

    def __init__(
        self,
        basis: Basis,
        requirements: Sequence[Requirement],
        channels: Sequence[Channel],
        allowed: BoolArray,
        notes: Notes,
    ) -> None:
        figures = basis.figures
        kinds, self._kind_of = _kinds([one.emission.at(one.emission.reference_mhz) for one in requirements])
        columns = [np.flatnonzero(allowed[self._kind_of == kind].any(axis=0)) for kind in range(len(kinds))]
        self._count = len(kinds)
        self._shifts_db: dict[tuple[int, int], FloatArray] = {}
        """By the kinds of victim and source: −∞ for channels that are apart, and ∞ for an unknown ratio."""
        for (first, wanted), (second, unwanted) in product(enumerate(kinds), repeat=2):
            shift_db = self._shifts_db[first, second] = np.full((len(channels), len(channels)), -np.inf)
            full_db = figures.co_channel_ratio(wanted, unwanted).db
            for x, y in product(map(int, columns[first]), map(int, columns[second])):
                if not overlap(channels[x], channels[y]):
                    continue
                ratio = figures.ratio(wanted.on(channels[x]), unwanted.on(channels[y]))
                notes.use(*ratio.used)
                if not ratio.apart:
                    unknown = ratio.db is None or full_db is None
                    shift_db[x, y] = np.inf if unknown else round((ratio.db or 0) - (full_db or 0), 6)

    @property
    def most_db(self) -> float:
        """The most that any pair of channels is worse than one channel."""
        return max(float(each[np.isfinite(each)].max(initial=0)) for each in self._shifts_db.values())

    def rules(
        self, margins: PairMargins, least_db: float, declared: Mapping[tuple[int, int], bool]
    ) -> list[Rule]:
        """The pairs by the channels that they forbid. `declared` says whether a pair is compatible."""
        forced = np.vstack([margins.overlapping, *(pair for pair, fits in declared.items() if not fits)])
        pairs = np.vstack([margins.directed, forced])
        margin_db = np.append(
            np.nan_to_num(margins.margin_db, nan=-np.inf, neginf=-np.inf), np.full(len(forced), -np.inf)
        )
        agreed = [min(pair) << 32 | max(pair) for pair, fits in declared.items() if fits]
        stands = ~np.isin(pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1), agreed)
        pairs, margin_db = pairs[stands], margin_db[stands]
        by_mask: dict[bytes, list[IntArray]] = defaultdict(list)
        masks: dict[bytes, BoolArray] = {}
        for chosen, mask in self._parts(pairs, margin_db - least_db):
            masks[mask.tobytes()] = mask
            by_mask[mask.tobytes()].append(pairs[chosen])
        return [
            Rule(
                distinct_pairs(np.vstack(by_mask[key]))
                if (mask == mask.T).all()
                else np.vstack(by_mask[key]),
                mask,
            )
            for key, mask in masks.items()
        ]

    def _parts(self, pairs: IntArray, spare_db: FloatArray) -> Iterator[tuple[IntArray, BoolArray]]:
        """A pair forbids the channels whose shift is above its margin."""
        kinds = self._kind_of[pairs[:, 0]] * self._count + self._kind_of[pairs[:, 1]]
        for (first, second), shift_db in self._shifts_db.items():
            rows = np.flatnonzero(kinds == first * self._count + second)
            levels = np.unique(shift_db[shift_db > -np.inf])
            lowest = np.searchsorted(levels, spare_db[rows], side="right")
            for step, level in enumerate(levels):
                if len(chosen := rows[lowest == step]):
                    yield chosen, shift_db >= level
