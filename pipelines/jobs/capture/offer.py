"""With no place named, the next one due is offered."""

from collections.abc import Mapping
from typing import Any

from measure.errors import Refusal
from measure.text import Text
from pipelines.jobs.capture.answers import parse_given
from pipelines.jobs.capture.choice import Listed
from pipelines.jobs.capture.due import Work
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.result import NextPlace

_LAYOUT = ("radial", "zone", "area", "square")
_FILTERS = ("station", "signal", *_LAYOUT)
_CUT_SHORT = Text("Its last attempt was cut short.", "Последняя попытка здесь прервана.")
_NOTHING_DUE = Refusal(
    Text("No place is due.", "Мест, которые осталось измерить, нет."),
    Text(
        "Name one with {option.place}, or lay out the survey with {command.plan}.",
        "Укажите место в {option.place} или составьте расписание командой {command.plan}.",
    ),
)
_TAKE = Text(
    "Enter measures it; or type another place's id", "Enter — измерить его; либо введите номер другого места"
)


def due_places(listed: Listed, work: Work, every_signal: bool = False) -> list[NextPlace]:
    """The last place, if it was cut short, and then what is due from there."""
    last = listed.captured[-1] if listed.captured else None
    due = work.due(last.where if last else None, every_signal)
    if last is not None and listed.is_unfinished(last):
        cells = {name: getattr(last, name) for name in ("place", *_FILTERS, "setup", "lat", "lon")}
        due.insert(0, NextPlace(**cells, reason=_CUT_SHORT))
    return due


def offered(
    listed: Listed, work: Work, given: Mapping[str, Any], operator: Operator
) -> tuple[dict[str, Any], tuple[float, float] | None]:
    """The cells of the first due place that fits those given, and where it should be."""
    if (due := next((each for each in due_places(listed, work) if fits(each, given)), None)) is None:
        raise _NOTHING_DUE()
    operator.tell(due.text())
    other = parse_given({"place": operator.ask(_TAKE).strip() or None})
    if other and other["place"] != due.place:
        return {**given, **other}, None
    return cells_of(due, listed, given)


def fits(due: NextPlace, given: Mapping[str, Any]) -> bool:
    """Whether a place is of the station, signal and part of the survey that the caller named."""
    return all(getattr(due, name) == given[name] for name in _FILTERS if name in given)


def cells_of(
    due: NextPlace, listed: Listed, given: Mapping[str, Any]
) -> tuple[dict[str, Any], tuple[float, float] | None]:
    """The cells that name a due place, and where it should be if the journal does not list it."""
    is_listed = any(row.key == (due.place, due.station, due.signal) for row, _ in listed.rows)
    names = ("place", "station", "signal", *(() if is_listed else (*_LAYOUT, "setup")))
    cells = {name: value for name in names if (value := getattr(due, name)) is not None}
    return {**cells, **given}, None if is_listed or due.lat is None or due.lon is None else (due.lat, due.lon)
