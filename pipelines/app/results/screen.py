"""The Results screen's layout: the tabs, the pane of the open one, and the map or a document beside it."""

import asyncio
from dataclasses import dataclass

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.answer import AnswerPane
from pipelines.app.results.comparison import ComparisonPane
from pipelines.app.results.documents import DocumentsPane
from pipelines.app.results.licence import LicencePane
from pipelines.app.results.measured_map import MeasuredMapPane
from pipelines.app.results.pane import Pane
from pipelines.app.results.recheck import RecheckPane
from pipelines.app.results.verification import VerificationPane
from pipelines.app.spelling import BUTTONS, FIELDS
from pipelines.app.widgets.map import MapView, result_layers
from pipelines.app.widgets.parts import Tone, Words, badge, notice, panel
from pipelines.files.location import RESULTS_FOLDER
from pipelines.jobs.outcome import NO_OUTCOME, read_outcome
from pipelines.jobs.process import process
from pipelines.render.exports.layer import Layer
from pipelines.reports.signal_rows import SignalRows

_TABS: dict[str, tuple[Text, str]] = {
    "answer": (words.ANSWER, "map"),
    "map": (words.MEASURED_MAP, "map"),
    "licence": (words.LICENCE, "map"),
    "documents": (words.DOCUMENTS, "viewer"),
    "compare": (words.COMPARISON, "nothing"),
    "recheck": (words.RECHECK, "nothing"),
    "verify": (words.VERIFICATION, "map"),
}
"""Each tab's name, and what stands beside it."""


@dataclass
class _Chosen:
    """What a reload keeps."""

    tab: str = "answer"
    signal: str | None = None


def show_results(page: Page) -> None:
    """Build the screen. The address may name a `tab`."""
    page.on_change(_Screen(page).load)


class _Screen:
    def __init__(self, page: Page) -> None:
        self.page, self._chosen = page, page.window.kept(_Chosen, page.survey)
        self._tab = asked if (asked := page.query.get("tab", "")) in _TABS else self._chosen.tab
        self._outcome, self._drawing = NO_OUTCOME, asyncio.Lock()
        self._refusal: InputError | None = None
        self._is_loaded = False
        self._own: tuple[object, list[Layer]] = (None, [])
        self._mapped: list[Layer] = []
        with ui.element("div").classes("results-bar"):
            with ui.tabs() as self._tabs:
                for name, (title, _) in _TABS.items():
                    ui.tab(name, page(title))
            self._tabs.set_value(self._tab)
            self._tabs.on_value_change(self._open)
            self._write = ui.button(
                page(BUTTONS["report"]), icon="description", on_click=self._write_protocols
            )
        with ui.element("div").classes("results-parts") as self._parts:
            with panel(page, classes="panes") as self._head:
                self._warning = ui.element("div").classes("stack")
                self._panes_box = ui.element("div").classes("stack pane")
            with panel(page, classes="flush map-panel"):
                self._map = MapView(page)
            viewer = ui.element("section").classes("panel viewer")
        with self._head:
            self._title = ui.element("div").classes("results-title")
            self._signal = ui.select({}, label=page(FIELDS["signal"]), on_change=self._choose_signal)
        self._signal.visible = False
        with self._panes_box:
            self._documents = DocumentsPane(page, self._draw, viewer)
            self._panes: dict[str, Pane] = {
                "answer": AnswerPane(page, self._draw, self._map.focus),
                "map": MeasuredMapPane(page, self._draw),
                "licence": LicencePane(page, self._draw),
                "documents": self._documents,
                "compare": ComparisonPane(page, self._draw),
                "recheck": RecheckPane(page, self._draw),
                "verify": VerificationPane(page, self._draw),
            }
        self._lay_out()

    async def load(self) -> None:
        def refused(error: InputError) -> None:
            self._refusal = error

        page, self._refusal = self.page, None
        self._outcome = await page.read(lambda: read_outcome(page.folder, page.lang), refused) or NO_OUTCOME
        self._is_loaded, signals = True, self._outcome.signals
        if (survey := self._survey) and len(signals) > 1:
            titles = {at: page(one.signal_title) for at, one in enumerate(signals)}
            self._signal.set_options(titles, value=[one.signal for one in signals].index(survey.signal))
        self._signal.visible = len(signals) > 1
        await self._draw()

    @property
    def _survey(self) -> SignalRows | None:
        signals = self._outcome.signals
        return next((one for one in signals if one.signal == self._chosen.signal), next(iter(signals), None))

    async def _choose_signal(self) -> None:
        self._chosen.signal = self._outcome.signals[self._signal.value].signal
        await self._draw()

    async def _open(self) -> None:
        self._tab = self._chosen.tab = str(self._tabs.value)
        self._lay_out()
        await self._draw()

    def _lay_out(self) -> None:
        self._parts.classes(f"beside-{_TABS[self._tab][1]}", remove="beside-map beside-viewer beside-nothing")
        self._head.visible = self._warning.visible = self._tab != "recheck"
        for name, pane in self._panes.items():
            pane.box.visible = name == self._tab

    async def _write_protocols(self) -> None:
        self._tabs.value = "documents"
        self.page.changed()
        await self._documents.write(self._write)

    async def _process(self) -> None:
        page = self.page
        await page.run(
            BUTTONS["process"], lambda: process(page.folder, page.window.inside(page.folder / RESULTS_FOLDER))
        )

    async def _draw(self) -> None:
        async with self._drawing:
            if self._is_loaded and not self.page.client.is_deleted:
                survey, tab = self._survey, self._tab
                self._draw_head(survey)
                await self._panes[tab].show(self._outcome, survey)
                if _TABS[tab][1] == "map":
                    await self._draw_map(self._panes[tab], survey)

    def _draw_head(self, survey: SignalRows | None) -> None:
        page, warning = self.page, self._refusal or self._outcome.warning
        with self._title.clear():
            Words("h2", page(survey.title if survey else page.folder.name))
            for stamp in survey.stamps() if survey else ():
                badge(page, stamp, "open")
        with self._warning.clear():
            if warning or survey is None:
                tone: Tone = "bad" if self._refusal else "open" if warning else "plain"
                with notice(page, warning or words.NOT_PROCESSED, tone).classes("with-button"):
                    ui.button(page(BUTTONS["process"]), on_click=self._process).props("dense")

    async def _draw_map(self, pane: Pane, survey: SignalRows | None) -> None:
        page, results = self.page, self._outcome.results
        if results is None or survey is None:
            self._own = (None, [])
        elif (drawn := (survey.signal, survey.manifest)) != self._own[0]:
            self._own = (drawn, await page.read(lambda: result_layers(results, survey, page.lang)) or [])
        layers = [one for one in pane.layers(self._own[1]) if one.features]
        self._parts.classes(**{"remove" if layers else "add": "no-map"})
        self._parts.classes(**{"add" if survey and survey.stale else "remove": "stale"})
        if layers != self._mapped:
            self._mapped = layers
            await self._map.show(layers, base_of=page.folder)
