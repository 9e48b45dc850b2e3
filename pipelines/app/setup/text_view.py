"""A settings file as text: for a fault of syntax, and for the keys that have no field."""

from dataclasses import dataclass, field

from nicegui import ui

from measure.errors import InputError, each_error
from pipelines.app.page import Page
from pipelines.app.setup import words
from pipelines.app.widgets.parts import Words, notice
from pipelines.jobs.comply.licence import parse_licence
from pipelines.jobs.setup.draft import Document
from pipelines.session.editing.editor import open_licence_text, open_settings
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.editing.trial import try_text
from pipelines.session.folder import parse_session


@dataclass
class _Unsaved:
    """Edited texts, which outlast a change of section and a reload."""

    texts: dict[Document, SettingsText] = field(default_factory=dict)


class TextView:
    """Saved only by its button, and never over a file that changed meanwhile."""

    def __init__(self, page: Page, document: Document, head: ui.element, side: ui.element) -> None:
        self.page, self.document, self._side = page, document, side
        self._unsaved = page.window.kept(_Unsaved, page.folder).texts
        self._text: SettingsText | None = None
        with head:
            self._discard = ui.button(page(words.DISCARD), on_click=self._give_up).props("flat dense")
            self._save = ui.button(page(words.SAVE_TEXT), on_click=self._write).props("dense")
        self._editor = ui.codemirror(language="TOML", theme="githubLight", on_change=self._typed).classes(
            "text-editor"
        )

    async def load(self) -> None:
        """Show the file, or what was typed over it."""

        def read() -> SettingsText | None:
            text = (open_licence_text if self.document == "licence" else open_settings)(self.page.editor)
            return text if text.text is not None else None

        saved = await self.page.read(read, lambda error: self._say([error]))
        if (text := self._unsaved.get(self.document, saved)) is not None and not self._editor.is_deleted:
            self._text = text
            self._editor.value = text.text
            await self._check()

    async def _typed(self) -> None:
        if self._text is not None and self._editor.value != self._text.text:
            self._text = self._unsaved[self.document] = self._text.with_text(self._editor.value)
            await self._check()

    async def _check(self) -> None:
        text, load = self._text, parse_licence if self.document == "licence" else parse_session
        if text is not None:
            errors = await self.page.read(
                lambda: try_text(self.page.editor, text, load).errors if text.data else ()
            )
            if text is self._text and errors is not None:
                self._say([one for error in errors for one in each_error(error)])

    def _say(self, errors: list[InputError]) -> None:
        if self._editor.is_deleted:
            return
        is_edited, lines = self.document in self._unsaved, self._editor.value.split("\n")
        self._save.enabled = self._discard.enabled = is_edited
        with self._side.clear():
            if is_edited:
                notice(self.page, words.UNSAVED, "open")
            for error in errors:
                notice(self.page, error, "bad")
                if error.line and error.line <= len(lines):
                    Words("pre", self.page(f"{error.line}  {lines[error.line - 1]}"))
            if not errors and self._editor.value:
                notice(self.page, words.TEXT_IS_SOUND, "good")

    async def _write(self) -> None:
        if (text := self._unsaved.get(self.document)) is None:
            return

        def write() -> bool:
            self.page.editor.write(words.TEXT_EDITED(name=text.name), text.change())
            return True

        if await self.page.read(write):
            await self._give_up()

    async def _give_up(self) -> None:
        self._unsaved.pop(self.document, None)
        self.page.changed()
