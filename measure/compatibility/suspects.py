"""Which of the stations that arrive at a point can explain what was observed there.

A measurement sees about the level of 50 % of the time, so that is the field that is held against it.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from measure.compatibility.diagnosis import Arrival, Diagnosis
from measure.compatibility.origins import Origin, Used
from measure.geodesy import angle_difference_deg
from measure.propagation.summation import power_sum_db
from measure.text import Text

Strength: TypeAlias = Literal["enough", "near", "unknown", "rare", "weak"]
"""Against the field that would explain the observation: at or above it; within the spread between
locations; not known; enough only at the time percentage of interference; or too weak."""
Pointing: TypeAlias = Literal["none", "wanted", "elsewhere"]
"""Where a measured bearing points."""
Verdict: TypeAlias = Literal["likely", "possible", "together", "not-checked", "unexplained"]

_ORDER: tuple[Strength, ...] = ("enough", "near", "unknown", "rare", "weak")
_RULE = Used(
    Text(
        "A station can explain an observation if its 50 % field is within {spread_db:.1f} dB of the field "
        "needed, or above it; it is on a bearing within {tolerance_deg:.0f}°",
        "Станция может объяснить наблюдение, если ее поле для 50 % времени выше необходимого или ниже его не "
        "более чем на {spread_db:.1f} дБ; допуск на пеленг {tolerance_deg:.0f}°",
    ),
    Origin("ruling", Text("the location term of C6", "поправка на местоположение по C6")),
)


@dataclass(frozen=True, slots=True)
class Symptoms:
    """What was observed at one point."""

    failed: bool = False
    """Reception failed although the level was enough."""
    below_db: float | None = None
    """An interfering signal was seen, no more than this far under the wanted one."""
    bearing_deg: float = math.nan
    of_interferer: bool = False
    """The bearing was taken of the interfering signal. A journal's is of the strongest signal."""
    named: Collection[str] = ()
    """The ids of the records that the observer named."""


@dataclass(frozen=True, slots=True)
class Suspect:
    """One station, held against the observation."""

    arrival: Arrival
    excess_db: float
    """Its 50 % field less the field that would explain the observation; NaN if either is unknown."""
    strength: Strength
    off_bearing_deg: float
    on_bearing: bool | None
    """None where the bearing says nothing of the source."""
    named: bool

    @property
    def explains(self) -> bool:
        """Whether it is strong enough, or may be."""
        return self.strength in ("enough", "near")


@dataclass(frozen=True, slots=True)
class Explanation:
    """The suspects, the most likely first."""

    verdict: Verdict
    pointing: Pointing
    suspects: tuple[Suspect, ...]
    used: tuple[Used, ...]

    @property
    def source(self) -> Suspect | None:
        """The station that the verdict names."""
        return self.suspects[0] if self.verdict in ("likely", "possible") else None

    @property
    def rivals(self) -> list[Suspect]:
        """The others that fit the observation as well as the source, and differ only by their excess."""
        if self.source is None:
            return []
        return [one for one in self.suspects[1:] if _rank(one)[:-1] == _rank(self.source)[:-1]]


def explain(diagnosis: Diagnosis, at: int, symptoms: Symptoms, tolerance_deg: float) -> Explanation:
    """Rank the stations that arrive at one of the points."""
    spread_db = float(diagnosis.receivers.location_term_db)
    pointing = _pointing(diagnosis, at, symptoms.bearing_deg, tolerance_deg)
    telling = pointing == "elsewhere" or (pointing == "wanted" and symptoms.of_interferer)
    suspects = []
    for arrival in (one for one in diagnosis.arrivals if one.present[at]):
        needed_dbuv_m = _needed_dbuv_m(diagnosis, at, arrival, symptoms)
        off_deg = abs(float(angle_difference_deg(arrival.usual.bearing_deg[at], symptoms.bearing_deg)))
        suspects.append(
            Suspect(
                arrival,
                float(arrival.usual.dbuv_m[at]) - needed_dbuv_m,
                _strength(arrival, at, needed_dbuv_m, spread_db),
                off_deg,
                off_deg <= tolerance_deg if telling else None,
                arrival.record.id in symptoms.named,
            )
        )
    suspects.sort(key=_rank)
    rule = Used(_RULE.what(spread_db=spread_db, tolerance_deg=float(tolerance_deg)), _RULE.origin)
    return Explanation(_verdict(diagnosis, suspects, symptoms, spread_db), pointing, tuple(suspects), (rule,))


def _pointing(diagnosis: Diagnosis, at: int, bearing_deg: float, tolerance_deg: float) -> Pointing:
    if math.isnan(bearing_deg):
        return "none"
    late = {one.record.id for one in diagnosis.arrivals if one.relation == "own-late" and one.present[at]}
    useful_deg = [found.bearing_deg[at] for name, found in diagnosis.own.items() if name not in late]
    facing = any(abs(angle_difference_deg(one, bearing_deg)) <= tolerance_deg for one in useful_deg)
    return "wanted" if facing else "elsewhere"


def _needed_dbuv_m(diagnosis: Diagnosis, at: int, arrival: Arrival, symptoms: Symptoms) -> float:
    """A station must explain every symptom, so the highest of the fields that they need counts.

    A failure needs E_i + PR − D ≥ E_w. A signal that is only seen is found by turning the antenna (§12д), so
    it has no D; one on the next channel is seen only by what it spills, which is taken from its ratio.
    """
    ratio_db = math.nan if arrival.nuisance.ratio.db is None else arrival.nuisance.ratio.db
    wanted_dbuv_m = float(diagnosis.receivers.wanted_dbuv_m[at])
    needs = []
    if symptoms.failed:
        needs.append(wanted_dbuv_m - ratio_db + float(np.nan_to_num(arrival.rare.discrimination_db[at])))
    if symptoms.below_db is not None:
        spill_db = ratio_db - diagnosis.co_channel_db if arrival.relation == "adjacent" else 0.0
        needs.append(wanted_dbuv_m - symptoms.below_db - spill_db)
    return float(np.max(needs))


def _strength(arrival: Arrival, at: int, needed_dbuv_m: float, spread_db: float) -> Strength:
    """A field that was not computed is too weak only if the most that it could be is."""
    excess_db = arrival.usual.dbuv_m[at] - needed_dbuv_m
    if math.isnan(excess_db):
        return "weak" if arrival.usual.most_dbuv_m[at] - needed_dbuv_m < -spread_db else "unknown"
    if excess_db >= -spread_db:
        return "enough" if excess_db >= 0 else "near"
    return "rare" if arrival.rare.dbuv_m[at] >= needed_dbuv_m else "weak"


def _rank(suspect: Suspect) -> tuple[bool, bool, bool, int, float]:
    return (
        not suspect.explains,
        not (suspect.explains and suspect.on_bearing),
        not (suspect.explains and suspect.named),
        _ORDER.index(suspect.strength),
        0.0 if math.isnan(suspect.excess_db) else -suspect.excess_db,
    )


def _verdict(diagnosis: Diagnosis, suspects: list[Suspect], symptoms: Symptoms, spread_db: float) -> Verdict:
    """A bearing of the interferer rules out the stations off it. An odd bearing of the strongest signal may
    be a reflection, so it only weakens the case against them."""
    left = [one for one in suspects if one.on_bearing or not symptoms.of_interferer]
    if left and left[0].explains:
        return "likely" if left[0].strength == "enough" and left[0].on_bearing is not False else "possible"
    known_db = [one.excess_db for one in left if not math.isnan(one.excess_db)]
    if known_db and power_sum_db(known_db) >= -spread_db:
        return "together"
    unknown = diagnosis.untimed or any(one.strength == "unknown" for one in left)
    return "not-checked" if unknown else "unexplained"
