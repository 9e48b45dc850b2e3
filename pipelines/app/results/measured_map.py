"""The tab of the measured map: its figures, and the choice of its layer."""

from collections.abc import Awaitable, Callable
from dataclasses import replace

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.content import format_links, text_runs, worded_table
from pipelines.app.results.pane import Pane, ready_to_write
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.parts import empty_state, notice
from pipelines.jobs.coverage.coverage import coverage
from pipelines.jobs.coverage.result import MeasuredCoverage
from pipelines.jobs.outcome import Outcome
from pipelines.render.exports.layer import Layer
from pipelines.reports.signal_rows import SignalRows
from pipelines.reports.stored_map import FOLDER, ShownMap

_FILLS = ("service_area", "coverage", "uncertainty")
"""The Method's layers that would hide the map's colours. Its boundaries stand in for them."""


class MeasuredMapPane(Pane):
    """The map's layers would hide one another, so one is shown at a time."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]]) -> None:
        super().__init__(page, redraw)
        self._map: ShownMap | None = None
        with self.controls:
            self._layer = ui.select({}, label=page(words.LAYER), on_change=redraw).classes("grow")
            self._button = ui.button(page(BUTTONS["coverage"]), on_click=self._make).props("outline")
        self._layer.visible = False

    async def _make(self) -> None:
        def work() -> MeasuredCoverage:
            ready_to_write(self.page, FOLDER)
            return coverage(self.page.folder, lang=self.page.lang)

        if done := await self.run(BUTTONS["coverage"], work, self._button):
            for text in done.notices:
                self.page.notify(text)

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        page, stored = self.page, outcome.measured_map
        shown = stored.signals.get(survey.signal) if survey else None
        if not self.is_new(shown and (shown.blocks, shown.tables, shown.documents), stored.notice):
            return
        self._map = shown
        titles = {at: one.title.partition(" (")[0] for at, one in enumerate(shown.layers if shown else ())}
        self._layer.set_options(titles, value=self._layer.value if self._layer.value in titles else 0)
        self._layer.visible = bool(titles)
        with self.body.clear():
            if stored.notice:
                notice(page, stored.notice, "open")
            if shown:
                self._draw(shown)
            else:
                with empty_state(page, "layers", words.NO_MAP, words.NO_MAP_ADVICE):
                    pass

    def _draw(self, shown: ShownMap) -> None:
        format_links(self.page, shown.documents, words.DOCUMENTS)
        for block in shown.blocks:
            if block["kind"] == "table":
                data = shown.tables[block["table"]]
                worded_table(data["head"], ([cell[0] for cell in row["cells"]] for row in data["rows"]))
            elif block["tag"] == "h3":
                text_runs(block["runs"], "h3")
            else:
                text_runs(block["runs"]).classes("caption" if block["tag"] == "small" else "prose")

    def layers(self, own: list[Layer]) -> list[Layer]:
        if not self._map or not self._map.layers:
            return own
        lines = [
            replace(one, visible=True) if one.name.startswith("boundary_") else one
            for one in own
            if one.name not in _FILLS
        ]
        return [replace(self._map.layers[self._layer.value or 0], visible=True), *lines]
