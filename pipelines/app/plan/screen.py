"""The Plan screen's layout."""

from pipelines.app.page import Page
from pipelines.app.widgets.parts import panel


def show_plan(page: Page) -> None:
    """Build the screen."""
    with panel(page, page.folder.name):
        pass
