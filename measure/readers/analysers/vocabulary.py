"""The makers' words for units, detectors and trace modes, and what they mean to us."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError, Refusal
from measure.readers.cells.units import unit_named
from measure.readers.model import Detector, TraceMode, TraceSettings, Unit
from measure.text import Text

_UNKNOWN_UNIT = Refusal(
    Text(
        "Levels in “{unit}” give no voltage, power or field strength.",
        "Уровни в «{unit}» не дают ни напряжения, ни мощности, ни напряженности поля.",
    ),
    Text("Save the trace in dBuV, dBm or dBuV/m.", "Сохраните спектр в дБмкВ, дБм или дБ(мкВ/м)."),
)
_NOT_FREQUENCY = Refusal(
    Text("“{unit}” is not a unit of frequency.", "«{unit}» — не единица частоты."),
    Text("Export the spectrum: level against frequency.", "Экспортируйте спектр: уровень от частоты."),
)
ZERO_SPAN = Text(
    "This is a zero-span trace: level against time, not a spectrum.",
    "Это запись с нулевой полосой обзора (zero span): уровень во времени, а не спектр.",
)
SET_SPAN = Text(
    "Measure again with a span of 8–10 MHz, or type the channel power into the journal.",
    "Повторите измерение с полосой обзора 8–10 МГц или впишите мощность в канале в журнал.",
)


@dataclass(frozen=True, slots=True)
class Scale:
    """A written unit: ours = `decade_db` · lg(written) + `offset_db`, or written + `offset_db` if in dB."""

    unit: Unit
    offset_db: float = 0.0
    decade_db: float | None = None

    def to_decibels(self, written: FloatArray) -> FloatArray:
        if self.decade_db is None:
            return written + self.offset_db if self.offset_db else written
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.decade_db * np.log10(written) + self.offset_db

    def to_written(self, level: float) -> float:
        plain = level - self.offset_db
        return plain if self.decade_db is None else float(10 ** (plain / self.decade_db))


_SCALES = {
    "db": Scale("dB"),
    "dbfs": Scale("dB"),
    "dbm": Scale("dBm"),
    "dbmw": Scale("dBm"),
    "dbw": Scale("dBm", 30),
    "dbpw": Scale("dBm", -90),
    "w": Scale("dBm", 30, 10),
    "mw": Scale("dBm", 0, 10),
    "dbuv": Scale("dBuV"),
    "dbmv": Scale("dBmV"),
    "dbv": Scale("dBuV", 120),
    "v": Scale("dBuV", 120, 20),
    "mv": Scale("dBuV", 60, 20),
    "uv": Scale("dBuV", 0, 20),
    "dbuv/m": Scale("dBuV/m"),
    "dbmv/m": Scale("dBuV/m", 60),
    "dbv/m": Scale("dBuV/m", 120),
    "v/m": Scale("dBuV/m", 120, 20),
}
# `µ` lost in a change of code page becomes `?`, U+FFFD or `Âµ`; between dB and V it can only be micro.
_SPELLINGS = (
    (r"[\s()\[\]_]", ""),
    (r"[âв]?[µμ]|мк|[?\ufffd]+(?=v)", "u"),
    ("дб", "db"),
    ("вт|watts?", "w"),
    ("в|volts?", "v"),
    ("м", "m"),
    ("permeter", "/m"),
    ("^dbuvm$", "dbuv/m"),
)
_HERTZ = {"Hz": 1.0, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9}
_SECONDS = {"s": 1.0, "sec": 1.0, "ms": 1e-3, "us": 1e-6, "µs": 1e-6, "ns": 1e-9, "с": 1.0, "мс": 1e-3}
_DETECTORS: tuple[tuple[str, Detector], ...] = (
    ("rms|скз|среднеквадр", "rms"),
    ("quasi|qp|квази", "quasi_peak"),
    ("min|neg|^-", "min_peak"),
    ("peak|pk|pos|пик", "peak"),
    ("av|средн", "average"),
    ("samp|выбор", "sample"),
)
_MODES: tuple[tuple[str, TraceMode], ...] = (
    ("max", "max_hold"),
    ("min", "min_hold"),
    ("av", "average"),
    ("clear|clr|writ|normal|live", "clear_write"),
)


@lru_cache(maxsize=64)
def scale_of(written: str) -> Scale:
    """What a unit of level means, however it is spelled. A current or a density is refused by name."""
    name = written.lower()
    for pattern, plain in _SPELLINGS:
        name = re.sub(pattern, plain, name)
    if name not in _SCALES:
        raise _UNKNOWN_UNIT(unit=written[:40])
    return _SCALES[name]


def as_written(level: float, settings: TraceSettings) -> float:
    """A level back in the file's own unit. An add-on's reader may have worded that unit in its own way."""
    try:
        return scale_of(settings.unit_written or "dB").to_written(level)
    except InputError:
        return level


def hertz_in(unit: str) -> float:
    """How many hertz one `unit` is. A unit of time shows a zero-span trace."""
    if unit.strip().lower() in _SECONDS:
        raise InputError(ZERO_SPAN, SET_SPAN)
    if not is_frequency_unit(unit):
        raise _NOT_FREQUENCY(unit=unit[:40])
    return _HERTZ[unit_named(unit) or ""]


def is_frequency_unit(unit: str) -> bool:
    return unit_named(unit) in _HERTZ


def multiplier(unit: str) -> float | None:
    """What turns a frequency into hertz or a time into seconds; None for any other unit."""
    return _HERTZ.get(unit_named(unit) or "") or _SECONDS.get(unit.strip().lower())


def detector_of(written: str) -> Detector:
    return next((name for pattern, name in _DETECTORS if re.search(pattern, written.lower())), "other")


def mode_of(written: str) -> TraceMode:
    return next((name for pattern, name in _MODES if re.search(pattern, written.lower())), "other")


def in_use(written: str | None) -> str | None:
    """A transducer's or correction's name, or None where the words say that there is none."""
    return None if not written or written.lower() in {"off", "none", "no", "0", "false", "нет"} else written


def describe(
    unit: str | None = None, detector: str | None = None, mode: str | None = None, **known: Any
) -> TraceSettings:
    """Settings from a file's own words. `known` holds further fields of `TraceSettings`."""
    known.setdefault("simulated", "simulated" in (known.get("instrument") or "").lower())
    return TraceSettings(
        unit=scale_of(unit).unit if unit else None,
        unit_written=unit or None,
        detector=detector_of(detector) if detector else None,
        detector_written=detector or None,
        trace_mode=mode_of(mode) if mode else None,
        **known,
    )


def with_averaging(settings: TraceSettings, average_type: str | None) -> TraceSettings:
    """Keysight and Siglent name no RMS detector: it is their average detector when it averages power."""
    of_power = re.fullmatch(r"(?!.*log).*(power|pwr|rms).*", (average_type or "").lower())
    return replace(settings, detector="rms") if settings.detector == "average" and of_power else settings
