"""Sweeps that are met twice, and files that belong to an attempt which is set aside (ruling R22)."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Generic, TypeVar

import numpy as np

from measure.findings import Check, Finding
from measure.readers.model import Sweeps
from measure.text import Text
from pipelines.stages.place import Place

Owner = TypeVar("Owner")
_NAMES_SHOWN = 3

SWEEPS_COPIED = Check(
    "warning",
    "sweeps_copied",
    "§13б",
    Text(
        "Sweeps in {names} are copies of others ({count} in all). Each is counted once.",
        "Спектры в {names} повторяют уже учтенные (всего {count}). Каждый учтен один раз.",
    ),
    Text("Remove the copies.", "Удалите копии."),
)
SET_ASIDE_FILES = Check(
    "warning",
    "traces_of_other_attempt",
    "§13б",
    Text(
        "`traces` also matches {names}, of the row in line {line}, which is excluded or superseded. Those "
        "sweeps are left out.",
        "Под `traces` подходит и {names} из исключенной или замененной строки {line}. Эти спектры не учтены.",
    ),
    Text("Name only this attempt's files.", "Укажите только файлы этой попытки."),
)
SAME_FILES = Check(
    "warning",
    "traces_of_both_attempts",
    "§13б",
    Text(
        "This row and the one in line {line}, which is excluded or superseded, name the same files "
        "({names}), "
        "so the attempts cannot be told apart. All the sweeps are used.",
        "В этой строке и в исключенной или замененной строке {line} указаны одни и те же файлы ({names}), "
        "поэтому попытки неразличимы. Учтены все спектры.",
    ),
    Text("Name each attempt's own files.", "Укажите для каждой попытки ее собственные файлы."),
    holds="doubt",
    covers=("names", "count"),
)


class SweepOwners(Generic[Owner]):
    """Who had each sweep first. A copy has the same time and the same level at every point."""

    def __init__(self) -> None:
        self._owners: dict[tuple[Hashable, int, int], Owner] = {}

    def new_in(
        self, sweeps: Sweeps, owner: Owner, scope: Hashable = None
    ) -> tuple[Sweeps | None, list[Owner]]:
        """The sweeps not met before in this scope, if any, and the first owner of each of the others."""
        kept, earlier = [], []
        for at, time in enumerate(sweeps.times.astype("datetime64[us]").view(np.int64).tolist()):
            key = scope, time, hash(sweeps.levels[at].tobytes())
            if key in self._owners:
                earlier.append(self._owners[key])
            else:
                self._owners[key] = owner
                kept.append(at)
        if not (earlier and kept):
            return None if earlier else sweeps, earlier
        power = None if sweeps.channel_power is None else sweeps.channel_power[kept]
        levels, times, lines = sweeps.levels[kept], sweeps.times[kept], sweeps.lines[kept]
        return replace(sweeps, levels=levels, times=times, lines=lines, channel_power=power), earlier


def leave_out_set_aside(places: Sequence[Place], files: dict[int, list[str]]) -> Iterator[Finding]:
    """Take from each row that counts the files of rows set aside, unless that would leave it none.

    `files` holds the files that each row matches.
    """
    aside: dict[tuple[str, str], Place] = {}
    for place in sorted(places, key=lambda place: -len(files[place.row])):
        if place.status not in ("measured", "planned"):
            aside |= {(place.signal, name): place for name in files[place.row]}
    for place in places if aside else ():
        shared = {
            name: aside[place.signal, name] for name in files[place.row] if (place.signal, name) in aside
        }
        if place.counts and shared:
            yield from _leave_out(place, shared, files)


def _leave_out(place: Place, shared: Mapping[str, Place], files: dict[int, list[str]]) -> Iterator[Finding]:
    """A file that both rows match belongs to the one that names it more narrowly."""
    own = set(files[place.row])
    theirs = {name: other for name, other in shared.items() if not own <= set(files[other.row])}
    if theirs and len(theirs) < len(own):
        files[place.row] = [name for name in files[place.row] if name not in theirs]
        yield SET_ASIDE_FILES(place.where, names=listed(list(theirs)), line=next(iter(theirs.values())).line)
    unclear = [other for other in shared.values() if own == set(files[other.row]) or len(theirs) == len(own)]
    if unclear:
        names = files[place.row]
        yield SAME_FILES(place.where, names=listed(names), count=len(names), line=unclear[0].line)


def listed(names: Sequence[str]) -> str:
    """The first few distinct names."""
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_NAMES_SHOWN]) + (", …" if len(distinct) > _NAMES_SHOWN else "")
