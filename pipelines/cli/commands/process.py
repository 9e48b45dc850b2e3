"""`t2survey process`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import progress_bar
from pipelines.cli.options import SessionArgument


def process(
    session: SessionArgument,
    out: Annotated[
        Path | None, typer.Option(help="Where to store the results. Default: SESSION/results.")
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Refuse a damaged or missing data file.")] = False,
    everything: Annotated[bool, typer.Option("--all", help="Print every finding and every task.")] = False,
) -> None:
    """Turn a session's raw logs into Parquet tables, and print the radii, findings and work left."""
    from pipelines.cli.summary import show_summary
    from pipelines.jobs import process as pipeline

    with progress_bar(Text("Reading traces", "Чтение спектров")) as progress:
        results = pipeline.process(session, out, strict, progress)
    show_summary(results, everything)


def register(app: typer.Typer) -> None:
    app.command()(process)
