"""From a format's raw traces to a `TraceFile`: one unit, an ascending grid, and the trace that suits best."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.analysers.numbers import EXPORT_AGAIN
from measure.readers.analysers.sheet import SPLIT_FILE, Rows
from measure.readers.analysers.vocabulary import SET_SPAN, ZERO_SPAN, scale_of
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.text import Text

MAX_POINTS = 2_000_000
MAX_HZ = 1e13
LEVEL_LIMIT_DB = 400.0
"""Beyond ±400 dB a value is a filler, such as -893.01 or SCPI's 9.91e37, and not a level."""

MISSING_BINS = Check(
    "warning",
    "missing_bins",
    "App. 1",
    Text(
        "Points with no level: {bins}, in {sweeps} sweep(s). They are left out.",
        "Точек без уровня: {bins}; спектров с ними: {sweeps}. Эти точки пропущены.",
    ),
    Text(
        "If they lie in the channel, check the receiver for overload and measure again.",
        "Если они попали в канал, проверьте приёмник на перегрузку и повторите измерение.",
    ),
)
REPEATED_FREQUENCIES = Check(
    "note",
    "repeated_frequencies",
    "",
    Text(
        "Points that repeat a frequency: {points}. The first level at each frequency is used.",
        "Точек с повторяющейся частотой: {points}. На каждой частоте взят первый уровень.",
    ),
    Text("Nothing, if the scan's segments overlap.", "Ничего, если участки обзора перекрываются."),
)
TRACE_CHOSEN = Check(
    "note",
    "trace_chosen",
    "App. 1",
    Text(
        "Of {traces} traces in the file, number {chosen} is used: its settings are nearest to the Method's.",
        "Трасс в файле: {traces}; взята № {chosen}: её настройки ближе всего к требованиям Методики.",
    ),
    Text("To use another, export that trace alone.", "Чтобы взять другую, экспортируйте только её."),
)
SIX_DB_FILTER = Check(
    "warning",
    "six_db_filter",
    "App. 1",
    Text(
        "The RBW is an EMI filter's width at -6 dB. Its noise bandwidth is about 0.75 of that, so the "
        "default factor of 1.065 makes the channel power about 1.5 dB too low.",
        "Полоса RBW задана по уровню -6 дБ (фильтр ЭМС). Шумовая полоса составляет около 0,75 от неё, и с "
        "коэффициентом по умолчанию 1,065 мощность в канале занижается примерно на 1,5 дБ.",
    ),
    Text(
        "Measure with a 3 dB filter, or set `noise_bandwidth_factor` in [equipment] from the manual.",
        "Измеряйте с фильтром по уровню 3 дБ или задайте `noise_bandwidth_factor` в [equipment].",
    ),
)
SEVERAL_RBWS = Check(
    "warning",
    "several_rbws",
    "App. 1",
    Text(
        "The scan's ranges have different RBWs ({rbws} Hz), so none is taken from the file.",
        "У поддиапазонов сканирования разные полосы RBW ({rbws} Гц), поэтому из файла она не берётся.",
    ),
    Text(
        "Set `rbw_hz` in [equipment] to that of the range that holds the channel.",
        "Задайте `rbw_hz` в [equipment] по поддиапазону, в котором лежит канал.",
    ),
)
_ALL_BLANK = Text("Every trace in the file is blank.", "Все трассы в файле пусты.")
_TRACE_ON = Text("Switch a trace on and save it again.", "Включите трассу и сохраните её заново.")
_TOO_MANY = Text("A sweep has more than {limit} points.", "В спектре больше {limit} точек.")
_NO_FREQUENCY = Text("Point {point} has no valid frequency.", "У точки {point} нет допустимой частоты.")
_FEW_POINTS = Text("A spectrum needs two points or more.", "В спектре должно быть не меньше двух точек.")
_ROUNDED = Text(
    "Only {distinct} of {points} frequencies differ: a spreadsheet may have rounded them, as in 4.98E+08.",
    "Различных частот только {distinct} из {points}: возможно, их округлила электронная таблица (4,98E+08).",
)
_ORIGINAL = Text("Use the file as it was first saved.", "Возьмите файл в исходном виде.")
_SHORT_SPAN = Text(
    "The points cover {found:g} MHz of the {span:g} MHz in the header: the file is cut short.",
    "Точки занимают {found:g} МГц из {span:g} МГц, указанных в заголовке: файл оборван.",
)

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
        cause = _SHORT_SPAN(found=found_hz / 1e6, span=span_hz / 1e6)
        raise InputError(cause, EXPORT_AGAIN, line=rows.last_line)


def one_rbw_hz(rbws_hz: Iterable[float | None], findings: list[Finding]) -> float | None:
    """The RBW that all the ranges of a scan share; None, with a finding, where they differ."""
    distinct = sorted({rbw_hz for rbw_hz in rbws_hz if rbw_hz})
    if len(distinct) > 1:
        findings.append(SEVERAL_RBWS(rbws=", ".join(f"{rbw_hz:.0f}" for rbw_hz in distinct)))
    return distinct[0] if len(distinct) == 1 else None


def _ascending(trace: Sweeps, findings: list[Finding]) -> Sweeps:
    frequency_hz, line = trace.frequency_hz, int(trace.lines[0])
    points = len(frequency_hz)
    if points > MAX_POINTS:
        raise InputError(_TOO_MANY(limit=MAX_POINTS), SPLIT_FILE, line=line)
    if points < 2:
        raise InputError(_FEW_POINTS, EXPORT_AGAIN, line=line)
    valid = np.abs(frequency_hz) < MAX_HZ
    if not valid.all():
        raise InputError(_NO_FREQUENCY(point=int(valid.argmin()) + 1), EXPORT_AGAIN, line=line)
    if (np.diff(frequency_hz) > 0).all():
        return trace
    distinct_hz, first = np.unique(frequency_hz, return_index=True)
    if len(first) == 1:
        raise InputError(ZERO_SPAN, SET_SPAN, line=line)
    if len(first) < points / 3:
        raise InputError(_ROUNDED(distinct=len(first), points=points), _ORIGINAL, line=line)
    if len(first) < points:
        findings.append(REPEATED_FREQUENCIES(Where(line=line), points=points - len(first)))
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
    return [MISSING_BINS(Where(line=line), bins=int(counts.sum()), sweeps=int((counts > 0).sum()))]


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
        raise InputError(_ALL_BLANK, _TRACE_ON)
    chosen = min(range(len(tidied)), key=lambda index: _cost(tidied[index][0]))
    (best, notes), first = tidied[chosen], tidied[0][0]
    found = [*findings, *notes, *missing_bins([best])]
    spectrogram = len(best.levels) > len(first.levels)
    parallel = len(tidied) - spectrogram
    if parallel > 1 and not spectrogram:
        found.append(TRACE_CHOSEN(traces=parallel, chosen=chosen + 1))
    if chosen == 0:
        return TraceFile((best,), parallel, tuple(found))
    return ChosenTrace((best,), parallel, tuple(found), first=first, spectrogram=spectrogram)
