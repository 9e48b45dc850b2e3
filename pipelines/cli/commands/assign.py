"""`t2survey assign`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.errors import Refusal
from measure.text import Text
from pipelines.answers.answer import Answer
from pipelines.cli import study_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import HeadingsOption, JsonOption, chosen_lang

_ONE_OF_TWO = Refusal(
    Text(
        "Either the requirements or a ready list of conflicts is needed, and not both.",
        "Нужны либо заявки, либо готовый список конфликтов, но не то и другое сразу.",
    ),
    Text(
        "Write t2survey assign LIST.csv, or t2survey assign --graph FILE.col.",
        "Введите t2survey assign СПИСОК.csv или t2survey assign --graph ФАЙЛ.col.",
    ),
)
_NOT_WITH_GRAPH = Refusal(
    Text(
        "This does not apply to a ready list of conflicts.", "К готовому списку конфликтов это не относится."
    ),
    Text(
        "Leave it out, or give requirements in place of --graph.",
        "Уберите параметр или укажите заявки вместо --graph.",
    ),
)
_ONLY_WITH_GRAPH = Refusal(
    Text("This applies only with --graph.", "Этот параметр действует только с --graph."),
    Text(
        "For requirements, limit the channels with --channels.", "Для заявок каналы ограничивает --channels."
    ),
)


def assign(
    requirements: Annotated[
        Path | None,
        typer.Argument(help="What needs channels: a list (CSV or XLSX), a notice file or a session."),
    ] = None,
    stations: shared.StationsOption = None,
    channels: Annotated[
        str | None, typer.Option(help="Channels that may be used, such as 21-48. Default: the whole band.")
    ] = None,
    replan: Annotated[
        bool, typer.Option("--replan", help="Give new channels to the list's existing stations too.")
    ] = False,
    station: shared.StationOption = None,
    sfn: Annotated[
        str | None, typer.Option(help="The existing SFN or station that a gap-filler would join.")
    ] = None,
    declarations: shared.DeclarationsOption = None,
    borders: shared.BordersOption = None,
    curves: shared.CurvesOption = None,
    figures: shared.FiguresOption = None,
    signal: shared.SignalOption = None,
    all_land: shared.AllLandOption = False,
    time_percent: shared.TimeOption = None,
    report_weight: shared.ReportWeightOption = False,
    headings: HeadingsOption = None,
    assume: shared.AssumeOption = None,
    graph: Annotated[
        Path | None, typer.Option(help="A ready list of conflicts: a DIMACS graph, or the FCC's exclusions.")
    ] = None,
    domains: Annotated[
        Path | None,
        typer.Option(help="The FCC's lists of channels. Default: Domain.csv beside the exclusions."),
    ] = None,
    highest_channel: Annotated[
        int | None, typer.Option(help="With --graph: use no channel above it.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed and steps give the same plan.")] = 0,
    steps: Annotated[
        int | None, typer.Option(help="The limit of the search. A step takes about a millisecond.")
    ] = None,
    out: shared.OutOption = None,
    lang: shared.LangOption = None,
    formats: shared.FormatOption = None,
    as_json: JsonOption = False,
) -> None:
    """Rank the free channels for one requirement, or make a channel plan for many."""
    answer: Answer
    if graph is not None and requirements is None:
        _refuse_given(
            _NOT_WITH_GRAPH, stations=stations, channels=channels, replan=replan, station=station, sfn=sfn,
            declarations=declarations, borders=borders, curves=curves, figures=figures, signal=signal,
            all_land=all_land, time_percent=time_percent, report_weight=report_weight, headings=headings,
            assume=assume, out=out, format=formats,
        )  # fmt: skip
        from pipelines.jobs.assign.graph import assign_graph

        with showing_progress():
            answer = assign_graph(
                graph, domains=domains, highest_channel=highest_channel, seed=seed, steps=steps
            )
    elif requirements is not None and graph is None:
        _refuse_given(_ONLY_WITH_GRAPH, domains=domains, highest_channel=highest_channel)
        from pipelines.jobs.assign import assign as job

        with showing_progress():
            answer = job.assign(
                requirements, stations=stations, channels=channels, replan=replan, station=station, sfn=sfn,
                declarations=declarations, borders=borders, curves=curves, figures=figures, signal=signal,
                all_land=all_land, time_percent=time_percent, report_weight=report_weight, headings=headings,
                assume=assume, seed=seed, steps=steps, out=out, lang=chosen_lang(lang),
                formats=formats or shared.FORMATS,
            )  # fmt: skip
    else:
        raise _ONE_OF_TWO()
    show_answer(answer, as_json)


def _refuse_given(refusal: Refusal, **options: object) -> None:
    for name, value in options.items():
        if value is not None and value is not False and value != []:
            raise refusal().at(key=f"--{name.replace('_', '-')}")


def register(app: typer.Typer) -> None:
    app.command()(assign)
