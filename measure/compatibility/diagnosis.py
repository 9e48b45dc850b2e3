"""Who interferes at some points: each station's field, nuisance field and share (RRC-04, §5.3.1.2)."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray
from measure.compatibility import fields
from measure.compatibility.basis import Basis
from measure.compatibility.margin_words import USABLE_FIELD
from measure.compatibility.margins import Nuisance, nuisance
from measure.compatibility.origins import Origin, Used
from measure.compatibility.receivers import Receivers, receivers_at
from measure.compatibility.records import Allotment, Assignment, OtherService, Requirement, Source
from measure.findings import Finding
from measure.propagation.basics import LIGHT_KM_PER_US
from measure.propagation.summation import inside_guard, power_sum_db
from measure.systems.planning import planning
from measure.text import Text

Relation: TypeAlias = Literal["co-channel", "overlap", "adjacent", "own-late"]
MEDIAN_TIME_PERCENT = 50.0

_LATE = Used(
    Text(
        "A signal of the own SFN outside the guard interval of {guard_us:.0f} µs interferes whole",
        "Сигнал своей ОЧС за пределами защитного интервала {guard_us:.0f} мкс целиком считается помехой",
    ),
    Origin("ruling", Text("as in the calculated coverage", "как в расчете зоны покрытия")),
)


@dataclass(frozen=True, slots=True)
class Observed:
    """Points, with what was measured at each. NaN is not measured."""

    lat: FloatArray
    lon: FloatArray
    wanted_dbuv_m: FloatArray
    boresight_deg: FloatArray
    """Where the antenna pointed. Otherwise it faces the station of `facing`, or else the strongest."""
    facing: Sequence[str | None]


@dataclass(frozen=True, slots=True)
class Arrival:
    """One station's signal at each point. −∞ is a signal that is absent, and NaN one that is unknown."""

    record: Assignment | Allotment | OtherService
    relation: Relation
    nuisance: Nuisance
    rare: fields.Field
    """At the time percentage of interference."""
    usual: fields.Field
    """At 50 % of the time, which is about what a measurement sees. It has no discrimination; `rare` has."""
    present: BoolArray
    """Where it arrives and is not a useful signal."""
    delay_us: FloatArray | None = None
    """After the strongest signal of the own SFN."""

    @property
    def nuisance_dbuv_m(self) -> FloatArray:
        """E_n = E_i + PR − D."""
        return np.where(self.present, self.nuisance.dbuv_m, -np.inf)


@dataclass(frozen=True, slots=True)
class Diagnosis:
    """The wanted signal at each point, and all that arrives beside it."""

    receivers: Receivers
    predicted_dbuv_m: FloatArray
    """The wanted field as calculated: in an SFN, the power sum of the useful signals."""
    measured: BoolArray
    own: Mapping[str, fields.Field]
    """The 50 % field of each of the wanted network's stations."""
    arrivals: tuple[Arrival, ...]
    co_channel_db: float
    """The wanted signal's protection ratio against its like; NaN if it is not known."""
    untimed: bool
    """The own SFN has no stated guard interval, so that its late signals are not known."""
    findings: tuple[Finding, ...] = field(repr=False)
    used: tuple[Used, ...] = field(repr=False)

    @property
    def parts_dbuv_m(self) -> FloatArray:
        """The terms of the usable field: E_med, then each E_n + CF."""
        noise = np.full(self.measured.shape, self.receivers.e_med_dbuv_m)
        terms = (one.nuisance_dbuv_m + self.receivers.location_term_db for one in self.arrivals)
        return np.array([noise, *terms])

    @property
    def usable_dbuv_m(self) -> FloatArray:
        """E_u (ruling C7), without the terms that are unknown."""
        parts = self.parts_dbuv_m
        return power_sum_db(np.where(np.isnan(parts), -np.inf, parts))

    @property
    def shares(self) -> FloatArray:
        """Each term's part of the usable field's power, from 0 to 1."""
        return np.asarray(10 ** ((self.parts_dbuv_m - self.usable_dbuv_m) / 10))


def alone(member: Assignment | Allotment) -> Requirement:
    """One station of an SFN by itself."""
    return Requirement(member.id, (replace(member, sfn=None),))


def diagnose(
    basis: Basis,
    wanted: Requirement,
    others: Sequence[Source],
    observed: Observed,
    on_source: Callable[[int, int], None] | None = None,
) -> Diagnosis:
    """Each station on or beside the wanted channel. An SFN's stations are listed one by one."""
    lat, lon = observed.lat, observed.lon
    aimed = receivers_at(basis, wanted, lat, lon)
    own = {
        one.id: fields.field(basis, alone(one), lat, lon, MEDIAN_TIME_PERCENT) for one in wanted.assignments
    }
    boresight_deg = _filled(
        observed.boresight_deg, _filled(_faced_deg(own, observed), aimed.antennas.boresight_deg)
    )
    aimed = receivers_at(basis, wanted, lat, lon, boresight_deg=boresight_deg)
    guard_us = _guard_us(wanted) if len(own) > 1 else None
    arrivals: list[Arrival] = []
    predicted, used = aimed.wanted_dbuv_m, list(aimed.used)
    if guard_us is not None:
        arrivals, predicted = _own_late(basis, wanted, aimed, guard_us)
        used.append(replace(_LATE, what=_LATE.what(guard_us=guard_us)))
    for done, source in enumerate(others if len(lat) else ()):
        if on_source is not None:
            on_source(done, len(others))
        arrivals += _arrivals(basis, aimed, source)
    arrivals = [one for one in arrivals if one.present.any()]
    like_db = basis.figures.co_channel_ratio(wanted.emission, wanted.emission).db
    return Diagnosis(
        replace(aimed, wanted_dbuv_m=_filled(observed.wanted_dbuv_m, predicted)),
        predicted,
        np.isfinite(observed.wanted_dbuv_m),
        own,
        tuple(arrivals),
        np.nan if like_db is None else like_db,
        len(own) > 1 and guard_us is None,
        (*aimed.findings, *(finding for one in arrivals for finding in one.nuisance.findings)),
        (*used, USABLE_FIELD, *(entry for one in arrivals for entry in one.nuisance.used)),
    )


def _filled(values: FloatArray, otherwise: ArrayLike) -> FloatArray:
    return np.where(np.isnan(values), otherwise, values)


def _faced_deg(own: Mapping[str, fields.Field], observed: Observed) -> FloatArray:
    faced = (None if name is None else own.get(name) for name in observed.facing)
    return np.array(
        [np.nan if one is None else one.bearing_deg[at] for at, one in enumerate(faced)], np.float64
    )


def _guard_us(wanted: Requirement) -> float | None:
    signal = wanted.emission.signal
    return None if signal is None else planning(signal).guard_interval_us


def _arrivals(basis: Basis, receivers: Receivers, source: Source) -> Iterator[Arrival]:
    if isinstance(source, OtherService):
        yield from _arrival(basis, receivers, source)
    else:
        for member in source.members:
            yield from _arrival(basis, receivers, member)


def _arrival(
    basis: Basis, receivers: Receivers, record: Assignment | Allotment | OtherService
) -> Iterator[Arrival]:
    source = record if isinstance(record, OtherService) else alone(record)
    found = nuisance(basis, receivers, source, adjacent=True)
    if found.field is None:
        return
    relation = found.ratio.relation
    usual = fields.field(basis, source, receivers.lat, receivers.lon, MEDIAN_TIME_PERCENT)
    present = ~np.isneginf(found.field.dbuv_m)
    yield Arrival(record, "adjacent" if relation == "apart" else relation, found, found.field, usual, present)


def _own_late(
    basis: Basis, wanted: Requirement, receivers: Receivers, guard_us: float
) -> tuple[list[Arrival], FloatArray]:
    """The signals outside the window that gathers the most power, and the field of those inside it."""
    signals = [one for member in wanted.assignments for one in _arrival(basis, receivers, member)]
    received = np.array([one.usual.dbuv_m - one.rare.discrimination_db for one in signals])
    received = np.where(np.isnan(received), -np.inf, received)
    delays_us = {member.id: member.delay_us for member in wanted.assignments}
    arrival_us = np.array(
        [one.usual.distance_km / LIGHT_KM_PER_US + delays_us[one.record.id] for one in signals]
    )
    useful = inside_guard(received, arrival_us, guard_us)
    after_us = arrival_us - np.take_along_axis(arrival_us, received.argmax(axis=0)[None], axis=0)
    late = [
        replace(one, relation="own-late", present=one.present & ~inside, delay_us=delay_us)
        for one, inside, delay_us in zip(signals, useful, after_us, strict=True)
    ]
    return late, power_sum_db(np.where(useful, [one.usual.dbuv_m for one in signals], -np.inf))
