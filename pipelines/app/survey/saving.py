"""Saves the grid's edits, and keeps in view one that could not be saved."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Protocol

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.waiting import Edit, Unsaved, waiting_edits
from pipelines.app.widgets.dialogs import confirmed
from pipelines.app.widgets.parts import notice
from pipelines.files.edit_errors import FileChanged
from pipelines.jobs.review.blocks import overruled, same_rows
from pipelines.jobs.review.naming import row_name
from pipelines.session.editing.conversion import convert_journal
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.grid_edits import Edited
from pipelines.session.editing.obstacles import Obstacle

_MOST_NAMED = 8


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
        self._shown: list[Unsaved] = []
        self._overruled: ui.element | None = None
        with self:
            self._boxes = ui.element("div")
        self.show_waiting()

    async def save(self, edit: Edit, seen: Callable[[], Grid | None]) -> None:
        """`seen` gives the grid that the user saw, with the edits made before this one."""
        page, errors = self.page, list[InputError]()
        async with self._journal.lock:
            if (grid := seen()) is None:
                await self._keep(edit, words.ROW_IS_GONE)
                return

            def written() -> Edited | Obstacle:
                made = edit.make(grid, edit.rows)
                if isinstance(made, Edited):
                    page.editor.write(made.label, made.change)
                return made

            made = await page.read(written, errors.append)
            if isinstance(made, Edited):
                await self._journal.saved(grid, made.grid)
        if isinstance(made, Edited):
            await self._warn(made.grid, edit)
        elif isinstance(made, Obstacle):
            page.start(self._meet(made, edit, grid))
        else:
            why = errors[0] if errors else words.INTERRUPTED
            await self._keep(edit, words.CHANGED_ELSEWHERE if isinstance(why, FileChanged) else why, grid)

    async def _warn(self, grid: Grid, edit: Edit) -> None:
        """Of a level that was saved and will change no verdict. The warning lasts until the next edit."""
        rows = overruled(grid, edit.rows, edit.keys)
        named = await self.page.read(lambda: rows_named(grid, rows)) if rows else None
        if self._overruled and not self._overruled.is_deleted:
            self._overruled.delete()
        self._overruled = self._tell(words.OVERRULED(places=named)) if named else None

    async def _again(self, edit: Edit, old: Grid, name: str) -> None:
        await self._journal.load()
        new = self._journal.current(name)
        rows = await asyncio.to_thread(same_rows, old, edit.rows, new) if new else None
        if new is None or rows is None:
            await self._keep(edit, words.ROW_IS_GONE)
        elif "level_dbuv" in edit.keys and [*map(old.level_units, edit.rows)] != [
            *map(new.level_units, rows)
        ]:
            await self._keep(edit, words.OTHER_UNIT)
        else:
            await self.save(replace(edit, rows=rows), lambda: new)

    async def _meet(self, obstacle: Obstacle, edit: Edit, grid: Grid) -> None:
        """The user's own layout is left as it is unless they ask for a copy."""
        page = self.page
        question = words.CONVERT_ASKED(why=obstacle.message, name=grid.name)
        may_copy = obstacle.convertible and not grid.is_captures
        is_wanted = may_copy and await confirmed(page, words.CONVERT_TITLE, question, words.CONVERT)
        copy = await page.read(lambda: convert_journal(page.editor, page.lang)) if is_wanted else None
        if copy is None:
            await self._keep(edit, obstacle.message)
            return
        told = [words.CONVERTED(name=copy.name, count=copy.rows)]
        told += [words.LEFT_OUT(headings=", ".join(copy.left_out))] if copy.left_out else []
        told += [finding.message for finding in copy.findings if finding.severity != "note"]
        self._tell(Text.joined(told, " "))
        await self._again(edit, grid, copy.name)
        page.changed()

    def _tell(self, text: Text) -> ui.element | None:
        if self.is_deleted:
            return None
        with self, notice(self.page, text) as box:
            ui.button(self.page(words.CLOSE), on_click=box.delete).props("dense flat")
        return box

    async def _keep(self, edit: Edit, why: Text | InputError, seen: Grid | None = None) -> None:
        waiting_edits(self.page).append(Unsaved(edit, await asyncio.to_thread(edit.told), why, seen))
        self.show_waiting()
        self.page.changed()

    def show_waiting(self) -> None:
        """The edits that wait, on whichever page they were made."""
        page, waiting = self.page, waiting_edits(self.page)
        if waiting == self._shown or self.is_deleted:
            return
        self._shown = list(waiting)
        with self._boxes.clear():
            for one in waiting:
                why = page.refusal_text(one.why) if isinstance(one.why, InputError) else one.why
                with notice(page, words.NOT_SAVED(edit=one.told, why=why), "bad"):
                    if one.seen:
                        again = partial(self._settle, one, one.seen)
                        ui.button(page(words.SAVE_AGAIN), on_click=again).props("dense outline")
                    ui.button(page(words.DISCARD), on_click=partial(self._settle, one)).props("dense flat")

    def _settle(self, unsaved: Unsaved, seen: Grid | None = None) -> None:
        """Try it again from the grid that was seen, or else drop it. Another tab may have done either."""
        if unsaved in (waiting := waiting_edits(self.page)):
            waiting.remove(unsaved)
            if seen:
                self.page.start(self._again(unsaved.edit, seen, seen.name))
        self.show_waiting()
        self.page.changed()


def row_named(grid: Grid | None, at: int) -> Text | str:
    """A row by its place, or else by its line. It may read the whole journal."""
    if grid is None or at >= len(grid.rows):
        return words.ADD_ROW
    return row_name(grid, at) or Text.joined([words.LINE, str(grid.rows[at].line)], " ")


def rows_named(grid: Grid | None, rows: list[int]) -> Text:
    """How many they are, and the first few."""
    places = [row_named(grid, at) for at in rows[:_MOST_NAMED]] + ["…"] * (len(rows) > _MOST_NAMED)
    return words.ROWS(count=len(rows), places=Text.joined(places))
