"""A plan for many requirements, in words, as a table and as plain values."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from measure.compatibility.assigning.availability import NOBODY
from measure.compatibility.assigning.final_check import Outcome
from measure.compatibility.channels import Channel
from measure.compatibility.declarations import Declaration
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, written_lines
from pipelines.answers.json import plain_value, rows_json
from pipelines.answers.wording import NOTHING, beside, figure
from pipelines.jobs.assign import phrases, words
from pipelines.jobs.assign.graph import SUMMARY, bound_lines
from pipelines.jobs.assign.synthesis import BandPlan, Synthesis
from pipelines.study.study import Study

_MOST_ROWS = 200


@dataclass(frozen=True, slots=True)
class ChannelPlan:
    """Channels for many requirements. See `passes` before you use it."""

    _made: Synthesis
    _kept: dict[str, int | str]
    _declarations: tuple[Declaration, ...]
    _alone: bool
    seed: int
    study: Study
    files: tuple[Path, ...] = ()
    notices: tuple[Text, ...] = ()

    @property
    def plan(self) -> dict[str, int | str]:
        """The channel of each requirement that is placed, and of each existing one in the same list."""
        placed = self._made.placed.items()
        return {self._made.demands[number].id: phrases.plain_name(one) for number, one in placed} | self._kept

    @property
    def passes(self) -> bool:
        """Whether all that is placed, and all that exists, passes the final check."""
        return not self._failures

    @property
    def channels_used(self) -> int:
        """How many different channels the placed requirements take."""
        return len(set(self._made.placed.values()))

    @property
    def lower_bound(self) -> int:
        """No plan that places as many in each band, with every conflict kept, uses fewer channels."""
        return sum(band.found.least_channels for band in self._made.bands)

    @property
    def left_out(self) -> list[str]:
        """The requirements that got no channel."""
        return [self._made.demands[number].id for number in self._unplaced]

    @property
    def table(self) -> pd.DataFrame:
        """A row for each requirement. `docs/assignment.md` describes the columns."""
        made, rows = self._made, []
        outcomes = {one.id: one for one in made.outcomes if not one.existing}
        for number, demand in enumerate(made.demands):
            requirement, channel, outcome = (
                demand.requirement,
                made.placed.get(number),
                outcomes.get(demand.id),
            )
            rows.append(
                {
                    "id": demand.id,
                    "administration": requirement.administration,
                    "state": "left-out" if outcome is None else "passes" if outcome.passes else "fails",
                    "channel": channel and channel.name,
                    "frequency_mhz": channel and channel.centre_mhz,
                    "margin_db": outcome and outcome.margin_db,
                    "strongest_interferer": outcome and next(iter(outcome.sources), None),
                    "by_declaration": made.by_declaration(number),
                    "available_channels": sum(one.state == "free" for one in made.verdicts[number]),
                    "former_channel": requirement.emission.channel.name if requirement.has_channel else None,
                }
            )
        return pd.DataFrame(rows).astype({"frequency_mhz": float, "margin_db": float})

    @property
    def administrations(self) -> pd.DataFrame:
        """`administration`, with its `required`, `placed` and `placed_percent`."""
        names = [one.requirement.administration for one in self._made.demands]
        required, placed = Counter(names), Counter(names[number] for number in self._made.placed)
        rows = [
            (name, count, placed[name], 100 * placed[name] / count)
            for name, count in sorted(required.items())
        ]
        return pd.DataFrame(rows, columns=["administration", "required", "placed", "placed_percent"])

    @property
    def _failures(self) -> list[Outcome]:
        return sorted(
            (one for one in self._made.outcomes if not one.passes), key=lambda one: -one.shortfall_db
        )

    @property
    def _unplaced(self) -> list[int]:
        return [number for number in range(len(self._made.demands)) if number not in self._made.placed]

    def conclusion(self) -> list[Line]:
        """The counts, the final check, and each band's conflicts and bounds."""
        made = self._made
        lines: list[Line] = [
            SUMMARY(placed=len(made.placed), count=len(made.demands), channels=self.channels_used)
        ]
        if self._failures:
            lines.append(
                words.FAILS(count=len(self._failures), names=phrases.few([one.id for one in self._failures]))
            )
        elif made.placed:
            least = min(made.outcomes, key=lambda one: one.margin_db)
            lines.append(words.PASSES(margin=phrases.margin(least.margin_db), name=least.id))
        if declared := [made.demands[one].id for one in made.placed if made.by_declaration(one)]:
            lines.append(words.RESTS_ON_DECLARATIONS(names=phrases.few(declared)))
        lines += [words.AMONG_THEMSELVES] * self._alone
        if failed := sum(band.failed_at_first for band in made.bands):
            lines.append(words.REPAIRED(first=failed, left=len(self._failures)))
        if self.study.not_checked:
            lines.append(words.UNKNOWN_AVOIDED)
        for band in made.bands:
            head = words.BAND(
                band=words.BANDS[band.uhf],
                count=len(band.numbers),
                channels=len(band.channels),
                conflicts=band.conflicts,
                overlaps=band.overlaps,
            )
            clique, verdict = bound_lines(band.found)
            bound = verdict if self.passes else words.AT_LEAST(count=band.found.least_channels)
            lines.append(Text.joined([head, clique, bound], " "))
        lines += [words.BOUNDS_HOLD] * bool(made.bands)
        return lines

    def sections(self) -> Iterator[tuple[Text, list[Line]]]:
        """The headings and lines that follow the conclusion in the document."""
        return self._sections(self._by_requirement())

    def _sections(self, plan: list[Line]) -> Iterator[tuple[Text, list[Line]]]:
        if self._failures:
            yield words.FAILING, _cut(words.FAILING_HEADINGS, [_failure_row(one) for one in self._failures])
        if unplaced := self._unplaced:
            rows: list[list[Text | str]] = [
                [self._made.demands[one].id, self._obstacles(one)] for one in unplaced
            ]
            yield words.LEFT_OUT, _cut(words.LEFT_OUT_HEADINGS, rows)
        shares: list[list[Text | str]] = [
            [name or words.UNSTATED, str(required), str(placed), beside(percent)]
            for name, required, placed, percent in self.administrations.itertuples(index=False)
        ]
        yield words.SHARES, [Grid(words.SHARE_HEADINGS, shares)]
        yield from phrases.declared(self._declarations)
        if declared := list(map(self._declared_row, filter(self._made.by_declaration, self._made.placed))):
            yield words.BY_DECLARATION, _cut(words.BY_DECLARATION_HEADINGS, declared)
        if self._made.placed:
            yield words.PLAN, plan

    def _declared_row(self, number: int) -> list[Text | str]:
        verdict, agreed = self._made.verdict(number), self._made.agreed.get(number)
        reasons = [phrases.reason(verdict)] * verdict.by_declaration
        reasons += [words.SHARES_WITH(names=phrases.few(agreed))] if agreed else []
        return [self._made.demands[number].id, verdict.channel.name, Text.joined(reasons, "; ")]

    def _by_channel(self) -> list[Line]:
        users: dict[Channel, list[str]] = defaultdict(list)
        for number, channel in self._made.placed.items():
            users[channel].append(self._made.demands[number].id)
        ordered = sorted(users, key=lambda one: one.centre_mhz)
        return [
            Grid(
                words.CHANNEL_HEADINGS,
                [[*phrases.channel_cells(one), ", ".join(users[one])] for one in ordered],
            )
        ]

    def _by_requirement(self) -> list[Line]:
        if len(self._made.placed) > _MOST_ROWS:
            return [*self._by_channel(), words.MARGINS_IN_FILE]
        outcomes = {one.id: one for one in self._made.outcomes}
        rows: list[list[Text | str]] = []
        for number, channel in self._made.placed.items():
            requirement = self._made.demands[number].requirement
            outcome = outcomes[requirement.id]
            cells: list[Text | str] = [
                phrases.margin(outcome.margin_db),
                next(iter(outcome.sources), NOTHING),
            ]
            rows.append([phrases.label(requirement), *phrases.channel_cells(channel), *cells])
        return [Grid(words.PLAN_HEADINGS, rows), words.PLAN_KEY]

    def _obstacles(self, number: int) -> Text:
        """Its channels counted by what closes them, with those most often in the way first."""
        verdicts, blockers = self._made.verdicts[number], self._made.blockers(number)
        closed = [one for one in verdicts if one.state == "unavailable" and one.declared is None]
        unknown = [one for one in verdicts if one.state == "not-checked"]
        kinds: tuple[tuple[Text, list[list[str]]], ...] = (
            (words.TAKEN, list(blockers.values())),
            (words.CLOSED, [[limit.other for limit in one.failing] for one in closed]),
            (
                words.UNJUDGED,
                [
                    [name for pair in one.unchecked for name in (pair.wanted, pair.unwanted)]
                    for one in unknown
                ],
            ),
            (words.BANNED, [[] for one in verdicts if one.declared is False]),
        )
        parts: list[Text] = []
        for wording, each in kinds:
            names = Counter(
                name for names in each for name in set(names) - {self._made.demands[number].id, NOBODY}
            )
            ordered = sorted(names, key=lambda name: (-names[name], name))
            parts += [wording(count=len(each), names=phrases.few(ordered))] * bool(each)
        if blockers:
            nearest = min(blockers, key=lambda channel: len(blockers[channel]))
            parts.append(words.LEAST_CONTESTED(channel=nearest.name, names=phrases.few(blockers[nearest])))
        return Text.joined(parts, "; ") if parts else words.ACCEPTS_NONE

    def lines(self) -> Iterator[Line]:
        """The conclusion, what fails or is left out, who is on each channel, and the shares placed."""
        yield from (*self.study.opening_lines(), *self.conclusion())
        for heading, lines in self._sections(self._by_channel()):
            yield from ("", heading, *lines)
        yield from self.study.closing_lines()

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The same as plain values, with nothing cut short."""
        made = self._made
        return {
            "plan": self.plan,
            "kept": list(self._kept),
            "requirements": len(made.demands),
            "placed": len(made.placed),
            "channels_used": self.channels_used,
            "lower_bound": self.lower_bound,
            "passes": self.passes,
            "failures": [_failure_json(one) for one in self._failures],
            "entries": rows_json(self.table),
            "left_out": [
                {"id": made.demands[one].id, "blocked": self._blocked_json(one, lang)}
                for one in self._unplaced
            ],
            "bands": [self._band_json(band) for band in made.bands],
            "administrations": rows_json(self.administrations),
            "declarations": phrases.declarations_json(self._declarations),
            "seed": self.seed,
            **self.study.as_json(lang),
            "files": [str(path) for path in self.files],
        }

    def _blocked_json(self, number: int, lang: Lang) -> list[dict[str, object]]:
        blockers = self._made.blockers(number)
        return [
            {
                "channel": phrases.plain_name(one.channel),
                "state": "taken" if one.state == "free" else one.state,
                "by": blockers.get(one.channel) or list(dict.fromkeys(limit.other for limit in one.failing)),
                "reason": None if one.state == "free" else phrases.reason(one)[lang],
            }
            for one in self._made.verdicts[number]
        ]

    def _band_json(self, band: BandPlan) -> dict[str, object]:
        return {
            "band": "UHF" if band.uhf else "III",
            "requirements": len(band.numbers),
            "conflicts": band.conflicts,
            "overlaps": band.overlaps,
            "placed": band.found.placed,
            "most_placed": band.found.most_placed,
            "channels_used": band.found.channels_used,
            "lower_bound": band.found.least_channels,
            "clique": [self._made.demands[band.numbers[row]].id for row in band.found.clique],
            "proved_best": band.found.proved_best and self.passes,
            "failed_before_repair": band.failed_at_first,
        }

    def remarks(self) -> list[Text]:
        """The files written."""
        return [*self.study.remarks(), *written_lines(self.files, self.notices)]


def _cut(headings: list[Text], rows: list[list[Text | str]]) -> list[Line]:
    more = [words.MORE_ROWS(count=len(rows) - _MOST_ROWS)] * (len(rows) > _MOST_ROWS)
    return [Grid(headings, rows[:_MOST_ROWS]), *more]


def _failure_row(one: Outcome) -> list[Text | str]:
    causes: list[Text | str] = [*(words.WAYS["overlap"](other=name) for name in one.overlaps), *one.sources]
    place = Text.joined([figure(value, 4) for value in one.point or ()], "; ")
    name = words.EXISTING(name=one.id) if one.existing else one.id
    return [
        name,
        phrases.margin(one.margin_db, one.least_db),
        figure(one.least_db, 1),
        place,
        Text.joined(causes),
    ]


def _failure_json(one: Outcome) -> dict[str, object]:
    lat, lon = one.point or (None, None)
    return {
        "id": one.id,
        "existing": one.existing,
        "margin_db": plain_value(one.margin_db),
        "least_db": one.least_db,
        "lat": lat,
        "lon": lon,
        "interferers": list(one.sources),
        "overlaps": list(one.overlaps),
    }
