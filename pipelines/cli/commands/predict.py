"""`t2survey predict`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli import prediction_options as shared
from pipelines.cli.console import language, say, say_findings, show, show_json, show_table, showing_progress
from pipelines.cli.options import JsonOption, SessionArgument, chosen_lang

if TYPE_CHECKING:
    from pipelines.jobs.predict.summary import SignalPrediction

_WORKING = Text("Predicting", "Расчет")
_SIGNAL = Text("Signal {id}: {description}", "Сигнал {id}: {description}")
_HEADINGS = (
    Text("station", "станция"),
    Text("radius, km: least / median / most", "радиус, км: мин. / медиана / макс."),
    Text("covered, km²", "покрытие, км²"),
    Text("best server, km²", "лучшая станция, км²"),
    Text("people covered", "жителей в покрытии"),
    Text("people, best server (DPSA)", "жителей в DPSA"),
)
_RADII = Text(
    "{r_min_km:.1f} / {r_median_km:.1f} / {r_max_km:.1f}{mark}",
    "{r_min_km:.1f} / {r_median_km:.1f} / {r_max_km:.1f}{mark}",
)
_CUT_SHORT = Text(" (in part a lower bound)", " (частично оценка снизу)")
_SERVED = Text(
    "Served: {served_km2:.0f} km², in cells of {step} m.",
    "Обслуживается {served_km2:.0f} км², шаг растра {step} м.",
)
_UNKNOWN = Text("Not predicted: {not_predicted_km2:.0f} km².", "Не рассчитано {not_predicted_km2:.0f} км².")
_PEOPLE = Text(
    "People served: {population_served:.0f} of {population:.0f}; {population_not_predicted:.0f} live where "
    "nothing is predicted.",
    "Обслуживается жителей: {population_served:.0f} из {population:.0f}; вне расчета проживает "
    "{population_not_predicted:.0f}.",
)
_NO_PEOPLE = Text(
    "To count people, give `settlements` under [prediction].",
    "Для подсчета населения задайте `settlements` в разделе [prediction].",
)
_WRITTEN = Text("Maps, rasters and boundaries are in {folder}", "Карты, растры и границы записаны в {folder}")


def _show_signal(found: "SignalPrediction") -> None:
    show(_SIGNAL(id=found.coverage.signal, description=found.coverage.planning.description))
    for statement in found.statements:
        show(statement)
    counted = not math.isnan(found.totals["population"])
    figures = ("covered_km2", "dpsa_km2", "population_gross", "population_dpsa")[: 4 if counted else 2]
    rows = []
    for record in found.stations.to_dict("records"):
        row = {str(key): value for key, value in record.items()}
        radii = _RADII(mark=_CUT_SHORT if row["azimuths_cut_short"] else "", **row)
        rows.append([row["station"], radii, *(f"{row[key]:.0f}" for key in figures)])
    show()
    show_table(_HEADINGS[: 2 + len(figures)], rows)
    show(_SERVED(step=found.coverage.area.resolution_m, **found.totals))
    if found.totals["not_predicted_km2"]:
        show(_UNKNOWN(**found.totals))
    show(_PEOPLE(**found.totals) if counted else _NO_PEOPLE)
    show()


def predict(
    session: SessionArgument,
    model: shared.ModelOption = None,
    terrain: shared.TerrainOption = None,
    curves: shared.CurvesOption = None,
    radius_km: Annotated[
        float | None, typer.Option(help="Of the raster. Default: just past the boundary.")
    ] = None,
    resolution_m: Annotated[float | None, typer.Option(help="Of the raster. Default: by its size.")] = None,
    settlements: Annotated[
        Path | None, typer.Option(help="Outlines or points with name and population.")
    ] = None,
    signal: shared.SignalOption = None,
    out: shared.OutOption = None,
    lang: shared.FileLangOption = None,
    as_json: JsonOption = False,
) -> None:
    """The calculated coverage: field strength, boundary, best server and maps."""
    from pipelines.answers.json import findings_json
    from pipelines.jobs.predict import predict as pipeline
    from pipelines.jobs.predict.summary import signals_json

    with showing_progress():
        found = pipeline.predict(
            session,
            out=out,
            signal=signal,
            lang=chosen_lang(lang),
            model=model,
            terrain=terrain,
            curves=curves,
            radius_km=radius_km,
            resolution_m=resolution_m,
            settlements=settlements,
        )
    if as_json:
        files, findings = [str(file) for file in found.files], findings_json(found.findings, language())
        show_json({"signals": signals_json(found.signals, language()), "findings": findings, "files": files})
    else:
        for each in found.signals.values():
            _show_signal(each)
    say_findings(found.findings)
    for notice in (*found.notices, _WRITTEN(folder=str(found.folder))):
        say(notice)


def register(app: typer.Typer) -> None:
    app.command()(predict)
