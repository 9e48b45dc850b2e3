"""`t2survey coordinate`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from pipelines.cli import study_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import HeadingsOption, JsonOption, chosen_lang


class Triggers(StrEnum):
    ge06 = "ge06"
    rrc04 = "rrc04"


def coordinate(
    session: shared.SourceArgument,
    borders: shared.BordersOption = None,
    curves: shared.CurvesOption = None,
    station: shared.StationOption = None,
    signal: shared.SignalOption = None,
    channel: Annotated[str | None, typer.Option(help="Study this channel in place of its own.")] = None,
    home: Annotated[
        str | None, typer.Option(help="The home country, as the borders name it. Default: the site's.")
    ] = None,
    triggers: Annotated[
        Triggers | None,
        typer.Option(help="Those of GE06 (the default), or of RRC-04 for analogue television."),
    ] = None,
    trigger_dbuv_m: Annotated[float | None, typer.Option(help="A trigger of your own.")] = None,
    plan: Annotated[
        Path | None,
        typer.Option(help="Test conformity with an entry of this list instead. Exit status 1 if it fails."),
    ] = None,
    entry: Annotated[str | None, typer.Option(help="With --plan: the entry's id or name.")] = None,
    figures: shared.FiguresOption = None,
    all_land: shared.AllLandOption = False,
    report_weight: shared.ReportWeightOption = False,
    headings: HeadingsOption = None,
    assume: shared.AssumeOption = None,
    out: shared.OutOption = None,
    lang: shared.LangOption = None,
    formats: shared.FormatOption = None,
    as_json: JsonOption = False,
) -> None:
    """The coordination contour and the countries affected; or conformity with a plan entry."""
    from pipelines.answers.parameters import at_most_one, needed
    from pipelines.jobs.coordinate.conformity import conformity
    from pipelines.jobs.coordinate.coordinate import coordinate as study
    from pipelines.jobs.coordinate.words import NOT_WITH_PLAN

    common: dict[str, Any] = {
        "borders": borders, "curves": curves, "station": station, "signal": signal, "channel": channel,
        "figures": figures, "all_land": all_land, "report_weight": report_weight, "headings": headings,
        "assume": assume, "out": out, "lang": chosen_lang(lang), "formats": formats or shared.FORMATS,
    }  # fmt: skip
    if plan is not None:
        for name, value in {"home": home, "triggers": triggers, "trigger-dbuv-m": trigger_dbuv_m}.items():
            if value is not None:
                raise NOT_WITH_PLAN().at(key=f"--{name}")
        with showing_progress():
            verdict = conformity(session, plan, entry=entry, **common)
        show_answer(verdict, as_json)
        raise typer.Exit(0 if verdict.conforms else 1)
    if entry is not None:
        raise needed("plan")
    at_most_one(triggers=triggers, trigger_dbuv_m=trigger_dbuv_m)
    with showing_progress():
        answer = study(
            session,
            home=home,
            triggers="rrc04" if triggers is Triggers.rrc04 else "ge06",
            trigger_dbuv_m=trigger_dbuv_m,
            **common,
        )
    show_answer(answer, as_json)


def register(app: typer.Typer) -> None:
    app.command()(coordinate)
