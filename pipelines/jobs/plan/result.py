"""What `plan` laid out, and how it answers."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_lines
from pipelines.answers.json import findings_json, rows_json
from pipelines.jobs.plan import words


@dataclass(frozen=True, slots=True)
class Plan:
    """What `plan` laid out and wrote."""

    places: pd.DataFrame
    """The planned journal: a row for each place and signal."""
    schedule: pd.DataFrame
    """A row for each zone and square, in the visiting order."""
    radials: pd.DataFrame
    journal: Path | None
    """The session's own journal, where the plan could be put into it."""
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]
    days: pd.DataFrame = field(default_factory=pd.DataFrame)
    """A row for each day along the roads, with any drive back to the start. Empty with no roads to follow."""

    def lines(self) -> Iterator[Line]:
        """The radials, the squares of each area, and the totals."""
        if len(self.radials):
            forms = [Text(form, form) for form in words.RADIAL_COLUMNS.values()]
            rows = [
                {str(key): value for key, value in row.items()} for row in self.radials.to_dict("records")
            ]
            yield Grid(list(words.RADIAL_COLUMNS), [[form(**row) for form in forms] for row in rows])
            yield ""
        squares = self.schedule["area"].value_counts(sort=False)
        if len(squares):
            yield Grid(words.AREA_HEADINGS, [(str(area), str(count)) for area, count in squares.items()])
            yield ""
        zones, places = self.schedule["zone"].count(), self.schedule["places"].sum()
        if len(self.days):
            km, hours = float(self.days["road_km"].sum()), float(self.days["drive_min"].sum()) / 60
            way = words.BY_ROAD(km=km, hours=hours, days=len(self.days))
        else:
            way = words.STRAIGHT(km=float(self.schedule["from_previous_km"].sum()))
        yield words.TOTALS(zones=zones, squares=squares.sum(), places=places, way=way)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The radials, the schedule, the findings and the files."""
        return {
            "radials": rows_json(self.radials),
            "schedule": rows_json(self.schedule),
            "days": rows_json(self.days),
            "journal": None if self.journal is None else str(self.journal),
            "findings": findings_json(self.findings, lang),
            "files": [str(file) for file in self.files],
        }

    def remarks(self) -> list[Text]:
        """The findings, where the files are, and what became of the session's journal."""
        return [*finding_lines(self.findings), words.WRITTEN_TO(folder=str(self.folder)), *self.notices]
