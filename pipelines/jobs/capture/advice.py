"""What to do after a place. It only picks from what `process` finds; no rule of the Method is here."""

from collections.abc import Iterator

from measure.findings import Finding, Where
from measure.text import Text
from pipelines.jobs.capture.due import (
    PLACE,
    RADIAL,
    ROW,
    SQUARE,
    ZONE,
    Work,
    same,
)
from pipelines.jobs.capture.result import Advice, AdviceKind
from pipelines.stages.todo import Record

_KINDS: dict[str, AdviceKind] = {"remeasure": "remeasure", "retry": "other_station"}
_MOVE_ON = Text("Move on.", "Можно ехать дальше.")
_ZONE_DONE = Text(
    "Zone {zone} needs no more places: move on.",
    "В малой зоне {zone} больше мест не нужно: можно ехать дальше.",
)
_SQUARE_DONE = Text(
    "Square {square} needs no more places: move on.",
    "На площадке {square} больше мест не нужно: можно ехать дальше.",
)
_SQUARE_OPEN = Text(
    "Square {square} has no usable place yet. Try another place in it.",
    "На площадке {square} еще нет пригодного места приема. Попробуйте другое место на ней.",
)
_AT_PLACE = Text("Place {place} is not finished. {text}", "Место {place} не закончено. {text}")
_ELSEWHERE = Text("Zone {zone} is not finished. {text}", "Малая зона {zone} не закончена. {text}")
_COMPLETE = Text("Radial {radial} is complete.{radius}", "Направление {radial} закончено.{radius}")
_RADIUS = Text(
    " Its radius is {r_measured_km:.1f} km, with n = {n:.2f}.", " Радиус {r_measured_km:.1f} км, n = {n:.2f}."
)


def advise(work: Work, where: Where) -> list[Advice]:
    """The place itself first, then its zone or square, then its radial."""
    advice = [
        Advice(_KINDS[task.kind], task.text)
        for task in work.tasks
        if task.kind in _KINDS and same(task.where, where, PLACE)
    ]
    home = work.home(where)
    if home is not None and (more := list(_more_places(work, home))):
        return advice + more
    if any(each.kind == "other_station" for each in advice):
        return advice
    advice = advice or [Advice("move_on", _move_on(home))]
    return advice if home is None else [*advice, *_radial(work, home)]


def findings_of(work: Work, where: Where) -> list[Finding]:
    """The findings about a place and its zone that the advice does not already give."""
    home, tasks = (
        work.home(where),
        [task.text.en for task in work.tasks if task.kind not in ("planned", "mend", "advised")],
    )

    def concerns(at: Where) -> bool:
        return same(at, where, ROW) if at.place else home is not None and same(at, home, ZONE)

    own = [finding for finding in work.survey.findings if concerns(finding.where)]
    return [finding for finding in own if not any(text.startswith(finding.message.en) for text in tasks)]


def _more_places(work: Work, home: Record) -> Iterator[Advice]:
    yield from (Advice("more_places", place.reason) for place in work.after_interference(home))
    for task in work.tasks:
        keys = {"zone": ZONE, "square": SQUARE}.get(task.kind)
        if keys and same(task.where, home, keys):
            yield Advice("more_places", task.text)
    if any(same(square, home, SQUARE) for square, _ in work.open_squares()):
        yield Advice("more_places", _SQUARE_OPEN(square=home["square"]))


def _move_on(home: Record | None) -> Text:
    if home is not None and home["zone"] is not None:
        return _ZONE_DONE(zone=home["zone"])
    return _MOVE_ON if home is None or home["square"] is None else _SQUARE_DONE(square=home["square"])


def _radial(work: Work, home: Record) -> Iterator[Advice]:
    """While zones are still planned on a radial, they are its advice, and there is no more to say."""
    own = [task for task in work.tasks if same(task.where, home, RADIAL) and task.where.place is None]
    yield from (Advice("remeasure", task.text) for task in own if task.kind == "remeasure")
    if any(same(each.where, home, RADIAL) for each in work.planned()):
        return
    yield from (Advice("add_zones", task.text) for task in own if task.kind == "radial")
    short = [task for task in own if task.kind == "zone"]
    yield from (Advice("more_places", _ELSEWHERE(zone=task.where.zone, text=task.text)) for task in short)
    left = work.left_on_radial(home)
    for task in (task for task in left if not same(task.where, home, PLACE)):
        yield Advice(_KINDS[task.kind], _AT_PLACE(place=task.where.place, text=task.text))
    if work.radial_is_done(home) and not (short or left or any(task.kind == "remeasure" for task in own)):
        radial = next(each for each in work.radials if same(each, home, RADIAL))
        radius = "" if radial["r_measured_km"] is None else _RADIUS(**radial)
        yield Advice("radial_complete", _COMPLETE(radial=home["radial"], radius=radius))
