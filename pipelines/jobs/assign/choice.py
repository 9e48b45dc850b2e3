"""Which channel? Every acceptable channel of one requirement, the free ones ranked."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from measure.compatibility.assigning.availability import Availability, Verdict
from measure.compatibility.assigning.demands import Demand
from measure.compatibility.coordination import affected
from measure.compatibility.declarations import Declaration
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, written_lines
from pipelines.answers.json import plain_value
from pipelines.answers.progress import report_step
from pipelines.answers.wording import NOTHING, figure
from pipelines.jobs.assign import phrases, words
from pipelines.study.study import Study

_MOST_DBW = 53.0
"""200 kW, above which the conference took no requirement."""


@dataclass(frozen=True, slots=True)
class Candidate:
    """One channel. Only a free one has its area and administrations worked out."""

    verdict: Verdict
    greatest_erp_dbw: float | None
    """Of the strongest transmitter. ∞ with no victim in reach; None where it is not known."""
    area_km2: float | None = None
    affected: tuple[str, ...] | None = None
    """None without borders."""
    affected_not_checked: tuple[str, ...] = ()

    @property
    def order(self) -> tuple[float, ...]:
        """What the candidates are sorted by."""
        verdict = self.verdict
        if verdict.state != "free":
            return 1, verdict.channel.centre_mhz
        area_km2 = round(self.area_km2 or 0.0, 1)
        return (
            0,
            verdict.by_declaration,
            -verdict.margin_db,
            verdict.guard is None,
            -area_km2,
            verdict.channel.centre_mhz,
        )


def candidates(availability: Availability, demand: Demand) -> tuple[Candidate, ...]:
    """The free channels by falling margin, then the rest. Ties go to its own SFN's, then by area."""
    found, basis = [], availability.basis
    erp_dbw = max((one.erp_dbw for one in demand.requirement.assignments), default=None)
    for done, channel in enumerate(demand.channels):
        report_step(words.JUDGING, done, len(demand.channels))
        verdict = availability.verdict(demand, channel)
        rise_db = (
            verdict.rise_db if availability.occupants.by_id and not demand.requirement.allotments else None
        )
        greatest_dbw = None if erp_dbw is None or rise_db is None else erp_dbw + rise_db
        if verdict.state != "free":
            found.append(Candidate(verdict, greatest_dbw))
        elif basis.geography.has_borders:
            abroad = availability.notes(affected(basis, demand.requirement.on(channel)))
            area_km2 = availability.served_km2(demand, channel)
            found.append(Candidate(verdict, greatest_dbw, area_km2, abroad.names, abroad.not_checked))
        else:
            found.append(Candidate(verdict, greatest_dbw, availability.served_km2(demand, channel)))
    return tuple(sorted(found, key=lambda one: one.order))


@dataclass(frozen=True, slots=True)
class ChannelChoice:
    """The channels of one requirement."""

    _demand: Demand
    _candidates: tuple[Candidate, ...]
    _kept: dict[str, int | str]
    _declarations: tuple[Declaration, ...]
    _alone: bool
    study: Study
    files: tuple[Path, ...] = ()
    notices: tuple[Text, ...] = ()

    def _in_state(self, state: str) -> list[Candidate]:
        return [one for one in self._candidates if one.verdict.state == state]

    @property
    def free(self) -> list[int | str]:
        """The free channels, the best first."""
        return [phrases.plain_name(one.verdict.channel) for one in self._in_state("free")]

    @property
    def plan(self) -> dict[str, int | str]:
        """The requirement's best free channel, if it has one; and the channels that its list keeps."""
        return ({self._demand.id: self.free[0]} if self.free else {}) | self._kept

    @property
    def table(self) -> pd.DataFrame:
        """A row for each acceptable channel. `docs/assignment.md` describes the columns."""
        rows = pd.DataFrame(self._rows("en"), columns=list(_COLUMNS))
        lists = {
            name: rows[name].map(", ".join, na_action="ignore")
            for name in ("affected", "affected_not_checked", "declared_compatible")
        }
        kinds: dict[str, str | type] = {"rank": "Int64", "channel": str, **dict.fromkeys(_NUMBERS, float)}
        return rows.assign(**lists).astype(kinds)

    def _rows(self, lang: Lang) -> Iterator[tuple[object, ...]]:
        for rank, one in enumerate(self._candidates, 1):
            verdict, limit = one.verdict, one.verdict.limiting
            yield (
                rank if verdict.state == "free" else None,
                phrases.plain_name(verdict.channel),
                verdict.channel.centre_mhz,
                verdict.state,
                None if _unknown(verdict) and not verdict.failing else verdict.margin_db,
                limit and limit.other,
                limit and limit.way,
                one.greatest_erp_dbw,
                one.area_km2,
                one.affected,
                one.affected_not_checked,
                verdict.guard is not None,
                verdict.declared,
                tuple(each.other for each in verdict.waived),
                None if verdict.state == "free" else phrases.reason(verdict)[lang],
            )

    def conclusion(self) -> list[Line]:
        """The best channel and what limits it, the counts, and its own SFN's channel."""
        requirement, free = self._demand.requirement, self._in_state("free")
        lines: list[Line] = [words.UNCONSTRAINED] * self._alone
        if free:
            best = free[0].verdict
            wording = words.BEST_DECLARED if best.by_declaration else words.BEST
            lines.append(
                wording(
                    name=phrases.label(requirement), channel=best.channel.name, mhz=best.channel.centre_mhz
                )
            )
            if best.limiting:
                lines.append(words.LIMITED_BY(limit=phrases.limit(best.limiting, best.least_db)))
            elif not self._alone and not best.unchecked:
                lines.append(words.NOTHING_LIMITS)
            if free[0].affected is not None:
                lines.append(words.TO_COORDINATE(names=_administrations(free[0])))
        else:
            lines.append(
                (words.NONE_FREE if self._candidates else words.NONE_ACCEPTABLE)(
                    name=phrases.label(requirement)
                )
            )
        counts = {
            state.replace("-", "_"): len(self._in_state(state))
            for state in ("free", "unavailable", "not-checked")
        }
        lines.append(words.COUNTS(count=len(self._candidates), **counts))
        lines += [phrases.own_network(one.verdict) for one in self._candidates if one.verdict.guard]
        if (network := self._demand.network) and not any(one.verdict.guard for one in self._candidates):
            lines.append(words.NETWORK_ELSEWHERE(network=network.id, channel=network.emission.channel.name))
        return lines

    def sections(self) -> Iterator[tuple[Text, list[Line]]]:
        """The headings and lines that follow the conclusion in the document."""
        if free := self._in_state("free"):
            abroad = free[0].affected is not None
            rows = [self._free_row(rank, one)[: 7 + abroad] for rank, one in enumerate(free, 1)]
            notes = [words.FREE_KEY, *[words.NO_ADMINISTRATIONS] * (not abroad)]
            yield words.FREE, [Grid(words.FREE_HEADINGS[: 7 + abroad], rows), *notes]
        if closed := self._in_state("unavailable"):
            rows = [
                [*phrases.channel_cells(one.verdict.channel), phrases.reason(one.verdict), _erp(one)]
                for one in closed
            ]
            yield words.UNAVAILABLE, [Grid(words.UNAVAILABLE_HEADINGS, rows)]
        if unknown := self._in_state("not-checked"):
            rows = [
                [*phrases.channel_cells(one.verdict.channel), phrases.reason(one.verdict)] for one in unknown
            ]
            yield words.NOT_CHECKED, [Grid(words.UNAVAILABLE_HEADINGS[:3], rows)]
        yield from phrases.declared(self._declarations)

    @staticmethod
    def _free_row(rank: int, one: Candidate) -> list[Text | str]:
        verdict = one.verdict
        limiting: list[Text | str] = [phrases.who(verdict.limiting) if verdict.limiting else NOTHING]
        limiting += [words.AGREED] * (verdict.limiting in verdict.waived)
        limiting += [words.OWN_SFN] * (verdict.guard is not None) + [words.ALLOWED] * bool(verdict.declared)
        margin = phrases.margin(verdict.margin_db, verdict.least_db)
        if _unknown(verdict):
            margin = words.UNKNOWN if verdict.unchecked else NOTHING
        named = Text.joined(limiting, " ")
        area = figure(one.area_km2, 1 if (one.area_km2 or 0) < 100 else 0)
        return [
            str(rank),
            *phrases.channel_cells(verdict.channel),
            margin,
            named,
            _erp(one),
            area,
            _administrations(one),
        ]

    def lines(self) -> Iterator[Line]:
        """The conclusion, then the free channels and the others with their reasons."""
        yield from (*self.study.opening_lines(), *self.conclusion())
        for heading, lines in self.sections():
            yield from ("", heading, *lines)
        yield from self.study.closing_lines()

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The same as plain values. A margin or an e.r.p. that nothing limits is null."""
        rows = (dict(zip(_COLUMNS, map(plain_value, row), strict=True)) for row in self._rows(lang))
        return {
            "plan": self.plan,
            "kept": list(self._kept),
            "requirement": self._demand.id,
            "free": self.free,
            "channels": list(rows),
            "declarations": phrases.declarations_json(self._declarations),
            **self.study.as_json(lang),
            "files": [str(path) for path in self.files],
        }

    def remarks(self) -> list[Text]:
        """The files written."""
        return [*self.study.remarks(), *written_lines(self.files, self.notices)]


_NUMBERS = ("frequency_mhz", "margin_db", "greatest_erp_dbw", "area_km2")
_COLUMNS = (
    "rank", "channel", "frequency_mhz", "state", "margin_db", "limiting", "way", "greatest_erp_dbw",
    "area_km2", "affected", "affected_not_checked", "own_sfn", "declared", "declared_compatible", "reason",
)  # fmt: skip


def _unknown(verdict: Verdict) -> bool:
    """Whether the least margin is not known, or a declared pair has none."""
    return bool(verdict.unchecked) or not all(one.has_margin for one in verdict.waived)


def _erp(one: Candidate) -> Text:
    """Rounded down, so that the printed figure is itself allowed."""
    if one.greatest_erp_dbw is None:
        return NOTHING
    if one.greatest_erp_dbw > _MOST_DBW:
        return Text.joined([">", figure(_MOST_DBW)], " ")
    return figure(math.floor(one.greatest_erp_dbw * 10 + 1e-9) / 10, 1)


def _administrations(one: Candidate) -> Text:
    names: list[Text | str] = [
        *(one.affected or ()),
        *(words.COUNTRY_UNKNOWN(name=name) for name in one.affected_not_checked),
    ]
    return Text.joined(names) if names else words.NONE
