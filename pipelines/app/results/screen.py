"""The Results screen's layout."""

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.map import MapView, result_layers
from pipelines.app.widgets.parts import answer_lines, panel
from pipelines.jobs.process import process
from pipelines.reports.signal_rows import rows_by_signal


def show_results(page: Page) -> None:
    """Build the screen."""

    async def run() -> None:
        if done := await page.run(BUTTONS["process"], lambda: process(page.folder)):
            with body.clear():
                answer_lines(page, done.lines())
            layers = await page.read(lambda: result_layers(done, rows_by_signal(done)[0], page.lang))
            await view.show(layers or [], base_of=page.folder)

    with panel(page, page.folder.name) as head:
        with head:
            ui.button(page(BUTTONS["process"]), on_click=run).props("dense")
        body = ui.element("div")
    with panel(page, classes="flush"):
        view = MapView(page)
