"""Blank cells that mean "same as above", told from the blank cells of a spot check.

A row with no radial, zone, area or square joins the group above it only if the table is kept that way and the
row belongs there. Either reading is said.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_low

from pipelines.session.journal import words
from pipelines.session.journal.entry import INNER, LAYOUT, Entry
from pipelines.session.journal.notes import Notes

_LOOKED_BACK = 50
_M_PER_DEG = 111_200.0
# A zone is 100 m across and a square 500 m; a settlement's places lie within a few squares of each other.
_ZONE_REACH_M, _SQUARE_REACH_M, _AREA_REACH_M = 300.0, 750.0, 3000.0


@dataclass(slots=True)
class _Run:
    """The rows that name one zone, square or settlement, and the rows below that leave it blank."""

    named: list[Entry]
    blank: list[Entry] = field(default_factory=list)

    @property
    def reach_m(self) -> float:
        values = self.named[0].values
        return _ZONE_REACH_M if "zone" in values else _SQUARE_REACH_M if "square" in values else _AREA_REACH_M


def fill_blanks(entries: Sequence[Entry], several: Sequence[str], notes: Notes) -> None:
    """Give the rows of one table their ids. `several` names the columns whose blank needs a meaning."""
    for name in several:
        _fill_ids(entries, name, notes)
    _fill_places(entries, notes)


def fill_groups(entries: Sequence[Entry], notes: Notes) -> None:
    """Give the rows of one signal their radials, zones, settlements and squares, across sheets and pages."""
    for outer, inner in INNER.items():
        _fill_outer(entries, outer, inner, notes)
    runs = _runs(entries)
    once = sum(
        len({entry.values.get("place") for entry in run.named}) == 1 and bool(run.blank) for run in runs
    )
    throughout = sum(len({entry.values.get("place") for entry in run.named}) > 1 for run in runs)
    usual = median_low([len(run.named) for run in runs] or [0])
    for run in runs:
        _fill_run(run, once > throughout, once > max(1, len(runs) / 2), usual, notes)


def _take(entry: Entry, above: Entry, names: Sequence[str], notes: Notes) -> None:
    for name in names:
        if name in above.values and entry.is_blank(name):
            entry.values[name] = above.values[name]
            spot = entry.spot(name)
            if spot.column is not None:
                notes.say(words.FILLED_DOWN, spot, heading=spot.heading)
        elif name in above.broken:
            entry.broken.add(name)


def _fill_ids(entries: Sequence[Entry], name: str, notes: Notes) -> None:
    """A station or signal that is written only where it changes. One forgotten cell is not that."""
    followers = [below.is_blank(name) for above, below in pairwise(entries) if name in above.values]
    if 2 * sum(followers) > len(followers):
        for above, entry in pairwise(entries):
            _take(entry, above, [name], notes)


def _fill_places(entries: Sequence[Entry], notes: Notes) -> None:
    """Form 4 names a place once for the lines of all its transmitters."""
    seen: set[tuple[object, ...]] = set()
    for above, entry in pairwise(entries):
        seen.add(above.ids("station", "signal", "attempt"))
        own = entry.ids("station", "signal", "attempt")
        same_spot = entry.is_blank("lat") or entry.ids("lat", "lon") == above.ids("lat", "lon")
        if entry.is_blank("place") and any(own) and own not in seen and same_spot:
            _take(entry, above, ["place", "lat", "lon"], notes)
            if entry.ids("station") != above.ids("station") and "area" in above.values:
                _take(entry, above, ["interference"], notes)
        else:
            seen = set()


def _fill_outer(entries: Sequence[Entry], outer: str, inner: str, notes: Notes) -> None:
    """A zone with no radial is on the radial above, unless the zones' numbers begin again."""
    above: Entry | None = None
    passed: list[object] = []
    for entry in entries:
        own = entry.values.get(inner)
        if not entry.is_blank(outer):
            same = above is not None and above.ids(outer) == entry.ids(outer)
            above, passed = entry, [*(passed if same else ()), own]
        elif own is not None and above is not None:
            is_repeat = entry.values.get("attempt", 1) > 1
            if own == passed[-1] or own not in passed or is_repeat:
                _take(entry, above, [outer], notes)
                passed += [] if is_repeat else [own]
            else:
                above = None


def _runs(entries: Sequence[Entry]) -> list[_Run]:
    runs: list[_Run] = []
    run: _Run | None = None
    listed: set[object] = set()
    for entry in entries:
        place = entry.values.get("place")
        first = run.named[0] if run else entry
        is_listed = place in listed and (
            entry.values.get("attempt", 1) > 1
            or (_other_station(entry, first) and "zone" in first.values)
            or (run is not None and _is_retry(entry, run))
        )
        listed.add(place)
        if entry.turned or (is_listed and all(map(entry.is_blank, LAYOUT))):
            continue
        if run is not None and _leaves_blank(entry, first):
            run.blank.append(entry)
        elif run is not None and not run.blank and entry.ids(*LAYOUT) == first.ids(*LAYOUT):
            run.named.append(entry)
        elif any(entry.ids(*LAYOUT)) or entry.broken & set(LAYOUT):
            runs.append(run := _Run([entry]))
        else:
            run = None
    return runs


def _other_station(one: Entry, other: Entry) -> bool:
    return len({one.values.get("station"), other.values.get("station")} - {None}) > 1


def _is_retry(entry: Entry, run: _Run) -> bool:
    return any(
        other.ids("place") == entry.ids("place") and _other_station(entry, other)
        for other in (*run.named, *run.blank)
    )


def _leaves_blank(entry: Entry, first: Entry) -> bool:
    """Whether a row says less of where it lies than the first of a group does, and nothing else."""
    blank = [name for name in LAYOUT if entry.is_blank(name)]
    agrees = all(
        entry.ids(name) == first.ids(name) and name in entry.values for name in LAYOUT if name not in blank
    )
    return agrees and any(not first.is_blank(name) and name not in first.dashed for name in blank)


def _fill_run(run: _Run, named_once: bool, is_habit: bool, usual_rows: int, notes: Notes) -> None:
    first, members, ended = run.named[0], list(run.named), False
    parted = False
    for entry in run.blank:
        parted = parted or entry.parted
        gaps_m = [gap for other in members[-_LOOKED_BACK:] if (gap := _apart_m(entry, other)) is not None]
        is_near = min(gaps_m) <= run.reach_m if gaps_m else None
        alike = _shape(entry) == _shape(members[-1])
        same_station = "zone" not in first.values or not _other_station(entry, first)
        if is_near is None:
            is_next = entry.sheet == members[-1].sheet and entry.line <= members[-1].line + 1
            belongs = is_habit and not ended and is_next
        else:
            is_cut_short = entry.sheet != first.sheet and len(members) < usual_rows and not ended
            belongs = is_near and (named_once or is_cut_short)
        if belongs and alike and same_station and not parted:
            _take(entry, first, LAYOUT, notes)
            members.append(entry)
            continue
        ended = True
        # Words alone under `place` may be a heading.
        parted = parted or (not alike and entry.values.keys() == {"place"})
        name = "zone" if "zone" in first.values else "square" if "square" in first.values else "area"
        in_doubt = is_near or (alike and (is_habit or is_near is None))
        if not any(entry.ids(*LAYOUT)):
            notes.say(words.SPOT_CHECKS_IN_DOUBT if in_doubt else words.SPOT_CHECKS, entry.spot(name))
        elif name == "square" and in_doubt:
            notes.say(words.SQUARE_FROM_GRID, entry.spot(name))


def _apart_m(one: Entry, other: Entry) -> float | None:
    """On a plane, which is near enough over a few kilometres."""
    for names in (("lat", "lon"), ("planned_lat", "planned_lon")):
        lat, lon, other_lat, other_lon = (*one.ids(*names), *other.ids(*names))
        if None not in (lat, lon, other_lat, other_lon):
            east_deg = ((lon - other_lon + 180) % 360 - 180) * math.cos(math.radians(lat))
            return _M_PER_DEG * math.hypot(lat - other_lat, east_deg)
    return None


def _shape(entry: Entry) -> tuple[str, int]:
    """What the ids of one series share: `A-1.3.1` is like `A-1.3.2`, and unlike `S1` or `7`."""
    parts = re.split(r"\d+", str(entry.values.get("place", "")))
    return (parts[0], len(parts)) if len(parts) > 1 else ("", 0)
