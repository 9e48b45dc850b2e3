"""`t2survey explain`."""

from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument


def explain(
    session: SessionArgument,
    place: Annotated[str | None, typer.Argument(help="The place's id in the journal.")] = None,
    radial: Annotated[str | None, typer.Option(help="Explain this radial instead.")] = None,
    station: Annotated[str | None, typer.Option(help="Only toward this station.")] = None,
    signal: Annotated[str | None, typer.Option(help="Only this signal.")] = None,
    sweep: Annotated[int | None, typer.Option(help="The sweep to work through. Default: the first.")] = None,
    results: ResultsOption = None,
    as_json: JsonOption = False,
) -> None:
    """From file and line to verdict, with the formula, clause and ruling of each step."""
    from pipelines.jobs.explain import explain as pipeline

    with showing_progress():
        explanation = pipeline.explain(
            session, place, radial=radial, station=station, signal=signal, sweep=sweep, results=results
        )
    show_answer(explanation, as_json)


def register(app: typer.Typer) -> None:
    app.command()(explain)
