"""`t2survey plan`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli import prediction_options as shared
from pipelines.cli.console import language, say, say_findings, show, show_json, show_table
from pipelines.cli.options import JsonOption, SessionArgument, chosen_lang

if TYPE_CHECKING:
    from pipelines.jobs.plan.plan import Plan

_RADIAL_COLUMNS = {
    Text("signal", "сигнал"): "{signal}",
    Text("station", "станция"): "{station}",
    Text("radial", "направление"): "{radial}",
    Text("azimuth", "азимут"): "{azimuth_deg:.1f}°",
    Text("calculated, km", "расчет, км"): "{r_calculated_km:.1f}",
    Text("zones", "малых зон"): "{zones}",
    Text("first zone, km", "первая, км"): "{first_km:.1f}",
    Text("the rest, km", "остальные, км"): "{second_km:.1f}–{last_km:.1f}",
}
_AREA_HEADINGS = (Text("area", "территория"), Text("squares", "площадок"))
_TOTALS = Text(
    "Zones: {zones}. Squares: {squares}. Places: {places}. From stop to stop in straight lines: {km:.0f} km.",
    "Малых зон: {zones}. Площадок: {squares}. Мест приема: {places}. "
    "Между остановками по прямой: {km:.0f} км.",
)
_WRITTEN = Text(
    "The planned journal, schedule, map, GPX and KML are in {folder}",
    "Плановый журнал, расписание, карта, GPX и KML записаны в {folder}",
)


def _show(found: "Plan") -> None:
    if len(found.radials):
        records = [
            {str(key): value for key, value in row.items()} for row in found.radials.to_dict("records")
        ]
        cells = [[Text(form, form)(**row) for form in _RADIAL_COLUMNS.values()] for row in records]
        show_table(list(_RADIAL_COLUMNS), cells)
        show()
    squares = found.schedule["area"].value_counts(sort=False)
    if len(squares):
        show_table(_AREA_HEADINGS, [(str(area), str(count)) for area, count in squares.items()])
        show()
    sums = {"places": found.schedule["places"].sum(), "km": float(found.schedule["from_previous_km"].sum())}
    show(_TOTALS(zones=found.schedule["zone"].count(), squares=squares.sum(), **sums))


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
    roads: Annotated[Path | None, typer.Option(help="A GIS file of roads to put the places on.")] = None,
    max_shift_m: Annotated[float, typer.Option(help="How far a zone may move to reach a road.")] = 1000.0,
    beamwidth_deg: Annotated[
        float, typer.Option(help="The measuring antenna's main lobe, for an SFN.")
    ] = 60.0,
    start: Annotated[
        str | None, typer.Option(metavar="LAT,LON", help="Where the trip begins. Default: the first station.")
    ] = None,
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
    from pipelines.answers.json import findings_json, rows_json
    from pipelines.jobs.plan import plan as pipeline

    found = pipeline.plan(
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
        roads=roads,
        max_shift_m=max_shift_m,
        beamwidth_deg=beamwidth_deg,
        start=start,
        signal=signal,
        station=station,
        out=out,
        lang=chosen_lang(lang),
        model=model,
        terrain=terrain,
        curves=curves,
    )
    if as_json:
        show_json(
            {
                "radials": rows_json(found.radials),
                "schedule": rows_json(found.schedule),
                "journal": found.journal and str(found.journal),
                "findings": findings_json(found.findings, language()),
                "files": [str(file) for file in found.files],
            }
        )
    else:
        _show(found)
    say_findings(found.findings)
    for notice in (_WRITTEN(folder=str(found.folder)), *found.notices):
        say(notice)


def register(app: typer.Typer) -> None:
    app.command()(plan)
