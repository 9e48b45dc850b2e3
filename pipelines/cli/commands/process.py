"""`t2survey process`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, SessionArgument


def process(
    session: SessionArgument,
    out: Annotated[
        Path | None, typer.Option(help="Where to store the results. Default: SESSION/results.")
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Refuse a damaged or missing data file.")] = False,
    everything: Annotated[bool, typer.Option("--all", help="Print every finding and every task.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Turn a session's raw logs into Parquet tables, and print the radii, findings and work left."""
    from pipelines.jobs.process import process as job

    with showing_progress():
        results = job(session, out, strict)
    show_answer(results, as_json, results.lines(everything))


def register(app: typer.Typer) -> None:
    app.command()(process)
