"""Saves the grid's edits, and keeps in view one that could not be saved."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from typing import Protocol

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.widgets.dialogs import confirmed
from pipelines.app.widgets.parts import notice
from pipelines.files.edit_errors import FileChanged
from pipelines.jobs.review.blocks import same_rows
from pipelines.session.editing.conversion import convert_journal
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.grid_edits import Edited
from pipelines.session.editing.obstacles import Obstacle


@dataclass(frozen=True, slots=True)
class Edit:
    """A change to some rows. It can be made again on another version of the file."""

    rows: list[int]
    make: Callable[[Grid, list[int]], Edited | Obstacle]
    told: Text


class Journal(Protocol):
    """Whoever shows the files. `lock` keeps a reload from crossing an edit."""

    lock: asyncio.Lock

    async def saved(self, old: Grid, new: Grid) -> None:
        """Show the file after an edit."""

    async def load(self) -> None:
        """Show the files as they are now."""

    def current(self, name: str) -> Grid | None:
        """The file of this name as it was last read."""


class Saving(ui.element):
    """Edits are saved one at a time, in the order in which they were made."""

    def __init__(self, page: Page, journal: Journal) -> None:
        super().__init__("div")
        self.page, self._journal = page, journal
        self.classes("unsaved").props("role=alert")

    async def save(self, edit: Edit, seen: Callable[[], Grid | None]) -> None:
        """`seen` gives the grid that the user saw, with the edits made before this one."""
        page, errors = self.page, list[InputError]()
        async with self._journal.lock:
            if (grid := seen()) is None:
                self._keep(edit, words.ROW_IS_GONE)
                return

            def written() -> Edited | Obstacle:
                made = edit.make(grid, edit.rows)
                if isinstance(made, Edited):
                    page.editor.write(made.label, made.change)
                return made

            made = await page.read(written, errors.append)
            if isinstance(made, Edited):
                await self._journal.saved(grid, made.grid)
                return
        if isinstance(made, Obstacle):
            page.start(self._meet(made, edit, grid))
        elif errors:
            why = (
                words.CHANGED_ELSEWHERE
                if isinstance(errors[0], FileChanged)
                else page.refusal_text(errors[0])
            )
            self._keep(edit, why, lambda: self._again(edit, grid, grid.name))
            page.changed()

    async def _again(self, edit: Edit, old: Grid, name: str) -> None:
        await self._journal.load()
        new = self._journal.current(name)
        if new and (rows := await self.page.read(lambda: same_rows(old, edit.rows, new))):
            await self.save(replace(edit, rows=rows), lambda: new)
        else:
            self._keep(edit, words.ROW_IS_GONE)

    async def _meet(self, obstacle: Obstacle, edit: Edit, grid: Grid) -> None:
        """The user's own layout is left as it is unless they ask for a copy."""
        page = self.page
        question = words.CONVERT_ASKED(why=obstacle.message, name=grid.name)
        may_copy = obstacle.convertible and not grid.is_captures
        is_wanted = may_copy and await confirmed(page, words.CONVERT_TITLE, question, words.CONVERT)
        copy = await page.read(lambda: convert_journal(page.editor, page.lang)) if is_wanted else None
        if copy is None:
            self._keep(edit, obstacle.message)
            return
        told = [words.CONVERTED(name=copy.name, count=copy.rows)]
        told += [words.LEFT_OUT(headings=", ".join(copy.left_out))] if copy.left_out else []
        told += [finding.message for finding in copy.findings if finding.severity != "note"]
        self._tell(Text.joined(told, " "))
        await self._again(edit, grid, copy.name)
        page.changed()

    def _tell(self, text: Text) -> None:
        with self, notice(self.page, text) as box:
            ui.button(self.page(words.CLOSE), on_click=box.delete).props("dense flat")

    def _keep(self, edit: Edit, why: Text | str, again: Callable[[], Awaitable[None]] | None = None) -> None:
        page = self.page

        def retry() -> None:
            box.delete()
            if again:
                page.start(again())

        with self, notice(page, words.NOT_SAVED(edit=edit.told, why=why), "bad") as box:
            if again:
                ui.button(page(words.SAVE_AGAIN), on_click=retry).props("dense outline")
            ui.button(page(words.DISCARD), on_click=box.delete).props("dense flat")
