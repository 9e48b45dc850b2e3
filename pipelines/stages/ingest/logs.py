"""Continuous trace logs, cut into places by time."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from measure.arrays import BoolArray, IntArray, TimeArray
from measure.errors import InputError
from measure.findings import Finding, Where, damaged_file
from measure.method.level import spans_channel
from measure.readers.model import Sweeps
from measure.text import Text
from pipelines.session.clock import duration, to_utc
from pipelines.session.folder import Session
from pipelines.session.settings.settings import LogInput
from pipelines.stages.ingest import words
from pipelines.stages.ingest.clock_hint import clock_finding
from pipelines.stages.ingest.copies import SWEEPS_COPIED, SweepOwners
from pipelines.stages.ingest.ingest import read_in_batches
from pipelines.stages.ingest.shared_stops import found_later, shared_stops
from pipelines.stages.ingest.sweeps import AMBIGUOUS_TIME, BATCH_VALUES, Piece, SweepCollector
from pipelines.stages.place import Place
from pipelines.store.cached_reading import CachedReader

_TRACE_LOGS = Text("the trace logs", "записях спектров")


@dataclass(frozen=True, slots=True)
class _Block:
    source: str
    setup: str | None
    sweeps: Sweeps


@dataclass(slots=True)
class TraceLogs:
    """All logged sweeps, with an index in time order. Times are UTC."""

    blocks: list[_Block] = field(default_factory=list)
    times: TimeArray = field(default_factory=lambda: np.empty(0, "datetime64[us]"))
    block_of: IntArray = field(default_factory=lambda: np.empty(0, np.int64))
    index_in: IntArray = field(default_factory=lambda: np.empty(0, np.int64))

    def spanning(self, session: Session, signal: str) -> BoolArray:
        """Which sweeps span a signal's channel."""
        plan = session.plannings[signal]
        grids = {id(block.sweeps.frequency_hz): block.sweeps.frequency_hz for block in self.blocks}
        spans = {
            key: spans_channel(grid, plan.frequency_mhz * 1e6, plan.bandwidth_hz)
            for key, grid in grids.items()
        }
        return np.array([spans[id(block.sweeps.frequency_hz)] for block in self.blocks], dtype=bool)[
            self.block_of
        ]

    def pieces(self, chosen: IntArray, signal: str, place: Place | None) -> Iterator[Piece]:
        """The chosen sweeps, as runs from one file each."""
        for run in (
            np.split(chosen, np.flatnonzero(np.diff(self.block_of[chosen])) + 1) if len(chosen) else ()
        ):
            block = self.blocks[self.block_of[run[0]]]
            whole, setup = block.sweeps, block.setup if place is None else place.setup
            for part in np.array_split(
                run, min(len(run), 1 + len(run) * len(whole.frequency_hz) // BATCH_VALUES)
            ):
                at = self.index_in[part]
                power = None if whole.channel_power is None else whole.channel_power[at]
                cut = Sweeps(
                    whole.frequency_hz,
                    whole.levels[at],
                    self.times[part],
                    whole.lines[at],
                    whole.settings,
                    True,
                    power,
                )
                yield Piece(signal, setup, place, block.source, cut, in_log=True)


def read_logs(
    session: Session, inputs: Sequence[LogInput], reader: CachedReader, named: Collection[str] = ()
) -> tuple[TraceLogs, list[Finding]]:
    """Read the logs, each on its own instrument's clock. The files that rows have `named` are no logs."""
    logs, findings, times = TraceLogs(), [], []
    seen, owners = set(named), SweepOwners[str]()
    for log in inputs:
        found = reader.files.find(log.path)
        if not found:
            findings.append(words.LOG_NOT_FOUND(path=log.path))
        names, blocks = [name for name in found if name not in seen], []
        for name, value in zip(names, read_in_batches(reader, names), strict=True):
            if isinstance(value, InputError):
                findings.append(damaged_file(value))
                continue
            findings += [finding.at(file=name) for finding in value.findings]
            sifted = [owners.new_in(sweeps, name, log.setup) for sweeps in value.blocks]
            blocks += [_Block(name, log.setup, sweeps) for sweeps, _ in sifted if sweeps is not None]
            if copies := sum(len(earlier) for _, earlier in sifted):
                findings.append(SWEEPS_COPIED(Where(file=name), names=name, count=copies))
            if any(np.isnat(sweeps.times).any() for sweeps in value.blocks):
                findings.append(words.LOG_WITHOUT_TIMES(Where(file=name)))
        seen.update(names)
        for is_utc in {block.sweeps.utc for block in blocks}:
            alike = [block for block in blocks if block.sweeps.utc == is_utc]
            written = np.concatenate([block.sweeps.times for block in alike])
            offset_s = (
                session.setups[log.setup].clock_offset_s if log.clock_offset_s is None else log.clock_offset_s
            )
            times.append(to_utc(written, is_utc, log.timezone or session.settings.timezone, offset_s))
            logs.blocks += alike
            if (np.isnat(times[-1]) != np.isnat(written)).any():
                findings.append(AMBIGUOUS_TIME(Where(file=log.path)))
    if times:
        counts, all_times = [len(block.sweeps.lines) for block in logs.blocks], np.concatenate(times)
        order = np.argsort(all_times, kind="stable")[: np.count_nonzero(~np.isnat(all_times))]
        logs.times, logs.block_of = all_times[order], np.repeat(np.arange(len(counts)), counts)[order]
        logs.index_in = np.concatenate([np.arange(count) for count in counts])[order]
    return logs, findings


def cut_logs(
    session: Session, logs: TraceLogs, places: Sequence[Place], collector: SweepCollector
) -> list[Finding]:
    """Pass on every logged sweep: with the row whose window holds it, or with no place."""
    if not logs.blocks:
        return []
    findings = []
    spanning = {signal: logs.spanning(session, signal) for signal in session.signals}
    of_some_signal = np.logical_or.reduce(list(spanning.values()))
    setups = np.array([block.setup or "" for block in logs.blocks])[logs.block_of]
    timed = [place for place in places if place.start is not None and not place.entry.traces]
    stops, window = shared_stops(places), duration(session.profile.window_s)
    for signal, spans in spanning.items():
        taken, counted = np.zeros(len(spans), dtype=bool), np.zeros(len(spans), dtype=bool)
        for place in (place for place in timed if place.signal == signal):
            chosen = _window(logs.times, place)
            if stop := stops.get(place.row):
                during = np.arange(*np.searchsorted(logs.times, [stop.start, stop.limit + window]))
                during = during[np.isin(setups[during], ["", place.setup or ""])]
                if turn := stop.turn(logs.times[during[spans[during]]], logs.times[during], window):
                    chosen = np.arange(*np.searchsorted(logs.times, turn))
                    findings += found_later(place, turn[0], _TRACE_LOGS)
            chosen = chosen[np.isin(setups[chosen], ["", place.setup or ""])]
            # Sweeps of another multiplex are not this row's. Those of none are passed on, to be rejected.
            chosen = chosen[spans[chosen] | ~of_some_signal[chosen]]
            if place.counts and counted[chosen].sum() > 1:
                findings.append(words.WINDOWS_OVERLAP(place.where))
            taken[chosen], counted[chosen] = True, counted[chosen] | place.counts
            for piece in logs.pieces(chosen, signal, place):
                collector.add(piece)
        for piece in logs.pieces(np.flatnonzero(spans & ~taken), signal, None):
            collector.add(piece)
        if len(spans) and not of_some_signal.any():
            findings.append(
                words.LOG_OFF_CHANNEL(Where(signal), centre_mhz=session.plannings[signal].frequency_mhz)
            )
    return findings


def check_log_clock(session: Session, times: TimeArray, places: Sequence[Place]) -> list[Finding]:
    """Whether the logs' times miss the judged places that need sweeps from them."""
    expecting = [place for place in places if place.start is not None and _needs_logged_sweeps(place)]
    hint = clock_finding(session, expecting, times, _TRACE_LOGS)
    return [] if hint is None else [hint]


def _needs_logged_sweeps(place: Place) -> bool:
    """A rejected place is left without measuring (§12д), and a typed one may be whole as it stands."""
    row = place.entry
    typed = row.sigma_sp_db is not None and (row.level_dbuv, row.field_dbuv_m) != (None, None)
    return place.counts and place.usable is not False and not (row.traces or row.no_signal or typed)


def _window(times: TimeArray, place: Place) -> IntArray:
    """A typed `end` is included. The default one is not, since the next row may start there."""
    assert place.start is not None and place.end is not None
    last = np.searchsorted(times, place.end, side="left" if place.entry.end is None else "right")
    return np.arange(np.searchsorted(times, place.start), last)
