"""The map at the positions of a user's table."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from measure.findings import Finding
from pipelines.evidence.measured_map.field_map import MeasuredMap
from pipelines.evidence.measured_map.table import nearest_station_km
from pipelines.files.inputs import InputFiles
from pipelines.jobs.coverage import words
from pipelines.session.attempts import with_ids
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.session.point_table import read_points

_FIGURES = ["field_dbuv_m", "sd_db", "field_sd_db", "probability", "predicted_dbuv_m"]


def wanted_points(
    session: Session, path: Path, files: InputFiles, findings: list[Finding]
) -> list[JournalRow]:
    """The table's rows. Each needs a position, and may name a station and a signal."""
    read = read_points(
        session, path, files, [("lat",), ("lon",)], ("station", "signal"), findings, any_frequency=True
    )
    rows = [row for row, _ in read]
    for row in rows:
        if row.lat is None or row.lon is None:
            raise words.NO_POSITION().at(row.source, row.line)
    station, signal = next(iter(session.stations)), next(iter(session.signals))
    with_ids(
        session, (replace(row, station=row.station or station, signal=row.signal or signal) for row in rows)
    )
    nearest_station_km(session, rows)
    return rows


def point_table(maps: Mapping[str, MeasuredMap], rows: list[JournalRow]) -> pd.DataFrame:
    """In the rows' order. A row that names none is of the first signal mapped, and of all stations."""
    table = pd.DataFrame(
        [(row.place, row.signal or next(iter(maps)), row.station, row.lat, row.lon) for row in rows],
        columns=["place", "signal", "station", "lat", "lon"],
    )
    figures = np.full((len(table), len(_FIGURES)), np.nan)
    for signal, measured in maps.items():
        own = np.flatnonzero(table["signal"] == signal)
        estimate = measured.at(table["lat"].to_numpy(np.float64)[own], table["lon"].to_numpy(np.float64)[own])
        predicted_db = estimate.predicted.field_dbuv_m
        predicted_db[[name in measured.baseline.unknown_power for name in measured.stations]] = np.nan
        summed_db = measured.baseline.summed(estimate.predicted, predicted_db).field_dbuv_m
        whole = (
            estimate.field_dbuv_m,
            estimate.reading_sd_db(),
            estimate.sd_db,
            estimate.probability,
            summed_db,
        )
        unnamed = table["station"].isna().to_numpy()[own]
        figures[own[unnamed]] = np.column_stack(whole)[unnamed]
        for at, station in enumerate(measured.stations):
            named = (table["station"] == station).to_numpy()[own]
            levels = (
                estimate.station_field_dbuv_m[at],
                estimate.reading_sd_db(at),
                estimate.station_sd_db[at],
            )
            figures[own[named]] = np.column_stack(
                [*levels, estimate.station_probability(at), predicted_db[at]]
            )[named]
    return table.join(pd.DataFrame(figures, columns=_FIGURES))
