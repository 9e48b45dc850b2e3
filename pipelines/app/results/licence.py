"""The tab of the licence: the verdict, its conditions, and what would settle the undecided ones."""

from collections.abc import Awaitable, Callable

import shapely
from nicegui import ui

from measure.text import Text
from pipelines.app.page import Page, Screen
from pipelines.app.results import words
from pipelines.app.results.content import TONES, format_links, heading, paragraph, table, warnings
from pipelines.app.results.pane import Given, Pane, choice, ready_to_write
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.parts import empty_state, notice
from pipelines.files.location import LICENCE_FILE, as_saved
from pipelines.jobs.comply import words as said
from pipelines.jobs.comply.comply import comply, licence_files
from pipelines.jobs.comply.conditions import VERDICT_NAMES
from pipelines.jobs.comply.result import Compliance, condition_cells
from pipelines.jobs.outcome import Footing, Outcome
from pipelines.jobs.report import FOLDER
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.render.signed_words import in_plain_words
from pipelines.reports.signal_rows import SignalRows
from pipelines.reports.stored_verdict import StoredVerdict
from pipelines.reports.web.answer import VERDICT_TONES

_SCREENS: dict[Screen, tuple[str, ...]] = {
    "setup": (
        "boundary_missing",
        "calibration",
        "calibration_helps",
        "dates",
        "erp_contradicted",
        "interference_predicted",
        "map_station",
        "not_declared",
        "population_missing",
        "station_not_surveyed",
    ),
    "plan": (
        "boundary_provisional",
        "map_support",
        "next_places",
        "radial",
        "radial_unfinished",
        "squares",
        "squares_unsurveyed",
        "unspanned",
    ),
}
"""Where each kind of remedy is begun. The rest concern the journal."""


class LicencePane(Pane):
    """A verdict is shown only while it follows from the files."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]]) -> None:
        super().__init__(page, redraw)
        self._next: list[Feature] = []
        job = page.window.jobs.last(BUTTONS["comply"], page.survey)
        basis = job.result.answer.basis if job and isinstance(job.result, Given) else "method"
        with self.controls:
            self._basis = choice(page, words.BASIS, words.BASES, basis).classes("grow")
            self._button = ui.button(page(BUTTONS["comply"]), on_click=self._judge).props("outline")

    async def _judge(self) -> None:
        page, basis = self.page, self._basis.value

        def work() -> Given[Compliance]:
            ready_to_write(page, FOLDER)
            licence = as_saved(page.folder / LICENCE_FILE)
            footing = Footing.of([page.folder], [licence])
            answer = comply(page.folder, licence, basis=basis, lang=page.lang)
            return Given(answer, footing.with_files(licence_files(answer)))

        await self.run(BUTTONS["comply"], work, self._button)

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        page = self.page
        answer, has_lapsed = await self.last(BUTTONS["comply"], Compliance)
        places = (
            [one for one in answer.next_places if one.signal == survey.signal] if answer and survey else []
        )
        style = Style(page(said.NEXT_PLACES), "#c2185b", 1, marker="cross2")
        self._next = [Feature(shapely.Point(one.lon, one.lat), style.title, style) for one in places]
        if not self.is_new(id(answer), has_lapsed, outcome.licence, outcome.verdicts, outcome.noted):
            return
        self.controls.visible = outcome.licence is not None
        with self.body.clear():
            if answer:
                self._draw(answer, outcome.verdicts if answer.basis == "map" else [])
            elif outcome.verdicts:
                for one in outcome.verdicts:
                    self._verdict(one.verdict, one.sentence)
                    format_links(page, one.documents, words.DOCUMENTS)
                paragraph(page, words.STORED_VERDICT, "caption")
            elif noted := outcome.noted:
                self._verdict(noted.verdict, words.NOTED(verdict=VERDICT_NAMES[noted.verdict]))
                paragraph(page, words.NOTED_VERDICT, "caption")
            elif outcome.licence is None:
                with empty_state(page, "gavel", words.NO_LICENCE, words.NO_LICENCE_ADVICE):
                    ui.link(page(words.TO["setup"]), page.route("setup", section="licence"))
            else:
                if has_lapsed:
                    self.tell_lapsed(BUTTONS["comply"])
                with empty_state(page, "gavel", words.NOT_JUDGED, words.NOT_JUDGED_ADVICE):
                    pass

    def layers(self, own: list[Layer]) -> list[Layer]:
        return [*own, Layer("next_places", self.page(said.NEXT_PLACES), self._next)]

    def _verdict(self, verdict: str, sentence: Text) -> None:
        notice(self.page, sentence, TONES[VERDICT_TONES.get(verdict, "open")]).classes("verdict")

    def _draw(self, answer: Compliance, by_the_method: list[StoredVerdict]) -> None:
        page, conditions = self.page, answer.conditions
        self._verdict(answer.verdict, answer.sentence)
        for stored in by_the_method:
            self._verdict(stored.verdict, Text.joined([words.BASES["method"], stored.sentence], ". "))
        format_links(page, answer.files, words.DOCUMENTS)
        if conditions:
            table(
                page,
                said.CONDITION_HEADINGS,
                [condition_cells(one, VERDICT_NAMES[one.verdict]) for one in conditions],
                lambda at, line: line.classes(f"judged {VERDICT_TONES[conditions[at].verdict]}"),
            )
        for one in conditions:
            if one.remark:
                paragraph(page, (one.label, ". ", in_plain_words(one.remark)), "caption")
        if left_out := answer.left_out_sentence:
            paragraph(page, left_out)
        for title, remedies in answer.to_settle():
            heading(page, said.TO_SETTLE(title=title))
            for remedy in remedies:
                found = (screen for screen, codes in _SCREENS.items() if remedy.code in codes)
                screen: Screen = next(found, "survey")
                with ui.element("div").classes("remedy"):
                    paragraph(page, in_plain_words(remedy.action))
                    ui.link(page(words.TO[screen]), page.route(screen))
        warnings(page, answer.findings, answer.notices)
