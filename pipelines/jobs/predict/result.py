"""What `predict` found, and how it answers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_lines
from pipelines.answers.json import findings_json
from pipelines.answers.wording import figure
from pipelines.jobs.predict import words
from pipelines.jobs.predict.summary import SignalPrediction, signals_json


@dataclass(frozen=True, slots=True)
class Prediction:
    """What `predict` found and wrote."""

    signals: dict[str, SignalPrediction]
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]

    @property
    def stations(self) -> pd.DataFrame:
        """One row for signal signal and station."""
        tables = {name: signal.stations for name, signal in self.signals.items()}
        return pd.concat(tables, names=["signal", None]).reset_index("signal").reset_index(drop=True)

    def lines(self) -> Iterator[Line]:
        """For each signal: what its figures rest on, its stations and its totals."""
        for signal in self.signals.values():
            yield from _signal_lines(signal)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """Each signal's figures, the findings and the files."""
        return {
            "signals": signals_json(self.signals, lang),
            "findings": findings_json(self.findings, lang),
            "files": [str(file) for file in self.files],
        }

    def remarks(self) -> list[Text]:
        """The findings, and where the files are."""
        return [*finding_lines(self.findings), *self.notices, words.WRITTEN_TO(folder=str(self.folder))]


def _signal_lines(signal: SignalPrediction) -> Iterator[Line]:
    coverage, totals = signal.coverage, signal.totals
    people_counted = not math.isnan(totals["population"])
    yield words.SIGNAL_HEADING(id=coverage.signal, description=coverage.planning.description)
    yield from signal.statements
    yield ""
    yield _station_grid(signal.stations, people_counted)
    yield words.TWO_AREAS
    yield words.AREA_SERVED(step=coverage.area.resolution_m, **totals)
    if totals["not_predicted_km2"]:
        yield words.NOT_PREDICTED(**totals)
    yield words.PEOPLE_SERVED(**totals) if people_counted else words.PEOPLE_NOT_COUNTED
    yield ""


def _station_grid(stations: pd.DataFrame, people_counted: bool) -> Grid:
    columns = ["boundary_km2", "covered_km2", "dpsa_km2"]
    if people_counted:
        columns += ["population_gross", "population_dpsa"]
    rows = []
    for record in stations.to_dict("records"):
        row = {str(key): value for key, value in record.items()}
        radii = words.RADII(mark=words.RADII_CUT_SHORT if row["azimuths_cut_short"] else "", **row)
        rows.append([row["station"], radii, *(figure(row[column]) for column in columns)])
    return Grid(words.STATION_HEADINGS[: 2 + len(columns)], rows)
