"""`t2survey predict`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli import prediction_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, SessionArgument, chosen_lang


def predict(
    session: SessionArgument,
    model: shared.ModelOption = None,
    terrain: shared.TerrainOption = None,
    curves: shared.CurvesOption = None,
    radius_km: Annotated[
        float | None, typer.Option(help="Of the raster. Default: just past the boundary.")
    ] = None,
    resolution_m: Annotated[float | None, typer.Option(help="Of the raster. Default: by its size.")] = None,
    settlements: Annotated[
        Path | None, typer.Option(help="Outlines or points with name and population.")
    ] = None,
    figures: Annotated[
        Path | None, typer.Option(help="Your own ratios and discriminations: a table, or a folder of them.")
    ] = None,
    signal: shared.SignalOption = None,
    out: shared.OutOption = None,
    lang: shared.FileLangOption = None,
    as_json: JsonOption = False,
) -> None:
    """The calculated coverage: field strength, boundary, best server and maps."""
    from pipelines.jobs.predict import predict as pipeline

    with showing_progress():
        prediction = pipeline.predict(
            session,
            out=out,
            signal=signal,
            lang=chosen_lang(lang),
            model=model,
            terrain=terrain,
            curves=curves,
            radius_km=radius_km,
            resolution_m=resolution_m,
            settlements=settlements,
            figures=figures,
        )
    show_answer(prediction, as_json)


def register(app: typer.Typer) -> None:
    app.command()(predict)
