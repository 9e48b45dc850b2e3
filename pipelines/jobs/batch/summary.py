"""The network summary: a row for each session, and one for each station and signal."""

from collections.abc import Sequence

import pandas as pd

from measure.text import Lang, Text
from pipelines.jobs.batch.data_set import DataSet
from pipelines.jobs.batch.job import Outcome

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
_WORKED_OUT = ["calculated_km2", "corrected_km2", "delta_r_min_km", "delta_r_max_km", "simulated"]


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
    return table.assign(
        simulated=table["session"].map({outcome.name: outcome.simulated for outcome in good}).astype(bool)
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
    return table
