"""The ways to start one survey: empty, from an earlier one, or as the demo."""

from collections.abc import Callable, Sequence
from pathlib import Path

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.spelling import BUTTONS
from pipelines.app.surveys import words
from pipelines.app.widgets.dialogs import CANCEL, sheet
from pipelines.app.widgets.parts import answer_lines, notice
from pipelines.files.arrivals import portable_name
from pipelines.files.inputs import folded_name
from pipelines.jobs.demo import demo_survey
from pipelines.jobs.init import init
from pipelines.jobs.repeat.repeat import Repeated, init_from
from pipelines.jobs.status.listing import Listed

NETWORK_FOLDER = "network"
"""Where the update writes the network's summary and data set."""
_LONGEST_NAME = 80


def new_folder(root: Path, name: str) -> Path:
    """The folder for a new survey. Its name must suit Windows, where letter case tells no two apart."""
    if not name:
        raise words.NO_NAME()
    usable = portable_name(name.replace("/", "-").replace("\\", "-").removeprefix("~$")[:_LONGEST_NAME])
    if usable != name:
        raise words.BAD_NAME(name=usable)
    if folded_name(name) in {NETWORK_FOLDER, *(folded_name(path.name) for path in root.iterdir())}:
        raise words.NAME_TAKEN()
    return root / name


class _NameField:
    """The last field of a dialog, with its buttons. A refusal stands under it, and what was typed stays."""

    def __init__(self, page: Page, label: Text, dialog: ui.dialog, submit: Callable[[], object]) -> None:
        self.page = page
        self._field = ui.input(page(label)).props("autofocus").on("keydown.enter", submit)
        self._refusal = ui.element("div").classes("refused").props("role=alert")
        with ui.row().classes("buttons"):
            ui.button(page(CANCEL), on_click=dialog.close).props("flat")
            self.button = ui.button(page(words.CREATE), on_click=submit)

    async def folder(self) -> Path | None:
        self._refusal.clear()
        name = (self._field.value or "").strip()
        return await self.page.read(lambda: new_folder(self.page.window.root, name), self.refuse)

    def refuse(self, error: InputError) -> None:
        if self._refusal.is_deleted:
            self.page.refuse(error)
        else:
            with self._refusal:
                notice(self.page, error, "bad")


def start_new(page: Page) -> None:
    """Ask for a name, and open the new survey's set-up."""

    async def create() -> None:
        if (folder := await name.folder()) is None:
            return
        if await page.read(lambda: init(folder, page.lang, examples=False), name.refuse):
            page.go("setup", folder)

    with sheet(page, BUTTONS["init"]) as dialog:
        ui.label(page(words.NAME_HINT)).classes("prose")
        name: _NameField = _NameField(page, words.NAME, dialog, create)


def start_copy(page: Page, sessions: Sequence[Listed], chosen: str | None) -> None:
    """Ask which survey to repeat and under what name, and say what was left behind."""

    async def create() -> None:
        if not name.button.enabled or (folder := await name.folder()) is None:
            return
        earlier, name.button.enabled = sessions[source.value].settings, False
        done = await page.run(
            words.COPY, lambda: init_from(folder, page.window.inside(earlier), lang=page.lang), name.refuse
        )
        name.button.enabled = True
        if done:
            dialog.close()
            _tell_copied(page, done)

    first = next((at for at, one in enumerate(sessions) if one.name == chosen), 0)
    with sheet(page, words.COPY) as dialog:
        ui.label(page(words.COPY_HINT)).classes("prose")
        options = {at: page(one.name) for at, one in enumerate(sessions)}
        source = ui.select(options, label=page(words.SOURCE), value=first, with_input=True)
        name: _NameField = _NameField(page, words.NEW_NAME, dialog, create)


def _tell_copied(page: Page, done: Repeated) -> None:
    with sheet(page, done.folder.name) as dialog:
        answer_lines(page, done.lines())
        for remark in done.remarks():
            notice(page, remark)
        with ui.row().classes("buttons"):
            ui.button(page(words.CLOSE), on_click=dialog.close).props("flat")
            ui.button(page(words.OPEN), on_click=lambda: page.go("setup", done.folder)).props("autofocus")


async def open_demo(page: Page) -> None:
    """Write the demo unless it is there, and show its results."""
    name = page(words.DEMO_FOLDER)
    if folder := await page.run(words.DEMO, lambda: demo_survey(page.window.root, name, page.lang)):
        with page.client:
            page.go("results", folder)
