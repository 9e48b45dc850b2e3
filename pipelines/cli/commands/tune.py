"""`t2survey tune`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from measure.text import Text
from pipelines.cli import prediction_options as shared
from pipelines.cli.console import language, say, say_findings, show, show_json, show_table, showing_progress
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument, chosen_lang

if TYPE_CHECKING:
    from pipelines.jobs.tune.tune import Tuning

_WORKING = Text("Tuning", "Настройка")
_HEADING = Text(
    "Signal {signal}, station {station}: measured − predicted, dB. Left out in turn: {groups} {kind}.",
    "Сигнал {signal}, станция {station}: измерение − расчет, дБ. По очереди отложены {kind}: {groups}.",
)
_RADIALS = Text("radials", "направления")
_BLOCKS = Text("blocks of {km} km", "блоки по {km} км")
_AND = Text("{radials} and {blocks}", "{radials} и {blocks}")
_FIGURES = {
    "bias_db": Text("bias", "смещение"),
    "deviation_db": Text("deviation", "СКО"),
    "rmse_db": Text("RMSE", "СКЗ"),
    "rmse_offset_db": Text("left out: offset", "отложенные: сдвиг"),
    "rmse_offset_slope_db": Text("and slope", "и наклон"),
}
_HEADINGS = (
    Text("model", "модель"),
    Text("places", "мест"),
    *_FIGURES.values(),
    Text("correction", "поправка"),
)
_CORRECTIONS = {
    "none": Text("none", "нет"),
    "offset": Text("{offset_db:+.1f}", "{offset_db:+.1f}"),
    "offset+slope": Text(
        "{offset_db:+.1f} {slope_db_decade:+.1f} lg(d / {reference_km:.1f} km)",
        "{offset_db:+.1f} {slope_db_decade:+.1f} lg(d / {reference_km:.1f} км)",
    ),
}
_NUMBER = Text("{value:.1f}", "{value:.1f}")
_MAPPED = Text(
    "The pictures of signal {signal} show {model}.", "На рисунках сигнала {signal} показана модель {model}."
)
_WRITTEN = Text("Residuals and maps are in {folder}", "Невязки и карты записаны в {folder}")


def _cells(row: dict[str, Any]) -> list[Text | str]:
    figures = ["—" if math.isnan(row[key]) else _NUMBER(value=row[key]) for key in _FIGURES]
    return [row["model"], str(row["places"]), *figures, _CORRECTIONS[row["tuning"]](**row)]


def _show(found: "Tuning") -> None:
    places = found.residuals.groupby(["signal", "station"])["group"]
    for key, own in found.models.groupby(["signal", "station"], sort=False):
        rows = [{str(key): value for key, value in row.items()} for row in own.to_dict("records")]
        block_km = rows[0]["block_km"]
        kind = _RADIALS if math.isnan(block_km) else _BLOCKS(km=block_km)
        if kind is not _RADIALS and places.get_group(key).str.startswith("R").any():
            kind = _AND(radials=_RADIALS, blocks=kind)
        show(_HEADING(kind=kind, **rows[0]))
        show_table(_HEADINGS, map(_cells, rows))
        show()
    for line in (
        *found.statements,
        *(_MAPPED(signal=key, model=model) for key, model in found.mapped.items()),
    ):
        show(line)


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
    from pipelines.answers.json import findings_json, rows_json
    from pipelines.jobs.tune import tune as pipeline

    with showing_progress():
        found = pipeline.tune(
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
    if as_json:
        show_json(
            {
                "models": rows_json(found.models),
                "mapped": found.mapped,
                "statements": [each[language()] for each in found.statements],
                "findings": findings_json(found.findings, language()),
                "files": [str(file) for file in found.files],
            }
        )
    else:
        _show(found)
    say_findings(found.findings)
    for notice in (*found.notices, _WRITTEN(folder=str(found.folder))):
        say(notice)


def register(app: typer.Typer) -> None:
    app.command()(tune)
