"""The measurements that a model is judged by: a session's places, or a plain table."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.geodesy import inverse
from measure.readers.cells import word_key
from measure.readers.table import Row, Table, read_table
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.session.attempts import with_ids
from pipelines.session.folder import Session
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import COLUMNS, Column
from pipelines.session.journal.headings import column_headed
from pipelines.session.journal.row import JournalRow
from pipelines.store.results import Results

KEPT = ["signal", "station", "place", "radial", "lat", "lon", "measured_dbuv_m"]
_NEEDED = ("lat", "lon", "field_dbuv_m")
_READ = {
    each.name: each
    for each in COLUMNS
    if each.name in (*_NEEDED, "place", "station", "signal", "radial", "exclude")
}
_MORE_HEADINGS = {
    "txid": "station",
    "tx": "station",
    "pointid": "place",
    "id": "place",
    "edbuvm": "field_dbuv_m",
}
_TOTALS = frozenset({"total", "totals", "sum", "average", "итого", "итог", "всего", "среднее"})
_LISTED = 8

_NO_COLUMN = Text("There is no column {name}.", "Нет столбца {name}.")
_TWICE = Text("Two columns hold {name}.", "Значение {name} записано в двух столбцах.")
_FORM = Text(
    "The table needs one each of lat, lon and field_dbuv_m; place, station, signal and radial may be added.",
    "В таблице нужно по одному столбцу lat, lon и field_dbuv_m; "
    "можно добавить place, station, signal и radial.",
)
_TOO_FAR = (
    Text("The place is {km:.0f} km from station {id}.", "Место удалено от станции {id} на {km:.0f} км."),
    Text(
        "Check whether latitude and longitude are swapped.", "Проверьте, не перепутаны ли широта и долгота."
    ),
)
LEFT_OUT = Check(
    "note",
    "places_not_compared",
    "",
    Text(
        "Places not compared, {reason}: {count} ({names}).",
        "Не сравниваются места, {reason}: {count} ({names}).",
    ),
    Text("The figures describe the other places.", "Результаты относятся к остальным местам."),
)
CENSORED = Check(
    "warning",
    "no_signal_not_compared",
    "",
    Text(
        "Places with no signal, or only noise, have no level to compare: {count} ({names}).",
        "В местах без сигнала или с одним шумом сравнивать нечего: {count} ({names}).",
    ),
    Text(
        "Without them the measurements look stronger than they were, and so will the tuned map.",
        "Без них измерения выглядят сильнее, чем были, а с ними и уточнённая карта.",
    ),
)
NEAREST_TAKEN = Check(
    "warning",
    "nearest_station_taken",
    "",
    Text(
        "Rows that name no station are compared with the nearest: {count}.",
        "Строки без станции сравниваются с ближайшей: {count}.",
    ),
    Text("Add a column `station`.", "Добавьте столбец `station`."),
)
_NO_LEVEL = Text("which have no level or no position", "у которых нет уровня или координат")
_UNUSABLE = Text(
    "which had interference or a wrong direction of arrival", "где была помеха или аномальный азимут прихода"
)
_OTHER_HEIGHT = Text("measured at another height than the model's", "измеренные на иной высоте, чем в модели")
_EXCLUDED = Text("which are marked as excluded", "помеченные как исключённые")


def without(
    places: pd.DataFrame, unwanted: "pd.Series[bool]", findings: list[Finding], reason: Text | None
) -> pd.DataFrame:
    """The other places. Those dropped are named in a finding; with no reason, as having had no signal."""
    unwanted = unwanted.fillna(False).astype(bool)
    if names := list(dict.fromkeys(places["place"][unwanted])):
        values = {"count": len(names), "names": ", ".join(names[:_LISTED]) + "…" * (len(names) > _LISTED)}
        findings.append(CENSORED(**values) if reason is None else LEFT_OUT(reason=reason, **values))
    return places[~unwanted]


def session_places(session: Session, results: Results) -> tuple[pd.DataFrame, list[Finding]]:
    """The field as measured, E_u: a model predicts that, and not the level normalised to a channel."""
    places, findings = results["places"].rename(columns={"e_dbuv_m": "measured_dbuv_m"}), list[Finding]()
    known = places["signal"].isin(session.signals) & places["station"].isin(session.stations)
    places = places[known & (places["status"] == "measured")]
    places = without(
        places, ~places["usable"] | places["anomaly"] | places["interference"], findings, _UNUSABLE
    )
    places = without(places, places["no_signal"] | places["noise_like"], findings, None)
    lacking = places[["lat", "lon", "measured_dbuv_m"]].isna().any(axis=1)
    places = without(
        places, lacking | (places["distance_km"] > session.profile.max_distance_km), findings, _NO_LEVEL
    )
    wanted_m = places["signal"].map(
        {name: each.receiving_height_m for name, each in session.plannings.items()}
    )
    off = (places["height_m"] - wanted_m).abs() > session.profile.height_tolerance_m
    return without(places, off & ~places["rooftop"].fillna(False), findings, _OTHER_HEIGHT)[KEPT], findings


def table_places(session: Session, path: Path, files: InputFiles) -> tuple[pd.DataFrame, list[Finding]]:
    """A CSV or XLSX with the journal's headings. Its other columns are not read."""
    name = str(path)
    table = read_table(files.read(path.resolve()).data, name, lambda heading: _column(heading) is not None)
    columns, findings = _columns(table, name), list[Finding]()
    body = [row for row in table.rows if word_key(str(row.cells[0])) not in _TOTALS]
    rows = [_row(row, table, columns, name) for row in body]
    if unnamed := sum(row.station is None for row in rows) * (len(session.stations) > 1):
        findings.append(NEAREST_TAKEN(Where(file=name), count=unnamed))
    rows = with_ids(session, (_with_station(session, row) for row in rows))
    places = pd.DataFrame({key: [getattr(row, key) for row in rows] for key in _READ})
    places = places.astype(dict.fromkeys(_NEEDED, float)).rename(columns={"field_dbuv_m": "measured_dbuv_m"})
    places = without(places, places["exclude"].notna(), findings, _EXCLUDED)
    places = without(
        places, places[["lat", "lon", "measured_dbuv_m"]].isna().any(axis=1), findings, _NO_LEVEL
    )
    for station, own in places.groupby("station"):
        site = session.stations[str(station)]
        distance_km = inverse(site.lat, site.lon, own["lat"], own["lon"])[0]
        if (far := distance_km > session.profile.max_distance_km).any():
            cause = _TOO_FAR[0](km=float(distance_km[far][0]), id=site.id)
            raise InputError(cause, _TOO_FAR[1], name, rows[own.index[far][0]].line)
    return places[KEPT], findings


def _column(heading: str) -> Column | None:
    named = column_headed(heading)
    return _READ.get(named.name if named else _MORE_HEADINGS.get(word_key(heading), ""))


def _columns(table: Table, name: str) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, heading in enumerate(table.headings):
        column = _column(heading)
        if column is not None and columns.setdefault(column.name, at) != at and column.name != "place":
            raise InputError(_TWICE(name=column.name), _FORM, name, table.heading_line)
    for needed in _NEEDED:
        if needed not in columns:
            raise InputError(_NO_COLUMN(name=needed), _FORM, name, table.heading_line)
    return columns


def _row(row: Row, table: Table, columns: dict[str, int], name: str) -> JournalRow:
    values = {}
    for key, at in columns.items():
        try:
            values[key] = parse_cell(_READ[key], row.cell(at), None, {})
        except InputError as error:
            raise error.at(name, row.line, table.headings[at]) from None
    values["place"] = values.get("place") or f"#{row.line}"
    return JournalRow(name, row.line, **values)  # type: ignore[arg-type]


def _with_station(session: Session, row: JournalRow) -> JournalRow:
    if row.station is not None:
        return row
    sites = list(session.stations.values())
    lats, lons = np.array([(site.lat, site.lon) for site in sites]).T
    return replace(row, station=sites[inverse(lats, lons, row.lat or 0.0, row.lon or 0.0)[0].argmin()].id)
