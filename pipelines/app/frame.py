"""What stands around every screen: the way to the others, the next step, and the running job."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from nicegui import ui

from measure.text import Lang, Text
from pipelines.app.page import Page, Screen
from pipelines.app.spelling import SET_UP
from pipelines.app.status_bar import StatusBar
from pipelines.app.survey.waiting import count_waiting
from pipelines.app.undo import undo_buttons
from pipelines.app.watch import files_stamp
from pipelines.app.widgets.dialogs import confirmed
from pipelines.app.widgets.parts import tool

TITLES: dict[Screen, tuple[Text, str]] = {
    "surveys": (Text("Surveys", "Обследования"), "folder_open"),
    "setup": (SET_UP, "tune"),
    "plan": (Text("Plan", "План"), "explore"),
    "survey": (Text("Survey", "Журнал"), "table_chart"),
    "van": (Text("Van", "Измерение"), "local_shipping"),
    "results": (Text("Results", "Результаты"), "task_alt"),
}
"""Each screen's name and icon."""
_LANGUAGES: dict[Lang, str] = {"ru": "Рус", "en": "Eng"}
_WATCH_S = 1.0
_QUIT = Text("Quit t2survey", "Завершить работу t2survey")
_QUIT_ASKED = Text(
    "Whatever is running will be stopped. All that was saved or measured is kept.",
    "Все, что сейчас выполняется, будет остановлено. Сохраненное и измеренное останется.",
)
_LOST = Text(
    "Edits of a journal that are not saved will be lost: {count}.",
    "Несохраненные правки журнала будут потеряны: {count}.",
)
_CLOSED = Text("t2survey has stopped. You may close this tab.", "t2survey остановлен. Вкладку можно закрыть.")


def show_frame(page: Page, show_screen: Callable[[Page], None]) -> None:
    """Build the whole page. The screen fills what the two bars leave, and loads its data afterwards."""
    ui.add_head_html(f'<link rel="stylesheet" href="{page.window.prefix}/window.css">')
    name = [page.survey.name] if page.survey else []
    ui.page_title(" · ".join([page(TITLES[page.screen][0]), *map(page, name), "t2survey"]))
    _top_bar(page)
    with ui.element("main").classes(f"screen {page.screen}-screen"):
        show_screen(page)
    StatusBar(page)
    _watch_files(page)


def _top_bar(page: Page) -> None:
    with ui.element("header").classes("top-bar"):
        ui.label("t2survey").classes("product")
        with ui.element("nav"):
            for screen, (title, icon) in TITLES.items():
                is_open = page.survey is not None or screen == "surveys"
                tab = ui.link(target=page.route(screen)) if is_open else ui.element("span").classes("shut")
                with tab.props("aria-current=page" if screen == page.screen else ""):
                    ui.icon(icon)
                    ui.label(page(title))
        ui.label(page(page.folder.name) if page.survey else "").classes("survey-name")
        if page.survey and page.screen != "surveys":
            undo_buttons(page)
        rest = {key: value for key, value in page.query.items() if key not in ("survey", "screen", "lang")}
        with ui.element("div").classes("languages"):
            for lang, label in _LANGUAGES.items():
                link = ui.link(label, page.route(page.screen, None, lang, **rest))
                link.props("aria-current=true" if lang == page.lang else "")
        tool(page, "power_settings_new", _QUIT, lambda: _quit(page))


async def _quit(page: Page) -> None:
    lost = [_LOST(count=count)] if (count := count_waiting(page)) else []
    if await confirmed(page, _QUIT, Text.joined([*lost, _QUIT_ASKED], "\n\n"), _QUIT):
        with ui.dialog(value=True).props("persistent maximized"), ui.card().classes("stopped"):
            ui.label(page(_CLOSED)).classes("title")
        with suppress(TimeoutError):  # The reply says that the page has the words above.
            await ui.run_javascript("void window.socket.io.reconnection(false)")
        page.window.close()


def _watch_files(page: Page) -> None:
    """Excel, the command line and other tabs change the same files."""
    seen: list[object] = [object()]  # Unlike any stamp, so that the first look loads the page.

    async def stamp() -> object:
        return await asyncio.to_thread(files_stamp, page.survey if page.screen != "surveys" else None)

    async def look() -> None:
        # A page that was left lingers for a minute, in case it comes back.
        if page.client.has_socket_connection and await stamp() != seen[0]:
            page.changed()

    async def note() -> None:
        seen[0] = await stamp()

    page.on_change(note, first=True)
    ui.timer(_WATCH_S, look)
