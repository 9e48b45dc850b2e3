"""A refusal on the screen, with the way to where it is mended."""

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.widgets.parts import notice


def to_setup(page: Page, key: str | None, label: Text = words.TO_SETUP) -> None:
    """A link to a field of the Set-up screen."""
    ui.link(page(label), page.route("setup", None, None, **({"key": key} if key else {})))


def problem(page: Page, error: InputError) -> None:
    """One in the settings leads to its field, and one in another file to the journal."""
    with notice(page, error, "bad").classes("with-link").props("role=alert"):
        if (error.file or "").lower().endswith(".toml"):
            to_setup(page, error.key)
        elif error.file and error.line:
            ui.link(page(words.TO_JOURNAL), page.route("survey", file=error.file, line=str(error.line)))
