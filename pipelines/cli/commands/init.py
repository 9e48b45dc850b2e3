"""`t2survey init`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import show
from pipelines.cli.options import LangChoice, chosen_lang

_WRITTEN = Text("Written: {path}", "Создан файл: {path}")
_KEPT = Text("Already there, and left as it is: {path}", "Уже существует и оставлен как есть: {path}")
_NEXT = Text(
    "Describe the signal, the station and the equipment in {settings}, fill in {journal}, then run: "
    't2survey process "{folder}"',
    "Опишите в {settings} сигнал, станцию и оборудование, заполните {journal} и выполните: "
    't2survey process "{folder}"',
)


def _init(
    folder: Annotated[Path, typer.Argument(help="The session's folder; it is created if need be.")],
    lang: Annotated[LangChoice | None, typer.Option(help="Language of the comments and headings.")] = None,
) -> None:
    """Start a session: a commented session.toml and an empty XLSX journal."""
    from pipelines.jobs.init import init

    language = chosen_lang(lang)
    session = init(folder, language)
    for path in (session.settings, session.journal):
        show((_WRITTEN if path in session.written else _KEPT)(path=path)[language])
    show(_NEXT(settings=session.settings.name, journal=session.journal.name, folder=folder)[language])


def register(app: typer.Typer) -> None:
    """Add the command."""
    app.command("init")(_init)
