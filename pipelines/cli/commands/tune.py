"""`t2survey tune`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli import prediction_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument, chosen_lang


def tune(
    session: SessionArgument,
    measurements: Annotated[
        Path | None,
        typer.Option(help="A table with lat, lon and field_dbuv_m, in place of the session's places."),
    ] = None,
    results: ResultsOption = None,
    model: Annotated[str | None, typer.Option(help="The model to map. Default: that of `predict`.")] = None,
    terrain: shared.TerrainOption = None,
    curves: shared.CurvesOption = None,
    block_km: Annotated[
        float | None, typer.Option(help="Leave out square blocks of this side, and not radials.")
    ] = None,
    min_distance_km: Annotated[float, typer.Option(help="Compare no place nearer than this.")] = 0.0,
    tuned_map: Annotated[bool, typer.Option("--map/--no-map", help="Predict the tuned coverage.")] = True,
    signal: shared.SignalOption = None,
    out: Annotated[Path | None, typer.Option(help="Where to write, if not SESSION/tuning.")] = None,
    lang: shared.FileLangOption = None,
    as_json: JsonOption = False,
) -> None:
    """Measured against predicted for every model, and a map tuned to the measurements."""
    from pipelines.jobs.tune import tune as pipeline

    with showing_progress():
        tuning = pipeline.tune(
            session,
            measurements=measurements,
            results=results,
            signal=signal,
            block_km=block_km,
            min_distance_km=min_distance_km,
            tuned_map=tuned_map,
            out=out,
            lang=chosen_lang(lang),
            model=model,
            terrain=terrain,
            curves=curves,
        )
    show_answer(tuning, as_json)


def register(app: typer.Typer) -> None:
    app.command()(tune)
