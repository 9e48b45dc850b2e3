"""From a format's raw traces to a `TraceFile`: one unit, an ascending grid, and the trace that suits best."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.readers.analysers import words
from measure.readers.analysers.numbers import EXPORT_AGAIN
from measure.readers.analysers.sheet import SPLIT_FILE, Rows
from measure.readers.analysers.vocabulary import SET_SPAN, ZERO_SPAN, scale_of
from measure.readers.model import Sweeps, TraceFile, TraceSettings

MAX_POINTS = 2_000_000
MAX_HZ = 1e13
LEVEL_LIMIT_DB = 400.0
"""Beyond ±400 dB a value is a filler, such as -893.01 or SCPI's 9.91e37, and not a level."""


_MODE_COST = {"clear_write": 0, None: 1, "average": 1}
_DETECTOR_COST = {"rms": 0, "average": 2, "sample": 2, None: 3, "other": 3, "min_peak": 5}
_BIASED = 4


@dataclass(frozen=True, slots=True, kw_only=True)
class ChosenTrace(TraceFile):
    """An export whose `blocks` are not its first trace. `inspect` describes both."""

    first: Sweeps
    spectrogram: bool


def sweeps(
    frequency_hz: FloatArray,
    levels: FloatArray,
    settings: TraceSettings,
    lines: int | Sequence[int],
    times: datetime | Sequence[datetime | None] | None = None,
) -> Sweeps:
    """A trace as the file has it. One line or time stands for all its sweeps."""
    levels = np.atleast_2d(levels)
    each_time = np.broadcast_to(np.array(times, "datetime64[us]"), len(levels)).copy()
    each_line = np.broadcast_to(np.array(lines, np.int64), len(levels)).copy()
    return Sweeps(frequency_hz, levels, each_time, each_line, settings)


def column_traces(
    rows: Rows, settings: Sequence[TraceSettings | None], hertz: float = 1.0, time: datetime | None = None
) -> list[Sweeps]:
    """Parallel traces from `frequency, level, level…` rows. A column with no settings is passed over."""
    frequency_hz = in_hertz(rows.values[:, 0], hertz)
    columns = zip(rows.values.T[1:], settings, strict=False)
    return [sweeps(frequency_hz, levels, each, rows.line, time) for levels, each in columns if each]


def in_hertz(frequency: FloatArray, hertz: float) -> FloatArray:
    """Frequencies in hertz, rounded to 1 mHz so that 542.2 MHz is exactly 542 200 000."""
    if hertz == 1:
        return np.ascontiguousarray(frequency)
    return np.round(np.clip(frequency, -MAX_HZ, MAX_HZ) * hertz, 3)


def check_span(rows: Rows, span_hz: float | None, hertz: float = 1.0) -> None:
    """Refuses a cut file in a format that declares its span but not its number of points."""
    frequency_hz = in_hertz(rows.values[:, 0], hertz)
    found_hz = abs(float(frequency_hz[-1]) - float(frequency_hz[0]))
    if span_hz and found_hz < span_hz - 1.5 * found_hz / max(len(frequency_hz) - 1, 1):
        cause = words.SHORT_SPAN(found=found_hz / 1e6, span=span_hz / 1e6)
        raise InputError(cause, EXPORT_AGAIN, line=rows.last_line)


def one_rbw_hz(rbws_hz: Iterable[float | None], findings: list[Finding]) -> float | None:
    """The RBW that all the ranges of a scan share; None, with a finding, where they differ."""
    distinct = sorted({rbw_hz for rbw_hz in rbws_hz if rbw_hz})
    if len(distinct) > 1:
        findings.append(words.SEVERAL_RBWS(rbws=", ".join(f"{rbw_hz:.0f}" for rbw_hz in distinct)))
    return distinct[0] if len(distinct) == 1 else None


def _ascending(trace: Sweeps, findings: list[Finding]) -> Sweeps:
    frequency_hz, line = trace.frequency_hz, int(trace.lines[0])
    points = len(frequency_hz)
    if points > MAX_POINTS:
        raise InputError(words.TOO_MANY(limit=MAX_POINTS), SPLIT_FILE, line=line)
    if points < 2:
        raise InputError(words.FEW_POINTS, EXPORT_AGAIN, line=line)
    valid = np.abs(frequency_hz) < MAX_HZ
    if not valid.all():
        raise InputError(words.NO_FREQUENCY(point=int(valid.argmin()) + 1), EXPORT_AGAIN, line=line)
    if (np.diff(frequency_hz) > 0).all():
        return trace
    distinct_hz, first = np.unique(frequency_hz, return_index=True)
    if len(first) == 1:
        raise InputError(ZERO_SPAN, SET_SPAN, line=line)
    if len(first) < points / 3:
        raise words.ROUNDED(distinct=len(first), points=points).at(line=line)
    if len(first) < points:
        findings.append(words.REPEATED_FREQUENCIES(Where(line=line), points=points - len(first)))
    return replace(trace, frequency_hz=distinct_hz, levels=trace.levels[:, first])


def _decibels(written: FloatArray, settings: TraceSettings) -> FloatArray:
    levels = scale_of(settings.unit_written).to_decibels(written) if settings.unit_written else written
    if levels.min() > -LEVEL_LIMIT_DB and levels.max() < LEVEL_LIMIT_DB:
        return np.ascontiguousarray(levels)
    return np.where(np.abs(levels) < LEVEL_LIMIT_DB, levels, np.nan)


def tidy(trace: Sweeps, findings: list[Finding]) -> Sweeps:
    """The trace on an ascending grid and in the unit of its settings, with NaN for every filler."""
    trace = _ascending(trace, findings)
    power = None if trace.channel_power is None else _decibels(trace.channel_power, trace.settings)
    return replace(trace, levels=_decibels(trace.levels, trace.settings), channel_power=power)


def missing_bins(blocks: Sequence[Sweeps]) -> list[Finding]:
    """One finding for all the missing bins of a file, at the first sweep that has any."""
    counts = np.concatenate([np.isnan(block.levels).sum(axis=1) for block in blocks])
    if not counts.any():
        return []
    line = int(np.concatenate([block.lines for block in blocks])[counts > 0].min())
    return [words.MISSING_BINS(Where(line=line), bins=int(counts.sum()), sweeps=int((counts > 0).sum()))]


def log_file(blocks: Sequence[Sweeps], findings: Iterable[Finding] = ()) -> TraceFile:
    """A log of one trace, whose grid or settings may change from block to block."""
    found = list(findings)
    tidied = tuple(tidy(block, found) for block in blocks)
    return TraceFile(tidied, 1, (*found, *missing_bins(tidied)))


def _cost(trace: Sweeps) -> tuple[int, int]:
    """Many sweeps beat one; then RMS with clear/write beats whatever biases U and σ_sp (App. 1)."""
    bias = _MODE_COST.get(trace.settings.trace_mode, _BIASED)
    return -len(trace.levels), bias + _DETECTOR_COST.get(trace.settings.detector, _BIASED)


def export_file(traces: Sequence[Sweeps], findings: Iterable[Finding] = ()) -> TraceFile:
    """An export of parallel traces. Blank ones are dropped, and the best of the rest is used."""
    tidied = []
    for trace in traces:
        notes: list[Finding] = []
        clean = tidy(trace, notes)
        if not np.isnan(clean.levels).all():
            tidied.append((clean, notes))
    if not tidied:
        raise words.ALL_BLANK()
    chosen = min(range(len(tidied)), key=lambda index: _cost(tidied[index][0]))
    (best, notes), first = tidied[chosen], tidied[0][0]
    found = [*findings, *notes, *missing_bins([best])]
    spectrogram = len(best.levels) > len(first.levels)
    parallel = len(tidied) - spectrogram
    if parallel > 1 and not spectrogram:
        found.append(words.TRACE_CHOSEN(traces=parallel, chosen=chosen + 1))
    if chosen == 0:
        return TraceFile((best,), parallel, tuple(found))
    return ChosenTrace((best,), parallel, tuple(found), first=first, spectrogram=spectrogram)
