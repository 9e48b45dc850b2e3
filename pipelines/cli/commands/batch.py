"""`t2survey batch`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import language, say, show, show_json, show_table, showing_progress
from pipelines.cli.options import JsonOption

_EXIT_REFUSED = 2
_HEADINGS = (
    Text("session", "сессия"),
    Text("state", "состояние"),
    Text("stations", "станций"),
    Text("errors", "ошибок"),
    Text("warnings", "предупреждений"),
)
_FAILED = Text("{name}: {reason}", "{name}: {reason}")
_TOTALS = Text(
    "Sessions: {processed} processed, {unchanged} unchanged, {failed} failed. Data set and summary: {folder}",
    "Сессий обработано {processed}, без изменений {unchanged}, с отказом {failed}. Данные и сводка: {folder}",
)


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
    from pipelines.jobs.batch.summary import STATES

    with showing_progress():
        done = pipeline.batch(
            folders,
            out,
            workers=workers,
            scheduler=scheduler,
            force=force,
            lang=language(),
        )
    rows = done.sessions.astype(object).where(done.sessions.notna(), None).to_dict("records")
    failed = [row for row in rows if row["state"] == "failed"]
    for message in (*(_FAILED(name=row["session"], reason=row["reason"]) for row in failed), *done.notices):
        say(message)
    if as_json:
        show_json({"folder": str(done.folder), "sessions": rows})
    else:
        counts = ("stations", "errors", "warnings")
        cells = [
            [
                row["session"],
                STATES[row["state"]],
                *("—" if row[key] is None else str(row[key]) for key in counts),
            ]
            for row in rows
        ]
        show_table(_HEADINGS, cells)
        show(
            _TOTALS(
                folder=done.folder, **{state: sum(row["state"] == state for row in rows) for state in STATES}
            )
        )
    raise typer.Exit(_EXIT_REFUSED if failed else 0)


def register(app: typer.Typer) -> None:
    app.command()(batch)
