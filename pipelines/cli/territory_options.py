"""The options that `comply`, `population` and `compare` share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from measure.text import Text
from pipelines.cli.console import say
from pipelines.cli.options import LangChoice, chosen_lang

_WRITTEN = Text("Written: {path}", "Записан файл: {path}")

EachResults = Annotated[
    list[Path] | None,
    typer.Option(
        "--results", help="Where the results are, if not in SESSION/results; once for each session."
    ),
]
Signal = Annotated[str | None, typer.Option(help="One signal's id, where a session has several.")]
Out = Annotated[Path | None, typer.Option(help="The report's folder. Default: the first SESSION/report.")]
Langs = Annotated[
    list[LangChoice] | None, typer.Option("--lang", help="The report's language; give it twice for both.")
]
Formats = Annotated[
    list[str] | None, typer.Option("--format", help="docx, pdf, html or xlsx. Default: the first three.")
]
NoReport = Annotated[bool, typer.Option("--no-report", help="Write no files.")]


def output(
    out: Path | None, langs: Sequence[LangChoice] | None, formats: Sequence[str] | None, no_report: bool
) -> dict[str, Any]:
    """The keywords that say what to write."""
    keywords: dict[str, Any] = {"out": out, "lang": [chosen_lang(one) for one in langs or [None]]}
    return keywords | ({"formats": () if no_report else formats} if formats or no_report else {})


def say_written(files: Sequence[Path], notices: Sequence[Text]) -> None:
    """Name each file written, and each that was kept."""
    for message in (*(_WRITTEN(path=str(path)) for path in files), *notices):
        say(message)
