"""`t2survey verify`."""

from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument


def verify(
    session: SessionArgument,
    results: ResultsOption = None,
    everything: Annotated[bool, typer.Option("--all", help="Print every changed value.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Do the stored results still follow from the raw files? Exit status 1 if they do not."""
    from pipelines.jobs.verify import verify as job

    with showing_progress():
        verification = job.verify(session, results=results)
    show_answer(verification, as_json, verification.lines(everything))
    raise typer.Exit(0 if verification.ok else 1)


def register(app: typer.Typer) -> None:
    app.command()(verify)
