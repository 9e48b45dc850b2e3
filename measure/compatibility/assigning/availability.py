"""Whether a requirement may use a channel, given all that exists (RRC-04, §5.3.1.1.2)."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from measure.compatibility.areas import ServiceArea, service_area
from measure.compatibility.assigning import words
from measure.compatibility.assigning.demands import Demand
from measure.compatibility.assigning.guard import GuardCheck, guard_check
from measure.compatibility.assigning.occupants import Occupants
from measure.compatibility.channels import Channel
from measure.compatibility.declarations import Declarations
from measure.compatibility.emission import Emission
from measure.compatibility.margins import Margin, pair_margin
from measure.compatibility.origins import Used
from measure.compatibility.records import Requirement, Source
from measure.text import Text

State: TypeAlias = Literal["free", "unavailable", "not-checked"]
Way: TypeAlias = Literal["to", "from", "echo", "overlap", "inside", "declared"]
"""Interference to the other, or from it; echoes in their SFN; areas that overlap; another service's
transmitter inside the area; a declaration."""
NOBODY = "—"
"""The other side of a gap that no one pair causes."""
_CROWDED = 20
"""With more stations on a channel that their interference already closes, its victims are not sought."""


@dataclass(frozen=True, slots=True)
class Limit:
    """One station or service that bears on a channel. An overlap or a declaration has no margin."""

    other: str
    way: Way
    margin_db: float = -math.inf
    point: tuple[float, float] | None = None

    @property
    def has_margin(self) -> bool:
        return self.way in ("to", "from", "echo") and not math.isnan(self.margin_db)


@dataclass(frozen=True, slots=True)
class Unchecked:
    """A pair whose margin is not known."""

    wanted: str
    unwanted: str
    reason: Text


@dataclass(frozen=True, slots=True)
class Verdict:
    """One channel for one requirement."""

    channel: Channel
    least_db: float
    """The margin under which a channel is unavailable."""
    limits: tuple[Limit, ...] = ()
    """The worst first: all that fail, and the least margin each way. But see `_CROWDED`."""
    unchecked: tuple[Unchecked, ...] = ()
    declared: bool | None = None
    guard: GuardCheck | None = None
    waived: tuple[Limit, ...] = ()
    """The worst of each pair that passes only because it is declared compatible. NaN if it is not known."""

    @property
    def limiting(self) -> Limit | None:
        """What closes the channel; else what a declaration overrides; else the least margin."""
        return next(iter(self.failing or self.waived or self.limits), None)

    @property
    def by_declaration(self) -> bool:
        """Whether it is free although the calculation does not clear it."""
        return self.state == "free" and bool(self.failing or self.unchecked or self.waived)

    @property
    def failing(self) -> tuple[Limit, ...]:
        return tuple(limit for limit in self.limits if limit.margin_db < self.least_db)

    @property
    def state(self) -> State:
        """A declaration goes before the calculation."""
        if self.declared is not None:
            return "free" if self.declared else "unavailable"
        return "unavailable" if self.failing else "not-checked" if self.unchecked else "free"

    @property
    def margin_db(self) -> float:
        """The least of those that were worked out; ∞ if nothing reaches either way."""
        margins = (limit.margin_db for limit in (*self.limits, *self.waived) if limit.has_margin)
        return min(margins, default=math.inf)

    @property
    def rise_db(self) -> float | None:
        """The change in e.r.p. that leaves the worst victim a margin of 0. None if no e.r.p. settles it.

        A pair is declared compatible at the e.r.p. given, so it allows no rise.
        """
        if self.unchecked or self.declared is False or any(limit.way != "to" for limit in self.failing):
            return None
        caused_db = [limit.margin_db for limit in self.limits if limit.way in ("to", "echo")]
        return min([*caused_db, 0.0 if self.waived else math.inf])


class Availability:
    """Judges channels against the occupants, each at its own frequency."""

    def __init__(self, occupants: Occupants, declarations: Declarations) -> None:
        self.occupants, self.declarations = occupants, declarations
        self.basis, self.notes = occupants.basis, occupants.notes
        self.least_db = self.basis.figures.constant("unavailable_below_db").value
        self._areas: dict[tuple[str, Channel], ServiceArea] = {}

    def area(self, demand: Demand, channel: Channel) -> ServiceArea:
        """The area that a requirement is to serve on a channel."""
        if (key := (demand.id, channel)) not in self._areas:
            self._areas[key] = self.notes(service_area(self.basis, demand.requirement.on(channel)))
        return self._areas[key]

    def counts(self, demand: Demand, channel: Channel, other: str) -> bool:
        """Whether an occupant and a requirement interfere: not within one SFN, nor if declared compatible."""
        network = demand.joins(channel)
        joined = network is not None and network.id == other
        return not joined and self.declarations.pair(demand.declared_as, other) is not True

    def sources(self, demand: Demand, channel: Channel) -> list[Source]:
        """The occupants that may interfere with a requirement on a channel."""
        return [one for one in self.occupants.sources(channel) if self.counts(demand, channel, one.id)]

    def served_km2(self, demand: Demand, channel: Channel) -> float:
        """Within the contour where the wanted field is the usable one. No declaration lessens a field."""
        sources = [one for one in self.occupants.sources(channel) if one is not demand.joins(channel)]
        return self.notes(
            service_area(self.basis, demand.requirement.on(channel), sources, limited=True)
        ).area_km2

    def verdict(self, demand: Demand, channel: Channel) -> Verdict:
        """The pair margins to and from every occupant, and the overlap of service areas."""
        verdict = Verdict(
            channel, self.least_db, declared=self.declarations.channel(demand.declared_as, channel.name)
        )
        if not self.occupants.on(channel) and not self.occupants.services:
            return verdict
        self.notes.use(self.basis.figures.used("unavailable_below_db"), words.OVERLAP_RULE)
        area = self.area(demand, channel)
        found = list(self._suffered(demand, area))
        closed = any(isinstance(one, Limit) and one.margin_db < self.least_db for one in found)
        if not closed or verdict.declared or len(self.occupants.on(channel)) <= _CROWDED:
            found = list(dict.fromkeys([*found, *self._caused(demand, area)]))
        agreed, waived = self._agreed(demand, area)
        found += agreed
        if not area.complete:
            found.append(Unchecked(demand.id, NOBODY, words.CUT_SHORT))
        if (network := demand.joins(channel)) is not None:
            guard = guard_check(self.basis, area, self.occupants.area(network.id), self.least_db)
            self.notes.use(*guard.used)
            verdict = replace(verdict, guard=guard)
            if guard.margin_db is None:
                found.append(Unchecked(network.id, demand.id, guard.why_not or words.NO_GUARD))
            else:
                found.append(Limit(network.id, "echo", guard.margin_db, guard.point))
        limits = (one for one in found if isinstance(one, Limit) and one.margin_db < math.inf)
        return replace(
            verdict,
            limits=tuple(sorted(limits, key=lambda limit: limit.margin_db)),
            unchecked=tuple(one for one in found if isinstance(one, Unchecked)),
            waived=tuple(waived),
        )

    def shorten_notes(self) -> None:
        """Of one kind of emission's thresholds on many channels, keep the first and the last."""
        kinds: dict[Text, set[Emission]] = defaultdict(set)
        for area in self._areas.values():
            kinds[area.requirement.emission.kind].add(area.requirement.emission)
        inner: set[Used] = set()
        outer: set[Used] = set()
        for emissions in kinds.values():
            ordered = sorted(emissions, key=lambda one: one.frequency_mhz)
            each = [self.basis.figures.threshold(one).used for one in ordered]
            outer.update(each[0], each[-1])
            inner.update(entry for used in each for entry in used if not entry.origin.flagged)
        if self.notes.forget(inner - outer):
            self.notes.use(words.OWN_FREQUENCY)

    def _suffered(self, demand: Demand, area: ServiceArea) -> Iterator[Limit | Unchecked]:
        for source in self.sources(demand, area.requirement.emission.channel):
            margin = self.notes(pair_margin(self.basis, area, source))
            if margin.state != "apart":
                yield _entry(margin, source.id, "from")
                yield from [_overlap(source)] * margin.overlap
                yield from self._declared(demand, source.id)

    def _caused(self, demand: Demand, area: ServiceArea) -> Iterator[Limit | Unchecked]:
        """Victims are taken by rising floor, until none that is left can fail or be the worst."""
        source, channel, worst_db = area.requirement, area.requirement.emission.channel, math.inf
        floors = self.occupants.floors_db(source)
        for name in sorted(floors, key=floors.__getitem__):
            if not self.counts(demand, channel, name):
                continue
            station = isinstance(self.occupants.by_id[name], Requirement)
            yield from self._declared(demand, name)
            if (
                station
                and self.occupants.may_overlap(name, area)
                and area.overlaps(self.occupants.area(name))
            ):
                yield Limit(name, "overlap")
            if floors[name] >= max(worst_db, self.least_db):
                continue
            if (margin := self.occupants.margin(name, source)).state == "apart":
                continue
            yield (entry := _entry(margin, name, "to"))
            if isinstance(entry, Limit):
                worst_db = min(worst_db, entry.margin_db)
                if entry.margin_db < math.inf and self.occupants.cut_short(name):
                    yield Unchecked(name, demand.id, words.CUT_SHORT)

    def _agreed(self, demand: Demand, area: ServiceArea) -> tuple[list[Limit], list[Limit]]:
        """Of the pairs declared compatible: the margins of those that pass, and the worst of each other."""
        channel, passing, waived = area.requirement.emission.channel, [], []
        occupants: list[Source] = [*self.occupants.on(channel), *self.occupants.services]
        for one in occupants:
            if one is demand.joins(channel) or not self.declarations.pair(demand.declared_as, one.id):
                continue
            margins: dict[Way, Margin] = {
                "from": self.notes(pair_margin(self.basis, area, one)),
                "to": self.occupants.margin(one.id, area.requirement),
            }
            limits = [
                Limit(one.id, way, math.nan if margin.db is None else margin.db, margin.worst_point)
                for way, margin in margins.items()
                if margin.state != "apart"
            ]
            if margins["from"].overlap or (
                isinstance(one, Requirement) and area.overlaps(self.occupants.area(one.id))
            ):
                limits.append(_overlap(one))
            if failing := [limit for limit in limits if not limit.margin_db >= self.least_db]:
                waived.append(min(failing, key=lambda limit: (math.isnan(limit.margin_db), limit.margin_db)))
            else:
                passing += limits
        return passing, waived

    def _declared(self, demand: Demand, other: str) -> Iterator[Limit]:
        if self.declarations.pair(demand.declared_as, other) is False:
            yield Limit(other, "declared")


def _overlap(other: Source) -> Limit:
    return Limit(other.id, "overlap" if isinstance(other, Requirement) else "inside")


def _entry(margin: Margin, other: str, way: Way) -> Limit | Unchecked:
    if margin.db is not None:
        return Limit(other, way, margin.db, margin.worst_point)
    reason = words.NO_CURVES if margin.ratio.known else margin.ratio.note or words.NO_RATIO
    return Unchecked(margin.victim_id, margin.source_id, reason)
