"""One place or radial in full: its verdict, its spectrum, and the steps that led to its numbers."""

from base64 import b64encode
from dataclasses import dataclass

from nicegui import ui

from measure.findings import Where
from measure.method.rulings import RULINGS
from measure.text import Lang, Text, clause_text
from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.cells import with_headings
from pipelines.app.widgets.dialogs import sheet
from pipelines.app.widgets.parts import Tone, Words, notice, plain_table, tool
from pipelines.jobs.explain.steps import Step, Trail
from pipelines.jobs.review.review import Review

_TONES: dict[bool | None, Tone] = {True: "good", False: "bad", None: "open"}


@dataclass(frozen=True, slots=True)
class _Shown:
    trail: Trail
    verdict: Text | None = None
    tone: Tone = "plain"
    png: bytes | None = None


class Details(ui.element):
    """It shows only what current results say."""

    def __init__(self, page: Page) -> None:
        super().__init__("div")
        self.page = page
        self._wanted: tuple[Review | None, Where | None] | None = None
        self._is_loading = False
        self.classes("explained")

    async def show(self, review: Review | None, where: Where | None) -> None:
        """Of several calls in quick succession, the last is the one that stays."""
        if (review, where) == self._wanted:
            return
        self._wanted = review, where
        if self._is_loading:
            return
        self._is_loading, done = True, None
        try:
            while done != self._wanted:
                done = self._wanted
                await self._load(*done)
        finally:
            self._is_loading = False

    async def _load(self, review: Review | None, where: Where | None) -> None:
        page, shown = self.page, None
        if review and where:
            # A run that is replacing the tables may refuse the reading, and its own results follow.
            shown = await page.read(lambda: _read(review, where, page.lang), lambda _: None)
        with self.clear():
            if shown is None:
                ui.label(page(words.NO_RESULT if where else words.CHOOSE)).classes("caption none")
                return
            with ui.element("div").classes("heading"):
                Words("h3", page(shown.trail.title))
                tool(page, "open_in_full", words.ENLARGE, lambda: self._enlarge(shown))
            self._fill(shown)

    def _enlarge(self, shown: _Shown) -> None:
        with sheet(self.page, shown.trail.title, "wide") as dialog:
            with ui.element("div").classes("explained"):
                self._fill(shown)
            with ui.row().classes("buttons"):
                ui.button(self.page(words.CLOSE), on_click=dialog.close)

    def _fill(self, shown: _Shown) -> None:
        if shown.verdict:
            notice(self.page, shown.verdict, shown.tone)
        if shown.png:
            picture = ui.element("img")
            picture.props["src"] = f"data:image/png;base64,{b64encode(shown.png).decode()}"
            picture.props["alt"] = self.page(words.SPECTRUM)
        for finding in shown.trail.findings:
            if finding.severity != "note":
                notice(self.page, with_headings(self.page(finding.message), self.page.lang), "open")
        for number, step in enumerate(shown.trail.steps, 1):
            self._step(number, step)

    def _step(self, number: int, step: Step) -> None:
        page = self.page
        clause = [clause_text(step.clause)] if step.clause else []
        Words("h4", f"{number}. {page(Text.joined([step.title, *clause], ' · '))}")
        if step.table:
            plain_table(page, step.table[0], step.table[1:])
        ui.label(with_headings(page(Text.joined(step.lines, "\n")), page.lang)).classes("prose")
        for name in step.rulings:
            with ui.element("details").classes("caption"):
                Words("summary", page(words.RULING(name=name)))
                ui.label(page(RULINGS[name].text))


def _read(review: Review, where: Where, lang: Lang) -> _Shown | None:
    if where.place is None and where.radial is not None:
        trail = review.radial_trail(where)
        return _Shown(trail) if trail else None
    if (place := next(iter(review.places_at(where)), None)) is None:
        return None
    counts, spectrum = place["status"] == "measured" and place["usable"], review.spectrum(place, lang)
    tone = _TONES[place["place_served"]] if counts else "plain"
    return _Shown(review.trail(place), review.reason(place), tone, spectrum.png if spectrum else None)
