"""The tab that compares the survey with another, or with its own calculated coverage."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from pathlib import Path

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.content import format_links, heading, paragraph, table, warnings
from pipelines.app.results.pane import Given, Pane, SurveyChoice, choice, ready_to_write
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.parts import empty_state
from pipelines.files.location import RESULTS_FOLDER
from pipelines.jobs.compare import words as said
from pipelines.jobs.compare.compare import compare
from pipelines.jobs.compare.result import LISTED_STEP_DEG, Comparison
from pipelines.jobs.outcome import Footing, Outcome, has_results
from pipelines.jobs.process import process
from pipelines.jobs.report import FOLDER
from pipelines.render.document.content import Bold
from pipelines.reports.signal_rows import SignalRows


@dataclass
class _Asked:
    """The last question, so that a reloaded page's fields agree with its answer."""

    other: Path | None = None
    order: str = "earlier"
    basis: str = "method"
    same_calibration: bool = False


class ComparisonPane(Pane):
    """The other survey's stored results are never replaced: they may be those of a signed protocol."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]]) -> None:
        super().__init__(page, redraw)
        self._asked = asked = page.window.kept(_Asked, page.survey)
        with self.controls:
            self._other = SurveyChoice(page, words.OTHER, words.OWN_CALCULATED, [page.folder])
            self._order = choice(page, words.ORDER, words.ORDERS, asked.order)
            self._basis = choice(page, words.BASIS, words.BASES, asked.basis)
            self._same = ui.checkbox(page(words.SAME_CALIBRATION), value=asked.same_calibration).props(
                "dense"
            )
            self._button = ui.button(page(BUTTONS["compare"]), on_click=self._compare).props("outline")
        self._other.on_value_change(self._offer)
        self._offer()

    def _offer(self) -> None:
        self._order.visible = self._same.visible = self._other.folder is not None

    async def _compare(self) -> None:
        page, other, basis, asked = self.page, self._other.folder, self._basis.value, self._asked
        asked.other, asked.order, asked.basis = other, self._order.value, basis
        asked.same_calibration = same = bool(other and self._same.value)
        folders = [page.folder] if other is None else [other, page.folder]
        folders = folders[::-1] if asked.order == "later" else folders

        def work() -> Given[Comparison]:
            ready_to_write(page, FOLDER)
            if other is not None and not has_results(other):
                page.window.inside(other / RESULTS_FOLDER)
                process(other)
            footing = Footing.of(folders)
            out = page.folder / FOLDER
            return Given(
                compare(*folders, same_calibration=same, basis=basis, out=out, lang=page.lang), footing
            )

        await self.run(BUTTONS["compare"], work, self._button)

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        await self._other.load(self._asked.other)
        answer, has_lapsed = await self.last(BUTTONS["compare"], Comparison)
        if not self.is_new(id(answer), has_lapsed):
            return
        with self.body.clear():
            if has_lapsed:
                self.tell_lapsed(BUTTONS["compare"])
            if answer:
                self._draw(answer)
            else:
                with empty_state(self.page, "compare_arrows", words.NOT_COMPARED, words.NOT_COMPARED_ADVICE):
                    pass

    def _draw(self, answer: Comparison) -> None:
        page = self.page
        paragraph(page, Bold(answer.sides))
        format_links(page, answer.files, words.DOCUMENTS)
        warnings(page, (), answer.notices)
        for signal in (service.signal for service, _ in answer.pairs):
            if len(answer.pairs) > 1:
                heading(page, said.OF_SIGNAL(signal=signal))
            with ui.element("div").classes("halves"):
                with ui.element("div").classes("stack"):
                    for sentence in (*answer.sentences(signal), *answer.level_sentences(signal)):
                        paragraph(page, sentence)
                    table(page, said.CHANGE_HEADINGS, answer.change_cells(signal))
                    if cells := answer.level_cells(signal):
                        table(page, said.LEVEL_HEADINGS, cells)
                table(page, said.RADIUS_HEADINGS, answer.radius_cells(signal, LISTED_STEP_DEG))
        warnings(page, answer.findings)
