"""The tab that the screen opens with: the areas, how firm they are, the radii and the settlements."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.content import TONES, heading, paragraph, table, text_runs
from pipelines.app.results.pane import Pane
from pipelines.app.widgets.parts import Words, empty_state, notice, tile
from pipelines.jobs.outcome import Outcome
from pipelines.render.document.content import Bold
from pipelines.reports.links import link
from pipelines.reports.protocol import standing
from pipelines.reports.protocol.forms import protocols_of
from pipelines.reports.protocol.items import threshold_sentence
from pipelines.reports.signal_rows import Row, SignalRows
from pipelines.reports.web.answer import Papers, answer_block
from pipelines.reports.web.columns import listing
from pipelines.reports.web.tables import runs
from pipelines.reports.web.views import footnotes

_FIRST_FINDINGS = 1
_COLUMNS = {
    "radial": (
        "name",
        "azimuth_deg",
        "r_calculated_km",
        "r_measured_km",
        "delta_r_km",
        "r_low_km",
        "r_total_low_km",
        "final",
        "provisional",
    ),
    "area": ("area", "percent_served", "percent_low", "squares_total", "squares", "squares_served", "final"),
}


class AnswerPane(Pane):
    """`focus` is given the link of a row that was chosen."""

    def __init__(
        self, page: Page, redraw: Callable[[], Awaitable[None]], focus: Callable[[str | None], None]
    ) -> None:
        super().__init__(page, redraw)
        self._focus = focus

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        page = self.page
        if not self.is_new(survey and (survey.manifest, survey.signal, survey.stale), outcome.verdicts):
            return
        with self.body.clear():
            if survey is None:
                with empty_state(page, "task_alt", words.NO_RESULTS, words.NO_RESULTS_ADVICE):
                    ui.link(page(words.TO["survey"]), page.route("survey"))
            else:
                self._draw(outcome, survey)

    def _draw(self, outcome: Outcome, survey: SignalRows) -> None:
        page = self.page
        papers = Papers(page.folder, protocols_of(outcome.signals), [], outcome.verdicts)
        block = answer_block(survey, papers, page.lang)
        with ui.element("div").classes("tiles"):
            for value, caption in block["figures"]:
                tile(page, value, caption, "open" if survey.stale else "plain")
        draft = runs(standing.draft_notice(survey, standing.EVERY_KIND), page.lang)
        for tone, parts in block["notices"]:
            if parts == draft:
                self._draft(survey)
            elif tone:
                with notice(page, "", TONES[tone]).classes("with-runs"):
                    text_runs(parts).classes("prose")
        if survey.radials:
            heading(page, words.RADIALS)
            self._table("radial", survey, survey.radials)
        for parts in block["notes"]:
            text_runs(parts).classes("caption")
        if survey.areas:
            heading(page, words.SETTLEMENTS)
            self._table("area", survey, survey.areas)
        for tone, parts in block["notices"]:
            if not tone:
                text_runs(parts).classes("prose remark")
        paragraph(page, (block["dated"], " ", threshold_sentence(survey)), "caption")

    def _draft(self, survey: SignalRows) -> None:
        """The documents' notice, with its open findings as a list that can be folded away."""
        page, findings = self.page, standing.open_findings(survey, standing.EVERY_KIND)
        with notice(page, "", "open").classes("with-runs"), ui.element("div").classes("stack draft"):
            paragraph(page, Bold(standing.draft_notice(survey, standing.EVERY_KIND, briefly=True)))
            for one in findings[:_FIRST_FINDINGS]:
                paragraph(page, one, "remark")
            if rest := findings[_FIRST_FINDINGS:]:
                with ui.element("details"):
                    Words("summary", page(words.MORE_OPEN(count=len(rest))))
                    for one in rest:
                        paragraph(page, one, "remark")
            if findings:
                ui.link(page(words.TO["survey"]), page.route("survey")).classes("remark")

    def _table(self, kind: str, survey: SignalRows, rows: Sequence[Row]) -> None:
        def dress(index: int, line: ui.element) -> None:
            focus = partial(self._focus, link(kind, rows[index]))
            line.classes("chooses").props("tabindex=0").on("focus", lambda: focus(), [])

        known = {one.key: one for one in listing(kind, survey).columns}
        columns = [known[key] for key in _COLUMNS[kind] if any(known[key].cell(row) for row in rows)]
        cells = [[one.cell(row) for one in columns] for row in rows]
        table(self.page, [one.heading for one in columns], cells, dress)
        for note in footnotes(rows):
            paragraph(self.page, note, "caption")
