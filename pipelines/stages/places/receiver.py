"""What the receiver logs say of one place: LBER, restarts, MER and level, matched by time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from measure.arrays import BoolArray
from measure.drive.lber_minute import ENOUGH, Minute, Watch, judge
from measure.drive.path import seconds_of
from measure.findings import Finding
from measure.geodesy import apart_m
from measure.method.lber import Lber, lber_passes
from measure.readers.model import Track
from pipelines.stages.ingest.receiver_logs import load_readings, on_frequency
from pipelines.stages.places import words

__all__ = ["Reception", "left_at", "load_readings", "reception_between"]

_LOOK_AHEAD = np.timedelta64(5, "m")
_LEFT_M = 30.0
_FIXES_AWAY = 3


@dataclass(frozen=True, slots=True)
class Reception:
    """One place's readings. `source` and `line` are those of the reading that decided, else of the first."""

    lber: Lber | None
    restart: bool | None
    mer_db: float | None
    snr_db: float | None
    level_dbuv: float | None
    field_dbuv_m: float | None
    source: str
    line: int
    findings: tuple[Finding, ...]


def left_at(track: Track, end: np.datetime64) -> np.datetime64 | None:
    """When the van is first seen away from a place whose sweeps ended at `end`, if within five minutes."""
    first = max(0, int(np.searchsorted(track.times, end, "right")) - 1)
    part = slice(first, np.searchsorted(track.times, end + _LOOK_AHEAD))
    times, lat, lon = track.times[part], track.lat[part], track.lon[part]
    if len(times) <= _FIXES_AWAY or abs(times[0] - end) > _LOOK_AHEAD:
        return None
    away = apart_m(lat[0], lon[0], lat, lon) > _LEFT_M
    stays_away = np.flatnonzero(np.convolve(away, np.ones(_FIXES_AWAY), "valid") == _FIXES_AWAY)
    return np.datetime64(times[stays_away[0]]) if len(stays_away) else None


def of_signal(
    readings: pd.DataFrame, frequency_hz: float, signal: str | None, setup: str | None
) -> pd.DataFrame:
    """The readings on a frequency, less those whose entry names another signal or setup."""
    chosen = on_frequency(readings["frequency_hz"], frequency_hz)
    for key, wanted in (("signal", signal), ("setup", setup)):
        if wanted is not None:
            chosen &= readings[key].isna() | (readings[key] == wanted)
    return readings[chosen]


def reception_between(
    readings: pd.DataFrame,
    start: np.datetime64,
    end: np.datetime64,
    frequency_hz: float,
    *,
    lber_limit: float,
    signal: str | None = None,
    setup: str | None = None,
    until: np.datetime64 | None = None,
    window_s: float = 60.0,
    cut_short: bool = False,
) -> Reception | None:
    """The reception at a place whose sweeps ran from `start` to `end`; None if no reading belongs to it.

    LBER is looked for up to the end of the minute after the sweeps (§13в), but not from `until` on, when the
    van had left or begun the next measurement. Levels and MER are medians. `cut_short` is `judge`'s.
    """
    times = np.asarray(readings["time"], dtype="datetime64[us]")
    after = np.searchsorted(times, end + np.timedelta64(round(2 * window_s), "s"), "right")
    if until is not None and until >= end:
        after = min(after, np.searchsorted(times, until))
    near = of_signal(readings.iloc[np.searchsorted(times, start) : after], frequency_hz, signal, setup)
    log, (start_s, end_s) = _watch(near), seconds_of(np.array([start, end], dtype="datetime64[us]")).tolist()
    minute = judge(log, start_s, end_s, window_s, lber_limit, cut_short)
    if not minute.chosen.any():
        return None
    in_sweeps = log.between(start_s, end_s) & (log.seconds >= log.seconds[minute.chosen][0])
    at = int(minute.chosen.argmax()) if minute.decisive is None else minute.decisive
    return Reception(
        lber=minute.lber,
        restart=minute.restart,
        mer_db=_median(near, "mer_db", minute.chosen),
        snr_db=_median(near, "snr_db", minute.chosen),
        level_dbuv=_median(near, "level_dbuv", in_sweeps, minute.chosen),
        field_dbuv_m=_median(near, "field_dbuv_m", in_sweeps, minute.chosen),
        source=str(near["source"].iloc[at]),
        line=int(near["line"].iloc[at]),
        findings=tuple(_findings(log, minute, end_s, window_s, lber_limit)),
    )


def _watch(readings: pd.DataFrame) -> Watch:
    def flag(key: str, silent: bool = False) -> BoolArray:
        return np.asarray(readings[key].to_numpy(bool, na_value=silent))

    lber, seconds = (
        readings["lber"].to_numpy(),
        seconds_of(np.asarray(readings["time"], dtype="datetime64[us]")),
    )
    locked, unlocked = flag("locked") | ~np.isnan(lber), ~flag("locked", silent=True)
    integration_s = readings["integration_s"].to_numpy()
    return Watch(
        seconds,
        locked,
        unlocked,
        flag("restart"),
        flag("unreadable"),
        lber,
        flag("lber_below"),
        integration_s,
    )


def _median(readings: pd.DataFrame, key: str, *choices: BoolArray) -> float | None:
    """The median over the first choice of readings that has any value."""
    values = readings[key].to_numpy()
    known = (values[chosen & ~np.isnan(values)] for chosen in choices)
    return next((float(np.median(some)) for some in known if len(some)), None)


def _findings(log: Watch, minute: Minute, end_s: float, window_s: float, limit: float) -> Iterator[Finding]:
    counted = minute.chosen & ~np.isnan(log.lber)
    passed = lber_passes(minute.lber, minute.restart, limit)
    after_sweeps = log.seconds >= end_s
    if passed is None and (minute.chosen & log.unreadable).any():
        yield words.UNREADABLE()
    elif minute.lber is None and passed is None and counted.any():
        yield words.TOO_SHORT(covered_s=minute.covered_s, window_s=window_s)
    elif passed is not None:
        faults = minute.chosen & (log.unlocked | log.restart | (log.lber > limit))
        whole_minute_after = log.covered_s(counted & after_sweeps) >= ENOUGH * window_s
        if not (whole_minute_after if passed else (faults & after_sweeps).any()):
            yield words.WITH_SWEEPS()
    if passed and log.unlocked[: minute.chosen.argmax()].any():
        yield words.LOCKED_LATE()
