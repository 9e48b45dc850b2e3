"""The tab of documents: those written so far, and one of them shown beside the list."""

from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.results.blanks import blank_fields
from pipelines.app.results.content import format_links, heading, paragraph, warnings
from pipelines.app.results.pane import Pane, ready_to_write
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.parts import Words, badge, empty_state, file_link
from pipelines.jobs.outcome import Outcome
from pipelines.jobs.report import FOLDER, Report, report
from pipelines.render.document.model import DRAFT_STAMP
from pipelines.reports.signal_rows import SignalRows
from pipelines.reports.written import Written


class DocumentsPane(Pane):
    """`viewer` is the panel beside it. The PDF goes into a frame there, since a new tab could be blocked."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]], viewer: ui.element) -> None:
        super().__init__(page, redraw)
        self._viewer = viewer
        self._chosen: Path | None = None
        self._viewed: object = self
        self._report: Report | None = None

    async def write(self, button: ui.button) -> None:
        """Write the protocols in the page's language, and show the first."""

        def work() -> Report:
            ready_to_write(self.page, FOLDER)
            return report(self.page.folder, lang=self.page.lang)

        self._report, self._chosen = await self.run(BUTTONS["report"], work, button), None

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        page, documents = self.page, outcome.documents
        running = page.window.jobs.last(BUTTONS["report"], page.survey)
        with_pdf = [
            one for one in documents if one.pdf and one.pdf.resolve().is_relative_to(page.window.root)
        ]
        viewed = next((one for one in with_pdf if one.pdf == self._chosen), with_pdf[0] if with_pdf else None)
        if is_writing := bool(running and not running.ended.done()):
            # Files that are half of a report would be marked wrongly.
            documents, viewed = [], None
        self._view(viewed)
        if not self.is_new(documents, viewed, id(self._report), is_writing):
            return
        with self.body.clear():
            if is_writing:
                with empty_state(page, "hourglass_top", words.WRITING, words.WRITING_ADVICE):
                    return
            warnings(page, [], self._report.notices if self._report else [])
            if not documents:
                with empty_state(page, "description", words.NO_DOCUMENTS, words.NO_DOCUMENTS_ADVICE()):
                    return
            fresh = [one for one in documents if one.state == "current" and one.lang == page.lang]
            leading = [one for one in documents if one.kind in ("protocol", "report") and one in fresh]
            for one in leading:
                self._entry(one, one is viewed)
            self._blanks(fresh, survey)
            if leading and documents != leading:
                heading(page, words.OTHER_DOCUMENTS)
            for one in documents:
                if one not in leading:
                    self._entry(one, one is viewed)

    def _entry(self, one: Written, is_viewed: bool) -> None:
        page, at = self.page, one.at.astimezone()
        with ui.element("div").classes("document" + " viewed" * is_viewed):
            with ui.element("div").classes("document-title"):
                Words("b", page(one.title))
                self._marks(one)
            paragraph(
                page, words.WRITTEN_AT(name=one.files[0].stem, day=at.date(), time=f"{at:%H:%M}"), "caption"
            )
            with ui.element("div").classes("formats"):
                format_links(page, one.files)
                if one.pdf and not is_viewed:
                    ui.button(page(words.SHOW), on_click=partial(self._choose, one.pdf)).props("flat dense")
            if one.draft and one.state == "current":
                with ui.element("details"):
                    Words("summary", page(words.WHY_DRAFT))
                    paragraph(page, one.draft, "caption")

    def _marks(self, one: Written) -> None:
        if one.state in words.STATES:
            badge(self.page, words.STATES[one.state], "bad" if one.state == "outdated" else "open")
        elif one.draft:
            badge(self.page, DRAFT_STAMP, "open")
        elif one.kind == "protocol" and one.state == "current":
            badge(self.page, words.FINAL, "good")

    def _blanks(self, documents: list[Written], survey: SignalRows | None) -> None:
        page = self.page
        if blanks := dict.fromkeys(pair for one in documents for pair in one.blank_keys()):
            heading(page, words.LEFT_BLANK)
            paragraph(page, words.BLANKS_ADVICE, "caption")
            with ui.element("ul").classes("blanks"):
                for what, key in blank_fields(blanks, survey.settings if survey else {}):
                    with ui.element("li"):
                        ui.link(page(what), page.route("setup", key=key))

    async def _choose(self, pdf: Path) -> None:
        self._chosen = pdf
        await self.redraw()

    def _view(self, one: Written | None) -> None:
        page = self.page
        if one == self._viewed:
            return
        self._viewed = one
        with self._viewer.clear():
            if one is None or one.pdf is None:
                with empty_state(page, "picture_as_pdf", words.NO_PDF, words.NO_PDF_ADVICE):
                    return
            with ui.element("div").classes("panel-head"):
                Words("h2", page(one.title))
                self._marks(one)
                file_link(page, one.pdf, words.OWN_TAB)
            frame = ui.element("iframe")
            frame.props["title"] = page(one.title)
            frame.props["src"] = f"{page.window.prefix}{page.file_route(one.pdf)}#navpanes=0&view=FitH"
