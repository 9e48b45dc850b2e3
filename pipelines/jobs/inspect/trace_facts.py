"""What an analyser's file holds, in the file's own words and unit."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from measure.arrays import FloatArray
from measure.readers.analysers.assemble import ChosenTrace
from measure.readers.analysers.vocabulary import as_written
from measure.readers.model import Sweeps, TraceFile, TraceSettings


def _level(level: float, settings: TraceSettings) -> float | None:
    return as_written(float(level), settings) if np.isfinite(level) else None


def _highest(levels: FloatArray) -> float:
    return float(np.fmax.reduce(levels, axis=None))


def _timestamp(block: Sweeps, sweep: int) -> str | None:
    """As the instrument's clock wrote it; with `Z` only where the file states a zone."""
    time = block.times[sweep].item() or block.settings.day
    return None if time is None else time.isoformat() + ("Z" if block.utc else "")


def _facts(blocks: Sequence[Sweeps]) -> dict[str, Any]:
    """Of the sweep that comes first in the file, unless the key says otherwise."""
    first = min(blocks, key=lambda block: int(block.lines.min()))
    last = max(blocks, key=lambda block: int(block.lines.max()))
    settings, sweep = first.settings, int(first.lines.argmin())
    alike = [block for block in blocks if block.settings.unit == settings.unit]
    stated_unit = settings.unit_written or (None if settings.unit == "dB" else settings.unit)
    return {
        "sweeps": sum(len(block.levels) for block in blocks),
        "points": len(first.frequency_hz),
        "start_hz": float(first.frequency_hz[0]),
        "stop_hz": float(first.frequency_hz[-1]),
        "unit": stated_unit,
        "rbw_hz": settings.rbw_hz,
        "detector": settings.detector_written or settings.detector,
        "first_level": _level(first.levels[sweep, 0], settings),
        "max_level": _level(_highest(first.levels[sweep]), settings),
        "max_level_all_sweeps": _level(
            _highest(np.array([_highest(each.levels) for each in alike])), settings
        ),
        "missing_bins": sum(int(np.isnan(block.levels).sum()) for block in blocks),
        "uncalibrated": settings.unit == "dB",
        "bin_hz": settings.bin_width_hz,
        "vbw_hz": settings.vbw_hz,
        "sweep_time_s": settings.sweep_time_s,
        "trace_mode": settings.trace_mode,
        "level_offset_db": settings.level_offset_db,
        "transducer": settings.transducer,
        "impedance_ohm": settings.impedance_ohm,
        "instrument": settings.instrument,
        "timestamp": _timestamp(first, sweep),
        "last_timestamp": _timestamp(last, len(last.lines) - 1 - int(last.lines[::-1].argmax())),
        "simulated": any(block.settings.simulated for block in blocks),
    }


def needed_keys(blocks: Sequence[Sweeps]) -> list[str]:
    """The keys of `[equipment]` that must say what the file does not."""
    needs = {
        "trace_unit": any(block.settings.unit is None for block in blocks),
        "calibration_offset_db": any(block.settings.unit == "dB" for block in blocks),
        "rbw_hz": any(not (block.settings.rbw_hz or block.settings.bin_width_hz) for block in blocks),
    }
    return [key for key, needed in needs.items() if needed]


def trace_facts(traces: TraceFile) -> dict[str, Any]:
    """The first trace's facts. Where `process` takes other data, `spectrogram` or `used` describes them."""
    facts = _facts([traces.first] if isinstance(traces, ChosenTrace) else traces.blocks)
    facts |= {"traces": traces.parallel_traces, "needs": needed_keys(traces.blocks)}
    if isinstance(traces, ChosenTrace):
        used = _facts(traces.blocks)
        facts["spectrogram" if traces.spectrogram else "used"] = used | {"first_timestamp": used["timestamp"]}
    return facts
