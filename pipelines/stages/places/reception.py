"""Each place's LBER, from the journal or the receiver's log, and whether a signal was found at all."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from measure.arrays import TimeArray
from measure.findings import Check, Finding
from measure.method.lber import NO_LOCK, Lber, lber_passes
from measure.readers.model import Track
from measure.text import Text
from pipelines.session.clock import duration
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.ingest.shared_stops import SharedStop, found_later, shared_stops
from pipelines.stages.place import Filling, Place, begin
from pipelines.stages.places.levels import set_reading
from pipelines.stages.places.receiver import Reception, left_at, of_signal, reception_between
from pipelines.stages.places.typed_values import take_typed_e_norm

_RECEIVER_LOGS = Text("the receiver's logs", "записях приемника")
LOG_DISAGREES = Check(
    "warning",
    "lber_log_disagrees",
    "§14в",
    Text(
        "The journal's LBER passes and was used, but the receiver's log shows a failure ({source}, line "
        "{line}).",
        "Использован LBER из журнала, он в норме, но запись приемника показывает сбой ({source}, строка "
        "{line}).",
    ),
    Text("Clear the journal's cell to let the log decide.", "Очистите ячейку журнала, чтобы учесть запись."),
)


def set_reception(
    session: Session,
    places: Sequence[Place],
    readings: pd.DataFrame,
    tracks: Mapping[str | None, Track],
    chains: Chains,
) -> list[Finding]:
    """Typed cells stand; the log fills those left empty."""
    begin(Filling.RECEPTION, places)
    findings, stops = [], {} if readings.empty else shared_stops(places)
    for place in places:
        turn = _turn(session, place, stops.get(place.row), readings, tracks)
        logged = None if readings.empty else _logged(session, place, places, readings, tracks, turn)
        of_place = list(_set_lber(session, place, logged))
        of_place += found_later(place, turn[0], _RECEIVER_LOGS) if turn and logged else []
        if (
            logged is not None
            and place.e_dbuv_m is None
            and not (place.entry.no_signal or place.entry.traces)
        ):
            _set_logged_level(session, place, logged, chains)
        of_place += take_typed_e_norm(session, place)
        nothing_recorded = place.e_norm_dbuv_m is None and not place.entry.traces
        place.no_signal = bool(place.entry.no_signal) or (place.lber == str(NO_LOCK) and nothing_recorded)
        findings += of_place if place.counts else []
    for place in places:
        _record_chain(place, chains)
    return findings


def _record_chain(place: Place, chains: Chains) -> None:
    if place.u_dbuv is not None:
        place.antenna_factor_db = chains.known_db(place.setup, place.signal, "antenna_factor")
        place.cable_loss_db = chains.known_db(place.setup, place.signal, "cable_loss")
        place.preamp_gain_db = chains.known_db(place.setup, place.signal, "preamp_gain")


def _turn(
    session: Session,
    place: Place,
    stop: SharedStop | None,
    readings: pd.DataFrame,
    tracks: Mapping[str | None, Track],
) -> tuple[np.datetime64, np.datetime64] | None:
    """When the receiver came to this row's multiplex, at a stop with one noted time, if the van stood."""
    if stop is None:
        return None
    window = duration(session.profile.window_s)
    first, last = np.searchsorted(_times(readings), [stop.start, stop.limit + window])
    during = readings.iloc[first:last]
    own = of_signal(during, session.plannings[place.signal].frequency_mhz * 1e6, place.signal, place.setup)
    turn = stop.turn(_times(own), _times(during), window)
    left = left_at(tracks.get(place.setup, tracks[None]), stop.start)
    return None if turn is None or (left is not None and left <= turn[0]) else turn


def _times(readings: pd.DataFrame) -> TimeArray:
    return np.asarray(readings["time"], dtype="datetime64[us]")


def _logged(
    session: Session,
    place: Place,
    places: Sequence[Place],
    readings: pd.DataFrame,
    tracks: Mapping[str | None, Track],
    turn: tuple[np.datetime64, np.datetime64] | None,
) -> Reception | None:
    start, end = turn or (place.start, place.end)
    if start is None or end is None:
        return None
    alike = (other for other in places if (other.signal, other.setup) == (place.signal, place.setup))
    limits: list[np.datetime64] = [
        other.start for other in alike if other.start is not None and other.start > start
    ]
    left = left_at(tracks.get(place.setup, tracks[None]), end)
    return reception_between(
        readings,
        start,
        end,
        session.plannings[place.signal].frequency_mhz * 1e6,
        lber_limit=session.profile.lber_limit,
        signal=place.signal,
        setup=place.setup,
        window_s=session.profile.window_s,
        until=min(limits if left is None else [*limits, left], default=None),
    )


def _set_lber(session: Session, place: Place, logged: Reception | None) -> Iterator[Finding]:
    lber: Lber | None = place.entry.lber
    limit = session.profile.lber_limit
    place.lber_restart = place.entry.lber_restart
    place.lber_from = None if lber is None else "journal"
    if logged is not None:
        place.mer_db = logged.mer_db
        yield from (
            finding.at(signal=place.signal, station=place.station, place=place.place)
            for finding in logged.findings
        )
        if lber is None and (logged.lber is not None or logged.restart):
            lber, place.lber_from = logged.lber, f"{logged.source}:{logged.line}"
            place.lber_restart = place.lber_restart or logged.restart
        elif (
            lber_passes(lber, place.lber_restart, limit)
            and lber_passes(logged.lber, logged.restart, limit) is False
        ):
            yield LOG_DISAGREES(place.where, source=logged.source, line=logged.line)
    place.lber = None if lber is None else str(lber)
    place.lber_passed = lber_passes(lber, place.lber_restart, limit)


def _set_logged_level(session: Session, place: Place, logged: Reception, chains: Chains) -> None:
    if logged.field_dbuv_m is not None:
        set_reading(session, place, None, logged.field_dbuv_m, "receiver")
    elif logged.level_dbuv is not None:
        e_dbuv_m = logged.level_dbuv + chains.chain(place.setup, place.signal).k_db
        set_reading(session, place, logged.level_dbuv, e_dbuv_m, "receiver")
