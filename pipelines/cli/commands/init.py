"""`t2survey init`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import choose_language, show_answer
from pipelines.cli.options import LangChoice, chosen_lang


def _init(
    folder: Annotated[Path, typer.Argument(help="The session's folder; it is created if need be.")],
    lang: Annotated[LangChoice | None, typer.Option(help="Language of the comments and headings.")] = None,
) -> None:
    """Start a session: a commented session.toml and an empty XLSX journal."""
    from pipelines.jobs.init import init

    language = chosen_lang(lang)
    session = init(folder, language)
    choose_language(language)
    show_answer(session, as_json=False)


def register(app: typer.Typer) -> None:
    """Add the command."""
    app.command("init")(_init)
