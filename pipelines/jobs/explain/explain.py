"""`explain`: finds what was asked for in the stored results, and gives its steps."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import pyarrow.compute as pc

from measure.errors import InputError, Refusal
from measure.text import Lang, Text
from pipelines.answers.answer import Line
from pipelines.jobs.explain.place import place_trail
from pipelines.jobs.explain.radial import radial_trail
from pipelines.jobs.explain.steps import Row, Trail, matching
from pipelines.store.results import Results, open_results

_WHICH = Refusal(
    Text("Name one place or one radial.", "Укажите одно место приема или одно направление."),
    Text(
        "Give a place's id after the session, or a radial's id in {option.radial}.",
        "Номер места задается после сессии, а номер направления — в {option.radial}.",
    ),
)
_UNKNOWN = {
    "place": Text("The results hold no place {name}.", "В результатах нет места {name}."),
    "radial": Text("The results hold no radial {name}.", "В результатах нет направления {name}."),
}
_NEAREST = Text(
    "Check the id, station and signal. The nearest ids: {names}.",
    "Проверьте номер, станцию и сигнал. Ближайшие номера: {names}.",
)
_NO_SWEEP = Refusal(
    Text("The place has no sweep {asked}.", "У места нет спектра {asked}."),
    Text("It has {count}, numbered from 1.", "Спектров: {count}; нумерация с 1."),
)


@dataclass(frozen=True, slots=True)
class Explanation:
    """One trail for each row that matched: a place may have several stations, signals and attempts."""

    trails: list[Trail]
    stale: Text | None
    """The warning to give if files have changed since the results were stored."""
    outdated: Text | None = None
    """The warning to give if an earlier version stored them."""

    def lines(self) -> Iterator[Line]:
        """Each trail in turn."""
        for trail in self.trails:
            yield from trail.lines()

    def as_json(self, lang: Lang = "en") -> list[dict[str, object]]:
        """One object for each trail."""
        return [trail.as_json(lang) for trail in self.trails]

    def remarks(self) -> list[Text]:
        """The warnings about stale results and those of an earlier version."""
        return [warning for warning in (self.stale, self.outdated) if warning]


def explain(
    session: str | Path,
    place: str | None = None,
    *,
    radial: str | None = None,
    station: str | None = None,
    signal: str | None = None,
    sweep: int | None = None,
    results: str | Path | None = None,
) -> Explanation:
    """How a place's or a radial's stored numbers follow from the raw files, with each clause and ruling.

    Args:
        session: The session's folder, or its settings file.
        place: A place's id in the journal. An id that no place has is looked for among the radials.
        radial: A radial's id, in place of a place.
        station: Only toward the station with this id.
        signal: Only the signal with this id.
        sweep: The sweep to work through in full, numbered from 1. Default: the first.
        results: The folder of the stored results, where it is not the session's own.
    """
    if (place is None) == (radial is None):
        raise _WHICH()
    stored = open_results(session, results)
    narrowed = {key: value for key, value in {"station": station, "signal": signal}.items() if value}
    places = matching(stored.records("places"), {"place": place, **narrowed}, "place", *narrowed)
    radials = matching(
        stored.records("radials"), {"radial": radial or place, **narrowed}, "radial", *narrowed
    )
    if places:
        trails = _place_trails(stored, places, sweep)
    elif radials:
        trails = [radial_trail(stored, row) for row in radials]
    else:
        kind, name = ("radial", str(radial)) if place is None else ("place", place)
        known = set(stored.arrow(f"{kind}s", [kind])[kind].to_pylist())
        nearest = ", ".join(get_close_matches(name, sorted(known), 5, 0)) or "—"
        raise InputError(_UNKNOWN[kind](name=name), _NEAREST(names=nearest), stored.folder)
    return Explanation(
        trails, stored.staleness(), None if stored.is_of_this_version else stored.earlier_version()
    )


def _place_trails(stored: Results, places: list[Row], sweep: int | None) -> list[Trail]:
    table = stored.arrow("sweeps")
    sweeps_by_place = [table.filter(pc.field("row") == place["row"]).to_pylist() for place in places]
    most = max(map(len, sweeps_by_place))
    if sweep is not None and not 1 <= sweep <= most:
        raise _NO_SWEEP(asked=sweep, count=most).at(key="--sweep")
    return [
        place_trail(stored, place, sweeps, sweep if sweep and sweep <= len(sweeps) else None)
        for place, sweeps in zip(places, sweeps_by_place, strict=True)
    ]
