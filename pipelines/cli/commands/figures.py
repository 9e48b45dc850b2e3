"""`t2survey figures`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import show_answer
from pipelines.cli.options import JsonOption


def figures(
    corrections: Annotated[
        Path | None, typer.Option("--figures", help="Corrections to check: a table, or a folder of them.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="Write figures.xlsx, to read and correct, in this folder.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """The protection ratios and other planning figures: copy them, or check your corrections."""
    from pipelines.jobs.figures import figures as pipeline

    show_answer(pipeline(corrections, out=out), as_json)


def register(app: typer.Typer) -> None:
    app.command()(figures)
