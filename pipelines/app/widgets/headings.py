"""Asks what a file's unknown columns hold."""

from collections.abc import Mapping, Sequence

from nicegui import ui

from measure.readers.headings import IGNORE, stated_unit
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.widgets.dialogs import CANCEL, sheet

MATCH_COLUMNS = Text("Match the columns", "Сопоставить столбцы")
_ASKED = Text(
    "Choose what each column holds. The file itself is not changed.",
    "Выберите, что записано в каждом столбце. Сам файл не изменится.",
)
_UNREAD = Text("Do not read this column", "Не читать этот столбец")
_LEVEL_UNITS = {"dBuV", "dBuV/m", "dBm", "dBmV"}
_APPLY = Text("Apply", "Применить")


def _may_hold(heading: str, title: Text) -> bool:
    """A level is not offered in another unit than its heading states, since the reader would refuse it."""
    return len({stated_unit(heading), stated_unit(title.ru)} & _LEVEL_UNITS) < 2


async def asked_headings(
    page: Page,
    headings: Sequence[str],
    columns: Mapping[str, Text],
    matched: Mapping[str, str] | None = None,
) -> dict[str, str | None] | None:
    """The column chosen for each heading whose choice was changed; None for one that was cleared.

    `columns` gives the title of each column by its name, and `matched` the choices so far. The answer is what
    `map_heading` and a job's `headings` take. It is None itself if the user thinks better of it.
    """
    before = {heading: (matched or {}).get(heading) for heading in headings}
    lists = {}
    with sheet(page, MATCH_COLUMNS) as dialog:
        ui.label(page(_ASKED)).classes("prose")
        with ui.element("div").classes("heading-pairs"):
            for heading, name in before.items():
                ui.label(page(heading)).classes("prose")
                options = {IGNORE: page(_UNREAD)}
                options |= {key: page(title) for key, title in columns.items() if _may_hold(heading, title)}
                own = {name: page(columns.get(name, name))} if name and name not in options else {}
                lists[heading] = ui.select(options | own, value=name, with_input=True, clearable=True)
                lists[heading].props("options-dense").props["aria-label"] = page(heading)
        with ui.row().classes("buttons"):
            ui.button(page(CANCEL), on_click=dialog.close).props("flat")
            ui.button(page(_APPLY), on_click=lambda: dialog.submit(True))
    if not await dialog:
        return None
    return {heading: one.value for heading, one in lists.items() if one.value != before[heading]}
