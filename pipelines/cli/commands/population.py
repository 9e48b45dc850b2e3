"""`t2survey population`."""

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


def population(
    coverage: Annotated[
        list[Path] | None,
        typer.Argument(help="Sessions, or GIS files of covered land. None: the table says what is covered."),
    ] = None,
    settlements: shared.Settlements = None,
    census: shared.Census = None,
    raster: shared.Raster = None,
    territory: shared.Territory = None,
    regions: Annotated[Path | None, typer.Option(help="Named polygons, each counted by itself too.")] = None,
    methods: Annotated[
        list[str] | None,
        typer.Option(
            "--method",
            help="settlements, raster, urban-rural, grid, density or gross. Default: all that can be run.",
        ),
    ] = None,
    unit: shared.Unit = "inhabitants",
    column: shared.Column = None,
    headings: HeadingsOption = None,
    total: Annotated[float | None, typer.Option(help="The territory's whole population.")] = None,
    density: Annotated[float | None, typer.Option(help="Or its mean density, per km².")] = None,
    rural_density: Annotated[float | None, typer.Option(help="Outside the cities, per km².")] = None,
    urban_from: Annotated[float | None, typer.Option(help="A settlement this large is urban.")] = None,
    urban_density: Annotated[float | None, typer.Option(help="Or one this dense, per km².")] = None,
    buildings: Annotated[Path | None, typer.Option(help="Homes: a square with none is uninhabited.")] = None,
    uninhabited: Annotated[list[str] | None, typer.Option(help="A square to leave out; repeat it.")] = None,
    raster_per_km2: shared.RasterDensity = False,
    nodata_is_zero: shared.NoDataIsZero = False,
    calculated: Annotated[bool, typer.Option("--calculated", help="Use the calculated boundary.")] = False,
    results: shared.EachResults = None,
    signal: shared.Signal = None,
    basis: shared.Basis = "method",
    out: shared.Out = None,
    lang: shared.Langs = None,
    formats: shared.Formats = None,
    no_report: shared.NoReport = False,
    as_json: JsonOption = False,
) -> None:
    """Count the people covered, by the methods of Report ITU-R SM.2504."""
    from pipelines.jobs.population import count

    with showing_progress():
        answer = count.population(
            coverage,
            settlements=settlements,
            census=census,
            raster=raster,
            territory=territory,
            regions=regions,
            methods=methods,
            unit=cast("Unit", unit),
            column=column,
            headings=headings,
            total=total,
            density=density,
            rural_density=rural_density,
            urban_from=urban_from,
            urban_density=urban_density,
            buildings=buildings,
            uninhabited=uninhabited,
            raster_per_km2=raster_per_km2,
            nodata_is_zero=nodata_is_zero,
            calculated=calculated,
            results=results,
            signal=signal,
            basis=cast("Basis", basis),
            out=out,
            lang=shared.languages(lang),
            formats=shared.chosen_formats(formats, no_report),
        )
    show_answer(answer, as_json)


def register(app: typer.Typer) -> None:
    app.command()(population)
