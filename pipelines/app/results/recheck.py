"""Rechecks somebody's protocol. It needs no survey, so the list of surveys opens it too."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from pathlib import Path

from nicegui import ui

from measure.errors import InputError
from measure.readers.cells.numbers import parse_number
from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.content import format_links, heading, paragraph, table, warnings
from pipelines.app.results.pane import Given, Pane, SurveyChoice
from pipelines.app.spelling import BUTTONS, FIELDS
from pipelines.app.widgets.dialogs import sheet
from pipelines.app.widgets.parts import empty_state, notice
from pipelines.app.widgets.upload import DropZone
from pipelines.files.arrivals import Arrival, keep
from pipelines.files.location import settings_path
from pipelines.jobs.outcome import NO_OUTCOME, Footing, Outcome
from pipelines.jobs.recheck import result
from pipelines.jobs.recheck import words as said
from pipelines.jobs.recheck.recheck import recheck
from pipelines.jobs.recheck.result import Recheck
from pipelines.reports.signal_rows import SignalRows

_FOLDER = "rechecks"


@dataclass
class _Asked:
    """The last question, so that a reloaded page's fields agree with its answer."""

    protocol: Path | None = None
    session: Path | None = None
    station: str = ""
    threshold: str = ""
    signal: str = ""


async def open_recheck(page: Page) -> None:
    """The pane in a dialog of its own."""

    async def redraw() -> None:
        if not pane.box.is_deleted:
            await pane.show(NO_OUTCOME, None)

    with sheet(page, BUTTONS["recheck"], "recheck-sheet") as dialog:
        pane = RecheckPane(page, redraw)
        with ui.row().classes("buttons"):
            ui.button(page(words.CLOSE), on_click=dialog.close).props("flat")
    await redraw()


class RecheckPane(Pane):
    """A dropped file is checked at once. The fields supply what it does not state."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]]) -> None:
        super().__init__(page, redraw)
        self._asked = asked = page.window.kept(_Asked, page.survey)
        self.box.classes("recheck-pane")
        with self.controls:
            DropZone(page, words.DROP, self._take)
            heading(page, words.IF_NOT_STATED)
            self._station = ui.textarea(page(FIELDS["station"]), value=asked.station).props("autogrow")
            paragraph(page, words.STATION_HINT, "caption")
            self._threshold = ui.input(page(FIELDS["e_med_dbuv_m"]), value=asked.threshold)
            self._session = SurveyChoice(page, FIELDS["session"], words.NO_SURVEY)
            self._signal = ui.input(page(FIELDS["signal"]), value=asked.signal)
            paragraph(page, words.SESSION_HINT, "caption")
            self._button = ui.button(page(words.AGAIN), on_click=self._check).props("outline")
        self._button.enabled = asked.protocol is not None

    async def _take(self, arrived: list[Arrival]) -> None:
        def kept() -> Path:
            folder, source = self.page.window.inside(_FOLDER), arrived[0].path
            return folder / keep(folder, Arrival(source.name, source))

        if path := await self.page.read(kept, self.refuse):
            self._asked.protocol = path
            await self._check()

    async def _check(self) -> None:
        page, asked = self.page, self._asked
        asked.session, asked.station = self._session.folder, self._station.value or ""
        asked.threshold, asked.signal = self._threshold.value or "", self._signal.value or ""
        protocol, session, threshold, signal = asked.protocol, asked.session, asked.threshold, asked.signal
        stations = [line for line in asked.station.splitlines() if line.strip()]

        def work() -> Given[Recheck]:
            assert protocol is not None, "the button is off until a file is dropped"
            try:
                e_med_dbuv_m = parse_number(threshold)
            except InputError as error:
                raise error.at(key="--e-med-dbuv-m") from None
            answer = recheck(
                page.window.inside(protocol),
                session=session,
                signal=signal.strip() or None,
                station=stations,
                e_med_dbuv_m=e_med_dbuv_m,
                lang=page.lang,
            )
            return Given(answer, Footing.of([], [protocol, *([settings_path(session)] if session else [])]))

        await self.run(BUTTONS["recheck"], work, self._button)
        await self.redraw()

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        await self._session.load(self._asked.session)
        answer, has_lapsed = await self.last(BUTTONS["recheck"], Recheck)
        if self.box.is_deleted or not self.is_new(id(answer), has_lapsed):
            return
        with self.body.clear():
            if has_lapsed:
                self.tell_lapsed(words.AGAIN)
            if answer:
                self._draw(answer)
            else:
                with empty_state(self.page, "fact_check", words.NOT_RECHECKED, words.NOT_RECHECKED_ADVICE):
                    pass

    def _draw(self, answer: Recheck) -> None:
        page = self.page
        paragraph(page, result.heading(answer))
        is_whole = answer.complete and not answer.departures
        notice(
            page, result.verdict(answer), "bad" if not answer.ok else "good" if is_whole else "open"
        ).classes("verdict")
        format_links(page, answer.files, words.FOR_THE_AUTHOR)
        warnings(page, [], [*answer.advice(), *answer.notices])
        differences = [
            (one.where, one.what, one.stated_text, one.recomputed_text) for one in answer.differences
        ]
        left_out = [(one.what, one.why, result.listed(one.where)) for one in answer.not_checked]
        for title, headings, rows in (
            (said.DIFFERENCES, said.DIFFERENCE_HEADINGS, differences),
            (said.DEPARTURES, said.DEPARTURE_HEADINGS, result.departure_rows(answer.departures)),
            (said.NOT_CHECKED, said.NOT_CHECKED_HEADINGS, left_out),
            (said.BASIS, said.BASIS_HEADINGS, answer.basis),
        ):
            if rows:
                heading(page, title)
                table(page, headings, rows)
