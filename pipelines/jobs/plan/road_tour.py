"""The visiting order by driving time, which differs with the direction where streets are one-way."""

from collections.abc import Iterator

import numpy as np

from measure.arrays import FloatArray, IntArray
from pipelines.jobs.plan.road_graph import RoadGraph

_AT_ONCE, _GROUP = 250, 80
_LONGEST_MOVE = 3
_WORTH_MIN = 1e-3


def road_order(graph: RoadGraph, points: FloatArray) -> IntArray:
    """A quick round trip from halt 0 through the others, which it lists. `points` are those of all halts.

    Up to 250 stops are ordered together, and never come out slower than in the order given. More are gathered
    into neighbourhoods by road, and those are taken one after another.
    """
    stops = np.arange(1, len(points))
    if len(stops) <= _AT_ONCE:
        return _round_trip(graph, stops)
    centres = np.array(list(_centres(points, stops)))
    owners = graph.nearest_of(centres)
    centres, order = _round_trip(graph, np.unique(owners[stops])), [np.zeros(1, np.int64)]
    for centre, following in zip(centres, [*centres[1:], 0], strict=True):
        members = stops[owners[stops] == centre]
        for part in np.array_split(members, -(-len(members) // _AT_ONCE)):
            order.append(_through(graph, order[-1][-1], part, following, centre))
    return np.concatenate(order[1:])


def _centres(points: FloatArray, stops: IntArray) -> Iterator[int]:
    """Halves the stops across their longer side until few are left, and gives the middle one of each part."""
    own = points[stops]
    if len(stops) <= _GROUP:
        yield int(stops[np.hypot(*(own - own.mean(axis=0)).T).argmin()])
        return
    for half in np.array_split(stops[np.argsort(own[:, np.ptp(own, axis=0).argmax()], kind="stable")], 2):
        yield from _centres(points, half)


def _round_trip(graph: RoadGraph, stops: IntArray) -> IntArray:
    halts = np.array([0, *stops, 0])
    return np.asarray(halts[quick_path(graph.between(halts))[1:-1]])


def _through(graph: RoadGraph, start: int, stops: IntArray, end: int, centre: int) -> IntArray:
    minutes = np.pad(graph.between(stops, centre), 1)
    minutes[0, 1:-1], minutes[1:-1, -1] = graph.from_halt(start)[stops], graph.to_halt(end)[stops]
    return np.asarray(stops[quick_path(minutes)[1:-1] - 1])


def quick_path(minutes: FloatArray) -> IntArray:
    """From the first row's point to the last's through all: the better of two guesses, each improved."""
    paths = [_improved(minutes, path) for path in (np.arange(len(minutes)), _nearest_first(minutes))]
    return min(paths, key=lambda path: minutes[path[:-1], path[1:]].sum())


def _nearest_first(minutes: FloatArray) -> IntArray:
    path, left = [0], list(range(1, len(minutes) - 1))
    while left:
        path.append(left.pop(int(minutes[path[-1], left].argmin())))
    return np.array([*path, len(minutes) - 1])


def _improved(minutes: FloatArray, path: IntArray) -> IntArray:
    """Reverses a run of stops (2-opt), or else moves a short one (Or-opt), while that saves time."""
    while True:
        ordered = minutes[np.ix_(path, path)]
        better = _reversal(ordered)
        if better is None and (better := _move(ordered)) is None:
            return path
        path = path[better]


def _reversal(minutes: FloatArray) -> IntArray | None:
    ahead, order = np.diagonal(minutes, 1), np.arange(len(minutes))
    gained = np.cumsum(ahead - np.diagonal(minutes, -1))[:-1]
    saved = (ahead[:-1] - gained)[:, None] + ahead[1:] + gained - minutes[:-2, 1:-1] - minutes[1:-1, 2:]
    saved = np.triu(saved, 1)
    first, last = divmod(int(saved.argmax()), len(saved))
    if saved[first, last] < _WORTH_MIN:
        return None
    order[first + 1 : last + 2] = order[last + 1 : first : -1].copy()
    return order


def _move(minutes: FloatArray) -> IntArray | None:
    ahead, order = np.diagonal(minutes, 1), np.arange(len(minutes))
    for length in range(1, min(_LONGEST_MOVE, len(minutes) - 3) + 1):
        firsts = order[1:-length]
        lasts = firsts + length - 1
        freed = ahead[firsts - 1] + ahead[lasts] - minutes[firsts - 1, lasts + 1]
        saved = freed[:, None] + ahead - minutes[:-1, firsts].T - minutes[lasts, 1:]
        saved[(order[:-1] >= firsts[:, None] - 1) & (order[:-1] <= lasts[:, None])] = 0
        run, after = divmod(int(saved.argmax()), len(ahead))
        if saved[run, after] >= _WORTH_MIN:
            moved = order[firsts[run] : lasts[run] + 1]
            return np.insert(np.delete(order, moved), after + 1 - length * (after > lasts[run]), moved)
    return None
