"""`t2survey coverage`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli import prediction_options as shared
from pipelines.cli import territory_options as documents
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument


def coverage(
    session: SessionArgument,
    measurements: Annotated[
        Path | None,
        typer.Option(help="A table with lat, lon and field_dbuv_m, in place of the session's places."),
    ] = None,
    at: Annotated[
        Path | None, typer.Option(help="A table of lat and lon at which to give the field.")
    ] = None,
    results: ResultsOption = None,
    model: shared.ModelOption = None,
    terrain: shared.TerrainOption = None,
    curves: shared.CurvesOption = None,
    radius_km: Annotated[float | None, typer.Option(help="The map's radius around each station.")] = None,
    resolution_m: Annotated[float | None, typer.Option(help="The side of the map's cells.")] = None,
    settlements: Annotated[
        Path | None, typer.Option(help="Settlements to count, if not the session's.")
    ] = None,
    signal: shared.SignalOption = None,
    out: Annotated[Path | None, typer.Option(help="Where to write, if not SESSION/coverage.")] = None,
    lang: documents.Langs = None,
    formats: documents.Formats = None,
    no_report: Annotated[bool, typer.Option("--no-report", help="Write no document.")] = False,
    as_json: JsonOption = False,
) -> None:
    """A coverage map from terrain and measurements together, with its error. Outside the Method."""
    from pipelines.jobs.coverage import coverage as pipeline

    with showing_progress():
        mapped = pipeline.coverage(
            session,
            measurements=measurements,
            at=at,
            results=results,
            signal=signal,
            out=out,
            lang=documents.languages(lang),
            formats=documents.chosen_formats(formats, no_report),
            model=model,
            terrain=terrain,
            curves=curves,
            radius_km=radius_km,
            resolution_m=resolution_m,
            settlements=settlements,
        )
    show_answer(mapped, as_json)


def register(app: typer.Typer) -> None:
    app.command()(coverage)
