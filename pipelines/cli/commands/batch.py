"""`t2survey batch`."""

from datetime import datetime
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
    comply: Annotated[bool, typer.Option("--comply", help="Judge each session by its licence.toml.")] = False,
    report: Annotated[
        bool, typer.Option("--report", help="Write the documents that are out of date.")
    ] = False,
    formats: Annotated[
        list[str] | None, typer.Option("--format", help="With --report: the formats. Default: all.")
    ] = None,
    today: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d", "%d.%m.%Y"],
            metavar="DATE",
            help="With --comply: the day for judging what is overdue.",
        ),
    ] = None,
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
            comply=comply,
            report=report,
            formats=formats or None,
            today=today.date() if today else None,
        )
    show_answer(done, as_json)
    raise typer.Exit(_EXIT_REFUSED if done.failed else 0)


def register(app: typer.Typer) -> None:
    app.command()(batch)
