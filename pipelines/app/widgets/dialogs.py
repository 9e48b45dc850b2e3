"""Questions that wait for the user's answer."""

from collections.abc import Iterator
from contextlib import contextmanager

from nicegui import ui

from measure.text import Text
from pipelines.app.page import Page

CANCEL = Text("Cancel", "Отмена")


@contextmanager
def sheet(page: Page, title: Text | str, classes: str = "") -> Iterator[ui.dialog]:
    """An open dialog to fill. Await it for what `submit` is given, or None. It is removed once closed."""
    with page.client, ui.dialog(value=True) as dialog, ui.card().classes(f"sheet {classes}"):
        ui.label(page(title)).classes("title")
        yield dialog
    dialog.on("hide", dialog.delete)


async def confirmed(page: Page, title: Text, question: Text, yes: Text) -> bool:
    """`yes` names the action, and is never just "OK"."""
    with sheet(page, title) as dialog:
        ui.label(page(question)).classes("prose")
        with ui.row().classes("buttons"):
            ui.button(page(CANCEL), on_click=dialog.close).props("flat autofocus")
            ui.button(page(yes), on_click=lambda: dialog.submit(True))
    return bool(await dialog)


async def asked_text(
    page: Page, title: Text, label: Text, yes: Text, question: Text | None = None, value: str = ""
) -> str | None:
    """One line that may not be empty, such as a name or a reason. None if the user thinks better of it."""

    def submit() -> None:
        if typed := (field.value or "").strip():
            dialog.submit(typed)

    with sheet(page, title) as dialog:
        if question:
            ui.label(page(question)).classes("prose")
        field = ui.input(page(label), value=value).props("autofocus").classes("full-width")
        field.on("keydown.enter", submit)
        with ui.row().classes("buttons"):
            ui.button(page(CANCEL), on_click=dialog.close).props("flat")
            ui.button(page(yes), on_click=submit).bind_enabled_from(field, "value", _is_typed)
    answer: str | None = await dialog
    return answer


def _is_typed(value: str | None) -> bool:
    return bool(value and value.strip())
