"""Each station's calculated boundary: the user's file, else a prediction (Method, §11а)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import TypeAlias

from measure.findings import Finding, Where
from measure.readers.boundary import read_boundary
from measure.readers.gis import companion_files
from measure.readers.model import CalculatedBoundary
from pipelines.files.inputs import InputFiles
from pipelines.prediction.boundary import predicted_boundary
from pipelines.session.folder import Session
from pipelines.stages.radials import words

Calculated: TypeAlias = dict[tuple[str, str], CalculatedBoundary]
"""By signal and station."""


def read_calculated(session: Session, files: InputFiles) -> tuple[Calculated, list[Finding]]:
    """The boundaries that the session gives or lets us predict."""
    calculated: Calculated = {}
    findings: list[Finding] = []
    for signal, station in product(session.signals, session.stations):
        boundary, found = station_boundary(session, signal, station, files)
        if boundary is not None:
            calculated[signal, station] = boundary
        findings += found
    return calculated, findings


def station_boundary(
    session: Session, signal: str, station: str, files: InputFiles
) -> tuple[CalculatedBoundary | None, list[Finding]]:
    """One of them."""
    written = session.stations[station].boundary_for(signal)
    if written is None:
        boundary = predicted_boundary(session, station, signal, files)
    else:
        boundary = _imported(session, station, written, files)
    return boundary, list(_check(session, Where(signal, station), boundary))


def register_named_file(session: Session, written: str, files: InputFiles, *key: str | int) -> Path:
    """List a file that the settings name, with those that go with it, or refuse its key."""
    path = session.path(written)
    if not path.is_file():
        raise session.refusal(words.NO_FILE(name=written), *key)
    for part in (path, *companion_files(path)):
        files.register(part)
    return path


def _imported(session: Session, name: str, written: str, files: InputFiles) -> CalculatedBoundary:
    station, index = session.stations[name], list(session.stations).index(name)
    path = register_named_file(session, written, files, "stations", index, "calculated_boundary")
    boundary = read_boundary(path, station.lat, station.lon, files.name_of(path))
    return replace(
        boundary,
        model=station.boundary_model or boundary.model,
        location_percent=station.boundary_location_percent or boundary.location_percent,
    )


def _check(session: Session, where: Where, boundary: CalculatedBoundary | None) -> Iterator[Finding]:
    if boundary is None:
        yield words.NO_BOUNDARY(where)
        return
    yield from (finding.at(signal=where.signal, station=where.station) for finding in boundary.findings)
    ours = session.plannings[str(where.signal)].location_percent
    if boundary.location_percent not in (None, ours):
        yield words.OTHER_PERCENT(where, theirs=boundary.location_percent, ours=ours)
