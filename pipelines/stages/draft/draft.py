"""A journal drafted from the stops in the logs, for a survey that has none."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.drive.halts import Halt, HaltRules, find_halts, sweep_runs
from measure.drive.path import Path
from measure.drive.stops import Stop, find_stops
from measure.findings import Finding
from measure.geodesy import apart_m
from measure.readers.model import Track
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.stages.draft import findings as told
from pipelines.stages.draft import words
from pipelines.stages.draft.layout import Role, lay_out
from pipelines.stages.ingest.clock_hint import clock_finding
from pipelines.stages.ingest.drive_logs import by_setup, path_for
from pipelines.stages.places.receiver import of_signal

_GNSS_LOG = Text("the GNSS log, with the van standing", "журнале ГНСС на стоянках")
_SAME_VISIT_S = 1800.0
_LONGEST_MEASUREMENT_WINDOWS = 5


@dataclass(frozen=True, slots=True)
class _Measurement:
    signal: str
    setup: str | None
    halt: Halt
    has_fixes: bool


@dataclass(frozen=True, slots=True)
class _Window:
    start: np.datetime64
    end: np.datetime64


def draft_journal(
    session: Session,
    tracks: Mapping[str | None, Track],
    sweeps: pd.DataFrame,
    readings: pd.DataFrame | None = None,
    outlines: Mapping[str, "BaseGeometry"] | None = None,
) -> tuple[list[JournalRow], list[Finding]]:
    """One row for each signal at each place. A signal with no sweeps is drafted from a meter's levels.

    Whatever logs cannot tell is left empty, and so counts as not checked.
    """
    findings: list[Finding] = []
    measurements = [
        _Measurement(signal, setup, halt, has_fixes)
        for signal in session.signals
        for setup, rows in by_setup(_levels(session, signal, sweeps, readings))
        for halt, has_fixes in _measured(session, signal, rows, path_for(tracks, setup, rows), findings)
    ]
    places = _places(measurements, session.settings.draft.stop_radius_m)
    if not places:
        return [], [*findings, words.NO_PLACES()]
    halts = [place[0].halt for place in places]
    rows = list(_rows(session, places, lay_out(session, halts, outlines or {})))
    return rows, [*told.summary_findings(session, rows, halts), *findings]


def _levels(
    session: Session, signal: str, sweeps: pd.DataFrame, readings: pd.DataFrame | None
) -> pd.DataFrame:
    own = sweeps[sweeps["signal"] == signal]
    if len(own) or readings is None:
        return own.assign(level_db=own["e_dbuv_m"]).dropna(subset="time")
    own = of_signal(readings, session.plannings[signal].frequency_mhz * 1e6, signal, None)
    return own.assign(level_db=own["field_dbuv_m"].fillna(own["level_dbuv"])).dropna(
        subset=["time", "level_db"]
    )


def _measured(
    session: Session, signal: str, rows: pd.DataFrame, path: Path, findings: list[Finding]
) -> list[tuple[Halt, bool]]:
    """The halts of one signal and setup, each with whether the GNSS log will give its position."""
    settings, seconds = session.settings.draft, rows["seconds"].to_numpy()
    rules = HaltRules(
        settings.stop_radius_m,
        settings.min_stop_s,
        settings.min_sweeps,
        settings.sweep_break_s,
        session.profile.window_s,
    )
    if (mismatch := _clock_mismatch(session, seconds, path, rules)) is not None:
        findings.append(mismatch.at(signal=signal))  # Sweeps that do meet a stop meet the wrong one.
        return []
    stops = find_stops(path, rules.stop_radius_m)
    halts = find_halts(seconds, rows["level_db"].to_numpy(np.float64), path, stops, rules)
    unswept = _unswept(stops, seconds, 2 * rules.window_s) if halts.places else []
    found = [*told.doubt_findings(session, halts.doubts), *told.listed(session, words.UNSWEPT_STOPS, unswept)]
    findings += [finding.at(signal=signal) for finding in found]
    from_gnss = "lat" not in rows or bool(rows["lat"].isna().all())
    return [
        (halt, from_gnss and len(path.between(halt.start_s, halt.end_s).seconds) > 0) for halt in halts.places
    ]


def _clock_mismatch(session: Session, seconds: FloatArray, path: Path, rules: HaltRules) -> Finding | None:
    def standing(first: IntArray, last: IntArray) -> BoolArray:
        moved_m = apart_m(path.lat[first], path.lon[first], path.lat[last], path.lon[last])
        return (moved_m <= 2 * rules.stop_radius_m) & (
            path.seconds[last] - path.seconds[first] >= rules.window_s / 4
        )

    times = np.rint(seconds * 1e6).astype("datetime64[us]")
    windows = [
        _Window(times[run][0], times[run][-1])
        for run in sweep_runs(seconds, rules)
        if 0.5 <= np.ptp(seconds[run]) / rules.window_s <= _LONGEST_MEASUREMENT_WINDOWS
    ]
    return clock_finding(
        session, windows, np.rint(path.seconds * 1e6).astype("datetime64[us]"), _GNSS_LOG, standing
    )


def _unswept(stops: list[Stop], seconds: FloatArray, least_s: float) -> list[float]:
    """When the long stops with no sweep began, between the first sweep and the last."""
    return [
        stop.start_s
        for stop in stops
        if stop.end_s - stop.start_s >= least_s
        and 0
        < np.searchsorted(seconds, stop.start_s)
        == np.searchsorted(seconds, stop.end_s, "right")
        < len(seconds)
    ]


def _places(measurements: list[_Measurement], radius_m: float) -> list[list[_Measurement]]:
    """Signals measured in turn at one spot share a place. The same signal again is a new place, however near.

    Each van's places are kept together, in its own order."""
    places: list[list[_Measurement]] = []
    for new in sorted(measurements, key=lambda each: (each.setup or "", each.halt.start_s)):
        last = places[-1] if places else []
        if (
            last
            and new.signal not in (each.signal for each in last)
            and abs(new.halt.start_s - last[-1].halt.end_s) <= _SAME_VISIT_S
            and apart_m(new.halt.lat, new.halt.lon, last[0].halt.lat, last[0].halt.lon) <= radius_m
        ):
            last.append(new)
        else:
            places.append([new])
    return places


def _rows(session: Session, places: list[list[_Measurement]], roles: list[Role]) -> Iterator[JournalRow]:
    numbers: Counter[str] = Counter()
    line = 1
    for place, role in zip(places, roles, strict=True):
        stem = (
            f"{role.station}-{role.radial}.{role.zone}."
            if role.radial
            else f"{role.area}-"
            if role.area
            else "P"
        )
        numbers[stem] += 1
        for each in place:
            line += 1
            yield JournalRow(
                words.DRAFT_SOURCE,
                line,
                f"{stem}{numbers[stem]}",
                role.station,
                each.signal,
                each.setup,
                radial=role.radial,
                zone=role.zone,
                area=role.area,
                start=told.local_time(session, each.halt.start_s),
                end=told.local_time(session, each.halt.end_s),
                lat=None if each.has_fixes else round(each.halt.lat, 6),
                lon=None if each.has_fixes else round(each.halt.lon, 6),
            )
