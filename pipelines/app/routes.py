"""The window's addresses, and the server that answers them."""

import gc
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Request
from nicegui import Client, app, ui
from starlette.responses import RedirectResponse, Response
from starlette.staticfiles import StaticFiles
from xstatic.pkg import leaflet

from measure.errors import InputError
from measure.text import Lang
from pipelines.app.frame import show_frame
from pipelines.app.guard import Guard
from pipelines.app.page import Page, Screen
from pipelines.app.plan.screen import show_plan
from pipelines.app.results.screen import show_results
from pipelines.app.served_files import served_file
from pipelines.app.setup.screen import show_setup
from pipelines.app.survey.screen import show_survey
from pipelines.app.surveys.screen import show_surveys
from pipelines.app.van.screen import show_van
from pipelines.app.window import Window
from pipelines.app.work import explained
from pipelines.files.location import settings_path
from pipelines.reports import web

_HERE = Path(__file__).parent
_SCREENS: dict[Screen, Callable[[Page], None]] = {
    "surveys": show_surveys,
    "setup": show_setup,
    "plan": show_plan,
    "survey": show_survey,
    "van": show_van,
    "results": show_results,
}
_RECONNECT_S = 60.0
"""A job can hold the interpreter for some seconds, and a page must outlast that."""
_TURN_S = 0.001
"""How long a busy thread keeps the interpreter from the event loop, which needs many turns for one answer."""


def serve(listener: socket.socket, root: Path, token: str, lang: Lang) -> None:
    """Answer on a listening socket until the window is closed."""
    site = FastAPI(openapi_url=None)
    guarded = Guard(site, token, listener.getsockname()[1])
    config = uvicorn.Config(
        guarded,
        log_level="warning",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
        ws_per_message_deflate=False,
    )
    server = uvicorn.Server(config)
    window = Window(root, f"/{token}", close=lambda: setattr(server, "should_exit", True))
    _set_look()
    _add_routes(window, lang)
    ui.run_with(
        site,
        mount_path=window.prefix,
        title="t2survey",
        favicon=(_HERE / "icon.svg").read_text(encoding="utf-8").strip(),
        tailwind=False,
        binding_refresh_interval=None,
        reconnect_timeout=_RECONNECT_S,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    sys.setswitchinterval(_TURN_S)
    gc.freeze()  # The libraries stay to the end, and no collection need look through them.
    try:
        with suppress(KeyboardInterrupt):
            server.run([listener])
    finally:
        for stop in (*window.on_close, window.jobs.stop):
            stop()


def _set_look() -> None:
    app.colors(primary="#0b4a8f", positive="#1b7837", negative="#c0392b", warning="#b26a00")
    # Quasar's `unelevated` would outrank a button's own `flat`, so window.css takes the shadows off.
    ui.button.default_props("no-caps")
    ui.card.default_props("flat bordered")
    ui.tabs.default_props("no-caps dense inline-label align=left")
    for field in (ui.input, ui.number, ui.select, ui.textarea):
        field.default_props("outlined dense stack-label hide-bottom-space")


def _add_routes(window: Window, first_lang: Lang) -> None:
    app.mount("/leaflet", StaticFiles(directory=leaflet.BASE_DIR))
    app.mount("/web", StaticFiles(directory=Path(web.__file__).parent))
    styles = "\n".join(path.read_text(encoding="utf-8") for path in _style_files())

    @app.get("/")
    def first() -> Response:
        query = "?survey=." if settings_path(window.root).is_file() else ""
        return RedirectResponse(f"{window.prefix}/{first_lang}/surveys{query}")

    @app.get("/window.css")
    def style() -> Response:
        return Response(styles, media_type="text/css")

    @app.get("/files/{name:path}")
    def file(name: str) -> Response:
        return served_file(window, name)

    _add_pages(window, "en")
    _add_pages(window, "ru")


def _style_files() -> list[Path]:
    """The frame's first, so that a screen's own rules win."""
    return sorted(
        _HERE.rglob("*.css"), key=lambda path: (path.parent != _HERE, path.parent.name != "widgets")
    )


def _add_pages(window: Window, lang: Lang) -> None:
    @ui.page(f"/{lang}/{{name}}", language="ru" if lang == "ru" else "en-US")
    def shown(name: str, request: Request, client: Client) -> None:
        survey = _survey(window, request.query_params.get("survey"))
        screen = name if survey and name in _SCREENS else "surveys"
        page = Page(window, client, lang, screen, survey, dict(request.query_params))
        ui.on_exception(lambda error: page.refuse(explained(error)))
        show_frame(page, _SCREENS[screen])


def _survey(window: Window, name: str | None) -> Path | None:
    with suppress(InputError, OSError):
        if (
            name
            and (folder := window.inside(name)).is_dir()
            and window.inside(settings_path(folder)).is_file()
        ):
            return folder
    return None
