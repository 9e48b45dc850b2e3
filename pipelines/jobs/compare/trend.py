"""Coverage over three or more surveys (Report ITU-R SM.2504, §8)."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.territory.counting import Tally
from measure.territory.coverage import Coverage
from pipelines.evidence.land import Service
from pipelines.evidence.network import Network
from pipelines.evidence.survey import Survey
from pipelines.jobs.compare import radii, words
from pipelines.jobs.compare.levels import level_change, station_places

FIGURES = {
    "area": ("area_km2", "area_low_km2", "area_high_km2"),
    "people": ("people", "people_low", "people_high"),
    "percent": ("percent", "percent_low", "percent_high"),
    "level": ("level_change_db", "level_low_db", "level_high_db"),
}
_NUMBERS = [name for names in FIGURES.values() for name in names]


def check_order(surveys: Sequence[Survey]) -> Iterator[Finding]:
    """Surveys are taken as given, so one that is out of its order in time is named."""
    dated = [(survey.label, survey.days[0]) for survey in surveys if survey.days]
    for (earlier, first_day), (later, second_day) in pairwise(dated):
        if second_day < first_day:
            yield words.OUT_OF_ORDER(first=earlier, second=later)


def trend_rows(
    series: Sequence[tuple[Service, Network]],
    labels: Mapping[Survey, str],
    counters: Mapping[str, Callable[[Coverage], Tally]],
    same_calibration: bool,
    findings: list[Finding],
) -> Iterator[dict[str, Any]]:
    """One signal's row for each survey. The level is set against the first survey's."""
    first = series[0][1]
    for service, network in series:
        survey, bounded = network.surveys[0], radii.is_bounded(service)
        row: dict[str, Any] = {
            "signal": service.signal,
            "survey": labels[survey],
            "date": survey.days[1].isoformat() if survey.days else None,
            "provisional": bool(survey.stale) or any(site.station.provisional for site in network.sites),
        }
        for quantity, count in counters.items():
            tally = count(service.coverage)
            sure = bounded and not tally.unknown_shares
            row |= zip(
                FIGURES[quantity], (tally.covered, tally.low, tally.high if sure else None), strict=True
            )
            if quantity == "people":
                low, high = tally.percent_range
                row |= zip(FIGURES["percent"], (tally.percent, low, high if sure else None), strict=True)
        if network is first:
            yield row | {"level_change_db": 0.0}
            continue
        pairs = radii.paired(first, network, findings)
        level = level_change([station_places(a.station, b.station, same_calibration) for a, b in pairs])
        row |= zip(FIGURES["level"], (level.db, level.low_db, level.high_db), strict=True)
        yield row | {"level_places": level.places, "level_significant": level.significant}


def trend_table(rows: Sequence[dict[str, Any]]) -> pd.DataFrame:
    """The rows of every signal."""
    columns = ["signal", "survey", "date", "provisional", *_NUMBERS, "level_places", "level_significant"]
    return pd.DataFrame(rows, columns=columns).astype(
        dict.fromkeys(_NUMBERS, "float64") | {"level_places": "Int64", "level_significant": "boolean"}
    )
