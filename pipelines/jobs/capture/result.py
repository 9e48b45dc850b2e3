"""What `capture` and `next_place` return."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from measure.findings import Finding
from measure.text import Text
from pipelines.jobs.capture.operator import Bearing, Medians

AdviceKind: TypeAlias = Literal[
    "move_on", "remeasure", "other_station", "more_places", "radial_complete", "add_zones"
]


@dataclass(frozen=True, slots=True)
class Advice:
    """One thing to do after a place."""

    kind: AdviceKind
    text: Text


@dataclass(frozen=True, slots=True, kw_only=True)
class NextPlace:
    """A measurement that is due. `lat` and `lon` are where to go, if that is known."""

    place: str
    station: str
    signal: str
    reason: Text
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    setup: str | None = None
    lat: float | None = None
    lon: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Captured:
    """A measured place. The verdicts are those of `process`; None is unknown."""

    place: str
    station: str
    signal: str
    attempt: int
    simulated: bool
    folder: Path | None
    """Where its sweeps are; None if it needed none."""
    lat: float | None
    lon: float | None
    medians: Medians
    """As the live display last showed them."""
    threshold_name: str
    e_med_dbuv_m: float
    lber: str | None
    usable: bool | None = None
    covered: bool | None = None
    served: bool | None = None
    findings: tuple[Finding, ...] = ()
    advice: tuple[Advice, ...] = ()
    next_place: NextPlace | None = None
    to_next: Bearing | None = None
