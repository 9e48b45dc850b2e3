"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from measure.text import Lang
from pipelines.cli.console import language


class LangChoice(StrEnum):
    ru = "ru"
    en = "en"


def chosen_lang(choice: LangChoice | None) -> Lang:
    """The language asked for, else that of the terminal."""
    if choice is None:
        return language()
    return "ru" if choice is LangChoice.ru else "en"


SessionArgument = Annotated[Path, typer.Argument(help="The session folder, or its session.toml.")]
ResultsOption = Annotated[
    Path | None, typer.Option("--results", help="Where the results are, if not in SESSION/results.")
]
HeadingsOption = Annotated[
    list[str] | None,
    typer.Option("--headings", help="HEADING=name, for a heading that is not recognised; repeat it."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON value and nothing else.")]
