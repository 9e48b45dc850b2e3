"""What `tune` found, and how it answers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_lines
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.wording import figure
from pipelines.jobs.tune import words


@dataclass(frozen=True, slots=True)
class Tuning:
    """What `tune` found and wrote. Residuals are measured less predicted."""

    models: pd.DataFrame
    """A row for each signal, station and model. Its `tuned_` errors are on places left out of the fit."""
    residuals: pd.DataFrame
    """A row for each place and model."""
    boundaries: pd.DataFrame
    """The tuned radius by azimuth, beside the Method's. Empty where there is no tuned map."""
    mapped: dict[str, str]
    """By signal, the model of the pictures."""
    statements: list[Text]
    """Each model, with its settings."""
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]

    def lines(self) -> Iterator[Line]:
        """A table of the models for each signal and station, then what each model was given."""
        groups = self.residuals.groupby(["signal", "station"])["group"]
        for key, models in self.models.groupby(["signal", "station"], sort=False):
            rows = [
                {str(column): value for column, value in row.items()} for row in models.to_dict("records")
            ]
            yield words.STATION_HEADING(kind=_left_out(groups.get_group(key), rows[0]["block_km"]), **rows[0])
            yield Grid(words.MODEL_HEADINGS, [_cells(row) for row in rows])
            yield ""
        yield from self.statements
        for signal, model in self.mapped.items():
            yield words.MODEL_MAPPED(signal=signal, model=model)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The models' errors, the findings and the files."""
        return {
            "models": rows_json(self.models),
            "mapped": self.mapped,
            "statements": [statement[lang] for statement in self.statements],
            "findings": findings_json(self.findings, lang),
            "files": [str(file) for file in self.files],
        }

    def remarks(self) -> list[Text]:
        """The findings, and where the files are."""
        return [*finding_lines(self.findings), *self.notices, words.WRITTEN_TO(folder=str(self.folder))]


def _left_out(groups: "pd.Series[str]", block_km: float) -> Text:
    """What was left out of the fit in turn."""
    if math.isnan(block_km):
        return words.BY_RADIALS
    blocks = words.BY_BLOCKS(km=block_km)
    return (
        words.BY_BOTH(radials=words.BY_RADIALS, blocks=blocks) if groups.str.startswith("R").any() else blocks
    )


def _cells(row: dict[str, Any]) -> list[Text | str]:
    errors = [figure(row[column], 1) for column in words.ERROR_HEADINGS]
    return [row["model"], str(row["places"]), *errors, words.CORRECTIONS[row["tuning"]](**row)]
