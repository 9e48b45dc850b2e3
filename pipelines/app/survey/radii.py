"""The strip of radii and percentages that stays in view, with what the last run changed."""

from collections.abc import Callable

from nicegui import ui

from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.spelling import BUTTONS
from pipelines.app.survey import words
from pipelines.app.widgets.parts import Tone, Words
from pipelines.jobs.review.figures import Figure, with_changes
from pipelines.render.document.model import SIMULATED_STAMP


class Radii:
    """Figures that are not current are paled and struck through."""

    def __init__(
        self, page: Page, on_pick: Callable[[str], object], on_process: Callable[[], object]
    ) -> None:
        self.page, self._on_pick = page, on_pick
        self._figures: list[Figure] | None = None
        with ui.element("section").classes("panel radii") as self._box:
            with ui.element("div").classes("state").props("role=status"):
                with ui.element("div"):
                    Words("h2", page(words.RESULTS))
                    self._badge = ui.label()
                self._news = ui.label().classes("caption news")
                self._stamp = ui.label(page(SIMULATED_STAMP)).classes("stamp")
                self._process = ui.button(page(BUTTONS["process"]), on_click=on_process).props("dense")
            self._tiles = ui.element("div").classes("figures")
        with self._tiles:
            ui.label(page(words.NO_FIGURES)).classes("caption none")
        self._stamp.visible = self._process.visible = False

    @property
    def is_empty(self) -> bool:
        """Whether no results have been shown yet."""
        return self._figures is None

    def set_current(self, is_of_this_version: bool) -> None:
        """The figures follow from the files. An earlier version's are replaced only when the user asks."""
        if is_of_this_version:
            self._set_state(words.CURRENT, "good", is_stale=False)
        else:
            self._set_state(words.EARLIER, "open", is_stale=False)

    def set_working(self) -> None:
        """A run is under way."""
        self._set_state(words.WORKING, "plain")

    def set_stopped(self) -> None:
        """The run was refused or cancelled."""
        self._set_state(words.NONE_YET if self.is_empty else words.OUT_OF_DATE, "open")

    def _set_state(self, state: Text, tone: Tone, is_stale: bool = True) -> None:
        self._badge.text = self.page(state)
        self._badge.classes(replace=f"badge {tone}")
        self._box.classes(replace="panel radii stale" if is_stale else "panel radii")
        self._process.visible, self._news.visible = tone == "open", tone == "good"

    def show(self, figures: list[Figure], is_simulated: bool) -> None:
        """New figures, each beside the one that it replaces."""
        page, before, self._figures = self.page, self._figures, figures
        shown = with_changes(figures, before) if before else figures
        count = sum(one.change is not None for one in shown)
        self._news.text = page(words.CHANGED(count=count) if count else words.UNCHANGED) if before else ""
        self._stamp.visible = is_simulated
        with self._tiles.clear():
            tiles = [self._tile(one) for one in shown]
            if not shown:
                ui.label(page(words.NO_FIGURES)).classes("caption none")
        if first := next((tile for tile, one in zip(tiles, shown, strict=True) if one.change), None):
            page.client.run_javascript(
                f"setTimeout(() => getHtmlElement({first.id})?.scrollIntoView({{inline: 'nearest'}}))"
            )

    def _tile(self, one: Figure) -> ui.element:
        page = self.page
        tile = ui.element("button").classes(
            "figure" + " changed" * bool(one.change) + " doubted" * one.is_doubted
        )
        marks = Text.joined(one.marks)
        interval = [words.INTERVAL(span=one.interval, unit=one.unit)] if one.interval else []
        tile.props["title"] = page(Text.joined([one.title, *interval, marks], "\n")).strip()
        with tile.on("click", lambda: self._on_pick(one.link), []):
            ui.label(page(one.title)).classes("caption")
            with ui.element("div").classes("reading"):
                Words("b", page(Text.joined([one.printed, one.unit], " ")))
                if beside := one.change or one.interval:
                    Words("span", page(beside)).classes("change" if one.change else "caption")
            ui.label(page(marks)).classes("marks")
        return tile
