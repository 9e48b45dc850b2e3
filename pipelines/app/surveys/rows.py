"""The table of surveys."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, get_args

from nicegui import ui

from measure.text import Text
from pipelines.app.next_step import step_for
from pipelines.app.page import Page
from pipelines.app.surveys import words
from pipelines.app.widgets.parts import Tone
from pipelines.jobs.batch.standings import STANDINGS, worded_cell
from pipelines.jobs.batch.verdicts import Standing
from pipelines.jobs.status.listing import Listed
from pipelines.jobs.status.status import Stage, Status, Work

_TONES: dict[Standing, Tone] = {"not_met": "bad", "overdue": "bad", "undecided": "open", "met": "good"}
_COLUMNS = {
    "name": words.SURVEY,
    "stage": words.STATE,
    "left": words.WORK,
    "rank": words.LICENCE,
    "due_on": words.DUE,
}
"""By the field that each sorts by."""
_SEARCHED = ("name", "about", "state", "reason", "work", "verdict", "why", "due")
# Vue sets whatever stands in double braces as text.
_ROW = """
<tr :key="props.row.name" :class="{chosen: props.row.chosen}"
  @click="$parent.$emit('choose', props.row.name)">
  <td><a class="nicegui-link" :href="props.row.href" @click.stop>{{ props.row.name }}</a>
    <div class="caption" :title="props.row.about">{{ props.row.about }}</div></td>
  <td><span :class="['badge', props.row.state_tone]">{{ props.row.state }}</span>
    <div class="caption" :title="props.row.reason">{{ props.row.reason }}</div></td>
  <td class="work">{{ props.row.work }}</td>
  <td><span :class="props.row.verdict_tone ? ['badge', props.row.verdict_tone] : 'quiet'">
    {{ props.row.verdict }}</span><div class="caption" :title="props.row.why">{{ props.row.why }}</div></td>
  <td>{{ props.row.due }}</td>
</tr>"""


def standing_of(status: Status) -> Text:
    """The verdict in a word or two."""
    if status.judged:
        return STANDINGS[status.judged.standing]
    return words.NOT_CHECKED if status.has_licence else words.NO_LICENCE


class SurveyTable:
    """A name opens its survey at the next step, and a click elsewhere in the row chooses it."""

    def __init__(self, page: Page, on_choose: Callable[[str], None]) -> None:
        self.page = page
        columns = [
            {"name": key, "field": key, "label": page(title), "sortable": True, "align": "left"}
            for key, title in _COLUMNS.items()
        ]
        self.table = ui.table(rows=[], columns=columns, row_key="name").classes("survey-table")
        self.table.props("flat dense wrap-cells").props["no-data-label"] = page(words.READING)
        self.table.add_slot("body", _ROW)
        self.table.on("choose", lambda event: on_choose(str(event.args)))

    def show(self, sessions: Sequence[Listed], search: str, chosen: str | None) -> set[str]:
        """Those that hold every word of the search, in the order given. It returns their names."""
        rows = [self._row(one, rank) for rank, one in enumerate(sessions)]
        wanted = _folded(search).split()
        texts = [_folded(" ".join(row.get(key, "") for key in _SEARCHED)) for row in rows]
        rows = [row for row, text in zip(rows, texts, strict=True) if all(word in text for word in wanted)]
        self.table.props["no-data-label"] = self.page(words.NONE_FOUND)
        self.table.rows = [row | {"chosen": row["name"] == chosen} for row in rows]
        return {row["name"] for row in rows}

    def scroll_to_chosen(self) -> None:
        """Once the row has been drawn as chosen."""
        self.page.client.run_javascript(
            "setTimeout(() => document.querySelector('tr.chosen')?.scrollIntoView({block: 'center'}), 50)"
        )

    def _row(self, one: Listed, rank: int) -> dict[str, Any]:
        page, status = self.page, one.status
        step = status and step_for(status)
        route = page.route(
            step.screen if step else "setup", one.settings.parent, None, **step.query if step else {}
        )
        row = {"name": page(one.name), "href": page.window.prefix + route, "rank": rank}
        if status is None:
            return row | {"state": page(words.READING), "state_tone": "plain"}
        (state, tone), judged, work = words.STAGES[status.stage], status.judged, status.work
        about = dict.fromkeys([status.title, *(station.name or station.id for station in status.stations)])
        marks = [words.SIMULATED] * status.simulated
        due_on = judged and judged.due_on
        return row | {
            "about": page(
                Text.joined([*marks, *(part for part in about if part and part != one.name)], " · ")
            ),
            "stage": get_args(Stage).index(status.stage),
            "state": page(state),
            "state_tone": tone,
            "reason": page(status.reason or ""),
            "left": work.planned + work.to_measure + work.to_settle if work else -1,
            "work": page(_work_left(work)) if work and status.stage not in ("unplanned", "unfilled") else "—",
            "verdict": page(standing_of(status)),
            "verdict_tone": judged and _TONES[judged.standing],
            "why": page(_grounds(status)),
            "due": page(worded_cell("due_on", due_on)),
            "due_on": due_on.isoformat() if due_on else "~",
        }


def _work_left(work: Work) -> Text:
    counts = {words.PLANNED: work.planned, words.TO_MEASURE: work.to_measure, words.TO_SETTLE: work.to_settle}
    parts = [wording(count=count) for wording, count in counts.items() if count]
    return Text.joined(parts, "\n") if parts else words.NOTHING_LEFT


def _grounds(status: Status) -> Text | str:
    if (judged := status.judged) is None:
        return "" if status.stage == "licence_refused" else status.licence_refusal or ""
    shares = {words.AREA: judged.area_percent, words.PEOPLE: judged.population_percent}
    parts = [one(percent=worded_cell("", float(share))) for one, share in shares.items() if share is not None]
    return Text.joined(filter(None, [judged.why, Text.joined(parts) if parts else None]), " · ")


def _folded(text: str) -> str:
    """With no case, accents or dots over letters."""
    return "".join(
        one for one in unicodedata.normalize("NFD", text.casefold()) if not unicodedata.combining(one)
    )
