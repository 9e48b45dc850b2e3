"""`t2survey app`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import choose_language, language, say
from pipelines.cli.options import LangChoice, chosen_lang

_RUNNING = Text(
    "t2survey answers at the address above. Keep this window open; Ctrl+C stops it.",
    "t2survey работает по адресу выше. Не закрывайте это окно; Ctrl+C завершает работу.",
)


def window(
    folder: Annotated[Path, typer.Argument(help="The folder of surveys, or one survey.")] = Path(),
    port: Annotated[
        int, typer.Option(help="The port on 127.0.0.1. Default: any free one.", show_default=False)
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    lang: Annotated[
        LangChoice | None,
        typer.Option(help="Language that the window opens in. Default: that of the messages."),
    ] = None,
) -> None:
    """Open the window in the browser. The first line printed is its address."""
    from pipelines.app.server import app

    def announce(address: str) -> None:
        print(address, flush=True)
        say(_RUNNING)

    choose_language(chosen_lang(lang))
    app(folder, port=port, browser=not no_browser, lang=language(), on_ready=announce)


def register(app: typer.Typer) -> None:
    app.command("app")(window)
