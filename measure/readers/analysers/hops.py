"""Joins the hops of an SDR's scan into sweeps. Its levels are uncalibrated decibels."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Check, Finding, Where
from measure.readers.analysers import assemble
from measure.readers.analysers.log_lines import Damage
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.text import Text

UNFINISHED_SWEEP = Check(
    "warning",
    "unfinished_sweep",
    "§7",
    Text(
        "Sweeps that lack a part of the scan: {sweeps}. That part counts as missing points.",
        "Спектров, в которых нет части обзора: {sweeps}. Эта часть считается пропущенными точками.",
    ),
    Text(
        "Nothing, if the program was stopped in the middle of its last sweep.",
        "Ничего, если программу остановили посреди последнего спектра.",
    ),
)


@dataclass(frozen=True, slots=True, order=True)
class Band:
    """Where a hop lies. Its point i is at `low_hz` + i · `bin_hz`."""

    low_hz: float
    bin_hz: float
    points: int


@dataclass(frozen=True, slots=True)
class Hop:
    band: Band
    levels: FloatArray
    time: datetime | None
    line: int


@dataclass(slots=True)
class _Run:
    """Sweeps in a row that scan the same bands."""

    bands: list[Band]
    levels: list[FloatArray] = field(default_factory=list)
    firsts: list[Hop] = field(default_factory=list)

    def add(self, hops: dict[Band, Hop]) -> None:
        parts = [hops[band].levels if band in hops else np.full(band.points, np.nan) for band in self.bands]
        self.levels.append(np.concatenate(parts))
        self.firsts.append(next(iter(hops.values())))

    def sweeps(self, utc: bool) -> Sweeps:
        grid_hz = np.concatenate([band.low_hz + band.bin_hz * np.arange(band.points) for band in self.bands])
        settings = TraceSettings(unit="dB", bin_width_hz=self.bands[0].bin_hz)
        lines, times = [hop.line for hop in self.firsts], [hop.time for hop in self.firsts]
        return replace(assemble.sweeps(grid_hz, np.array(self.levels), settings, lines, times), utc=utc)


def _scans(hops: Iterable[Hop]) -> Iterator[dict[Band, Hop]]:
    """A new sweep starts where a hop's lowest frequency comes again, or the bins change."""
    scan: dict[Band, Hop] = {}
    lows_hz: set[float] = set()
    for hop in hops:
        if scan and (hop.band.low_hz in lows_hz or abs(hop.band.bin_hz / next(iter(scan)).bin_hz - 1) > 1e-4):
            yield scan
            scan, lows_hz = {}, set()
        scan[hop.band] = hop
        lows_hz.add(hop.band.low_hz)
    if scan:
        yield scan


def join(hops: Iterable[Hop], damage: Damage, utc: bool = False) -> TraceFile:
    """A sweep that lacks some hops of the one before keeps that grid, so that no hole goes unseen."""
    runs: list[_Run] = []
    unfinished: list[int] = []
    for scan in _scans(hops):
        known = set(runs[-1].bands) if runs else set()
        if not known.issuperset(scan):
            runs.append(_Run(sorted(scan)))
        runs[-1].add(scan)
        if len(scan) < len(runs[-1].bands):
            unfinished.append(runs[-1].firsts[-1].line)
    if not runs:
        raise damage.refusal()
    findings: list[Finding] = damage.findings()
    if unfinished:
        findings.append(UNFINISHED_SWEEP(Where(line=unfinished[0]), sweeps=len(unfinished)))
    return assemble.log_file([run.sweeps(utc) for run in runs], findings)
