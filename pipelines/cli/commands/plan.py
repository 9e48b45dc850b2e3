"""`t2survey plan`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli import prediction_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, SessionArgument, chosen_lang
from pipelines.cli.territory_options import NextPlaces


def plan(
    session: SessionArgument,
    radials: Annotated[
        int | None, typer.Option(help="For each station; 0 plans squares alone. Default: 8.")
    ] = None,
    azimuth: Annotated[
        list[float] | None, typer.Option(help="A radial of your own choice, in degrees. Repeat for each.")
    ] = None,
    zones: Annotated[int | None, typer.Option(help="The least on a radial. Default: the Method's 7.")] = None,
    places_per_zone: Annotated[int | None, typer.Option(help="Default: the Method's 5.")] = None,
    squares: Annotated[bool, typer.Option(help="Plan the test squares of the areas.")] = True,
    areas: Annotated[Path | None, typer.Option(help="Outlines of areas, in place of [inputs] areas.")] = None,
    area: Annotated[
        list[str] | None, typer.Option(help="An area's name. Repeat for each. Default: all in the coverage.")
    ] = None,
    min_population: Annotated[float | None, typer.Option(help="Only areas with this many people.")] = None,
    whole_coverage: Annotated[
        bool, typer.Option("--whole-coverage", help="Squares over the whole calculated coverage.")
    ] = False,
    problem_areas: Annotated[
        bool, typer.Option("--problem-areas", help="Add squares over the problem areas to the journal.")
    ] = False,
    problem_radius_m: Annotated[float, typer.Option(help="How far around a problem they reach.")] = 500.0,
    licence: Annotated[
        Path | None,
        typer.Option(
            "--licence",
            "--license",
            help="Add the spot checks that would most narrow this licence's conditions.",
        ),
    ] = None,
    next_places: NextPlaces = 5,
    roads: Annotated[
        Path | None, typer.Option(help="A GIS file of roads, in place of those of [inputs] osm.")
    ] = None,
    max_shift_m: Annotated[float, typer.Option(help="How far a zone may move to reach a road.")] = 1000.0,
    beamwidth_deg: Annotated[
        float, typer.Option(help="The measuring antenna's main lobe, for an SFN.")
    ] = 60.0,
    start: Annotated[
        str | None, typer.Option(metavar="LAT,LON", help="Where the trip begins. Default: the first station.")
    ] = None,
    day_hours: Annotated[float, typer.Option(help="The longest working day, with the driving.")] = 8.0,
    place_minutes: Annotated[float, typer.Option(help="How long the work at one place takes.")] = 10.0,
    return_daily: Annotated[
        bool, typer.Option("--return-daily", help="Begin and end each day at the start.")
    ] = False,
    signal: shared.SignalOption = None,
    station: Annotated[str | None, typer.Option(help="Plan one station only.")] = None,
    model: shared.ModelOption = None,
    terrain: shared.TerrainOption = None,
    curves: shared.CurvesOption = None,
    out: Annotated[
        Path | None, typer.Option(help="Where to write, if not SESSION/plan. The session is then left alone.")
    ] = None,
    lang: shared.FileLangOption = None,
    as_json: JsonOption = False,
) -> None:
    """The measuring schedule: radials, zones and squares, as a journal, GPX and KML."""
    from pipelines.jobs.plan import plan as pipeline

    with showing_progress():
        planned = pipeline.plan(
            session,
            radials=radials,
            azimuths_deg=azimuth or (),
            zones=zones,
            places_per_zone=places_per_zone,
            squares=squares,
            areas=areas,
            area_names=area or (),
            min_population=min_population,
            whole_coverage=whole_coverage,
            problem_areas=problem_areas,
            problem_radius_m=problem_radius_m,
            licence=licence,
            next_places=next_places,
            roads=roads,
            max_shift_m=max_shift_m,
            beamwidth_deg=beamwidth_deg,
            start=start,
            day_hours=day_hours,
            place_minutes=place_minutes,
            return_daily=return_daily,
            signal=signal,
            station=station,
            out=out,
            lang=chosen_lang(lang),
            model=model,
            terrain=terrain,
            curves=curves,
        )
    show_answer(planned, as_json)


def register(app: typer.Typer) -> None:
    app.command()(plan)
