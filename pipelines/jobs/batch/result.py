"""What `batch` returns, as values and in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.json import plain_value
from pipelines.answers.wording import figure
from pipelines.jobs.batch.standings import HEADINGS, totals, worded_cell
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
_DOCUMENTS = Text(
    "Sessions' documents: {written} written, {unchanged} unchanged. They are in each session's report "
    "folder.",
    "Документы сессий: записано {written}, без изменений {unchanged}. Они лежат в папке report каждой "
    "сессии.",
)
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
    verdicts: pd.DataFrame | None = None
    """Where licences were judged: session, standing, verdict, overdue, due_on, why and more, worst first."""
    today: date | None = None
    """The day on which they were judged."""
    refused: tuple[str, ...] = ()
    """The sessions whose licence or documents were refused, though their results stand."""

    @property
    def failed(self) -> bool:
        """Whether any session failed, or had its licence or documents refused."""
        return bool(self.refused) or bool((self.sessions["state"] == "failed").any())

    def lines(self) -> Iterator[Line]:
        """A row for each session, and the totals."""
        rows = _records(self.sessions)
        if self.verdicts is None or self.today is None:
            cells = [
                [row["session"], STATES[row["state"]], *(figure(row[key]) for key in _COUNTS)] for row in rows
            ]
            yield Grid(_HEADINGS, cells)
        else:
            judged = [[worded_cell(name, row[name]) for name in HEADINGS] for row in _records(self.verdicts)]
            yield from (Grid(list(HEADINGS.values()), judged), "", totals(self.verdicts, self.today))
        if "documents" in self.sessions:
            done = [row["documents"] for row in rows]
            yield _DOCUMENTS(written=done.count("written"), unchanged=done.count("unchanged"))
        yield _TOTALS(
            folder=self.folder, **{state: sum(row["state"] == state for row in rows) for state in STATES}
        )

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The folder and the sessions. Reasons stay in the language that the batch was run in."""
        answer: dict[str, object] = {"folder": str(self.folder), "sessions": _records(self.sessions)}
        if self.verdicts is not None:
            rows = [
                {key: plain_value(value) for key, value in row.items()} for row in _records(self.verdicts)
            ]
            answer |= {"today": plain_value(self.today), "verdicts": rows}
        return answer

    def remarks(self) -> Iterator[Text]:
        """Why each failed session failed, and which files were kept."""
        for row in _records(self.sessions):
            if row["state"] == "failed":
                yield _FAILED(name=row["session"], reason=row["reason"])
        yield from self.notices


def _records(table: pd.DataFrame) -> list[dict[Any, Any]]:
    rows: list[dict[Any, Any]] = table.astype(object).where(table.notna(), None).to_dict("records")
    return rows
