"""From the raw files to places that have their levels, positions and receiver readings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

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
from pipelines.stages.areas.outlines import Outline
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.ingest.ingest import ingest_traces
from pipelines.stages.ingest.logs import TraceLogs, cut_logs, read_logs
from pipelines.stages.ingest.receiver_logs import load_readings
from pipelines.stages.ingest.rows import make_places
from pipelines.stages.ingest.sweeps import SpectraSink, SweepCollector
from pipelines.stages.ingest.track import read_tracks
from pipelines.stages.places.levels import set_levels
from pipelines.stages.places.positions import set_positions
from pipelines.stages.places.reception import set_reception
from pipelines.stages.records import Place
from pipelines.store.cached_reading import CachedReader

_USUAL_TRACES = "traces"
SIMULATED_LOG = Check(
    "warning",
    "simulated",
    "",
    Text("The data are simulated.", "Данные получены моделированием."),
    Text("Do not present them as measurements.", "Не выдавайте их за результаты измерений."),
)


@dataclass(slots=True)
class Measurements:
    """What the raw files hold, before any verdict."""

    places: list[Place]
    sweeps: pd.DataFrame
    log_times: TimeArray
    tracks: dict[str | None, Track]
    chains: Chains
    readings: pd.DataFrame
    simulated: bool
    drafted: list[JournalRow] | None
    findings: list[Finding] = field(default_factory=list)


def measure_places(
    session: Session,
    reader: CachedReader,
    outlines: Mapping[str, Outline],
    sink: SpectraSink | None,
) -> Measurements:
    """Read everything. With no journal, one is drafted from the stops in the logs."""
    chains = Chains(session, reader.files)
    rows, findings = read_rows(session, reader.files)
    places, found = make_places(session, rows)
    findings += found
    logs, found = read_logs(session, _log_inputs(session), reader)
    findings += found
    readings, found = load_readings(session, reader.files)
    findings += found
    collector = SweepCollector(session, chains, sink)
    findings += ingest_traces(places, reader, collector)
    known_times = [
        collector.frame()["time"].to_numpy(),
        logs.times,
        readings["time"].to_numpy("datetime64[us]"),
    ]
    tracks, found = read_tracks(session, reader, _survey_time(session, places, known_times))
    findings += found
    drafted = None
    if session.settings.inputs.journal is None and (logs.blocks or not readings.empty):
        drafted, found = _draft(session, chains, logs, tracks, readings, outlines)
        drafted = _not_captured(session, drafted, places)
        together, more = make_places(session, [*rows, *with_ids(session, drafted)])
        places += together[len(rows) :]
        findings += found + more if drafted or not rows else []
    findings += cut_logs(session, logs, places, collector)
    sweeps = collector.frame()
    findings += collector.findings + set_levels(session, places, sweeps, chains)
    findings += set_positions(session, places, tracks) + set_reception(
        session, places, readings, tracks, chains
    )
    _record_chains(places, chains)
    simulated = (
        session.settings.simulated or collector.simulated or any(p.simulated and p.counts for p in places)
    )
    findings += [SIMULATED_LOG()] if simulated else []
    return Measurements(places, sweeps, logs.times, tracks, chains, readings, simulated, drafted, findings)


def _log_inputs(session: Session) -> list[LogInput]:
    """With no journal and no logs named, the usual folder is taken as the logs."""
    inputs = session.settings.inputs
    if inputs.traces or inputs.journal or not session.path(_USUAL_TRACES).is_dir():
        return inputs.traces
    return [LogInput(path=f"{_USUAL_TRACES}/**/*")]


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


def _record_chains(places: Sequence[Place], chains: Chains) -> None:
    for place in places:
        if place.u_dbuv is not None:
            place.antenna_factor_db = chains.known_db(place.setup, place.signal, "antenna_factor")
            place.cable_loss_db = chains.known_db(place.setup, place.signal, "cable_loss")
            place.preamp_gain_db = chains.known_db(place.setup, place.signal, "preamp_gain")
