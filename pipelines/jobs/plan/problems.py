"""Test squares over the problem areas that the survey has found so far (Method, §16а)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

from measure.errors import Refusal
from measure.findings import Finding
from measure.grouping import grouped
from measure.shapes import circle
from measure.text import Lang, Text
from pipelines.jobs.plan.roads import Roads
from pipelines.jobs.plan.squares import plan_squares
from pipelines.jobs.plan.stops import Stop
from pipelines.prediction.predictor import Predictor
from pipelines.stages.run import compute

_AREA = Text("Problem area {name}", "Проблемная область {name}")
_NONE_LEFT = Refusal(
    Text(
        "The survey has no problem area whose squares are still to be planned.",
        "В сессии нет проблемных областей, для которых еще не запланированы площадки.",
    ),
    Text(
        "{command.process} lists the problem areas, and the squares that are left to measure.",
        "Проблемные области и еще не измеренные площадки перечисляет {command.process}.",
    ),
)


def plan_problem_areas(
    predictor: Predictor,
    carried: Mapping[str, Sequence[str]],
    radius_m: float,
    roads: Roads | None,
    lang: Lang,
) -> list[list[Stop]]:
    """The squares around each problem, for the signals that failed there, less those of the journal."""
    survey = compute(predictor.session)
    places = survey.arrow["places"].to_pylist()
    taken = {place["place"] for place in places}
    laid = {(row["signal"], row["square"]) for row in places if row["status"] in ("measured", "planned")}
    problems = [
        finding
        for finding in survey.findings
        if finding.code == "problem_area"
        and finding.where.signal in carried.get(str(finding.where.station), ())
    ]
    stems = (f"P{n}" for n in count(1) if not any(name.startswith(f"P{n}-") for name in taken))
    legs = []
    for name, own in grouped(problems, _name).items():
        lat, lon = (float(str(own[0].values[key])) for key in ("lat", "lon"))
        shapes = {_AREA(name=name)[lang]: circle(lat, lon, radius_m / 1000)}
        signals = [str(finding.where.signal) for finding in own]
        for leg in plan_squares(predictor, shapes, list(carried), signals, roads):
            if fresh := list(_not_laid(leg, laid)):
                stem = next(stems)
                legs.append([replace(stop, name=f"{stem}-{number}") for number, stop in enumerate(fresh, 1)])
                laid |= {(signal, stop.square) for stop in fresh for signal in stop.signals}
    if not legs:
        raise _NONE_LEFT()
    return legs


def _name(problem: Finding) -> str:
    where = problem.where
    return where.place or f"{where.station}-{where.radial}.{where.zone}"


def _not_laid(stops: Sequence[Stop], laid: set[tuple[str, str | None]]) -> Iterator[Stop]:
    for stop in stops:
        if signals := tuple(signal for signal in stop.signals if (signal, stop.square) not in laid):
            yield replace(stop, signals=signals)
