"""The journal's panel: its files, its tools, and what they do to the rows."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.cells import heading
from pipelines.app.survey.files import Files, read_files
from pipelines.app.survey.journal_grid import JournalGrid
from pipelines.app.survey.saving import Saving, row_named, rows_named
from pipelines.app.survey.waiting import Edit
from pipelines.app.widgets.dialogs import asked_text, confirmed
from pipelines.app.widgets.parts import empty_state, notice, panel, tool
from pipelines.jobs.review.beginning import adopt_draft, begin_journal, draft_instead
from pipelines.jobs.review.blocks import is_excluded, put_block
from pipelines.session.editing.grid import Grid, GridCell
from pipelines.session.editing.grid_edits import delete_rows, exclude_rows
from pipelines.session.journal.headings import BY_NAME

_READ_AHEAD_ROWS = 2000


class JournalPanel:
    """It calls `on_saved` after an edit, `on_shown` when another file is chosen, and `on_row` for a row."""

    def __init__(
        self,
        page: Page,
        on_saved: Callable[[], None],
        on_shown: Callable[[], Awaitable[None]],
        on_row: Callable[[Grid, int], None],
    ) -> None:
        self.page, self._on_saved, self._on_shown, self._on_row = page, on_saved, on_shown, on_row
        self.lock = asyncio.Lock()
        self.files = Files()
        self._name: str | None = None
        self._chosen: tuple[int, list[int]] = (0, [])
        self._state: object = None
        with panel(page, classes="flush journal") as head:
            with head:
                self._tabs = ui.element("div").classes("files")
                self._tools()
            self._advice = ui.element("div").classes("advice")
            self.view = JournalGrid(page)
            self._instead = ui.element("div").classes("instead")
            with self._instead:
                ui.spinner(size="36px").classes("q-ma-auto")
            # Below the rows, so that a notice never moves another row under the pointer.
            self._saving = Saving(page, self)
        self.view.visible = False
        self.view.on("edit", lambda event: self._typed(event.args))
        self.view.on("choose", lambda event: self._choose(event.args))
        self._show_tools()

    def _tools(self) -> None:
        page = self.page
        self._search = (
            ui.input(placeholder=page(words.SEARCH)).props("clearable debounce=200").classes("search")
        )
        self._search.props["aria-label"] = page(words.SEARCH)
        self._search.on_value_change(lambda event: self.view.run_method("search", event.value or ""))
        with self._search.add_slot("prepend"):
            ui.icon("search")
        self._empty = ui.checkbox(page(words.EMPTY_COLUMNS)).props("dense size=sm")
        self._empty.on_value_change(lambda event: self.view.run_method("showEmpty", event.value))
        self._exclude = ui.button(page(words.EXCLUDE), on_click=self._exclude_rows).props("dense outline")
        self._add = tool(page, "playlist_add", words.ADD_ROW, self._add_row)
        self._delete = tool(page, "delete_outline", words.DELETE_ROWS, self._delete_rows)

    def current(self, name: str) -> Grid | None:
        """The file of this name as it was last read."""
        return self.files.grids.get(name)

    async def load(self) -> None:
        """Show the files as they are now. Rows that have not changed are left alone."""
        async with self.lock:
            page, known = self.page, self.files.grids
            if files := await page.read(lambda: read_files(page.editor, known)):
                self.files = files
                await self._show()
        self._saving.show_waiting()

    async def read_ahead(self) -> None:
        """Parse a journal of modest length while the user is idle, since the next edit's checks need that."""
        if (grid := self.view.grid) and len(grid.rows) <= _READ_AHEAD_ROWS:
            with suppress(InputError):  # An edit or a run tells of it.
                await asyncio.to_thread(lambda: grid.reading)

    async def saved(self, old: Grid, new: Grid) -> None:
        """Show the file after an edit."""
        self.files.grids[new.name] = new
        await self._show(old)
        if new.version != old.version:
            self._on_saved()

    async def open(self, grid: Grid, cell: GridCell) -> None:
        """Bring a cell into view and put the cursor in it."""
        await self._switch(grid.name)
        if self.view.grid is grid:
            self._search.value = ""
            self.view.run_method("open", *cell)

    async def _switch(self, name: str) -> None:
        if name != self._name:
            async with self.lock:
                self._name = name
                await self._show()
            await self._on_shown()

    async def _show(self, edited: Grid | None = None) -> None:
        grids = self.files.grids
        if self._name not in grids:
            self._name = next((name for name, grid in grids.items() if grid.rows), next(iter(grids), None))
        grid = grids.get(self._name or "")
        self.view.visible, self._instead.visible = grid is not None, grid is None
        if grid:
            await self.view.show(grid, grid.name != self.files.draft, edited)
        files = self.files
        counts = {name: len(one.rows) for name, one in grids.items()}
        state = (self._name, counts, list(map(str, files.refusals)), files.names_journal, files.has_logs)
        if state != self._state:
            self._state = state
            self._show_tabs(counts)
            self._show_advice(grid)
        self._show_tools()

    def _show_tabs(self, counts: dict[str, int]) -> None:
        with self._tabs.clear():
            for name, count in counts.items():
                title = words.DRAFT if name == self.files.draft else PurePosixPath(name).name
                label = self.page(words.FILE_ROWS(name=title, count=count))
                tab = ui.button(
                    label, color=None, on_click=lambda name=name: self.page.start(self._switch(name))
                )
                tab.props("flat dense").props["aria-pressed"] = str(name == self._name).lower()

    def _show_advice(self, grid: Grid | None) -> None:
        page, files = self.page, self.files
        with self._advice.clear():
            for error in files.refusals:
                with notice(page, error, "bad"):
                    ui.button(
                        page(words.TO_SET_UP), on_click=lambda: page.go("setup", key="inputs.journal")
                    ).props("dense")
            if grid and grid.name == files.draft:
                with notice(page, words.DRAFTED, "open"):
                    self._button(words.ADOPT, lambda: adopt_draft(page.editor, files.grids[grid.name]))
            elif grid and not grid.rows and not grid.is_captures:
                with notice(page, words.NO_ROWS):
                    if files.has_logs:
                        self._button(words.DRAFT_IT, lambda: draft_instead(page.editor))
        with self._instead.clear():
            if grid is None and not files.names_journal:
                with empty_state(page, "table_chart", words.NO_JOURNAL, words.NO_JOURNAL_ADVICE):
                    self._button(words.BEGIN, lambda: begin_journal(page.editor, page.lang))
                    ui.button(page(words.TO_SET_UP), on_click=lambda: page.go("setup")).props("dense outline")

    def _button(self, label: Text, write: Callable[[], object]) -> None:
        async def run() -> None:
            await self.page.read(write)
            self.page.changed()

        ui.button(self.page(label), on_click=run).props("dense")

    def _choose(self, chosen: dict[str, Any]) -> None:
        self._chosen = chosen["epoch"], [int(row) for row in chosen["rows"]]
        self._show_tools()
        if chosen["at"] is not None and chosen["epoch"] == self.view.epoch and self.view.grid:
            self._on_row(self.view.grid, int(chosen["at"]))

    def _rows(self) -> list[int]:
        epoch, rows = self._chosen
        return rows if epoch == self.view.epoch else []

    def _are_excluded(self) -> bool:
        grid, rows = self.view.grid, self._rows()
        return bool(grid and rows and all(is_excluded(grid.rows[at]) for at in rows))

    def _show_tools(self) -> None:
        grid = self.view.grid if self.view.visible else None
        is_editable = grid is not None and grid.name != self.files.draft
        self._search.enabled = self._empty.enabled = grid is not None
        self._add.enabled = bool(is_editable and grid and not grid.is_captures)
        self._exclude.enabled = self._delete.enabled = is_editable and bool(self._rows())
        self._exclude.text = self.page(words.TAKE_BACK if self._are_excluded() else words.EXCLUDE)

    async def _save(self, epoch: int, edit: Edit) -> None:
        await self._saving.save(edit, lambda: self.view.seen.get(epoch))

    async def _typed(self, typed: dict[str, Any]) -> None:
        epoch, rows, keys, block = (typed[key] for key in ("epoch", "rows", "keys", "block"))
        seen = self.view.seen.get(epoch)

        def told() -> Text:
            if not len(rows) == len(keys) == 1:
                return words.PASTED(rows=len(rows), columns=len(keys), place=row_named(seen, rows[0]))
            own = (one.column for one in (seen.columns if seen else ()) if one.key == keys[0])
            column = heading(known) if (known := next(own, BY_NAME.get(keys[0]))) else keys[0][1:]
            return words.TYPED(place=row_named(seen, rows[0]), column=column, text=block[0][0])

        edit = Edit(rows, lambda grid, own: put_block(grid, own, keys, block), told, tuple(keys))
        await self._save(epoch, edit)
        self.view.run_method("settle", typed["number"])

    async def _add_row(self) -> None:
        if grid := self.view.grid:
            await self.open(grid, GridCell(len(grid.rows), "place"))

    async def _exclude_rows(self) -> None:
        epoch, rows, are_excluded = self.view.epoch, self._rows(), self._are_excluded()
        named, label, reason = await asyncio.to_thread(rows_named, self.view.grid, rows), words.TAKE_BACK, ""
        if not are_excluded:
            label, question = words.EXCLUDE_YES, words.EXCLUDE_ASKED(places=named)
            if not (reason := await asked_text(self.page, label, words.REASON, label, question) or ""):
                return
        told = Text.joined([label, *filter(None, [reason]), named], " · ")
        await self._save(epoch, Edit(rows, lambda grid, own: exclude_rows(grid, own, reason), lambda: told))

    async def _delete_rows(self) -> None:
        epoch, rows = self.view.epoch, self._rows()
        named = await asyncio.to_thread(rows_named, self.view.grid, rows)
        if await confirmed(self.page, words.DELETE_ROWS, words.DELETE_ASKED(places=named), words.DELETE):
            await self._save(
                epoch, Edit(rows, delete_rows, lambda: Text.joined([words.DELETE, named], " · "))
            )
