"""The stops of a day's run: what is due, less what has been measured or skipped."""

from collections.abc import Iterator, Mapping
from typing import Any

from measure.geodesy import apart_m
from measure.grouping import grouped
from measure.text import Text
from pipelines.jobs.capture.choice import Listed
from pipelines.jobs.capture.due import Work
from pipelines.jobs.capture.legs import Stop
from pipelines.jobs.capture.offer import due_places, fits
from pipelines.jobs.capture.result import NextPlace
from pipelines.jobs.capture.standing import SAME_SPOT_M
from pipelines.session.folder import Session
from pipelines.session.journal.row import RowKey

_CHOSEN = Text("Chosen by the operator.", "Выбрано оператором.")
_AGAIN = Text(
    "It has been measured; a new attempt will count in its stead.",
    "Оно уже измерено; учитываться будет новая попытка.",
)
_SPOT_CHECK = Text(
    "The journal does not list it, so it is a spot check.",
    "В журнале его нет, поэтому оно считается отдельным.",
)


class Itinerary:
    """No measurement is offered twice in a run: one that cannot be mended today must not hold the van."""

    def __init__(self, session: Session, given: Mapping[str, Any], listed: Listed, work: Work) -> None:
        self._session, self._given = session, given
        self._done: set[RowKey] = set()
        self._skipped: dict[tuple[str | None, ...], str] = {}
        self._chosen: Stop | None = None
        self.due: list[NextPlace] = []
        self.update(listed, work)

    @property
    def skipped(self) -> tuple[str, ...]:
        """The places that were skipped and not measured afterwards."""
        return tuple(dict.fromkeys(self._skipped.values()))

    def update(self, listed: Listed, work: Work | None) -> None:
        """Take in the session as it now is. Where it cannot be processed, the old list stands."""
        self._listed, self._keys = listed, {row.key for row, _ in listed.rows}
        if work is not None:
            due = (each for each in due_places(listed, work, every_signal=True) if fits(each, self._given))
            self.due = [
                alike[0] for alike in grouped(due, lambda each: (each.key, self._mark(each))).values()
            ]

    def stops(self) -> tuple[list[Stop], list[Stop]]:
        """The stops ahead, in order, and those that were skipped."""
        chosen = self._chosen.due if self._chosen else ()
        taken = self._done | {each.key for each in chosen}
        left = grouped((d for d in self.due if d.key not in taken), lambda d: self._mark(d) in self._skipped)
        ahead, skipped = (list(self._gathered(left.get(key, []))) for key in (False, True))
        return [self._chosen, *ahead] if self._chosen else ahead, skipped

    def hold(self, stop: Stop) -> None:
        """Stay with a stop until all of it is measured or it is skipped."""
        self._chosen = stop

    def finish(self, due: NextPlace) -> None:
        """One measurement of the held stop has been made."""
        self._done.add(due.key)
        self._skipped.pop(self._mark(due), None)
        if self._chosen:
            rest = tuple(each for each in self._chosen.due if each != due)
            self._chosen = Stop(rest, self._chosen.spot_check) if rest else None

    def skip(self, stop: Stop) -> None:
        """Leave a stop for another day."""
        self._chosen = None
        if not stop.spot_check:
            self._skipped |= {self._mark(each): each.place for each in stop.due}

    def choose(self, place: str) -> None:
        """Go to a place next: for what is due there, else for each of its rows, else as a spot check."""
        due = [each for each in self.due if each.key not in self._done]
        found = (stop for stop in self._gathered(due) if any(each.place == place for each in stop.due))
        self._chosen = next(found, None) or self._as_listed(place) or self._spot_check(place)

    def _as_listed(self, place: str) -> Stop | None:
        rows = grouped(
            (each for each in self._listed.rows if each[0].place == place), lambda each: each[0].key
        )
        due = []
        for attempts in rows.values():
            measured = [row for row, status in attempts if status == "measured"]
            row = measured[-1] if measured else attempts[0][0]
            lat, lon = row.position or (row.planned_lat, row.planned_lon)
            ids = {name: getattr(row, name) for name in ("radial", "zone", "area", "square", "setup")}
            if all(self._given.get(name) in (None, getattr(row, name)) for name in ("station", "signal")):
                reason, station, signal = _AGAIN if measured else _CHOSEN, str(row.station), str(row.signal)
                due.append(
                    NextPlace(
                        place=place, station=station, signal=signal, reason=reason, lat=lat, lon=lon, **ids
                    )
                )
        return Stop(_by_antenna(due)) if due else None

    def _spot_check(self, place: str) -> Stop:
        station = self._given.get("station") or next(iter(self._session.stations))
        signals = [self._given["signal"]] if "signal" in self._given else self._session.signals
        due = (NextPlace(place=place, station=station, signal=name, reason=_SPOT_CHECK) for name in signals)
        return Stop(tuple(due), spot_check=True)

    def _mark(self, due: NextPlace) -> tuple[str | None, ...]:
        """What a skip is remembered by. A suggested id may change, so its zone or square stands for it."""
        if due.key in self._keys or not (due.radial or due.area):
            return due.key
        return due.signal, due.station, due.radial, due.zone, due.area, due.square

    def _gathered(self, due: list[NextPlace]) -> Iterator[Stop]:
        """The measurements in order, each with those that can be made without moving the van."""
        by_id = grouped(range(len(due)), lambda at: due[at].place)
        by_spot = grouped(range(len(due)), lambda at: due[at].position)
        left = set(range(len(due)))
        for at, first in enumerate(due):
            if at not in left:
                continue
            own: dict[tuple[str, str], NextPlace] = {}
            for other in (at, *by_id[first.place], *(by_spot[first.position] if first.position else ())):
                each = due[other]
                if other in left and (each.station, each.signal) not in own and self._together(first, each):
                    own[each.station, each.signal] = each
                    left.remove(other)
            yield Stop(_by_antenna(list(own.values())))

    def _together(self, one: NextPlace, other: NextPlace) -> bool:
        """Signals may be planned apart, and give one id to two places."""
        if one.position is None or other.position is None:
            return True
        limit_m = self._session.profile.max_place_drift_m if one.place == other.place else SAME_SPOT_M
        return float(apart_m(*one.position, *other.position)) <= limit_m


def _by_antenna(due: list[NextPlace]) -> tuple[NextPlace, ...]:
    """In an order that changes and turns the antenna least often."""
    by_setup = grouped(due, lambda each: each.setup).values()
    return tuple(
        each for own in by_setup for aim in grouped(own, lambda d: d.station).values() for each in aim
    )
