"""`t2survey interference`."""

from typing import Annotated

import typer

from pipelines.cli import study_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import HeadingsOption, JsonOption, ResultsOption, chosen_lang


def interference(
    session: shared.SourceArgument,
    stations: shared.StationsOption = None,
    to: Annotated[str | None, typer.Option(metavar="LAT,LON", help="The receiving point, in WGS84.")] = None,
    field_dbuv_m: Annotated[float | None, typer.Option(help="With --to: the measured wanted field.")] = None,
    bearing_deg: Annotated[
        float | None, typer.Option(help="With --to: the measured true bearing of the interference.")
    ] = None,
    jammed: Annotated[
        bool, typer.Option("--jammed", help="Find the sources at every jammed place of the survey.")
    ] = False,
    results: ResultsOption = None,
    margin_db: Annotated[
        float | None, typer.Option(help="The least pair margin at which a victim is clear. Default: 0.")
    ] = None,
    measured: shared.MeasuredOption = False,
    borders: shared.BordersOption = None,
    curves: shared.CurvesOption = None,
    station: shared.StationOption = None,
    signal: shared.SignalOption = None,
    channel: Annotated[str | None, typer.Option(help="Study this channel in place of its own.")] = None,
    figures: shared.FiguresOption = None,
    time_percent: shared.TimeOption = None,
    all_land: shared.AllLandOption = False,
    report_weight: shared.ReportWeightOption = False,
    headings: HeadingsOption = None,
    assume: shared.AssumeOption = None,
    out: shared.OutOption = None,
    lang: shared.LangOption = None,
    formats: shared.FormatOption = None,
    as_json: JsonOption = False,
) -> None:
    """Who interferes at a point or at a survey's jammed places; or whom a station harms."""
    from pipelines.jobs.interference import interference as pipeline

    with showing_progress():
        answer = pipeline.interference(
            session,
            to,
            stations=stations,
            jammed=jammed,
            field_dbuv_m=field_dbuv_m,
            bearing_deg=bearing_deg,
            results=results,
            margin_db=margin_db,
            measured=measured,
            borders=borders,
            curves=curves,
            station=station,
            signal=signal,
            channel=channel,
            figures=figures,
            time_percent=time_percent,
            all_land=all_land,
            report_weight=report_weight,
            headings=headings,
            assume=assume,
            out=out,
            lang=chosen_lang(lang),
            formats=formats or shared.FORMATS,
        )
    show_answer(answer, as_json)


def register(app: typer.Typer) -> None:
    app.command()(interference)
