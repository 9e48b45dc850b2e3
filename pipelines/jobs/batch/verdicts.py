"""One session's verdict on its own licence, and whether its survey is overdue."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import UTC, date
from typing import Literal, TypeAlias

from measure.text import Text
from pipelines.jobs.batch import words
from pipelines.jobs.comply.conditions import MEASURED, Verdict
from pipelines.jobs.comply.licence import Terms
from pipelines.jobs.comply.result import Compliance
from pipelines.session.clock import time_zone
from pipelines.session.settings.settings import Settings
from pipelines.store.results import Results

Standing: TypeAlias = Literal["not_met", "overdue", "undecided", "met"]
_MOST_NAMED = 3


@dataclass(frozen=True, slots=True)
class Judged:
    """What a batch says of one session's licence."""

    verdict: Verdict = "undecided"
    why: Text | None = None
    licence: str | None = None
    area_percent: float | None = None
    population_percent: float | None = None
    surveyed_on: date | None = None
    """The last day of a finished survey."""
    due_on: date | None = None
    overdue: bool = False

    @property
    def standing(self) -> Standing:
        """The verdict, or `overdue` where that is worse."""
        return "overdue" if self.overdue and self.verdict != "not_met" else self.verdict


def is_measured(results: Results) -> bool:
    """Whether any place counts as measured."""
    return "measured" in results.arrow("places", ["status"])[0].to_pylist()


def _last_day(results: Results, settings: Settings) -> date | None:
    """Of the radials and areas: a spot check made since does not renew a survey."""
    zone = UTC if settings.timezone is None else time_zone(settings.timezone)
    days = (
        place["start"].astimezone(zone).date()
        for place in results.arrow("places", ["status", "radial", "area", "start"]).to_pylist()
        if place["status"] == "measured" and place["start"] and (place["radial"] or place["area"])
    )
    return max(days, default=settings.protocol.date)


def months_after(day: date, months: int) -> date:
    """The same day of a later month, or that month's last."""
    years, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if years > date.max.year:
        return date.max
    return date(years, month + 1, min(day.day, monthrange(years, month + 1)[1]))


def due_on(terms: Terms, finished: bool, surveyed_on: date | None) -> date | None:
    """The day by which the next survey must be finished; None if none is owed."""
    months = terms.survey_every_months
    if months is None:
        return None if finished else terms.survey_due
    if surveyed_on is not None:
        return max(months_after(surveyed_on, months), terms.survey_due or date.min)
    return terms.survey_due or (terms.valid_from and months_after(terms.valid_from, months))


def unjudged(why: Text, terms: Terms | None, today: date) -> Judged:
    """A session that could not be checked. Nothing shows that its survey is finished."""
    if terms is None:
        return Judged(why=why)
    due = due_on(terms, False, None)
    return Judged(why=why, licence=terms.number, due_on=due, overdue=bool(due and due < today))


def judged(answer: Compliance, results: Results, today: date) -> Judged:
    """The verdict of `comply`, but never `met` with nothing measured."""
    terms, measured = answer.licence.terms, is_measured(results)
    finished = measured and not any(results.arrow("stations", ["provisional"])[0].to_pylist())
    surveyed_on = _last_day(results, answer.surveys[0].session.settings) if finished else None
    due = due_on(terms, finished, surveyed_on)
    verdict: Verdict = answer.verdict if measured or answer.verdict == "not_met" else "undecided"
    reasons = []
    if not measured:
        reasons.append(words.NOTHING_MEASURED)
    elif not finished:
        reasons.append(words.UNFINISHED)
    elif surveyed_on is None and terms.survey_every_months:
        reasons.append(words.UNDATED)
    if verdict == "not_met" or (measured and verdict == "undecided"):
        labels = [one.label for one in answer.conditions if one.verdict == verdict]
        more = [f"+{len(labels) - _MOST_NAMED}"] * (len(labels) > _MOST_NAMED)
        reasons.insert(
            0, Text.joined([*labels[:_MOST_NAMED], *more], "; ") if labels else words.NO_CONDITIONS
        )
    elif verdict == "met" and not any(one.basis == MEASURED for one in answer.conditions):
        reasons.append(words.DECLARED_ONLY)
    if answer.simulated:
        reasons.append(words.SIMULATED)
    return Judged(
        verdict,
        Text.joined(reasons, ". ") if reasons else None,
        terms.number,
        answer.area_percent if measured else None,
        answer.population_percent if measured else None,
        surveyed_on,
        due,
        due is not None and due < today,
    )
