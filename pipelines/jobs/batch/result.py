"""What `batch` returns, as values and in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.wording import figure
from pipelines.jobs.batch.summary import STATES

_COUNTS = ("stations", "errors", "warnings")
_HEADINGS = (
    Text("session", "сессия"),
    Text("state", "состояние"),
    Text("stations", "станций"),
    Text("errors", "ошибок"),
    Text("warnings", "предупреждений"),
)
_FAILED = Text("{name}: {reason}", "{name}: {reason}")
_TOTALS = Text(
    "Sessions: {processed} processed, {unchanged} unchanged, {failed} failed. Data set and summary: {folder}",
    "Сессий обработано {processed}, без изменений {unchanged}, с отказом {failed}. Данные и сводка: {folder}",
)


@dataclass(frozen=True, slots=True)
class Batch:
    """The outcome of a batch. `pandas.read_parquet(folder / "radials")` reads a table of all its sessions."""

    folder: Path
    sessions: pd.DataFrame
    """session, state (processed, unchanged, failed), reason, stations, errors, warnings."""
    stations: pd.DataFrame
    notices: list[Text]

    @property
    def failed(self) -> bool:
        """Whether any session failed."""
        return bool((self.sessions["state"] == "failed").any())

    def lines(self) -> Iterator[Line]:
        """A row for each session, and the totals."""
        rows = self._rows()
        yield Grid(
            _HEADINGS,
            [[row["session"], STATES[row["state"]], *(figure(row[key]) for key in _COUNTS)] for row in rows],
        )
        totals = {state: sum(row["state"] == state for row in rows) for state in STATES}
        yield _TOTALS(folder=self.folder, **totals)

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The folder and the sessions. Reasons stay in the language that the batch was run in."""
        return {"folder": str(self.folder), "sessions": self._rows()}

    def remarks(self) -> Iterator[Text]:
        """Why each failed session failed, and which files were kept."""
        for row in self._rows():
            if row["state"] == "failed":
                yield _FAILED(name=row["session"], reason=row["reason"])
        yield from self.notices

    def _rows(self) -> list[dict[Any, Any]]:
        rows: list[dict[Any, Any]] = (
            self.sessions.astype(object).where(self.sessions.notna(), None).to_dict("records")
        )
        return rows
