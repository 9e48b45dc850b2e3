"""Stops with one noted time, at which several multiplexes were measured one after another."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import TimeArray
from measure.findings import Check, Finding
from measure.grouping import grouped
from measure.text import Text
from pipelines.stages.place import Place

_LONGEST_PAUSE = np.timedelta64(3, "m")
"""Time enough to retune and save. After a longer silence in a log, the van may have left."""
_HOP_S = 10
"""A log that reaches a multiplex this soon hops between them, and the noted time serves all."""
_LONGEST_TURN = np.timedelta64(5, "m")

FOUND_LATER = Check(
    "note",
    "found_later_in_stop",
    "§12г",
    Text(
        "One time is noted for several multiplexes. This one was found by its frequency in {log}, "
        "{delay_s:.0f} s later.",
        "Для нескольких мультиплексов записано одно время. Этот найден по частоте в {log} на "
        "{delay_s:.0f} с позже.",
    ),
    Text(
        "If that was another place, give the row its own time.",
        "Если это другое место, укажите в строке свое время.",
    ),
)


@dataclass(frozen=True, slots=True)
class SharedStop:
    """From the noted time to the latest at which the van can still have been there."""

    start: np.datetime64
    limit: np.datetime64

    def turn(
        self, own: TimeArray, logged: TimeArray, length: np.timedelta64
    ) -> tuple[np.datetime64, np.datetime64] | None:
        """The window of one multiplex, if the log was busy with others when the stop began.

        `own` are the ascending times of its entries, and `logged` those of all the log's.
        """
        at = np.searchsorted(own, self.start)
        if at == len(own) or own[at] >= self.limit:
            return None
        before = logged[np.searchsorted(logged, self.start) : np.searchsorted(logged, own[at])]
        if (own[at] - self.start) <= np.timedelta64(_HOP_S, "s"):
            return None
        if not len(before) or np.diff(np.array([self.start, *before, own[at]])).max() > _LONGEST_PAUSE:
            return None
        # Entries that run on into the next stop's time are that stop's.
        running = own[at : np.searchsorted(own, own[at] + length)]
        return None if running[-1] >= self.limit else (own[at], min(own[at] + length, self.limit))


def shared_stops(places: Sequence[Place]) -> dict[int, SharedStop]:
    """By row, for the rows with no end that share their setup and start with a row of another signal."""
    stops: dict[int, SharedStop] = {}
    timed = [place for place in places if place.start is not None]
    for of_setup in grouped(timed, lambda place: place.setup).values():
        by_start = grouped(of_setup, lambda place: place.start)
        starts = np.sort(np.array(list(by_start), dtype="datetime64[us]"))
        for start, rows in by_start.items():
            if start is not None and (count := len({place.signal for place in rows})) > 1:
                later = starts[np.searchsorted(starts, start, side="right") :][:1]
                stop = SharedStop(start, min([start + count * _LONGEST_TURN, *later]))
                stops |= {place.row: stop for place in rows if place.entry.end is None}
    return stops


def found_later(place: Place, first: np.datetime64, log: Text) -> list[Finding]:
    """The note for a row whose turn came after the noted time."""
    assert place.start is not None
    delay_s = float((first - place.start) / np.timedelta64(1, "s"))
    return [FOUND_LATER(place.where, log=log, delay_s=delay_s)] if place.counts else []
