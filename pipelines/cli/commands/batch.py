"""`t2survey batch`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import language, show_answer, showing_progress
from pipelines.cli.options import JsonOption

_EXIT_REFUSED = 2


def batch(
    folders: Annotated[
        list[Path], typer.Argument(help="Sessions, or folders that hold sessions at any depth.")
    ],
    out: Annotated[Path, typer.Option(help="Where the data set and the summary go.")] = Path("network"),
    workers: Annotated[int | None, typer.Option(min=1, help="Processes. Default: one for each core.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(help="A Dask scheduler's address. Its workers must see the same paths.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Process unchanged sessions too.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Process many sessions into one data set and a network summary. Exit status 2 if any failed."""
    from pipelines.jobs.batch import batch as pipeline

    with showing_progress():
        done = pipeline.batch(
            folders,
            out,
            workers=workers,
            scheduler=scheduler,
            force=force,
            lang=language(),
        )
    show_answer(done, as_json)
    raise typer.Exit(_EXIT_REFUSED if done.failed else 0)


def register(app: typer.Typer) -> None:
    app.command()(batch)
