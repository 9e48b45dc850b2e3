"""`t2survey compare`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from pipelines.cli import territory_options as shared
from pipelines.cli.console import (
    show_answer,
    showing_progress,
)
from pipelines.cli.options import HeadingsOption, JsonOption

if TYPE_CHECKING:
    from measure.readers.settlements.fields import Unit
    from pipelines.evidence.basis import Basis


def compare(
    a: Annotated[Path, typer.Argument(help="The earlier session.")],
    b: Annotated[
        Path | None, typer.Argument(help="The later one. None: A's calculated coverage against its measured.")
    ] = None,
    later: Annotated[
        list[Path] | None, typer.Argument(help="Still later sessions, in order, for a trend.")
    ] = None,
    settlements: shared.Settlements = None,
    census: shared.Census = None,
    raster: shared.Raster = None,
    territory: shared.Territory = None,
    unit: shared.Unit = "inhabitants",
    column: shared.Column = None,
    headings: HeadingsOption = None,
    raster_per_km2: shared.RasterDensity = False,
    nodata_is_zero: shared.NoDataIsZero = False,
    same_calibration: Annotated[
        bool, typer.Option("--same-calibration", help="One unchanged chain measured both: its error cancels.")
    ] = False,
    results: shared.EachResults = None,
    signal: shared.Signal = None,
    basis: shared.Basis = "method",
    out: shared.Out = None,
    lang: shared.Langs = None,
    formats: shared.Formats = None,
    no_report: shared.NoReport = False,
    as_json: JsonOption = False,
) -> None:
    """Compare two surveys, or calculated with measured: ΔR, and the area and people gained and lost."""
    from pipelines.jobs.compare import compare as job

    with showing_progress():
        answer = job.compare(
            a,
            b,
            *(later or ()),
            settlements=settlements,
            census=census,
            raster=raster,
            territory=territory,
            unit=cast("Unit", unit),
            column=column,
            headings=headings,
            raster_per_km2=raster_per_km2,
            nodata_is_zero=nodata_is_zero,
            same_calibration=same_calibration,
            results=results,
            signal=signal,
            basis=cast("Basis", basis),
            out=out,
            lang=shared.languages(lang),
            formats=shared.chosen_formats(formats, no_report),
        )
    show_answer(answer, as_json)


def register(app: typer.Typer) -> None:
    app.command()(compare)
