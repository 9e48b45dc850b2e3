"""`t2survey assign`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption


def assign(
    graph: Annotated[
        Path, typer.Option(help="A ready list of conflicts: a DIMACS graph, or the FCC's exclusions.")
    ],
    domains: Annotated[
        Path | None,
        typer.Option(help="The FCC's lists of channels. Default: Domain.csv beside the exclusions."),
    ] = None,
    highest_channel: Annotated[
        int | None, typer.Option(help="With --graph: use no channel above it.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed and steps give the same plan.")] = 0,
    steps: Annotated[
        int | None, typer.Option(help="The limit of the search. A step takes about a millisecond.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Give channels to requirements: the most placed, on the fewest channels."""
    from pipelines.jobs.assign import graph as pipeline

    with showing_progress():
        plan = pipeline.assign_graph(
            graph, domains=domains, highest_channel=highest_channel, seed=seed, steps=steps
        )
    show_answer(plan, as_json)


def register(app: typer.Typer) -> None:
    app.command()(assign)
