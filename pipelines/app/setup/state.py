"""What the screen knows of the two files, and the one way in which it changes them."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field

from measure.errors import InputError
from measure.readers.toml_values import KeyPath
from measure.text import Text
from pipelines.app.page import Page, Refused
from pipelines.jobs.setup.draft import Document, Draft, Edit, draft_of, save

DOCUMENTS: tuple[Document, ...] = ("session", "licence")


@dataclass(eq=False)
class State:
    """`typed` holds the values of fields that are not saved yet."""

    page: Page
    on_drafts: Callable[[], None]
    drafts: dict[Document, Draft] = field(default_factory=dict)
    typed: dict[Document, dict[KeyPath, object]] = field(
        default_factory=lambda: {one: {} for one in DOCUMENTS}
    )
    _turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    _is_waiting: bool = False

    async def check(self) -> None:
        """Try both files with all that is typed. A burst of keys is tried once more, not once for each."""
        if self._is_waiting:
            return
        self._is_waiting = True
        async with self._turn:
            self._is_waiting = False
            await self._read()

    async def _read(self) -> None:
        typed = {document: dict(values) for document, values in self.typed.items()}
        drafts = await self.page.read(
            lambda: {one: draft_of(self.page.editor, one, typed[one]) for one in DOCUMENTS}
        )
        if drafts and not self.page.client.is_deleted:
            self.drafts = drafts
            self.on_drafts()

    async def edit(
        self,
        document: Document,
        label: Text,
        edit: Edit,
        refused: Refused | None = None,
        saved: Callable[[], None] | None = None,
    ) -> None:
        """Save one change, after those before it. `saved` is called before the forms are shown anew."""

        def work() -> bool:
            save(self.page.editor, document, label, edit)
            return True

        async with self._turn:
            if await self.page.read(work, refused) and saved:
                saved()
            await self._read()
        self.page.changed()

    def faults(self, document: Document) -> list[InputError]:
        """The refusals of a file, but for those of keys that merely wait to be filled in."""
        draft = self.drafts[document]
        waiting = {one.key for one in draft.unfilled if one.is_needed}
        return [error for error in draft.errors if error.key not in waiting]
