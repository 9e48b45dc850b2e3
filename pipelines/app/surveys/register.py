"""Loads a network's register, and shows what was created or each cell that was refused."""

from pathlib import Path

from nicegui import ui

from measure.readers.limits import read_within
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.surveys import words
from pipelines.app.widgets.dialogs import sheet
from pipelines.app.widgets.headings import MATCH_COLUMNS, asked_headings
from pipelines.app.widgets.parts import answer_lines, notice, plain_table
from pipelines.app.widgets.upload import DropZone
from pipelines.files.arrivals import Arrival
from pipelines.files.fence import scratch_folder
from pipelines.jobs.register.handed import COLUMN_TITLES, Loaded, load_register
from pipelines.jobs.register.sheets import MAX_REGISTER_BYTES
from pipelines.jobs.register.template import register_template


class RegisterDialog:
    """The columns that the user has matched hold for each file that is dropped in it."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._name, self._data = "", b""
        self._headings: dict[str, str] = {}
        self._unclear: list[str] = []
        with sheet(page, words.LOAD_REGISTER, "wide register") as dialog:
            ui.label(page(words.REGISTER_HINT(folder=page.window.root))).classes("prose")
            DropZone(page, words.DROP_REGISTER, self._take)
            self._answer = ui.element("div").classes("register-answer")
            with ui.row().classes("buttons"):
                ui.button(page(words.TEMPLATE), icon="download", on_click=self._save_template).props("flat")
                ui.space()
                self._match = ui.button(page(MATCH_COLUMNS), on_click=self._ask_headings).props("outline")
                ui.button(page(words.CLOSE), on_click=dialog.close).props("flat")
        self._match.visible = False

    async def _save_template(self) -> None:
        def blank() -> tuple[bytes, str]:
            with scratch_folder() as scratch:
                path = register_template(scratch, self.page.lang)
                return path.read_bytes(), path.name

        if file := await self.page.read(blank):
            ui.download.content(*file)

    async def _take(self, arrived: list[Arrival]) -> None:
        for arrival in arrived[:1]:
            data = await self.page.read(lambda: read_within(arrived[0].path, MAX_REGISTER_BYTES))
            if data is not None:
                self._name, self._data = arrival.name, data
                await self._load()

    async def _ask_headings(self) -> None:
        asked = list(dict.fromkeys([*self._unclear, *self._headings]))
        if changed := await asked_headings(self.page, asked, COLUMN_TITLES, self._headings):
            self._headings = {key: name for key, name in {**self._headings, **changed}.items() if name}
            await self._load()

    async def _load(self) -> None:
        page, suffix, data, headings = self.page, Path(self._name).suffix, self._data, self._headings
        self._answer.clear()
        loaded = await page.run(
            words.LOAD_REGISTER, lambda: load_register(page.window.root, suffix, data, page.lang, headings)
        )
        if loaded and not self._answer.is_deleted:
            self._unclear = loaded.unclear
            self._match.visible = bool(loaded.unclear or headings)
            with self._answer:
                self._show(loaded)

    def _show(self, loaded: Loaded) -> None:
        page, done = self.page, loaded.done
        if done is None:
            notice(page, words.REGISTER_REFUSED(name=self._name), "bad")
            rows = [
                (one.key or one.file or str(one.line or "—"), one.cause, one.mend) for one in loaded.problems
            ]
            plain_table(page, words.PROBLEM_HEADINGS, rows)
            return
        for state, wording in words.REGISTERED.items():
            if names := [one.folder.name for one in done.sessions if one.state == state]:
                notice(page, wording(names=Text.joined(names)), "good")
        answer_lines(page, done.lines())
        for remark in done.remarks():
            notice(page, remark, "open")
