"""The network summary: a row for each session, and one for each station and signal."""

from collections import Counter
from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import pandas as pd
import pyarrow as pa

from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.jobs.batch.data_set import DataSet
from pipelines.jobs.batch.job import Outcome
from pipelines.store.inner_zones import inner_zones

STATES = {
    "processed": Text("processed", "обработана"),
    "unchanged": Text("unchanged", "без изменений"),
    "failed": Text("failed", "отказ"),
}
STATION_KEY = ["session", "signal", "station"]
_STATION = [
    "name",
    "lat",
    "lon",
    "system",
    "channel",
    "frequency_mhz",
    "e_med_dbuv_m",
    "radials_used",
    "provisional",
]
_WORKED_OUT = [
    "calculated_km2",
    "corrected_km2",
    "delta_r_min_km",
    "delta_r_max_km",
    "zones_unserved",
    "simulated",
]


def station_table(data: DataSet, good: Sequence[Outcome]) -> pd.DataFrame:
    """Each station's areas, and the range of ΔR over the radials that correct its boundary."""
    names = [outcome.name for outcome in good]
    table = data.read("stations", names, [*STATION_KEY, *_STATION])
    if table.empty:
        return table.reindex(columns=[*table.columns, *_WORKED_OUT])
    areas = data.read("service_area", names, [*STATION_KEY, "kind", "area_km2"])
    for kind in ("calculated", "corrected"):
        of_kind = areas.loc[areas["kind"] == kind, [*STATION_KEY, "area_km2"]]
        table = table.merge(of_kind.rename(columns={"area_km2": f"{kind}_km2"}), "left", STATION_KEY)
    radials = data.read("radials", names, [*STATION_KEY, "used", "delta_r_km"])
    deltas_km = radials[radials["used"]].groupby(STATION_KEY)["delta_r_km"]
    table = table.join(deltas_km.agg(delta_r_min_km="min", delta_r_max_km="max"), STATION_KEY)
    unserved = _unserved_zones(data, names)
    return table.assign(
        zones_unserved=[unserved[key] for key in table[STATION_KEY].itertuples(index=False, name=None)],
        simulated=table["session"].map({outcome.name: outcome.simulated for outcome in good}).astype(bool),
    )


def _unserved_zones(data: DataSet, names: Sequence[str]) -> Counter[tuple[str, ...]]:
    """How many zones inside each station's boundary are not shown to be served."""

    def by_session(table: str, *columns: str) -> dict[str, list[dict[str, Any]]]:
        frame = data.read(table, names, [*STATION_KEY, *columns])
        return grouped(pa.Table.from_pandas(frame).to_pylist(), itemgetter("session"))

    radials = by_session("radials", "radial", "r_measured_km")
    boundary = by_session("boundary", "azimuth_deg", "r_corrected_km")
    columns = ("radial", "distance_km", "azimuth_deg", "problem", "blocked", "covered", "served")
    return Counter(
        tuple(zone[key] for key in STATION_KEY)
        for session, zones in by_session("zones", *columns).items()
        for zone in inner_zones(zones, radials.get(session, []), boundary.get(session, []))
        if not zone["served"]
    )


def session_table(
    data: DataSet, outcomes: Sequence[Outcome], stations: pd.DataFrame, lang: Lang
) -> pd.DataFrame:
    """What became of each session. A failed one has a reason and no counts."""
    good = [outcome.name for outcome in outcomes if outcome.state != "failed"]
    findings = data.read("findings", good, ["session", "severity"])
    counts = {
        "stations": stations.groupby("session")["station"].nunique(),
        "errors": findings.loc[findings["severity"] == "error", "session"].value_counts(),
        "warnings": findings.loc[findings["severity"] == "warning", "session"].value_counts(),
    }
    table = pd.DataFrame(
        {"session": outcome.name, "state": outcome.state, "reason": outcome.reason and outcome.reason[lang]}
        for outcome in outcomes
    )
    for name, count in counts.items():
        table[name] = table["session"].map(count.reindex(good, fill_value=0)).astype("Int64")
    if any(outcome.documents for outcome in outcomes):
        table["documents"] = [outcome.documents for outcome in outcomes]
    return table


def with_verdicts(stations: pd.DataFrame, verdicts: pd.DataFrame) -> pd.DataFrame:
    """The stations in the order of the verdicts. A failed session has one row, with no station."""
    own = verdicts[["session", "verdict", "standing", "overdue", "due_on"]]
    nullable = {"provisional": "boolean", "simulated": "boolean", "zones_unserved": "Int64"}
    return own.merge(stations.astype(nullable), "left", "session")
