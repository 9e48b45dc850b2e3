"""Nuisance fields and the usable field (RRC-04, §5.3.1.2; rulings C6 and C7)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from measure.arrays import FloatArray
from measure.compatibility import margin_words as words
from measure.compatibility.arrivals import about
from measure.compatibility.basis import Basis
from measure.compatibility.emission import Emission
from measure.compatibility.field_words import NOT_COMPUTED
from measure.compatibility.fields import Field, field
from measure.compatibility.origins import Used
from measure.compatibility.ratios import APART, Ratio
from measure.compatibility.receivers import Receivers
from measure.compatibility.records import OtherService, Source
from measure.findings import Finding, distinct
from measure.propagation.basics import Values
from measure.propagation.summation import power_sum_db

State: TypeAlias = Literal["checked", "apart", "not-checked"]
"""`apart`: on another channel, of the same SFN, or silent. `not-checked`: a ratio or curves are lacking."""
_FAR_APART_MHZ = 20.0


@dataclass(frozen=True, slots=True)
class Nuisance:
    """What one source does to some receivers."""

    source: Source
    state: State
    ratio: Ratio
    field: Field | None
    """None if it is apart."""
    dbuv_m: FloatArray
    """E_n = E_i + PR − D. −∞ if it is apart, and NaN where it is not known."""
    findings: tuple[Finding, ...] = ()
    used: tuple[Used, ...] = ()


@dataclass(frozen=True, slots=True)
class Usable:
    """Noise and all known interferers together. With any in `not_checked`, the truth may be worse."""

    receivers: Receivers
    dbuv_m: FloatArray
    """E_u."""
    nuisances: tuple[Nuisance, ...]
    """Those that are not apart."""
    findings: tuple[Finding, ...]
    used: tuple[Used, ...]

    @property
    def margin_db(self) -> FloatArray:
        """The full margin, E_w − E_u."""
        return self.receivers.wanted_dbuv_m - self.dbuv_m

    @property
    def not_checked(self) -> tuple[str, ...]:
        """The sources that are missing from the sum at one point or more."""
        return tuple(one.source.id for one in self.nuisances if one.state == "not-checked")

    def shares(self) -> tuple[FloatArray, FloatArray]:
        """Of E_u's power: the noise's, and each nuisance's along the first axis."""
        each_db = np.reshape(
            [one.dbuv_m for one in self.nuisances], (len(self.nuisances), *self.dbuv_m.shape)
        )
        each_db = each_db + self.receivers.location_term_db
        return 10 ** ((self.receivers.e_med_dbuv_m - self.dbuv_m) / 10), 10 ** ((each_db - self.dbuv_m) / 10)


def ratio_of(
    basis: Basis, wanted: Emission, source: Source, *, adjacent: bool = False, co_channel: bool = False
) -> Ratio:
    """The protection ratio against a source. `co_channel` disregards a broadcaster's channel (ruling C20)."""
    if isinstance(source, OtherService):
        if source.erp_dbw is None:
            return APART
        return basis.figures.ratio_against_service(wanted, source.frequency_mhz, source.bandwidth_mhz or 0.0)
    if co_channel:
        return basis.figures.co_channel_ratio(wanted, source.emission)
    if abs(wanted.frequency_mhz - source.emission.frequency_mhz) > _FAR_APART_MHZ:
        return APART
    return basis.figures.ratio(wanted, source.emission, adjacent=adjacent)


def received_or_bound_dbuv_m(found: Field, harmless_dbuv_m: Values) -> FloatArray:
    """The received field; where there are no curves, the most that it could be, if even that is harmless."""
    bounded = np.isnan(found.received_dbuv_m) & (found.most_dbuv_m < harmless_dbuv_m)
    return np.where(bounded, found.most_dbuv_m, found.received_dbuv_m)


def judged(
    source: Source, victim: str, ratio: Ratio, found: Field, harmless_dbuv_m: float
) -> tuple[State, FloatArray, tuple[Finding, ...], tuple[Used, ...]]:
    """E_i + PR − D, with what must be said of it. `harmless_dbuv_m` is a level of that sum."""
    if ratio.db is None:
        if np.isneginf(found.dbuv_m).all():
            return "apart", found.dbuv_m, (), ()
        gap = words.NOT_CHECKED(about(source), victim=victim, why=ratio.note or words.NO_RATIO)
        return "not-checked", np.full(found.dbuv_m.shape, np.nan), (gap, *found.findings), found.used
    level_db = received_or_bound_dbuv_m(found, harmless_dbuv_m - ratio.db) + ratio.db
    findings, used = found.findings, (*ratio.used, *found.used)
    if ratio.note is not None:
        findings += (words.RATIO_NOTE(about(source), note=ratio.note),)
    if (np.isnan(found.dbuv_m) & ~np.isnan(level_db)).any():
        used += (words.BOUND_STANDS_IN,)
    if np.isnan(level_db).any():
        return "not-checked", level_db, findings, used
    return "checked", level_db, tuple(one for one in findings if one.code not in NOT_COMPUTED), used


def negligible_dbuv_m(basis: Basis, receivers: Receivers) -> float:
    """The nuisance field under which an interferer is not counted in a service area (§A.5.2.2.1.1)."""
    window_db = basis.figures.constant("interferer_window_db").value
    return receivers.e_med_dbuv_m - window_db - receivers.location_term_db


def nuisance(
    basis: Basis,
    receivers: Receivers,
    source: Source,
    *,
    adjacent: bool = False,
    co_channel: bool = False,
    time_percent: float | None = None,
) -> Nuisance:
    """E_n = E_i + PR − D (§5.3.1.2.3). With `adjacent`, the first adjacent channels count too."""
    ratio = APART
    if source.id != receivers.wanted_id:
        ratio = ratio_of(basis, receivers.emission, source, adjacent=adjacent, co_channel=co_channel)
    if ratio.apart:
        return Nuisance(source, "apart", ratio, None, np.full(receivers.lat.shape, -np.inf))
    found = field(basis, source, receivers.lat, receivers.lon, time_percent, antennas=receivers.antennas)
    victim = receivers.wanted_id or receivers.emission.channel.name
    state, level_db, findings, used = judged(
        source, victim, ratio, found, negligible_dbuv_m(basis, receivers)
    )
    if found.inside.any():
        findings += (words.INSIDE_ALLOTMENT(about(source)),)
    return Nuisance(source, state, ratio, None if state == "apart" else found, level_db, findings, used)


def usable_of(receivers: Receivers, nuisances: Iterable[Nuisance]) -> Usable:
    """E_u = 10 lg(10^(E_med / 10) + Σ 10^((E_n + CF) / 10)), over what is known (ruling C7)."""
    counted = tuple(one for one in nuisances if one.state != "apart")
    levels_db = [np.fmax(one.dbuv_m, -np.inf) + receivers.location_term_db for one in counted]
    usable_db = power_sum_db([np.full(receivers.lat.shape, receivers.e_med_dbuv_m), *levels_db])
    findings = distinct([*receivers.findings, *(finding for one in counted for finding in one.findings)])
    used = dict.fromkeys([*receivers.used, *(entry for one in counted for entry in one.used)])
    return Usable(receivers, usable_db, counted, tuple(findings), (*used, words.USABLE_FIELD))


def usable_field(
    basis: Basis, receivers: Receivers, interferers: Iterable[Source], *, adjacent: bool = False
) -> Usable:
    """The usable field and the full margin against all of these sources."""
    return usable_of(receivers, (nuisance(basis, receivers, one, adjacent=adjacent) for one in interferers))
