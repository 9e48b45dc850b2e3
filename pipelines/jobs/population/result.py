"""The people covered, and the words of Table 1."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.readers.settlements.fields import UNIT_NAMES, Unit
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_lines, written_lines
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.wording import NOTHING, figure, span
from pipelines.evidence.land import Land, Service
from pipelines.evidence.measured_map import basis_words
from pipelines.jobs.population import words


@dataclass(frozen=True, slots=True)
class Population:
    """The people covered.

    `table` has a row for each signal, method and part of the territory; its first row is the headline.
    `areas` is the same for land, in km². `settlements` has each settlement's covered share, from 0 to 1.
    """

    unit: Unit
    table: pd.DataFrame
    areas: pd.DataFrame
    settlements: pd.DataFrame
    findings: list[Finding]
    simulated: bool = False
    services: list[Service] = field(default_factory=list, repr=False)
    land: Land | None = field(default=None, repr=False)
    files: list[Path] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)

    @property
    def percent(self) -> float | None:
        """C% of the headline row."""
        percent = self.table["percent"].iloc[0]
        return None if pd.isna(percent) else float(percent)

    @property
    def basis(self) -> str:
        """`method` or `map`."""
        return self.services[0].basis if self.services else "method"

    @property
    def sentence(self) -> Text:
        """The headline row in words."""
        row = self.table.iloc[0]
        sentence = words.SENTENCE(
            percent=figure(row["percent"], 2),
            covered=figure(row["covered"]),
            total=figure(row["total"]),
            unit=UNIT_NAMES[self.unit],
            method=words.METHOD_NAMES[row["method"]],
            interval="" if _interval(row) is NOTHING else words.INTERVAL(span=_interval(row)),
        )
        return Text.joined([basis_words.LABEL, sentence], ". ") if self.basis == "map" else sentence

    def lines(self) -> Iterator[Line]:
        """Table 1 of the Report for each method, and the headline."""
        for method, rows in sections(self):
            yield Text.joined([method, ":"], "")
            yield Grid(words.HEADINGS, rows)
            yield ""
        yield self.sentence

    def remarks(self) -> list[Text]:
        """The findings, and the files written."""
        return [*finding_lines(self.findings), *written_lines(self.files, self.notices)]

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        counts, areas = rows_json(self.table), rows_json(self.areas)
        headline = {key: value for key, value in counts[0].items() if key not in ("group", "name")}
        return {
            **headline,
            "population_percent": self.percent,
            "unit": self.unit,
            "basis": self.basis,
            "area_percent": areas[0]["percent"] if areas else None,
            "simulated": self.simulated,
            "counts": counts,
            "areas_km2": areas,
            "settlements": rows_json(self.settlements),
            "findings": findings_json(self.findings, lang),
            "files": [str(path) for path in self.files],
        }


def _interval(row: Any) -> Text:
    low, high = row["percent_low"], row["percent_high"]
    return span(low, high, 2) if low < high else NOTHING


def part_name(row: Mapping[Hashable, Any]) -> Text:
    """The part of the territory that a row of `table` or `areas` is about."""
    return words.KINDS[row["name"]] if row["group"] == "kind" else words.PARTS[row["group"]](name=row["name"])


def technology_name(row: Mapping[Hashable, Any], several: bool) -> Text:
    """The system, with the signal where there are several."""
    if pd.isna(row["technology"]):
        return NOTHING
    return (
        words.WITH_SIGNAL(technology=row["technology"], signal=row["signal"])
        if several
        else Text.joined([row["technology"]])
    )


def sections(answer: Population) -> list[tuple[Text, list[list[Text]]]]:
    """Table 1 of the Report, under `HEADINGS`: one section for each method, and one for the land."""
    several, tables = len(answer.services) > 1, []
    for method, rows in (*answer.table.groupby("method", sort=False), *answer.areas.groupby("method")):
        decimals = int(method == "area")
        cells = [
            [
                part_name(row),
                technology_name(row, several),
                figure(row["total"], decimals),
                figure(row["covered"], decimals),
                figure(row["percent"], 2),
                _interval(row),
            ]
            for row in rows.to_dict("records")
        ]
        tables.append((words.METHOD_NAMES.get(str(method), words.AREA_NAME), cells))
    return tables
