"""The grid in the browser, and which version of which file its rows stand for."""

from typing import Any

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.cells import Worked, differences, grid_data
from pipelines.session.editing.grid import Grid

_EPOCHS_KEPT = 4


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

    @property
    def grid(self) -> Grid | None:
        """What is shown."""
        return self.seen.get(self.epoch)

    async def show(self, grid: Grid, is_editable: bool, edited: Grid | None = None) -> None:
        """Show a file, sending only the cells that differ where it can. `edited` is what it was made from."""
        page, old = self.page, self._data

        def prepared() -> tuple[dict[str, Any], object]:
            data = grid_data(grid, page.lang, is_editable)
            return data, differences(old, data) if old else None

        if grid is self.grid or not (ready := await page.read(prepared)):
            return
        if edited is None or edited is not self.grid or not _keeps_rows(edited, grid):
            self.epoch += 1
            self.seen.pop(self.epoch - _EPOCHS_KEPT, None)
        self.seen[self.epoch] = grid
        self._data, cells = ready
        self.run_method(
            "show" if cells is None else "patch", self.epoch, self._data if cells is None else cells
        )

    def show_results(self, worked: Worked) -> None:
        """Fill the results' columns and mark the cells."""
        self.run_method("results", worked.rows, worked.marks)
        self.set_stale(False)

    def set_stale(self, is_stale: bool) -> None:
        """Pale the results' columns, which no longer follow from the typed ones."""
        self.props["stale"] = is_stale


def _keeps_rows(old: Grid, new: Grid) -> bool:
    pairs = zip(old.rows, new.rows, strict=False)
    return len(new.rows) >= len(old.rows) and all((a.sheet, a.line) == (b.sheet, b.line) for a, b in pairs)
