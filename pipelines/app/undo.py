"""Undo and redo, for every edit that the window made to a survey's files."""

from nicegui import ui

from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.widgets.parts import tool

_UNDO, _REDO = Text("Undo", "Отменить правку"), Text("Redo", "Вернуть правку")
_UNDONE, _REDONE = Text("Undone: {step}", "Отменено: {step}"), Text("Redone: {step}", "Возвращено: {step}")


def undo_buttons(page: Page) -> None:
    """Each names the step that it would take."""

    async def take(is_undo: bool) -> None:
        if step := await page.read(page.editor.undo if is_undo else page.editor.redo):
            page.notify((_UNDONE if is_undo else _REDONE)(step=step.label))
        page.changed()

    async def load() -> None:
        history = await page.read(page.editor.history)
        if history is not None:
            for button, title, steps in ((undo, _UNDO, history.done), (redo, _REDO, history.undone)):
                button.enabled = bool(steps)
                button.props["title"] = page(Text.joined([title, *(one.label for one in steps[-1:])], ": "))

    undo: ui.button = tool(page, "undo", _UNDO, lambda: take(True))
    redo: ui.button = tool(page, "redo", _REDO, lambda: take(False))
    undo.enabled = redo.enabled = False
    page.on_change(load)
