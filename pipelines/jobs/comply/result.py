"""The answer to whether a licence is met."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.territory.counting import SHARES, Tally
from measure.territory.overlaps import listed
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_lines, written_lines
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.wording import NOTHING, span
from pipelines.evidence.measured_map import basis_words
from pipelines.evidence.measured_map.next_places import NextPlace
from pipelines.evidence.survey import Survey
from pipelines.jobs.comply import words
from pipelines.jobs.comply.conditions import (
    BASIS_NAMES,
    MAPPED,
    MEASURED,
    VERDICT_NAMES,
    Condition,
    Remedy,
    Verdict,
    overall,
)
from pipelines.jobs.comply.land import LicensedLand
from pipelines.jobs.comply.licence import Licence
from pipelines.jobs.comply.measured import Served

_LEFT_OUT = ["signal", "name", "region", "count", *SHARES]


def _least(tallies: list[Tally | None]) -> Tally | None:
    known = [tally for tally in tallies if tally is not None and tally.percent is not None]
    return min(known, key=lambda tally: tally.percent or 0.0, default=None)


@dataclass(frozen=True, slots=True)
class Compliance:
    """Each condition with its verdict. With several signals, the percentages are the worst signal's."""

    conditions: list[Condition]
    findings: list[Finding]
    licence: Licence = field(repr=False)
    land: LicensedLand = field(repr=False)
    served: list[Served] = field(repr=False)
    surveys: list[Survey] = field(repr=False)
    files: list[Path] = field(default_factory=list)
    """The reports written."""
    notices: list[Text] = field(default_factory=list)

    @property
    def verdict(self) -> Verdict:
        """`met`, `not_met` or `undecided`."""
        return overall(self.conditions)

    @property
    def area_percent(self) -> float | None:
        """Of the territory, where the licence names one."""
        tally = _least([one.area_km2 for one in self.served])
        return None if tally is None else tally.percent

    @property
    def population_percent(self) -> float | None:
        """Of the people in the territory whose number is known."""
        tally = _least([one.people for one in self.served])
        return None if tally is None else tally.percent

    @property
    def basis(self) -> str:
        """`method` or `map`."""
        return self.served[0].network.basis

    @property
    def next_places(self) -> list[NextPlace]:
        """On the map's basis, the spot checks that would most narrow the undecided conditions."""
        remedies = (remedy for condition in self.conditions for remedy in condition.settle)
        return list(dict.fromkeys(place for remedy in remedies for place in remedy.places))

    @property
    def simulated(self) -> bool:
        """Whether any session is simulated."""
        return any(survey.simulated for survey in self.surveys)

    @property
    def table(self) -> pd.DataFrame:
        """The conditions: `name`, `signal`, `basis`, `required`, `found`, `low`, `high` and `verdict`."""
        columns = ["name", "signal", "basis", "required", "found", "low", "high", "verdict"]
        return pd.DataFrame(
            [[getattr(one, key) for key in columns] for one in self.conditions], columns=columns
        )

    @property
    def left_out(self) -> pd.DataFrame:
        """The settlements that are not surely served whole, with their served shares from 0 to 1."""
        tables = [one.left_out.assign(signal=one.signal).reindex(columns=_LEFT_OUT) for one in self.served]
        return pd.concat(tables, ignore_index=True)

    @property
    def sentence(self) -> Text:
        """The verdict in words."""
        verdicts: list[str] = [condition.verdict for condition in self.conditions]
        counts = {verdict: verdicts.count(verdict) for verdict in words.VERDICT_SENTENCES}
        sentence = words.VERDICT_SENTENCES[self.verdict](
            number=self.licence.terms.number, all=len(verdicts), **counts
        )
        return Text.joined([basis_words.LABEL, sentence], ". ") if self.basis == "map" else sentence

    @property
    def left_out_sentence(self) -> Text | None:
        """Names the settlements that are not served whole, if there are any."""
        left_out = self.left_out
        names = left_out["name"][left_out["share"] < 1]
        return words.SETTLEMENTS_LEFT_OUT(names=listed(names)) if len(names) else None

    def to_settle(self) -> list[tuple[Text, tuple[Remedy, ...]]]:
        """Each list of remedies once, under the conditions that it is for."""
        titles: dict[tuple[Remedy, ...], list[Text]] = {}
        for condition in self.conditions:
            if condition.settle:
                titles.setdefault(condition.settle, []).append(condition.label)
        return [(Text.joined(names, "; "), remedies) for remedies, names in titles.items()]

    def lines(self) -> Iterator[Line]:
        """The conditions, what would settle them, and the verdict."""
        if self.conditions:
            rows = [
                condition_cells(condition, VERDICT_NAMES[condition.verdict]) for condition in self.conditions
            ]
            yield Grid(words.CONDITION_HEADINGS, rows)
            yield ""
        for condition in self.conditions:
            if condition.remark:
                yield Text.joined([condition.label, condition.remark], ". ")
        if left_out := self.left_out_sentence:
            yield left_out
        for title, remedies in self.to_settle():
            yield ""
            yield words.TO_SETTLE(title=title)
            yield from (Text.joined(["  - ", remedy.action], "") for remedy in remedies)
        yield ""
        yield self.sentence

    def remarks(self) -> list[Text]:
        """The findings, and the files written."""
        return [*finding_lines(self.findings), *written_lines(self.files, self.notices)]

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        answer: dict[str, Any] = {
            "verdict": self.verdict,
            "licence": self.licence.terms.number,
            "basis": self.basis,
        }
        for name, key in (("area", "area_km2"), ("population", "people")):
            tally = _least([getattr(one, key) for one in self.served])
            figures = (None,) * 3 if tally is None else (tally.percent, *tally.percent_range)
            answer |= dict(
                zip((f"{name}_percent{end}" for end in ("", "_low", "_high")), figures, strict=True)
            )
        return answer | {
            "conditions": [condition.as_json(lang) for condition in self.conditions],
            "left_out": rows_json(self.left_out),
            "simulated": self.simulated,
            "findings": findings_json(self.findings, lang),
            "files": [str(path) for path in self.files],
        }


def condition_cells(condition: Condition, verdict: Text) -> list[Text]:
    """A condition under `CONDITION_HEADINGS`."""
    interval = NOTHING
    if condition.basis in (MEASURED, MAPPED):
        interval = span(condition.low, condition.high, 1, condition.required)
    figures = (condition.required_words, condition.found_words, interval)
    return [condition.label, *figures, verdict, BASIS_NAMES[condition.basis]]
