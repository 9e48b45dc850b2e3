"""Panels, notices and tables. Whatever they are given is set as text, never as markup."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, TypeAlias

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.answers.answer import Grid, Line
from pipelines.app.page import Page

Tone: TypeAlias = Literal["plain", "good", "open", "bad"]

_ICONS: dict[Tone, str] = {"plain": "info", "good": "check_circle", "open": "warning", "bad": "error"}


class Words(ui.element):
    """An element of any tag that holds only text."""

    def __init__(self, tag: str, text: str) -> None:
        super().__init__(tag)
        self._text = text


@contextmanager
def panel(page: Page, title: Text | str | None = None, classes: str = "") -> Iterator[ui.element]:
    """A white box whose body scrolls. It yields its head, where buttons may be added."""
    with ui.element("section").classes(f"panel {classes}"):
        with ui.element("div").classes("panel-head") as head:
            if title:
                Words("h2", page(title))
        with ui.element("div").classes("panel-body"):
            yield head


def notice(page: Page, text: Text | str | InputError, tone: Tone = "plain") -> ui.element:
    """A sentence that stands out. The icon says the same as the colour."""
    with ui.element("div").classes(f"notice {tone}") as box:
        ui.icon(_ICONS[tone])
        ui.label(page.refusal_text(text) if isinstance(text, InputError) else page(text)).classes("prose")
    return box


def badge(page: Page, text: Text | str, tone: Tone = "plain") -> ui.label:
    """A state or a verdict in a word or two."""
    return ui.label(page(text)).classes(f"badge {tone}")


def tile(page: Page, value: Text | str, caption: Text | str, tone: Tone = "plain") -> None:
    """One figure in large type. A `div` of the class `tiles` lays several out."""
    with ui.element("div").classes(f"tile {tone}"):
        ui.label(page(value)).classes("value")
        ui.label(page(caption)).classes("caption")


@contextmanager
def empty_state(page: Page, icon: str, title: Text, advice: Text) -> Iterator[None]:
    """What stands where there is nothing yet. Buttons made in the block go under the advice."""
    with ui.element("div").classes("empty"):
        ui.icon(icon)
        ui.label(page(title)).classes("title")
        ui.label(page(advice)).classes("prose")
        with ui.row().classes("justify-center"):
            yield


def plain_table(page: Page, headings: Sequence[Text | str], rows: Iterable[Sequence[Text | str]]) -> None:
    """A short table. One of hundreds of rows needs `ui.aggrid`."""
    with ui.element("div").classes("table-box"), ui.element("table").classes("plain-table"):
        with ui.element("thead"), ui.element("tr"):
            for heading in headings:
                Words("th", page(heading))
        with ui.element("tbody"):
            for row in rows:
                with ui.element("tr"):
                    for cell in row:
                        Words("td", page(cell))


def answer_lines(page: Page, lines: Iterable[Line]) -> None:
    """A job's answer in its own words, as `lines()` gives it."""
    with ui.element("div").classes("answer"):
        for line in lines:
            if isinstance(line, Grid):
                plain_table(page, line.headings, line.rows)
            else:
                ui.label(page(line)).classes("line")


def tool(page: Page, icon: str, title: Text, on_click: Callable[[], object]) -> ui.button:
    """An icon button of the top bar."""
    button = ui.button(icon=icon, color=None, on_click=on_click).props("flat dense round")
    button.props["aria-label"] = button.props["title"] = page(title)
    return button


def file_link(page: Page, path: Path, label: Text | str | None = None) -> ui.link:
    """Opens a file of the folder in a new tab, or hands it to its own program."""
    return ui.link(page(label or path.name), page.file_route(path), new_tab=True)
