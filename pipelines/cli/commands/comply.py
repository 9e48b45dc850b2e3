"""`t2survey comply`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from pipelines.cli import territory_options as shared
from pipelines.cli.console import (
    show_answer,
    showing_progress,
)
from pipelines.cli.options import JsonOption

if TYPE_CHECKING:
    from pipelines.evidence.basis import Basis

EXIT_STATUS = {"met": 0, "not_met": 1, "undecided": 3}


def comply(
    sessions: Annotated[list[Path], typer.Argument(help="One session folder, or several.")],
    licence: Annotated[Path, typer.Option("--licence", "--license", help="The licence.toml.")],
    results: shared.EachResults = None,
    signal: shared.Signal = None,
    basis: shared.Basis = "method",
    roads: Annotated[
        Path | None, typer.Option(help="With --basis map: roads to put the next places on.")
    ] = None,
    next_places: shared.NextPlaces = 5,
    out: shared.Out = None,
    lang: shared.Langs = None,
    formats: shared.Formats = None,
    no_report: shared.NoReport = False,
    as_json: JsonOption = False,
) -> None:
    """Check a licence's conditions. Exit status: 0 met, 1 not met, 3 undecided."""
    from pipelines.jobs.comply.comply import comply as check

    with showing_progress():
        answer = check(
            sessions,
            licence,
            results=results,
            signal=signal,
            basis=cast("Basis", basis),
            roads=roads,
            next_places=next_places,
            out=out,
            lang=shared.languages(lang),
            formats=shared.chosen_formats(formats, no_report),
        )
    show_answer(answer, as_json)
    raise typer.Exit(EXIT_STATUS[answer.verdict])


def register(app: typer.Typer) -> None:
    app.command()(comply)
