"""Which stops were measurements, told from the times of the sweeps."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from measure.arrays import FloatArray
from measure.drive.path import Path, chord_m, points_m
from measure.drive.stops import Stop
from measure.geodesy import median_position

Doubt: TypeAlias = Literal["short", "mast_down", "no_position"]

_BREAK_INTERVALS = 3
_MOST_OF_A_WINDOW = 0.85
_WANDER = 1.5
"""How many stop radii nine in ten fixes of a standing van keep within."""
_WILD = 4.0
_REGULAR_STOPS, _REGULAR_SPREAD = 7, 0.1
_APPROACH_SWEEPS = 15
_MAST_UP_DB, _MAST_DOWN_DB = 6.0, 2.0


@dataclass(frozen=True, slots=True)
class HaltRules:
    """See `[draft]` in `docs/drafting.md`. `window_s` is the length of one measurement (Method, §13б)."""

    stop_radius_m: float
    min_stop_s: float
    min_sweeps: int
    sweep_break_s: float
    window_s: float


@dataclass(frozen=True, slots=True)
class Halt:
    """Sweeps taken standing still, from the first that counts to the last."""

    start_s: float
    end_s: float
    lat: float
    lon: float
    level_db: float
    stop_s: float = np.inf
    rise_db: float | None = None
    """Where the analyser also swept on the move: how far the level stood above that on the road."""


@dataclass(slots=True)
class Halts:
    """The measurements, and what was set aside for each reason."""

    places: list[Halt] = field(default_factory=list)
    doubts: dict[Doubt, list[Halt]] = field(
        default_factory=lambda: {"short": [], "mast_down": [], "no_position": []}
    )


def find_halts(
    seconds: FloatArray, levels_db: FloatArray, path: Path, stops: list[Stop], rules: HaltRules
) -> Halts:
    """The places among one signal's sweeps, which are in time order.

    A run of sweeps taken at one spot is one place. A run that goes on while the van moves gives a place
    for each stop too long to be traffic.
    """
    found, in_passing = Halts(), []
    starts_s, ends_s = np.array([[stop.start_s, stop.end_s] for stop in stops]).reshape(-1, 2).T
    for run in sweep_runs(seconds, rules):
        times, levels = seconds[run], levels_db[run]
        if not _enough(times, rules):
            continue
        overlapping = stops[np.searchsorted(ends_s, times[0]) : np.searchsorted(starts_s, times[-1], "right")]
        fixes = path.between(times[0], times[-1])
        if not len(fixes.seconds) and not overlapping:
            found.doubts["no_position"].append(_halt(times, levels, np.nan, np.nan))
        elif spot := _one_spot(times, fixes, overlapping, rules):
            stop_s = sum(stop.likely_s for stop in overlapping) or np.inf
            is_traffic = max(stop_s, times[-1] - times[0]) < _MOST_OF_A_WINDOW * rules.window_s
            (found.doubts["short"] if is_traffic else found.places).append(_halt(times, levels, *spot))
        else:
            in_passing += [halt for stop in overlapping if (halt := _within(stop, times, levels, rules))]
    _sort_out(in_passing, found, rules)
    found.places.sort(key=lambda halt: halt.start_s)
    return found


def sweep_runs(seconds: FloatArray, rules: HaltRules) -> Iterator[slice]:
    """Stretches with no break. A slow logger's own interval is no break."""
    steps_s = np.diff(seconds)
    usual_s = min(float(np.median(steps_s)), rules.window_s / 2) if len(steps_s) else 0.0
    breaks = np.flatnonzero(steps_s > max(rules.sweep_break_s, _BREAK_INTERVALS * usual_s)) + 1
    edges = [0, *breaks.tolist(), len(seconds)]
    return (slice(first, end) for first, end in pairwise(edges) if end > first)


def _enough(times: FloatArray, rules: HaltRules) -> bool:
    return len(times) >= rules.min_sweeps or (len(times) > 1 and times[-1] - times[0] >= rules.window_s / 2)


def _median(levels_db: FloatArray) -> float:
    known = levels_db[np.isfinite(levels_db)]
    return float(np.median(known)) if len(known) else np.nan


def _halt(times: FloatArray, levels_db: FloatArray, lat: float, lon: float) -> Halt:
    return Halt(float(times[0]), float(times[-1]), lat, lon, _median(levels_db))


def _one_spot(
    times: FloatArray, fixes: Path, stops: list[Stop], rules: HaltRules
) -> tuple[float, float] | None:
    """The position of a run, if the van stood through all of it."""
    if (
        len(stops) == 1
        and stops[0].start_s <= times[0]
        and times[-1] <= stops[0].end_s
        and not len(fixes.seconds)
    ):
        return stops[0].lat, stops[0].lon
    if (
        not len(fixes.seconds)
        or max(fixes.seconds[0] - times[0], times[-1] - fixes.seconds[-1]) > rules.window_s
    ):
        return None
    lat, lon = median_position(fixes.lat, fixes.lon)
    off_m = (
        chord_m(points_m(fixes.lat, fixes.lon), points_m(np.array([lat]), np.array([lon])))
        / rules.stop_radius_m
    )
    drives_in_or_out = max(np.median(off_m[:3]), np.median(off_m[-3:])) > _WILD
    return (lat, lon) if np.quantile(off_m, 0.9) <= _WANDER and not drives_in_or_out else None


def _within(stop: Stop, times: FloatArray, levels_db: FloatArray, rules: HaltRules) -> Halt | None:
    """One window of a stop's sweeps, away from where the mast goes up and comes down.

    Where sweeps run through both ends, it is the first of the two middle minutes: sweeps, then LBER (§13).
    """
    first, end = int(np.searchsorted(times, stop.start_s)), int(np.searchsorted(times, stop.end_s, "right"))
    if not _enough(times[first:end], rules):
        return None
    start_s = max(times[first], (times[first] + times[end - 1]) / 2 - rules.window_s)
    if first == 0:
        start_s = times[0]
    elif end == len(times):
        start_s = max(times[first], np.nextafter(times[-1] - rules.window_s, np.inf))
    window = slice(
        np.searchsorted(times, start_s), min(end, int(np.searchsorted(times, start_s + rules.window_s)))
    )
    if window.stop <= window.start:
        return None
    halt = _halt(times[window], levels_db[window], stop.lat, stop.lon)
    road_db = np.concatenate(
        [levels_db[max(0, first - _APPROACH_SWEEPS) : first], levels_db[end : end + _APPROACH_SWEEPS]]
    )
    return replace(halt, stop_s=stop.likely_s, rise_db=halt.level_db - _median(road_db))


def _sort_out(halts: list[Halt], found: Halts, rules: HaltRules) -> None:
    """Tell places from traffic among stops during which the analyser never paused."""
    halts = [
        halt for halt in halts if halt.stop_s >= min(rules.min_stop_s, _MOST_OF_A_WINDOW * rules.window_s)
    ]
    long = [halt for halt in halts if halt.stop_s >= rules.min_stop_s]
    if not long and not found.places and _are_routine(halts):
        long = halts
    found.doubts["short"] += [halt for halt in halts if halt not in long]
    mast_shows = _median(np.array([halt.rise_db for halt in long], dtype=float)) >= _MAST_UP_DB
    for halt in long:
        mast_down = mast_shows and halt.rise_db is not None and halt.rise_db < _MAST_DOWN_DB
        (found.doubts["mast_down"] if mast_down else found.places).append(halt)


def _are_routine(halts: list[Halt]) -> bool:
    """Many stops of one length are an engineer's routine, since traffic is not so regular."""
    lengths_s = np.array([halt.stop_s for halt in halts])
    if len(halts) < _REGULAR_STOPS:
        return False
    return bool(np.quantile(np.abs(lengths_s / np.median(lengths_s) - 1), 0.75) <= _REGULAR_SPREAD)
