"""`t2survey path`."""

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from measure.errors import Refusal
from measure.text import Text
from pipelines.cli import prediction_options as shared
from pipelines.cli.console import language, say, say_findings, show, show_json, show_table, worded
from pipelines.cli.options import JsonOption, chosen_lang

if TYPE_CHECKING:
    from pipelines.jobs.path.result import PathResult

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
_LINES = (
    Text(
        "Station {r.station}, signal {r.signal}: {r.distance_km:.2f} km at {r.azimuth_deg:.1f}°, "
        "{r.frequency_mhz} MHz",
        "Станция {r.station}, сигнал {r.signal}: {r.distance_km:.2f} км, азимут {r.azimuth_deg:.1f}°, "
        "{r.frequency_mhz} МГц",
    ),
    Text("Model: {r.model}", "Модель: {r.model}"),
    Text(
        "{sight}: least clearance {r.fresnel_clearance:.2f} of the first Fresnel zone ({r.clearance_m:.1f} "
        "m), {r.obstacle_km:.2f} km out",
        "{sight}: наименьший просвет {r.fresnel_clearance:.2f} первой зоны Френеля ({r.clearance_m:.1f} м) "
        "на удалении {r.obstacle_km:.2f} км",
    ),
    Text(
        "Basic loss {r.basic_loss_db:.1f} dB (free space {r.free_space_loss_db:.1f} dB), antenna pattern "
        "{r.antenna_attenuation_db:.1f} dB",
        "Основные потери {r.basic_loss_db:.1f} дБ (в свободном пространстве {r.free_space_loss_db:.1f} дБ), "
        "ослабление по диаграмме {r.antenna_attenuation_db:.1f} дБ",
    ),
    Text(
        "Median field {r.field_dbuv_m:.1f} dBµV/m, margin over the threshold {r.margin_db:+.1f} dB",
        "Медианное поле {r.field_dbuv_m:.1f} дБ(мкВ/м), запас над порогом {r.margin_db:+.1f} дБ",
    ),
)
_OPEN, _GRAZING = Text("Clear", "Трасса открытая"), Text("In sight, but not clear", "Трасса полуоткрытая")
_BLOCKED = Text("Obstructed", "Трасса закрытая")
_WRITTEN = Text("Written: {file}", "Записан файл {file}")
_CASE_HEADINGS = (
    "id",
    Text("field, dBµV/m", "поле, дБ(мкВ/м)"),
    Text("basic loss, dB", "потери, дБ"),
    Text("less expected", "минус ожидаемые"),
)
_FIGURE = Text("{value:.4f}", "{value:.4f}")
_MODEL = Text("Model: {model}", "Модель: {model}")
_OUTSIDE = Text("Beyond the model's range ({reason}): {ids}", "Вне пределов модели ({reason}): {ids}")


def _run_cases(cases: Path, model: str | None, curves: Path | None, as_json: bool) -> None:
    from pipelines.jobs.path.cases import run_cases

    results = run_cases(cases, model, curves)
    for title in {result.model for result in results}:
        say(_MODEL(model=title))
    for reason in dict.fromkeys(reason for result in results for reason in result.outside):
        say(_OUTSIDE(reason=reason, ids=", ".join(str(r.id) for r in results if reason in r.outside)))
    if as_json:
        show_json(
            [{"id": r.id, "field_dbuv_m": r.field_dbuv_m, "basic_loss_db": r.basic_loss_db} for r in results]
        )
        return
    rows = []
    for result in results:
        figures = (result.field_dbuv_m, result.basic_loss_db, result.difference_db)
        rows.append(
            [
                worded(str(result.id)),
                *("" if each is None else worded(_FIGURE(value=each)) for each in figures),
            ]
        )
    show_table(_CASE_HEADINGS, rows)


def _show_path(result: "PathResult", as_json: bool) -> None:
    from measure.propagation.sight import FRESNEL_CLEAR
    from pipelines.answers.json import findings_json, rows_json

    if as_json:
        values = {
            each.name: getattr(result, each.name)
            for each in dataclasses.fields(result)
            if each.name != "notices"
        }
        values |= {"model": worded(result.model), "files": [str(file) for file in result.files]}
        show_json(
            values
            | {"findings": findings_json(result.findings, language()), "profile": rows_json(result.profile)}
        )
    else:
        sight = (
            _OPEN
            if result.fresnel_clearance >= FRESNEL_CLEAR
            else _GRAZING
            if result.line_of_sight
            else _BLOCKED
        )
        for line in _LINES:
            show(line(r=result, sight=sight))
    say_findings(result.findings)
    for notice in (*result.notices, *(_WRITTEN(file=str(file)) for file in result.files)):
        say(notice)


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
    if cases is not None and not any((session, to, station, signal, terrain, out)):
        _run_cases(cases, model, curves, as_json)
    elif cases is None and session is not None and to is not None:
        from pipelines.jobs.path import path as pipeline

        overrides = {"model": model, "terrain": terrain, "curves": curves}
        found = pipeline.path(
            session, to, station=station, signal=signal, out=out, lang=chosen_lang(lang), **overrides
        )
        _show_path(found, as_json)
    else:
        raise _ONE_FORM()


def register(app: typer.Typer) -> None:
    app.command()(path)
