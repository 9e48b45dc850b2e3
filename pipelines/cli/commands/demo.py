"""`t2survey demo`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import say, show, show_answer
from pipelines.cli.options import LangChoice, chosen_lang

_NEXT = Text(
    'All of it is simulated. Open {page}, or try: t2survey explain "{folder}" --radial 1',
    'Все данные модельные. Откройте {page} или выполните: t2survey explain "{folder}" --radial 1',
)


def demo(
    folder: Annotated[Path, typer.Argument(help="A new or an empty folder.")] = Path("demo"),
    lang: Annotated[
        LangChoice | None, typer.Option(help="Language of the documents. Default: that of the messages.")
    ] = None,
) -> None:
    """Write a simulated survey, then predict, plan, process, check its licence and write its reports."""
    from pipelines.jobs import demo as job

    made = job.demo(folder, lang=chosen_lang(lang), on_step=lambda step: say(Text.joined(["> ", step], "")))
    show_answer(made, as_json=False)
    show()
    show(_NEXT(page=made.report.web_page, folder=made.folder))


def register(app: typer.Typer) -> None:
    app.command()(demo)
