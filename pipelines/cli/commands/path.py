"""`t2survey path`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.errors import Refusal
from measure.text import Text
from pipelines.answers.answer import Answer
from pipelines.cli import prediction_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, chosen_lang

_ONE_FORM = Refusal(
    Text(
        "`path` takes a session with a point, or a file of cases.",
        "Команде `path` нужна сессия с точкой либо файл трасс.",
    ),
    Text(
        "Run `path SESSION --to LAT,LON`, or `path --cases FILE --model NAME`.",
        "Выполните `path СЕССИЯ --to ШИРОТА,ДОЛГОТА` или `path --cases ФАЙЛ --model ИМЯ`.",
    ),
)


def path(
    session: Annotated[Path | None, typer.Argument(help="The session folder, or its session.toml.")] = None,
    to: Annotated[str | None, typer.Option(metavar="LAT,LON", help="The receiving point, in WGS84.")] = None,
    station: Annotated[str | None, typer.Option(help="The station's id. Default: the nearest.")] = None,
    signal: shared.SignalOption = None,
    model: shared.ModelOption = None,
    terrain: shared.TerrainOption = None,
    curves: shared.CurvesOption = None,
    cases: Annotated[
        Path | None, typer.Option(help="A JSON file of test paths, in place of a session.")
    ] = None,
    out: shared.OutOption = None,
    lang: shared.FileLangOption = None,
    as_json: JsonOption = False,
) -> None:
    """One path: its profile, Fresnel clearance and field. Or a file of test paths."""
    answer: Answer
    if cases is not None and not any((session, to, station, signal, terrain, out)):
        from pipelines.jobs.path.cases import run_cases

        with showing_progress():
            answer = run_cases(cases, model, curves)
    elif cases is None and session is not None and to is not None:
        from pipelines.jobs.path import path as pipeline

        with showing_progress():
            answer = pipeline.path(
                session,
                to,
                station=station,
                signal=signal,
                out=out,
                lang=chosen_lang(lang),
                model=model,
                terrain=terrain,
                curves=curves,
            )
    else:
        raise _ONE_FORM()
    show_answer(answer, as_json)


def register(app: typer.Typer) -> None:
    app.command()(path)
