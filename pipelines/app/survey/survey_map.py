"""The map beside the journal, of one signal at a time."""

from collections.abc import Callable

from nicegui import ui

from measure.errors import InputError
from measure.findings import Where
from pipelines.app.page import Page
from pipelines.app.spelling import FIELDS
from pipelines.app.survey import words
from pipelines.app.widgets.map import MapView, result_layers
from pipelines.app.widgets.parts import badge, panel
from pipelines.jobs.review.review import Review
from pipelines.store.results import open_results


class SurveyMap:
    """A map that is out of date stays, paled and marked, since it still shows where a place is."""

    def __init__(self, page: Page, on_pick: Callable[[str], None]) -> None:
        self.page = page
        self._review: Review | None = None
        self._drawn: tuple[Review, str] | None = None
        with panel(page, classes="flush chart"):
            self._view = MapView(page)
            self._none = ui.label(page(words.NO_MAP)).classes("caption none")
            with ui.element("div").classes("over"):
                self._signal = ui.select([], label=page(FIELDS["signal"]), on_change=self._draw)
                self._old = badge(page, words.OLD_MAP, "open")
        self._view.on_pick(on_pick)
        self._view.visible = self._signal.visible = self._old.visible = False

    def set_stale(self, is_stale: bool) -> None:
        """Mark the map as out of date, or as current."""
        self._old.visible = is_stale and self._review is not None
        self._view.classes(add="stale" if is_stale else None, remove=None if is_stale else "stale")

    async def show(self, review: Review, chosen: Where | None, is_stale: bool = False) -> None:
        """Draw these results, with what is chosen ringed."""
        is_first, self._review, signals = self._review is None, review, list(review.signals)
        self._view.visible, self._none.visible, self._signal.visible = True, False, len(signals) > 1
        self._signal.set_options(
            review.labels or signals,
            value=self._signal.value if self._signal.value in signals else signals[0],
        )
        self.set_stale(is_stale)
        await self._draw()
        if chosen and is_first:
            await self.focus(chosen)

    async def show_old(self) -> None:
        """Where nothing is drawn yet, the results of an earlier run, if there are any."""

        def none(_: InputError) -> None:
            pass

        if self._review is None and (
            old := await self.page.read(lambda: Review(open_results(self.page.folder)), none)
        ):
            await self.show(old, None, is_stale=True)

    async def focus(self, where: Where) -> None:
        """Ring it and bring it into view, on its own signal's map."""
        if review := self._review:
            if where.signal in review.signals:
                self._signal.value = where.signal
            self._view.focus(review.link_of(where, self._signal.value))

    async def _draw(self) -> None:
        page, review, signal = self.page, self._review, self._signal.value
        if review is None or signal not in review.signals or self._drawn == (review, signal):
            return
        self._drawn = review, signal
        layers = await page.read(
            lambda: result_layers(review.results, review.signals[signal], page.lang), self._unread
        )
        if layers and self._drawn == (review, signal):
            await self._view.show(layers, base_of=page.folder)

    def _unread(self, _: InputError) -> None:
        """A run was replacing the tables, and its own map follows."""
        self.set_stale(True)
