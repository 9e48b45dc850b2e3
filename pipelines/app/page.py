"""One open page: its language, its survey, and the only ways in which it runs work."""

import asyncio
import inspect
import os
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias, TypeVar
from urllib.parse import quote, urlencode

from nicegui import Client, background_tasks, ui

from measure.errors import InputError
from measure.printable import printable
from measure.text import Lang, Text
from pipelines.app.setting_names import in_window_terms, located_by_field
from pipelines.app.window import Window
from pipelines.app.work import Job, explained
from pipelines.session.editing.editor import SessionEditor, open_editor

Result = TypeVar("Result")
Screen: TypeAlias = Literal["surveys", "setup", "plan", "survey", "van", "results"]
Refused: TypeAlias = Callable[[InputError], object]

_DRAWN = "new Promise((done) => document.hidden ? done() : requestAnimationFrame(() => setTimeout(done)))"
_DRAWING_S = 1.5
_CLOSE = Text("Close", "Закрыть")
_NOT_DONE = Text("This could not be done", "Не удалось выполнить")
_CANCELLED = Text("Cancelled: {title}", "Прервано: {title}")
_DONE = Text("Done: {title}", "Готово: {title}")


@dataclass(eq=False)
class Page:
    """Call it to word a `Text`. Nothing slow runs in a handler: `read` and `run` take it to a thread."""

    window: Window
    client: Client
    lang: Lang
    screen: Screen
    survey: Path | None
    query: Mapping[str, str]
    awaited: set[object] = field(default_factory=set)
    """The jobs whose end this page's own handlers are waiting for."""
    _listeners: list[Callable[[], Awaitable[None] | None]] = field(default_factory=list)
    _is_loading: bool = False
    _is_due: bool = False

    def __call__(self, text: Text | str) -> str:
        return printable(text if isinstance(text, str) else in_window_terms(text[self.lang], self.lang))

    @property
    def folder(self) -> Path:
        """The survey's folder, on every screen but the list of surveys."""
        return self.survey or self.window.root

    @property
    def editor(self) -> SessionEditor:
        """The one way to change the survey's files."""
        return open_editor(self.window.root, self.folder)

    def route(
        self, screen: Screen, survey: Path | None = None, lang: Lang | None = None, **query: str
    ) -> str:
        """A screen's address for `ui.navigate.to` and `ui.link`, which add the token themselves."""
        chosen = survey or self.survey
        query = ({"survey": self.window.name(chosen)} if chosen else {}) | query
        return f"/{lang or self.lang}/{screen}" + (f"?{urlencode(query, errors='replace')}" if query else "")

    def go(self, screen: Screen, survey: Path | None = None, **query: str) -> None:
        """Open a screen, by default of the same survey."""
        ui.navigate.to(self.route(screen, survey, None, **query))

    def file_route(self, path: Path) -> str:
        """The route of a file of the folder. An `href` or `src` of one's own needs `window.prefix` first."""
        return f"/files/{quote(os.fsencode(self.window.name(path)))}"

    async def read(self, work: Callable[[], Result], refused: Refused | None = None) -> Result | None:
        """Brief work that is no job, such as reading or editing a file. None once a refusal is shown."""
        try:
            return await asyncio.to_thread(work)
        except Exception as error:  # noqa: BLE001 - whatever ends it is shown
            self._show(explained(error), refused)
            return None

    async def run(
        self, title: Text, work: Callable[[], Result], refused: Refused | None = None
    ) -> Result | None:
        """A job, with its progress and Cancel in the frame. None if it was refused or cancelled."""
        job = self.window.jobs.start(title, self.survey, work)
        self.awaited.add(job)
        await asyncio.wrap_future(job.ended)
        self.awaited.discard(job)
        if self.client.has_socket_connection and not job.is_told:
            self.tell_end(job, refused, is_awaited=True)
        return None if self.client.is_deleted else job.result

    async def drawn(self) -> None:
        """Wait a little for the browser to draw what it was sent, so that further work does not delay it."""
        if self.client.has_socket_connection:
            with suppress(TimeoutError):
                await self.client.run_javascript(_DRAWN, timeout=_DRAWING_S)

    def tell_end(self, job: Job[Result], refused: Refused | None = None, is_awaited: bool = False) -> None:
        """Say how a job ended, and load what it wrote."""
        job.is_told = True
        if job.refusal:
            self._show(job.refusal, refused)
        elif job.result is None and job.cancel.is_set():
            self.notify(_CANCELLED(title=job.title))
        elif not is_awaited:
            self.notify(_DONE(title=job.title))
        self.changed()

    def on_change(self, listener: Callable[[], Awaitable[None] | None], first: bool = False) -> None:
        """Call it once the page is up, and whenever the survey's files change, whoever changed them."""
        self._listeners.insert(0 if first else len(self._listeners), listener)

    def changed(self) -> None:
        """Call the listeners soon. They never overlap, and a burst of changes calls them once more."""
        self._is_due = True
        if not self._is_loading and not self.client.is_deleted:
            self._is_loading = True
            self.start(self._load())

    def start(self, work: Awaitable[None]) -> None:
        """Let a coroutine of this page run on, while its caller returns."""
        background_tasks.create(work, context=self.client)

    async def _load(self) -> None:
        try:
            while self._is_due and not self.client.is_deleted:
                self._is_due = False
                for listener in self._listeners:
                    if not self.client.is_deleted and inspect.isawaitable(waiting := listener()):
                        await waiting
        finally:
            self._is_loading = False

    def notify(self, text: Text | str) -> None:
        """A passing word. What the user must act on belongs on the page itself."""
        with self.client:
            ui.notify(self(text), position="bottom-right", multi_line=True, classes="passing")

    def refusal_text(self, error: InputError) -> str:
        """File, line, cause and mend, with files named from the survey's folder.

        A fault of a TOML file itself keeps that file's own terms, but for the name of its field.
        """
        worded = error.worded(self.lang)
        for folder in (self.folder, self.window.root):
            worded = worded.replace(f"{folder}{os.sep}", "")
        is_of_toml = str(error.file).endswith(".toml") and error.line
        return self((located_by_field if is_of_toml else in_window_terms)(worded, self.lang))

    def refuse(self, error: InputError) -> None:
        """Show a refusal until the user closes it."""
        with self.client, ui.dialog(value=True) as dialog, ui.card().classes("sheet refusal"):
            ui.label(self(_NOT_DONE)).classes("title")
            ui.label(self.refusal_text(error)).classes("prose").props("role=alert")
            with ui.row().classes("buttons"):
                ui.button(self(_CLOSE), on_click=dialog.close).props("autofocus")
        dialog.on("hide", dialog.delete)

    def _show(self, error: InputError, refused: Refused | None) -> None:
        if not self.client.is_deleted:
            with self.client:
                (refused or self.refuse)(error)
