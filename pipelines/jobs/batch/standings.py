"""The table of verdicts: a row for each session, worst first."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

import pandas as pd

from measure.text import Lang, Text
from pipelines.jobs.batch import words
from pipelines.jobs.batch.job import Outcome
from pipelines.jobs.batch.verdicts import Judged, Standing
from pipelines.jobs.comply.conditions import VERDICT_NAMES

STANDINGS: dict[Standing, Text] = {
    "not_met": VERDICT_NAMES["not_met"],
    "overdue": Text("OVERDUE", "ПРОСРОЧЕНО"),
    "undecided": VERDICT_NAMES["undecided"],
    "met": VERDICT_NAMES["met"],
}
"""Worst first."""
HEADINGS = {
    "session": Text("Session", "Сессия"),
    "standing": Text("Standing", "Итог"),
    "licence": Text("Licence", "Лицензия"),
    "area_percent": Text("Area, %", "Территория, %"),
    "population_percent": Text("People, %", "Население, %"),
    "surveyed_on": Text("Surveyed", "Измерено"),
    "due_on": Text("Due", "Срок"),
    "why": Text("Why", "Основание"),
}
_FIELDS = (
    "standing",
    "verdict",
    "overdue",
    "licence",
    "area_percent",
    "population_percent",
    "surveyed_on",
    "due_on",
)


def worst_first(judged: Judged) -> tuple[int, date]:
    """Within a standing, the survey that was due earliest comes first."""
    return list(STANDINGS).index(judged.standing), judged.due_on or date.max


def verdict_table(outcomes: Sequence[Outcome], lang: Lang) -> pd.DataFrame:
    """A row for each session that was judged."""
    judged = [(outcome, outcome.judged) for outcome in outcomes if outcome.judged is not None]
    judged.sort(key=lambda pair: worst_first(pair[1]))
    rows = [
        {
            "session": outcome.name,
            **{name: getattr(one, name) for name in _FIELDS},
            "why": one.why and one.why[lang],
            "simulated": outcome.simulated,
        }
        for outcome, one in judged
    ]
    return pd.DataFrame(rows).astype({"area_percent": float, "population_percent": float})


def totals(verdicts: pd.DataFrame, today: date) -> Text:
    """How many sessions have each standing."""
    counts = Counter(verdicts["standing"])
    return words.STANDING_TOTALS(today=today, **{standing: counts[standing] for standing in STANDINGS})


def worded_cell(name: str, value: object) -> Text | str:
    """One value of the table. A percentage is cut, not rounded, so that 89.96 never reads as 90."""
    if value is None or value != value:
        return "—"
    if name == "standing":
        return next(text for standing, text in STANDINGS.items() if standing == value)
    if isinstance(value, float):
        return Text("{it:.1f}", "{it:.1f}")(it=cut_percent(value))
    return Text("{it}", "{it}")(it=value)


def cut_percent(percent: float) -> float:
    """To one decimal, never upward."""
    return int(percent * 10 + 1e-6) / 10
