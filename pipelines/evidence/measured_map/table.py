"""Measurements from a plain table, in place of a survey's own."""

from dataclasses import replace
from functools import cache
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.method.channel import rayleigh_correction_db
from measure.text import Text
from pipelines.evidence.measured_map import words
from pipelines.evidence.measured_map.measurements import Measurement, antenna_k_db, place_measurements
from pipelines.files.inputs import InputFiles
from pipelines.session.attempts import with_ids
from pipelines.session.folder import Session
from pipelines.session.journal.columns import Column
from pipelines.session.journal.row import JournalRow
from pipelines.session.point_table import read_points
from pipelines.session.table_rows import STANDING, counting, with_reasons

_LEVELS = ("field_dbuv_m", "level_dbuv", "relative_db", "e_norm_dbuv_m")
_OTHERS = (
    *("station", "signal", "setup", *STANDING, "radial", "zone", "sigma_sp_db", "no_signal", "lber"),
    *("height_m", "rooftop", "sfn_margin_db"),
)
_RELATIVE = Column(
    "relative_db",
    "Относительный уровень, дБ",
    "number",
    Text("", ""),
    "level_db; rss_db; относительный уровень",
    ("dB",),
    (-300, 300),
)


def table_measurements(
    session: Session, path: Path, files: InputFiles
) -> dict[str, tuple[list[Measurement], list[Finding]]]:
    """By signal. A row that names no station holds the level of the whole network."""
    of_table: list[Finding] = []
    read = read_points(session, path, files, [("lat",), ("lon",), _LEVELS], _OTHERS, of_table, [_RELATIVE])
    counts = counting(session, [row for row, _ in read], of_table)
    read = list(compress(read, counts))
    if counts and not read:
        raise with_reasons(words.NO_ROW_COUNTS(), of_table).at(path)
    first = next(iter(session.stations))
    named = with_ids(session, (replace(row, station=row.station or first) for row, _ in read))
    distances_km = nearest_station_km(session, named)
    k_db = cache(lambda signal, setup: antenna_k_db(session, signal, setup))
    by_signal: dict[str, list[dict[str, Any]]] = {}
    for (typed, more), row, km in zip(read, named, distances_km.tolist(), strict=True):
        field_db, relative_db = row.field_dbuv_m, more.get("relative_db")
        if field_db is None and row.level_dbuv is not None:
            added_db = k_db(row.signal, row.setup)
            field_db, relative_db = (
                (None, row.level_dbuv) if added_db is None else (row.level_dbuv + added_db, None)
            )
        place = _as_place(session, row, field_db, relative_db, row.e_norm_dbuv_m)
        place |= {"station": typed.station, "distance_km": km}
        by_signal.setdefault(str(row.signal), []).append(place)
    measured = {}
    for signal, rows in by_signal.items():
        findings = list(of_table)
        if len(session.stations) > 1 and (count := sum(row["station"] is None for row in rows)):
            findings.append(words.WHOLE_NETWORK(Where(signal, file=str(path)), count=count))
        measured[signal] = place_measurements(session, signal, rows, findings), findings
    return measured


def nearest_station_km(session: Session, rows: list[JournalRow]) -> FloatArray:
    """NaN for a row with no position. One that is far from every station is refused."""
    lats, lons = np.array([(row.lat, row.lon) for row in rows], np.float64).reshape(-1, 2).T
    sites = session.stations.values()
    distance_km = np.min([inverse(site.lat, site.lon, lats, lons)[0] for site in sites], axis=0)
    for at in np.flatnonzero(distance_km > session.profile.max_distance_km)[:1]:
        raise words.TOO_FAR(km=float(distance_km[at])).at(rows[at].source, rows[at].line)
    return np.asarray(distance_km)


def _as_place(
    session: Session, row: JournalRow, field_db: float | None, relative_db: Any, normalised_db: Any
) -> dict[str, Any]:
    cn = session.plannings[str(row.signal)].cn
    if normalised_db is None and cn is not None and field_db is not None and row.sigma_sp_db is not None:
        normalised_db = field_db - rayleigh_correction_db(row.sigma_sp_db, cn)
    relative = field_db is None and normalised_db is None and relative_db is not None
    unread = field_db is None and normalised_db is None and not relative
    no_signal = bool(row.no_signal or (unread and row.lber is not None and row.lber.ratio is None))
    typed = ("place", "setup", "radial", "zone", "lon", "height_m", "rooftop", "sfn_margin_db")
    return {key: getattr(row, key) for key in typed} | {
        "lat": None if row.lon is None else row.lat,
        "e_dbuv_m": relative_db if relative else field_db,
        "e_norm_dbuv_m": normalised_db,
        "normalised": None if unread else normalised_db is not None,
        "relative": relative and not no_signal,
        "no_signal": no_signal,
        "lber": row.lber,
        "noise_like": False,
    }
