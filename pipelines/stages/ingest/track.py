"""The GNSS logs as one track for each van, with week rollovers corrected."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from measure.errors import InputError
from measure.findings import Check, Finding, Where, damaged_file
from measure.readers.model import Track
from measure.text import Text
from pipelines.session.clock import duration
from pipelines.session.folder import Session
from pipelines.stages.ingest.rival_tracks import without_disagreements
from pipelines.stages.ingest.words import LOG_NOT_FOUND
from pipelines.store.cached_reading import CachedReader

_ROLLOVER = np.timedelta64(1024 * 7, "D")
_NEAR_SURVEY = np.timedelta64(400, "D")

WEEK_ROLLOVER = Check(
    "warning",
    "gps_week_rollover",
    "§12г",
    Text(
        "The receiver dated {fixes} fixes from {written}: a 1024-week rollover. They were moved to "
        "{corrected}.",
        "Приемник датировал отсчеты ({fixes}) начиная с {written}: сброс счетчика 1024 недель. Они "
        "перенесены на {corrected}.",
    ),
    Text("Update the GNSS receiver's firmware.", "Обновите прошивку приемника ГНСС."),
)


def merged(tracks: Sequence[Track]) -> Track:
    """Several tracks as one, in time order, with one fix for each instant."""
    times = np.concatenate([np.empty(0, "datetime64[us]"), *(track.times for track in tracks)])
    lat, lon = (np.concatenate([[], *(getattr(track, name) for track in tracks)]) for name in ("lat", "lon"))
    times, first = np.unique(times, return_index=True)
    return Track(times, lat[first], lon[first])


def read_tracks(
    session: Session, reader: CachedReader, survey_time: np.datetime64 | None
) -> tuple[dict[str | None, Track], list[Finding]]:
    """The track of each setup that has logs of its own; under None, that of all others."""
    by_setup: dict[str | None, dict[str, Track]] = {None: {}}
    findings = []
    for log in session.settings.inputs.gnss:
        names = reader.files.find(log.path)
        if not names:
            findings.append(LOG_NOT_FOUND(path=log.path))
        for name in names:
            (track,) = reader.tracks([name])
            if isinstance(track, InputError):
                findings.append(damaged_file(track))
                continue
            track = _unrolled(track, survey_time)
            findings += [finding.at(file=name) for finding in track.findings]
            offset = duration(log.clock_offset_s or 0)
            by_setup.setdefault(log.setup, {})[name] = replace(track, times=track.times + offset)
    tracks = {}
    for setup, logs in by_setup.items():
        agreeing, of_logs = without_disagreements(logs, session.profile.max_logs_apart_m)
        tracks[setup] = merged(agreeing)
        findings += of_logs
    return tracks, findings


def _unrolled(track: Track, survey_time: np.datetime64 | None) -> Track:
    """Move fixes that are a whole number of 1024-week eras away from the survey."""
    if survey_time is None:
        return track
    eras = np.round((survey_time - track.times) / _ROLLOVER).astype(np.int64)
    moved = track.times + eras * _ROLLOVER
    wrong = (eras != 0) & (np.abs(survey_time - moved) < _NEAR_SURVEY)
    if not wrong.any():
        return track
    written, corrected = (times[wrong][0].astype("datetime64[D]").item() for times in (track.times, moved))
    finding = WEEK_ROLLOVER(Where(), fixes=int(wrong.sum()), written=written, corrected=corrected)
    return replace(track, times=np.where(wrong, moved, track.times), findings=(*track.findings, finding))
