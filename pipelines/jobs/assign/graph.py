"""A channel plan from a ready list of conflicts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.colouring.plan import Plan
from measure.colouring.problem import LEFT_OUT
from measure.colouring.solve import DEFAULT_STEPS, solve
from measure.errors import Refusal
from measure.readers.conflict_lists import MOST_CHANNELS, ConflictList, Lines, read_dimacs, read_fcc
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.parameters import check_range, refusing_unknown_keywords
from pipelines.answers.progress import report_step
from pipelines.files.inputs import InputFiles, resolved

SEARCHING = Text("Searching for a plan", "Поиск плана")
_READING = Text("Reading the conflicts", "Чтение конфликтов")
MOST_STEPS = 10**9
_MOST_NAMED = 10

_NO_DOMAINS = Refusal(
    Text(
        "These exclusions need the stations' lists of channels.",
        "К этим запретам нужны списки каналов станций.",
    ),
    Text(
        "Put Domain.csv beside them, or give {option.domains}.",
        "Положите рядом Domain.csv или укажите {option.domains}.",
    ),
)
_ONLY_DOMAINS = Refusal(
    Text("This file lists channels, not conflicts.", "В этом файле списки каналов, а не конфликты."),
    Text(
        "Give it as {option.domains}, and the exclusions as {option.graph}.",
        "Укажите его в {option.domains}, а запреты — в {option.graph}.",
    ),
)
_NEEDLESS_DOMAINS = Refusal(
    Text("A DIMACS graph has no lists of channels.", "У графа DIMACS нет списков каналов."),
    Text("Leave out {option.domains}.", "Не указывайте {option.domains}."),
)
SUMMARY = Text(
    "Placed: {placed} of {count}. Channels used: {channels}.",
    "Размещено заявок: {placed} из {count}. Занято каналов: {channels}.",
)
_CLIQUE = Text(
    "The largest group found in which no two can share a channel (a clique) has {size}.",
    "Размер наибольшей найденной группы, в которой никакие две заявки не могут делить канал (клики): {size}.",
)
_PROVED = Text(
    "The plan is proved best: none places more, or as many on fewer channels.",
    "Доказано, что план наилучший: нельзя ни разместить больше заявок, ни обойтись меньшим числом каналов.",
)
_MAY_PLACE_MORE = Text(
    "The plan is not proved best: another might place more, though not more than {most}.",
    "Не доказано, что план наилучший: другой, возможно, разместит больше заявок, но не более {most}.",
)
_MAY_USE_FEWER = Text(
    "The plan is not proved best: none places more, but another might use fewer channels, though not fewer "
    "than {least}.",
    "Не доказано, что план наилучший: больше заявок разместить нельзя, но каналов, возможно, хватит и "
    "меньшего числа, хотя не менее {least}.",
)
_CHANNEL = Text("Channel", "Канал")
_REQUIREMENTS = Text("Requirements", "Заявки")
_LEFT_OUT = Text("Left out", "Не размещена")
_BLOCKED_BY = Text("Blocked by", "Мешают")
_NO_CHANNEL = Text("it may take no channel", "нет разрешенных каналов")
_STRANGERS = Text(
    "Stations in the exclusions that have no list of channels, and are neither planned nor protected: "
    "{count} ({names}).",
    "Станции из запретов, у которых нет списка каналов, не планируются и не защищаются: {count} ({names}).",
)


def bound_lines(plan: Plan) -> list[Text]:
    """How far from the best a plan can be."""
    if plan.proved_best:
        verdict = _PROVED
    elif plan.placed < plan.most_placed:
        verdict = _MAY_PLACE_MORE(most=plan.most_placed)
    else:
        verdict = _MAY_USE_FEWER(least=plan.least_channels)
    return [_CLIQUE(size=len(plan.clique)), verdict]


def _first_few(names: Sequence[str]) -> str:
    return ", ".join([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])


@dataclass(frozen=True, slots=True)
class GraphPlan:
    """A plan for a ready list of conflicts, under the file's own ids and channel numbers."""

    _given: ConflictList
    _found: Plan
    seed: int

    @property
    def plan(self) -> dict[str, int]:
        """The channel of each requirement that is placed."""
        found = zip(self._given.ids, self._found.channels.tolist(), strict=True)
        return {name: self._given.channels[column] for name, column in found if column != LEFT_OUT}

    @property
    def left_out(self) -> dict[str, dict[int, list[str]]]:
        """For each of the others, and each channel that it may take: the requirements that block it."""
        ids, channels = self._given.ids, self._given.channels
        return {
            ids[one]: {channels[column]: [ids[other] for other in by] for column, by in blocked.items()}
            for one, blocked in self._found.blockers.items()
        }

    @property
    def table(self) -> pd.DataFrame:
        """`id` and `channel`, which is missing for one left out."""
        channels = pd.array(list(map(self.plan.get, self._given.ids)), dtype="Int64")
        return pd.DataFrame({"id": self._given.ids, "channel": channels})

    @property
    def channels_used(self) -> int:
        """How many different channels the plan uses."""
        return self._found.channels_used

    @property
    def lower_bound(self) -> int:
        """No plan that places as many uses fewer channels."""
        return self._found.least_channels

    @property
    def clique(self) -> list[str]:
        """Requirements no two of which can share a channel."""
        return [self._given.ids[one] for one in self._found.clique]

    @property
    def proved_best(self) -> bool:
        """Whether it is proved that no plan places more, or as many on fewer channels."""
        return self._found.proved_best

    def lines(self) -> Iterator[Line]:
        """The counts and bounds, who is on each channel, and what blocks each one left out."""
        yield SUMMARY(placed=self._found.placed, count=len(self._given.ids), channels=self.channels_used)
        yield from bound_lines(self._found)
        users = defaultdict(list)
        for name, channel in self.plan.items():
            users[channel].append(name)
        if users:
            yield ""
            yield Grid(
                [_CHANNEL, _REQUIREMENTS], [[str(one), ", ".join(users[one])] for one in sorted(users)]
            )
        rows: list[list[Text | str]] = []
        for name, blocked in self.left_out.items():
            rows += [[name, str(channel), _first_few(by)] for channel, by in blocked.items()]
            rows += [] if blocked else [[name, "—", _NO_CHANNEL]]
        if rows:
            yield ""
            yield Grid([_LEFT_OUT, _CHANNEL, _BLOCKED_BY], rows)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The same as plain values."""
        return {
            "plan": self.plan,
            "requirements": len(self._given.ids),
            "placed": self._found.placed,
            "most_placed": self._found.most_placed,
            "channels_used": self.channels_used,
            "lower_bound": self.lower_bound,
            "clique": self.clique,
            "proved_best": self.proved_best,
            "left_out": [
                {"id": name, "blocked": [{"channel": one, "by": by} for one, by in blocked.items()]}
                for name, blocked in self.left_out.items()
            ],
            "not_planned": list(self._given.strangers),
            "seed": self.seed,
            "steps": self._found.steps,
        }

    def remarks(self) -> Iterator[Text]:
        """Names the stations that the exclusions have and the plan does not."""
        if strangers := self._given.strangers:
            yield _STRANGERS(count=len(strangers), names=_first_few(strangers))


@refusing_unknown_keywords
def assign_graph(
    graph: str | Path,
    *,
    domains: str | Path | None = None,
    highest_channel: int | None = None,
    seed: int = 0,
    steps: int | None = None,
) -> GraphPlan:
    """Plan a ready list of conflicts: the most requirements placed, and then the fewest channels.

    Args:
        graph: A DIMACS graph, whose channels are 1, 2, …; or the FCC's exclusions, or the folder that has
            them as Interference_Paired.csv. Any of the files may be gzipped.
        domains: The FCC's lists of channels. Default: Domain.csv beside the exclusions.
        highest_channel: No channel above it is used, even if some requirements are then left out.
        seed: The same seed and steps give the same plan on any machine.
        steps: The limit of the search. A step takes about a millisecond. Default: 12,000.
    """
    check_range(1, MOST_CHANNELS, highest_channel=highest_channel)
    check_range(0, MOST_STEPS, steps=steps)
    steps = DEFAULT_STEPS if steps is None else steps
    report_step(_READING)
    given = read_conflicts(Path(graph), None if domains is None else Path(domains))
    problem = given.problem
    if highest_channel is not None:
        problem = replace(problem, allowed=problem.allowed & (np.array(given.channels) <= highest_channel))
    found = solve(problem, seed=seed, steps=steps, on_step=lambda *counts: report_step(SEARCHING, *counts))
    return GraphPlan(given, found, seed)


def read_conflicts(graph: Path, domains: Path | None = None) -> ConflictList:
    """Either kind of list, told by its content."""
    files = InputFiles(Path())
    graph = _in_folder(graph, "Interference_Paired.csv") or graph
    lines = Lines.of(files.read(graph))
    if lines.kind == "domains":
        raise _ONLY_DOMAINS().at(lines.name)
    if lines.kind == "dimacs":
        given = read_dimacs(lines)
        if domains is not None:
            raise _NEEDLESS_DOMAINS().at(lines.name)
        return given
    domains = domains or _in_folder(graph.parent, "Domain.csv")
    if domains is None:
        raise _NO_DOMAINS().at(lines.name)
    return read_fcc(lines, Lines.of(files.read(domains)))


def _in_folder(folder: Path, name: str) -> Path | None:
    return next((path for one in (name, f"{name}.gz") if (path := resolved(folder, one)).is_file()), None)
