"""A whole plan at its real frequencies, with all interferers summed (RRC-04, §5.3.1.1.5)."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import shapely

from measure.arrays import FloatArray
from measure.compatibility.areas import ServiceArea
from measure.compatibility.assigning import words
from measure.compatibility.assigning.availability import Availability
from measure.compatibility.assigning.demands import Demand
from measure.compatibility.assigning.occupants import overlap
from measure.compatibility.channels import Channel
from measure.compatibility.emission import Emission
from measure.compatibility.fields import field
from measure.compatibility.nuisances import judged, negligible_dbuv_m, nuisance
from measure.compatibility.receivers import Receivers

Entry = tuple[int, Channel]
"""A requirement, by its position in the list, on a channel."""
_MOST_NAMED = 5
_CERTAIN_DB = 300.0
"""Stands for a point inside an allotment, which nothing can protect."""


@dataclass(frozen=True, slots=True)
class Outcome:
    """A placed requirement, or an occupant, under all that the plan sends at it."""

    id: str
    margin_db: float
    """At its worst point. NaN if an interferer could not be computed."""
    least_db: float
    point: tuple[float, float] | None
    sources: tuple[str, ...]
    """The strongest interferers at that point, the strongest first."""
    overlaps: tuple[str, ...] = ()
    """Requirements that share its spectrum and whose areas overlap its own at the real frequencies."""
    existing: bool = False

    @property
    def passes(self) -> bool:
        return self.margin_db >= self.least_db and not self.overlaps

    @property
    def shortfall_db(self) -> float:
        """0 if it passes. An overlap or an unknown margin counts as a great one."""
        if self.overlaps or math.isnan(self.margin_db):
            return _CERTAIN_DB
        return min(max(self.least_db - self.margin_db, 0.0), _CERTAIN_DB)


class FinalCheck:
    """Remembers every field that it computes, so that a plan with a few entries moved is checked quickly."""

    def __init__(self, availability: Availability, demands: Sequence[Demand]) -> None:
        self._availability, self._demands = availability, demands
        self._basis, self._occupants, self._notes = (
            availability.basis,
            availability.occupants,
            availability.notes,
        )
        self._allowance_db = self._basis.figures.constant("allowance_db").value
        self._powers: dict[Entry, dict[Entry, FloatArray | None]] = defaultdict(dict)
        """By victim and source: E_n + CF over E_med at each test point. None if they do not interfere."""
        self._groups = cache(self._group)
        self._backgrounds = cache(self._background)
        self._floors = cache(self._floor_powers)
        self._caused = cache(self._caused_power)
        self._notes.use(words.FINAL_RULE, *[words.EXISTING_RULE] * bool(self._occupants.by_id))

    def area(self, entry: Entry) -> ServiceArea:
        """The area that an entry is to serve."""
        return self._availability.area(self._demands[entry[0]], entry[1])

    def outcomes(self, plan: Mapping[int, Channel]) -> list[Outcome]:
        """Those of every placed requirement, and of each occupant that the plan's sum harms."""
        return [outcome for part in self.parts(plan) for outcome in part]

    def parts(self, plan: Mapping[int, Channel]) -> Iterator[Sequence[Outcome]]:
        """The same, a channel at a time, and the occupants last."""
        users: dict[Channel, list[int]] = defaultdict(list)
        for index in sorted(plan):
            users[plan[index]].append(index)
        for channel in users:
            sharing = sorted(index for other in users if overlap(channel, other) for index in users[other])
            yield self._groups(channel, tuple((index, plan[index]) for index in sharing))
        yield list(self._harmed(plan))

    def _group(self, channel: Channel, sharing: tuple[Entry, ...]) -> tuple[Outcome, ...]:
        victims = [entry for entry in sharing if entry[1] == channel]
        for source in sharing:
            self._compute([victim for victim in victims if source not in self._powers[victim]], source)
        bounds = shapely.bounds([self.area(entry).shape for entry in sharing])
        return tuple(self._outcome(victim, sharing, bounds) for victim in victims)

    def _compute(self, victims: Sequence[Entry], source: Entry) -> None:
        """One source at the test points of many victims: one call for each kind of receiver."""
        sender, figures = self.area(source).requirement, self._basis.figures
        kinds: dict[Emission, list[Entry]] = defaultdict(list)
        for victim in victims:
            self._powers[victim][source] = None
            names = (self._demands[index].declared_as for index, _ in (victim, source))
            if victim != source and self._availability.declarations.pair(*names) is not True:
                kinds[self.area(victim).requirement.emission].append(victim)
        for emission, entries in kinds.items():
            if (ratio := figures.ratio(emission, sender.emission)).apart:
                continue
            receivers = [self.area(entry).receivers for entry in entries]
            antennas = replace(
                receivers[0].antennas,
                boresight_deg=np.concatenate([one.antennas.boresight_deg for one in receivers]),
                polarisation=np.concatenate([one.antennas.polarisation for one in receivers]),
            )
            lat, lon = np.hstack([(one.lat, one.lon) for one in receivers])
            found = field(self._basis, sender, lat, lon, antennas=antennas)
            negligible_db = negligible_dbuv_m(self._basis, receivers[0])
            _, level_db, findings, used = judged(sender, emission.channel.name, ratio, found, negligible_db)
            self._notes.add(findings, used)
            powers = _over_noise(np.where(found.inside, np.inf, level_db), receivers[0])
            ends = np.cumsum([len(one.lat) for one in receivers[:-1]], dtype=np.int64)
            for entry, power in zip(entries, np.split(powers, ends), strict=True):
                self._powers[entry][source] = power

    def _allowed(self, entry: Entry) -> bool:
        """A channel that is declared allowed is not held against the occupants, in either direction."""
        return (
            self._availability.declarations.channel(self._demands[entry[0]].declared_as, entry[1].name)
            is True
        )

    def _background(self, victim: Entry) -> dict[str, FloatArray]:
        receivers = self.area(victim).receivers
        sources = (
            [] if self._allowed(victim) else self._availability.sources(self._demands[victim[0]], victim[1])
        )
        return {
            source.id: _over_noise(found.dbuv_m, receivers)
            for source in sources
            if (found := self._notes(nuisance(self._basis, receivers, source))).state != "apart"
        }

    def _outcome(self, victim: Entry, sharing: Sequence[Entry], bounds: FloatArray) -> Outcome:
        """E_w − E_u. A test point stands for a wanted field of at least E_med plus the allowance."""
        area, known = self.area(victim), self._powers[victim]
        receivers, planned = area.receivers, {entry: known[entry] for entry in sharing}
        powers = self._backgrounds(victim) | {
            self._demands[index].id: power for (index, _), power in planned.items() if power is not None
        }
        each = np.array(list(powers.values())).reshape(len(powers), len(receivers.lat))
        wanted_db = np.fmax(receivers.wanted_dbuv_m - receivers.e_med_dbuv_m, self._allowance_db)
        margin_db = wanted_db - 10 * np.log10(1 + each.sum(axis=0))
        _, south, _, north = area.shape.bounds
        near = (sharing[int(at)] for at in np.flatnonzero((bounds[:, 1] <= north) & (bounds[:, 3] >= south)))
        overlaps = [one for one in near if planned[one] is not None and area.overlaps(self.area(one))]
        worst = int(margin_db.argmin())
        return Outcome(
            area.requirement.id,
            float(margin_db[worst]),
            0.0,
            (float(receivers.lat[worst]), float(receivers.lon[worst])),
            _strongest(list(powers), each[:, worst]),
            tuple(self._demands[index].id for index, _ in overlaps),
        )

    def _floor_powers(self, source: Entry) -> dict[str, float]:
        """For each occupant, the most that a source can take of what that one can bear."""
        if not self._occupants.by_id or self._allowed(source):
            return {}
        return {
            name: 10 ** (-max(floor_db, -_CERTAIN_DB) / 10)
            for name, floor_db in self._occupants.floors_db(self.area(source).requirement).items()
            if self._availability.counts(self._demands[source[0]], source[1], name)
        }

    def _caused_power(self, name: str, source: Entry) -> FloatArray:
        """Rows of that share at each of an occupant's points, and of their latitudes and longitudes."""
        margin = self._occupants.margin(name, self.area(source).requirement)
        return np.array([10 ** (-np.maximum(margin.each_db, -_CERTAIN_DB) / 10), margin.lat, margin.lon])

    def _harmed(self, plan: Mapping[int, Channel]) -> Iterator[Outcome]:
        """The plan's nuisance fields, summed, are held to the margin that each was held to alone."""
        least_db = self._availability.least_db
        senders: dict[str, dict[Entry, float]] = defaultdict(dict)
        for entry in sorted(plan.items()) if self._occupants.by_id else ():
            for name, power in self._floors(entry).items():
                senders[name][entry] = power
        for name, floors in senders.items():
            if sum(floors.values()) <= 10 ** (-least_db / 10):
                continue
            each = np.array([self._caused(name, entry) for entry in floors])
            total = each[:, 0].sum(axis=0)
            if not total[worst := int(total.argmax())] <= 10 ** (-least_db / 10):
                names = _strongest([self._demands[index].id for index, _ in floors], each[:, 0, worst])
                point = (float(each[0, 1, worst]), float(each[0, 2, worst]))
                yield Outcome(name, -10 * math.log10(total[worst]), least_db, point, names, existing=True)


def _over_noise(nuisance_dbuv_m: FloatArray, receivers: Receivers) -> FloatArray:
    """E_n + CF as a power, in units of E_med."""
    over_db = nuisance_dbuv_m + receivers.location_term_db - receivers.e_med_dbuv_m
    return np.asarray(10 ** (np.minimum(over_db, _CERTAIN_DB) / 10))


def _strongest(names: Sequence[str], powers: FloatArray) -> tuple[str, ...]:
    order = np.argsort(-np.nan_to_num(powers, nan=np.inf), kind="stable")[:_MOST_NAMED]
    return tuple(names[at] for at in order if powers[at] != 0)
