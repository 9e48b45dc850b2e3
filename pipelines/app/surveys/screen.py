"""The Surveys screen's layout: the list beside its map, or a welcome where there is nothing yet."""

import time
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.results.recheck import open_recheck
from pipelines.app.spelling import BUTTONS
from pipelines.app.surveys import words
from pipelines.app.surveys.layers import mark_of, network_layers
from pipelines.app.surveys.register import RegisterDialog
from pipelines.app.surveys.rows import SurveyTable
from pipelines.app.surveys.starting import NETWORK_FOLDER, open_demo, start_copy, start_new
from pipelines.app.widgets.map import MapView
from pipelines.app.widgets.parts import Words, file_link, panel
from pipelines.jobs.batch.result import Batch
from pipelines.jobs.batch.set_up import update_all
from pipelines.jobs.status.listing import Listed, ranked, sessions_under
from pipelines.jobs.status.status import session_status

_SHOW_EVERY_S = 0.7
_LEAST_REST_S = 4.0
_REST_PER_WORK = 10
"""Looking for changes made outside the window takes at most a tenth of the time."""


def show_surveys(page: Page) -> None:
    """Build the screen."""
    _Surveys(page)


class _Surveys:
    def __init__(self, page: Page) -> None:
        self.page = page
        self._sessions: list[Listed] = []
        self._chosen: str | None = None
        self._mapped: list[Listed] = []
        self._told: object = self
        self._loads = 0
        self._look_at: float | None = None
        with ui.element("div").classes("survey-list") as self._list:
            self._action_bar()
            with panel(page, classes="flush") as head:
                with head:
                    self._count = ui.label().classes("count")
                    self._search = ui.input(placeholder=page(words.SEARCH), on_change=self._draw)
                    self._search.props("clearable debounce=150").props["aria-label"] = page(words.SEARCH)
                    with self._search.add_slot("prepend"):
                        ui.icon("search")
                self._last_update = ui.element("div").classes("last-update")
                self._table = SurveyTable(page, self._choose_row)
            with panel(page, classes="flush"):
                self._map = MapView(page)
                self._map.on_pick(self._choose_mark)
        with ui.element("div").classes("welcome") as self._welcome, panel(page), ui.element("div"):
            self._welcome_text()
        self._list.visible = self._welcome.visible = False
        page.on_change(self._begin_load)
        ui.timer(1.0, self._look)

    def _action_bar(self) -> None:
        page = self.page
        with ui.element("div").classes("actions"):
            with ui.element("div").classes("actions") as self._starters:
                ui.button(page(BUTTONS["init"]), icon="add", on_click=lambda: start_new(page))
                ui.button(page(words.COPY), icon="content_copy", on_click=self._copy).props("outline")
                self._other_starters()
            self._one_survey = ui.label(page(words.ONE_SURVEY)).classes("caption")
            ui.space()
            self._recheck_button()
            self._update = ui.button(page(words.UPDATE), icon="sync", on_click=self._update_all).props(
                "outline"
            )
            self._update.props["title"] = page(words.UPDATE_HINT)

    def _other_starters(self) -> None:
        page = self.page
        ui.button(page(words.LOAD_REGISTER), icon="upload_file", on_click=lambda: RegisterDialog(page)).props(
            "outline"
        )
        ui.button(page(words.DEMO), icon="school", on_click=lambda: open_demo(page)).props("outline")

    def _recheck_button(self) -> None:
        ui.button(self.page(BUTTONS["recheck"]), on_click=lambda: open_recheck(self.page)).props("flat")

    def _welcome_text(self) -> None:
        page = self.page
        Words("h1", page(words.WELCOME))
        ui.label(page(words.WELCOME_ADVICE(folder=page.window.root))).classes("prose lead")
        with ui.element("ol"):
            for icon, title, advice in words.STEPS:
                with ui.element("li"):
                    ui.icon(icon)
                    Words("h3", page(title))
                    ui.label(page(advice))
        with ui.element("div").classes("actions"):
            ui.button(page(BUTTONS["init"]), icon="add", on_click=lambda: start_new(page))
            self._other_starters()
            self._recheck_button()
        ui.label(page(words.DEMO_HINT)).classes("caption")

    def _look(self) -> None:
        """The frame watches one survey's files, and here any of them may change."""
        if (
            self._look_at is not None
            and time.monotonic() > self._look_at
            and not self.page.window.jobs.unfinished()
        ):
            self._look_at = None
            self.page.changed()

    def _begin_load(self) -> None:
        """The status bar does not wait for a long list, and a later load ends an earlier one."""
        self._loads, self._look_at = self._loads + 1, None
        self.page.start(self._load(self._loads))

    async def _load(self, number: int) -> None:
        page, began = self.page, time.monotonic()
        found = await page.read(lambda: sessions_under(page.window.root))
        if found is None or self._is_outrun(number):
            return
        known = {one.settings: one.status for one in self._sessions}
        sessions, done = [replace(one, status=known.get(one.settings)) for one in found], 0
        self._show(sessions)
        while done < len(sessions):
            some = await page.read(lambda: _read_some(sessions[done:]))  # noqa: B023 - awaited at once
            if some is None or self._is_outrun(number):
                return
            sessions[done : done + len(some)] = some
            done += len(some)
            self._show(sessions)
        self._show_last_update()
        await self._draw()
        self._look_at = time.monotonic() + max(_LEAST_REST_S, _REST_PER_WORK * (time.monotonic() - began))

    def _is_outrun(self, number: int) -> bool:
        return number != self._loads or self.page.client.is_deleted

    def _show(self, sessions: list[Listed]) -> None:
        is_one = any(one.settings.parent == self.page.window.root for one in sessions)
        self._starters.visible, self._one_survey.visible = not is_one, is_one
        self._list.visible, self._welcome.visible = bool(sessions), not sessions
        if (order := ranked(sessions)) != self._sessions:
            self._sessions = order
            self._draw_table()

    def _draw_table(self) -> set[str]:
        shown, count = (
            self._table.show(self._sessions, self._search.value or "", self._chosen),
            len(self._sessions),
        )
        wording = words.COUNT if len(shown) == count else words.FOUND
        self._count.text = self.page(wording(shown=len(shown), count=count))
        return shown

    async def _draw(self) -> None:
        names = self._draw_table()
        if (shown := [one for one in self._sessions if one.name in names]) != self._mapped:
            is_other = {one.name for one in self._mapped} != names
            self._mapped = shown
            await self._map.show(network_layers(shown, self.page.lang))
            if is_other:
                self._map.fit()

    def _choose_row(self, name: str) -> None:
        self._chosen = name
        self._draw_table()
        self._map.focus(mark_of(self._mapped, name))

    def _choose_mark(self, name: str) -> None:
        self._choose_row(name)
        self._table.scroll_to_chosen()

    def _copy(self) -> None:
        start_copy(
            self.page,
            sorted(self._sessions, key=lambda one: one.name.casefold()),
            self._chosen or (self.page.window.name(self.page.survey) if self.page.survey else None),
        )

    async def _update_all(self) -> None:
        page, window = self.page, self.page.window
        self._update.enabled = False
        await page.run(
            words.UPDATE, lambda: update_all(window.root, window.inside(NETWORK_FOLDER), page.lang)
        )
        self._update.enabled = True

    def _show_last_update(self) -> None:
        page, job = self.page, self.page.window.jobs.last(words.UPDATE, self.page.survey)
        done: Batch | None = job.result if job else None
        if done is self._told:
            return
        self._told = done
        with self._last_update.clear():
            if done:
                file_link(page, Path(done.folder, "summary.html"), words.SUMMARY)
            if done and (remarks := list(done.remarks())):
                with ui.element("details"):
                    Words("summary", page(words.UPDATE_REMARKS(count=len(remarks))))
                    for remark in remarks:
                        ui.label(page(remark)).classes("prose")


def _read_some(sessions: list[Listed]) -> list[Listed]:
    """The first of them, and as many more as there is time for before the table is drawn again."""
    until = time.monotonic() + _SHOW_EVERY_S
    timely = takewhile(lambda one: one is sessions[0] or time.monotonic() < until, sessions)
    return [replace(one, status=session_status(one.settings)) for one in timely]
