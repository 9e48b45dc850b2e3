"""The tab that checks the stored results against the raw files."""

from collections.abc import Awaitable, Callable

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.pane import Given, Pane
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.parts import answer_lines, empty_state, notice
from pipelines.jobs.outcome import Footing, Outcome
from pipelines.jobs.verify.result import Verification
from pipelines.jobs.verify.verify import verify
from pipelines.reports.signal_rows import SignalRows

_FIRST_LINES, _LAST_LINES = 200, 10
"""The causes come last."""


class VerificationPane(Pane):
    """It never processes first: the stored results are what is in question."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]]) -> None:
        super().__init__(page, redraw)
        with self.controls:
            self._button = ui.button(page(BUTTONS["verify"]), on_click=self._verify).props("outline")

    async def _verify(self) -> None:
        def work() -> Given[Verification]:
            footing = Footing.of([self.page.folder])
            return Given(verify(self.page.folder), footing)

        await self.run(BUTTONS["verify"], work, self._button)

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        answer, has_lapsed = await self.last(BUTTONS["verify"], Verification)
        if not self.is_new(id(answer), has_lapsed):
            return
        with self.body.clear():
            if has_lapsed:
                self.tell_lapsed(BUTTONS["verify"])
            if answer:
                *changes, verdict = answer.lines(everything=True)
                notice(self.page, verdict, "good" if answer.ok else "bad").classes("verdict")
                if len(changes) > _FIRST_LINES + _LAST_LINES:
                    hidden = changes[_FIRST_LINES:-_LAST_LINES]
                    changes[_FIRST_LINES:-_LAST_LINES] = [words.MORE_LINES(count=len(hidden))]
                answer_lines(self.page, changes)
            else:
                with empty_state(self.page, "verified", words.NOT_VERIFIED, words.NOT_VERIFIED_ADVICE):
                    pass
