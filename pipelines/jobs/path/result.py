"""What `path` found along one path or for a file of cases, and how it answers."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from measure.findings import Finding
from measure.propagation.sight import FRESNEL_CLEAR
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.wording import figure
from pipelines.jobs.path import words


@dataclass(frozen=True, slots=True)
class PathResult:
    """Clearances count the clutter of the land cover, where that is given."""

    station: str
    signal: str
    lat: float
    lon: float
    distance_km: float
    azimuth_deg: float
    frequency_mhz: float
    field_dbuv_m: float
    basic_loss_db: float
    free_space_loss_db: float
    antenna_attenuation_db: float
    e_med_dbuv_m: float
    margin_db: float
    terrain: bool
    line_of_sight: bool
    fresnel_clearance: float
    """The least clearance, in radii of the first Fresnel zone: 0.6 and up is clear, below 0 is obstructed."""
    clearance_m: float
    """At that point."""
    obstacle_km: float
    model: Text
    profile: pd.DataFrame
    findings: tuple[Finding, ...]
    files: tuple[Path, ...] = ()
    notices: tuple[Text, ...] = ()

    @property
    def sight(self) -> Literal["clear", "grazing", "obstructed"]:
        """`grazing` is in sight, with less than 0.6 of the first Fresnel zone clear."""
        if self.fresnel_clearance >= FRESNEL_CLEAR:
            return "clear"
        return "grazing" if self.line_of_sight else "obstructed"

    def lines(self) -> list[Line]:
        """The path, its model, clearance, loss and field."""
        return [line(r=self, sight=words.SIGHTS[self.sight]) for line in words.PATH_LINES]

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """Every attribute but the notices."""
        values = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "notices"}
        return values | {
            "model": self.model[lang],
            "profile": rows_json(self.profile),
            "findings": findings_json(self.findings, lang),
            "files": [str(file) for file in self.files],
        }

    def remarks(self) -> list[Text]:
        """The findings, and the files written."""
        written = [words.FILE_WRITTEN(file=str(file)) for file in self.files]
        return [*map(finding_line, self.findings), *self.notices, *written]


@dataclass(frozen=True, slots=True)
class CaseResult:
    """One path's answer. `outside` names the model's limits that it lies beyond."""

    id: str | int
    field_dbuv_m: float
    basic_loss_db: float
    difference_db: float | None
    """The basic loss less the case's own `expected`, where it has one."""
    outside: tuple[Text, ...]
    model: Text


class CaseResults(list[CaseResult]):
    """The cases of one file, in its order."""

    def lines(self) -> list[Line]:
        """A row for each case."""
        rows: list[list[Text | str]] = []
        for case in self:
            difference = "" if case.difference_db is None else figure(case.difference_db, 4)
            rows.append(
                [str(case.id), figure(case.field_dbuv_m, 4), figure(case.basic_loss_db, 4), difference]
            )
        return [Grid(words.CASE_HEADINGS, rows)]

    def as_json(self, lang: Lang = "en") -> list[dict[str, Any]]:
        """Each case's id, field and loss."""
        return [
            {"id": case.id, "field_dbuv_m": case.field_dbuv_m, "basic_loss_db": case.basic_loss_db}
            for case in self
        ]

    def remarks(self) -> Iterator[Text]:
        """The model, and the cases that lie beyond its range."""
        for model in dict.fromkeys(case.model for case in self):
            yield words.CASES_MODEL(model=model)
        for reason in dict.fromkeys(reason for case in self for reason in case.outside):
            ids = ", ".join(str(case.id) for case in self if reason in case.outside)
            yield words.CASES_OUTSIDE(reason=reason, ids=ids)
