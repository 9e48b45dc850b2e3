"""The grid in the browser, and which version of which file its rows stand for."""

from contextlib import suppress
from typing import Any

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.cells import Worked, differences, grid_data, packed, packed_data
from pipelines.jobs.review.blocks import moved_rows
from pipelines.session.editing.grid import Grid

_EPOCHS_KEPT = 4
_DRAWING_S = 3.0


class JournalGrid(ui.element, component="journal_grid.js"):
    """An epoch lasts while each row keeps its index. The browser names it with every edit."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page = page
        self.epoch = 0
        self.seen: dict[int, Grid] = {}
        """The last grid of each recent epoch. An edit is made on it, so a file changed since refuses it."""
        self._data: dict[str, Any] | None = None
        self._props["words"] = {key: page(word) for key, word in (words.GRID | {"line": words.LINE}).items()}
        self._props["comma"] = page.lang == "ru"
        self.on("fault", lambda event: page.notify(words.PASTE_FAULTS[event.args["kind"]]))
        self.on("reloaded", lambda event: page.notify(words.RELOADED[event.args["kind"]]))

    @property
    def grid(self) -> Grid | None:
        """What is shown."""
        return self.seen.get(self.epoch)

    async def show(self, grid: Grid, is_editable: bool, edited: Grid | None = None) -> None:
        """Show a file, sending only the cells that differ where it can. `edited` is what it was made from."""
        page, old, before = self.page, self._data, self.grid
        keeps_rows = edited is not None and edited is before and _keeps_rows(edited, grid)
        same = before if before and before.name == grid.name else None

        def prepared() -> tuple[dict[str, Any], object, list[int | None] | None]:
            data = grid_data(grid, page.lang, is_editable)
            moves = moved_rows(same, grid) if same and not keeps_rows else None
            return data, differences(old, data) if old else None, moves

        if grid is before or not (ready := await page.read(prepared)):
            return
        if not keeps_rows:
            self.epoch += 1
            self.seen.pop(self.epoch - _EPOCHS_KEPT, None)
        self.seen[self.epoch] = grid
        self._data, cells, moves = ready
        is_news = bool(same and edited is None and is_editable and same.rows != grid.rows)
        method, content = ("show", packed_data(self._data)) if cells is None else ("patch", cells)
        self.run_method(method, self.epoch, content, {"moves": moves, "isNews": is_news})

    async def drawn(self) -> None:
        """Wait a little for the rows to be on the screen. The grid's library may still be loading."""
        if self.grid and self.client.has_socket_connection:
            with suppress(TimeoutError):
                await self.run_method("caughtUp", timeout=_DRAWING_S)
            await self.page.drawn()

    def show_results(self, worked: Worked) -> None:
        """Fill the results' columns and mark the cells."""
        self.run_method("results", [row and packed(row) for row in worked.rows], worked.marks)
        self.set_stale(False)

    def set_stale(self, is_stale: bool) -> None:
        """Pale the results' columns, which no longer follow from the typed ones."""
        self.props["stale"] = is_stale


def _keeps_rows(old: Grid, new: Grid) -> bool:
    pairs = zip(old.rows, new.rows, strict=False)
    return len(new.rows) >= len(old.rows) and all((a.sheet, a.line) == (b.sheet, b.line) for a, b in pairs)
