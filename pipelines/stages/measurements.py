"""From the raw files to places that have their levels, positions and receiver readings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from measure.arrays import TimeArray
from measure.findings import Check, Finding
from measure.readers.model import Track
from measure.text import Text
from pipelines.session.attempts import read_rows, with_ids
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.session.settings.settings import LogInput
from pipelines.stages.areas.outlines import Outline, read_outlines
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.ingest.ingest import ingest_traces
from pipelines.stages.ingest.logs import TraceLogs, cut_logs, read_logs
from pipelines.stages.ingest.named_files import find_named_files
from pipelines.stages.ingest.receiver_logs import load_readings
from pipelines.stages.ingest.rows import make_places
from pipelines.stages.ingest.sweeps import NO_ROW, SpectraSink, SweepCollector
from pipelines.stages.ingest.track import merged, read_tracks
from pipelines.stages.outcome import Origin, Outcome
from pipelines.stages.place import Place
from pipelines.stages.places.captured import check_captured
from pipelines.stages.places.levels import set_levels
from pipelines.stages.places.positions import set_positions
from pipelines.stages.places.reception import set_reception
from pipelines.stages.places.session_checks import survey_days
from pipelines.store.cached_reading import CachedReader

USUAL_TRACES = "traces"
USUAL_LOGS = f"{USUAL_TRACES}/**/*"
SIMULATED_LOG = Check(
    "warning",
    "simulated",
    "",
    Text("The data are simulated.", "Данные получены моделированием."),
    Text("Do not present them as measurements.", "Не выдавайте их за результаты измерений."),
)


@dataclass(frozen=True, slots=True)
class Measurements(Outcome):
    """What the raw files hold, before any verdict."""

    places: list[Place]
    sweeps: pd.DataFrame
    log_times: TimeArray
    tracks: dict[str | None, Track]
    chains: Chains
    readings: pd.DataFrame
    outlines: dict[str, Outline]
    origin: Origin


def measure(session: Session, reader: CachedReader, sink: SpectraSink | None) -> Measurements:
    """Read everything. With no journal, one is drafted from the stops in the logs."""
    chains = Chains(session, reader.files)
    rows, of_rows = read_rows(session, reader.files)
    places, of_places = make_places(session, rows)
    has_areas = any(place.area for place in places)
    outlines, of_outlines = read_outlines(session, reader.files, has_areas, reader.uses_cache)
    named = find_named_files(session, places, reader.files)
    logs, of_logs = read_logs(session, log_inputs(session), reader, named.by_name)
    readings, of_readings = load_readings(session, reader.files)
    collector = SweepCollector(session, chains, sink)
    of_traces = ingest_traces(session, places, named, reader, collector)
    times = [collector.frame()["time"].to_numpy(), logs.times, readings["time"].to_numpy("datetime64[us]")]
    tracks, of_tracks = read_tracks(session, reader, _survey_time(session, places, times))
    findings = [*of_outlines, *of_rows, *of_places, *of_logs, *of_readings, *of_traces, *of_tracks]

    drafted = None
    if session.settings.inputs.journal is None and (logs.blocks or not readings.empty):
        drafted, of_draft = _draft(session, chains, logs, tracks, readings, outlines)
        drafted = _not_captured(session, drafted, places)
        together, of_drafted_places = make_places(session, [*rows, *with_ids(session, drafted)])
        places += together[len(rows) :]
        if drafted or not rows:
            findings += of_draft + of_drafted_places

    findings += cut_logs(session, logs, places, collector)
    sweeps = collector.frame()
    findings += collector.findings
    findings += set_levels(session, places, sweeps, chains)
    findings += set_positions(session, places, tracks)
    findings += set_reception(session, places, readings, tracks, chains)
    findings += check_captured(places, reader.files)

    any_row_simulated = any(place.simulated and place.counts for place in places)
    simulated = session.settings.simulated or collector.simulated or any_row_simulated
    if simulated:
        findings.append(SIMULATED_LOG())
    origin = Origin(reader.files, simulated, survey_days(session, places), drafted)
    tables = _log_tables(sweeps, tracks)
    return Measurements(
        tables, findings, places, sweeps, logs.times, tracks, chains, readings, outlines, origin
    )


def trace_routes(session: Session, measured: Measurements) -> Outcome:
    """The road driven between places, which is outside the Method."""
    logged = measured.sweeps[measured.sweeps["in_log"]]
    if logged.empty and measured.readings.empty:
        return Outcome({}, [])
    # An optional stage, which loads the prediction engine.
    from pipelines.stages.routes.route import route_tables

    files = measured.origin.files
    return Outcome(*route_tables(session, measured.tracks, logged, measured.readings, measured.chains, files))


def check_equipment(measured: Measurements) -> Outcome:
    """The calibration that the stages before it have used (§8)."""
    return Outcome({}, list(measured.chains.findings()))


def _log_tables(sweeps: pd.DataFrame, tracks: Mapping[str | None, Track]) -> dict[str, pd.DataFrame]:
    track = merged(list(tracks.values()))
    return {
        "sweeps": sweeps.assign(row=sweeps["row"].where(sweeps["row"] != NO_ROW)),
        "track": pd.DataFrame({"time": track.times, "lat": track.lat, "lon": track.lon}),
    }


def log_inputs(session: Session) -> list[LogInput]:
    """With no journal and no logs named, the usual folder is taken as the logs."""
    inputs = session.settings.inputs
    if inputs.traces or inputs.journal or not session.path(USUAL_TRACES).is_dir():
        return inputs.traces
    return [LogInput(path=USUAL_LOGS)]


def _survey_time(
    session: Session, places: Sequence[Place], others: Sequence[np.ndarray]
) -> np.datetime64 | None:
    """A moment of the survey by any clock but the GNSS receiver's, to tell its week rollover by."""
    typed = np.array([place.start for place in places if place.start is not None], dtype="datetime64[us]")
    times = np.concatenate([typed, *others])
    times = np.sort(times[~np.isnat(times)])
    day = session.settings.protocol.date
    if len(times):
        return np.datetime64(times[len(times) // 2])
    return None if day is None else np.datetime64(day, "us")


def _draft(
    session: Session,
    chains: Chains,
    logs: TraceLogs,
    tracks: Mapping[str | None, Track],
    readings: pd.DataFrame,
    outlines: Mapping[str, Outline],
) -> tuple[list[JournalRow], list[Finding]]:
    # An optional stage, which a session with a journal should not wait for.
    from pipelines.stages.draft.draft import draft_journal

    unplaced = SweepCollector(session, chains)
    cut_logs(session, logs, [], unplaced)
    shapes = {outline.name: outline.shape for outline in outlines.values() if outline.shape is not None}
    return draft_journal(session, tracks, unplaced.frame(), readings, shapes)


def _not_captured(session: Session, drafted: list[JournalRow], captured: Sequence[Place]) -> list[JournalRow]:
    """The drafted rows but those of stops that `capture` has recorded already."""
    windows = [(place.signal, place.start, place.end) for place in captured if place.start and place.end]
    return [
        row
        for row, stop in zip(drafted, make_places(session, with_ids(session, drafted))[0], strict=True)
        if not any(
            stop.start and stop.end and signal == stop.signal and start <= stop.end and stop.start <= end
            for signal, start, end in windows
        )
    ]
