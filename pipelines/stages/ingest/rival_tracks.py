"""GNSS logs of one van that put it in two places at once (ruling R22)."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np

from measure.arrays import FloatArray, TimeArray
from measure.findings import Check, Finding, Where
from measure.geodesy import apart_m
from measure.readers.model import Track
from measure.text import Text

_SAME_TIME = np.timedelta64(5, "s")
_TOP_SPEED_M_S = 40.0

LOGS_DISAGREE = Check(
    "warning",
    "gnss_logs_disagree",
    "§12г",
    Text(
        "{first} and {second} give positions {gap_m:.0f} m apart for the same times, from {start} to {end} "
        "UTC. Neither gives a position where they disagree.",
        "{first} и {second} дают на одно и то же время координаты, расходящиеся на {gap_m:.0f} м, с {start} "
        "по {end} UTC. Там, где они расходятся, координаты не берутся ни из одной записи.",
    ),
    Text(
        "Say whose log each is, with `setup` in `[inputs] gnss` and in the journal, or remove the stray log.",
        "Укажите, чья это запись, ключом `setup` в `[inputs] gnss` и в журнале либо уберите лишнюю запись.",
    ),
)


def without_disagreements(tracks: Mapping[str, Track], limit_m: float) -> tuple[list[Track], list[Finding]]:
    """The logs, given by name, less every stretch in which two of them disagree."""
    stretches, findings = list[tuple[np.datetime64, np.datetime64]](), []
    spans = {
        name: (track.times.min(), track.times.max()) for name, track in tracks.items() if len(track.times)
    }
    for first, second in combinations(spans, 2):
        if spans[first][0] > spans[second][1] or spans[second][0] > spans[first][1]:
            continue
        times, gaps_m, slack_m = _compared(tracks[first], tracks[second])
        if not (wrong := gaps_m > limit_m + slack_m).any():
            continue
        edges = np.flatnonzero(np.diff(wrong, prepend=False, append=False))
        stretches += zip(times[edges[::2]] - _SAME_TIME, times[edges[1::2] - 1] + _SAME_TIME, strict=True)
        start, end = times[wrong][[0, -1]].tolist()
        told = {"gap_m": float(np.median(gaps_m[wrong])), "start": start, "end": end}
        findings.append(LOGS_DISAGREE(Where(file=second), first=first, second=second, **told))
    if not stretches:
        return list(tracks.values()), []
    starts, ends = np.sort(np.array(stretches), axis=0).T
    kept = []
    for track in tracks.values():
        sound = np.searchsorted(starts, track.times, side="right") == np.searchsorted(ends, track.times)
        kept.append(replace(track, times=track.times[sound], lat=track.lat[sound], lon=track.lon[sound]))
    return kept, findings


def _compared(one: Track, other: Track) -> tuple[TimeArray, FloatArray, FloatArray]:
    """The times that both logs have, their gaps, and how far a van could go between the two fixes."""
    own, theirs = np.argsort(one.times, kind="stable"), np.argsort(other.times, kind="stable")
    times, their_times = one.times[own], other.times[theirs]
    nearest = theirs[np.searchsorted(their_times[:-1] + np.diff(their_times) / 2, times)]
    lag = np.abs(other.times[nearest] - times)
    both = lag <= _SAME_TIME
    own, nearest = own[both], nearest[both]
    gaps_m = apart_m(one.lat[own], one.lon[own], other.lat[nearest], other.lon[nearest])
    return times[both], gaps_m, _TOP_SPEED_M_S * (lag[both] / np.timedelta64(1, "s"))
