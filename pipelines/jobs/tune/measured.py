"""The measurements that a model is judged by: a session's places, or a plain table."""

from dataclasses import replace
from itertools import compress
from pathlib import Path

import numpy as np
import pandas as pd

from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.jobs.tune import words
from pipelines.session.attempts import with_ids
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.session.point_table import read_points
from pipelines.session.table_rows import STANDING, counting
from pipelines.store.results import Results

KEPT = ["signal", "station", "place", "radial", "lat", "lon", "measured_dbuv_m", "no_signal"]
_NEEDED = ("lat", "lon", "field_dbuv_m")
_READ = (*_NEEDED, "place", "station", "signal", "radial", "no_signal", "height_m", "rooftop")
_LISTED = 8


def without(
    places: pd.DataFrame, unwanted: "pd.Series[bool]", findings: list[Finding], reason: Text | None
) -> pd.DataFrame:
    """The other places. Those dropped are named in a finding; with no reason, as having had no signal."""
    unwanted = unwanted.fillna(False).astype(bool)
    if names := list(dict.fromkeys(places["place"][unwanted])):
        values = {
            "count": len(names),
            "names": ", ".join(names[:_LISTED]) + ("…" if len(names) > _LISTED else ""),
        }
        findings.append(
            words.CENSORED(**values) if reason is None else words.LEFT_OUT(reason=reason, **values)
        )
    return places[~unwanted]


def session_places(session: Session, results: Results) -> tuple[pd.DataFrame, list[Finding]]:
    """The field as measured, E_u: a model predicts that, and not the level normalised to a channel."""
    places, findings = results["places"].rename(columns={"e_dbuv_m": "measured_dbuv_m"}), list[Finding]()
    known = places["signal"].isin(session.signals) & places["station"].isin(session.stations)
    places = places[known & (places["status"] == "measured")]
    places = without(
        places, ~places["usable"] | places["anomaly"] | places["interference"], findings, words.UNUSABLE
    )
    places = places.assign(no_signal=_any_of(places, "no_signal", "noise_like", "at_noise"))
    lacking = _lacking(places)
    places = without(
        places, lacking | (places["distance_km"] > session.profile.max_distance_km), findings, words.NO_LEVEL
    )
    return _at_the_height(session, places, findings)[KEPT], findings


def _at_the_height(session: Session, places: pd.DataFrame, findings: list[Finding]) -> pd.DataFrame:
    wanted_m = places["signal"].map(
        {name: each.receiving_height_m for name, each in session.plannings.items()}
    )
    off = (
        places["height_m"].astype(float) - wanted_m.astype(float)
    ).abs() > session.profile.height_tolerance_m
    return without(places, off & ~_any_of(places, "rooftop"), findings, words.OTHER_HEIGHT)


def table_places(session: Session, path: Path, files: InputFiles) -> tuple[pd.DataFrame, list[Finding]]:
    """A CSV or XLSX with the journal's headings. Its other columns are not read."""
    name = str(path)
    findings: list[Finding] = []
    needed = [("lat",), ("lon",), ("field_dbuv_m", "e_norm_dbuv_m")]
    read = read_points(session, path, files, needed, (*_READ, *STANDING), findings)
    read = list(compress(read, counting(session, [row for row, _ in read], findings)))
    normalised = {
        row.line: level
        for row, _ in read
        if row.field_dbuv_m is None and (level := row.e_norm_dbuv_m) is not None
    }
    if normalised:
        findings.append(words.NORMALISED(Where(file=name), count=len(normalised)))
    rows = [replace(row, field_dbuv_m=normalised.get(row.line, row.field_dbuv_m)) for row, _ in read]
    if len(session.stations) > 1 and (unnamed := sum(row.station is None for row in rows)):
        findings.append(words.NEAREST_TAKEN(Where(file=name), count=unnamed))
    rows = with_ids(session, (_with_station(session, row) for row in rows))
    places = pd.DataFrame({key: [getattr(row, key) for row in rows] for key in _READ})
    places = places.astype(dict.fromkeys(_NEEDED, float)).rename(columns={"field_dbuv_m": "measured_dbuv_m"})
    places = places.assign(no_signal=_any_of(places, "no_signal"))
    places = without(places, _lacking(places), findings, words.NO_LEVEL)
    for station, of_station in places.groupby("station"):
        site = session.stations[str(station)]
        distance_km = inverse(site.lat, site.lon, of_station["lat"], of_station["lon"])[0]
        if (far := distance_km > session.profile.max_distance_km).any():
            line = rows[of_station.index[far][0]].line
            raise words.TOO_FAR(km=float(distance_km[far][0]), id=site.id).at(name, line)
    return _at_the_height(session, places, findings)[KEPT], findings


def _any_of(places: pd.DataFrame, *flags: str) -> "pd.Series[bool]":
    """Older results lack some flags."""
    return places.reindex(columns=list(flags)).astype("boolean").any(axis=1).astype(bool)


def _lacking(places: pd.DataFrame) -> "pd.Series[bool]":
    return places[["lat", "lon"]].isna().any(axis=1) | (
        places["measured_dbuv_m"].isna() & ~places["no_signal"]
    )


def _with_station(session: Session, row: JournalRow) -> JournalRow:
    if row.station is not None:
        return row
    sites = list(session.stations.values())
    lats, lons = np.array([(site.lat, site.lon) for site in sites]).T
    return replace(row, station=sites[inverse(lats, lons, row.lat or 0.0, row.lon or 0.0)[0].argmin()].id)
