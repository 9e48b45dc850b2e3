"""Gives rows the ids that the rest of the program works with, and says each that is not as typed."""

import re
from collections.abc import Sequence

from measure.grouping import grouped
from measure.readers.cells.ids import as_it_looks
from pipelines.session.journal import words
from pipelines.session.journal.entry import LAYOUT, Entry
from pipelines.session.journal.form_cells import without_azimuth
from pipelines.session.journal.names import KINDS, Kind, Names
from pipelines.session.journal.notes import Notes, Rank, Spot

_GROUP_IDS = ("station", "signal", "setup", "radial", "zone", "square")
_WHOLE_WITH_POINT = re.compile(r"\d+\.0")
_EXCEL_DAY_NUMBER = re.compile(r"(?:3[6-9]|4\d)\d{3}")
COUNTED = re.compile(r"(?:(?:МП|P|№) ?)?\d{1,3}(?:\.0|[^\W\d])?|[^\W\d]")


def drop_float_points(entries: Sequence[Entry]) -> None:
    """A column whose every id ends in `.0` was saved as numbers by a program such as pandas."""
    for name in _GROUP_IDS:
        own = [entry.values for entry in entries if name in entry.values]
        if all(_WHOLE_WITH_POINT.fullmatch(values[name]) for values in own):
            for values in own:
                values[name] = values[name].removesuffix(".0")


def note_day_numbers(entries: Sequence[Entry], notes: Notes) -> None:
    """Ids such as 46054 among dotted ones: a date that Excel made, shown in another format."""
    for name in ("place", "radial", "zone", "square"):
        ids = [(entry, entry.values[name]) for entry in entries if name in entry.values]
        if any("." in value or "-" in value for _, value in ids):
            for entry, value in ids:
                if _EXCEL_DAY_NUMBER.fullmatch(value):
                    notes.say(words.ID_LIKE_DAY_NUMBER, entry.spot(name), id=value, heading=name)


def note_twins(entries: Sequence[Entry], notes: Notes) -> None:
    """Latin `A` and Cyrillic `А` may be one radial typed in two ways, or two radials. They stay two."""
    for name in LAYOUT:
        spellings: dict[str, str] = {}
        for entry in entries:
            written = entry.values.get(name)
            if written and (first := spellings.setdefault(as_it_looks(written), written)) != written:
                notes.say(words.TWIN_LETTERS, entry.spot(name), written=written, id=first)


def check_foreign_titles(entries: Sequence[Entry], names: Names, notes: Notes) -> None:
    """Rows under the title of a signal or station that the session lacks never mix with its own."""
    for kind in KINDS:
        under = [entry for entry in entries if kind in entry.foreign and kind not in entry.values]
        titles = dict(entry.foreign[kind] for entry in under)
        if len(under) == len(entries) and len(titles) == 1 == len(names.ids(kind)):
            ((title, spot),) = titles.items()
            if not names.foreign_channel(title):
                notes.say(
                    words.FOREIGN_TITLE, spot, title=title, what=words.WHAT[kind], known=_known(names, kind)
                )
            continue
        for title, spot in titles.items():
            notes.refuse(Rank.ID, words.FOREIGN_ROWS(title=title, known=_known(names, kind)), spot)
        for entry in under:
            entry.broken.add(kind)


def resolve_names(entries: Sequence[Entry], names: Names, notes: Notes) -> None:
    """Put the session's ids in place of names and channels."""
    found: dict[tuple[Kind, str], str | None] = {}
    for entry in entries:
        if (label := entry.part.label) is not None:
            entry.values.setdefault("signal", label)
        for kind in KINDS:
            if not names.ids(kind) or (written := entry.values.get(kind)) is None:
                continue
            if (kind, written) not in found:
                found[kind, written] = names.id_of(kind, written)
            if (key := found[kind, written]) is None:
                error = words.UNKNOWN_ID(id=written, known=_known(names, kind))
                notes.refuse(Rank.ID, error, entry.spot(kind))
                entry.broken.add(kind)
                continue
            entry.values[kind] = key
            if kind == "signal" and written == label:
                notes.say(words.SIDE_BY_SIDE, Spot(entry.sheet, entry.line), id=key)
            elif key != written:
                notes.say(words.BY_NAME, entry.spot(kind), written=written, what=words.WHAT[kind], id=key)
        if names.called and (setup := entry.values.get("setup")) and setup not in names.setups:
            error = words.UNKNOWN_ID(id=setup, known=", ".join(names.setups) or "—")
            notes.refuse(Rank.ID, error, entry.spot("setup"))


def apply_titles(entries: Sequence[Entry], names: Names, notes: Notes) -> None:
    """A row that names no signal or station has its title's, or the session's only one."""
    for kind in KINDS:
        known = names.ids(kind)
        beside = {
            part: {entry.values[kind] for entry in own if kind in entry.values}
            for part, own in grouped(entries, lambda entry: id(entry.part)).items()
        }
        for entry in entries if len(known) > 1 else ():
            key, title = entry.implied.get(kind, (None, None))
            if kind in entry.values or kind in entry.broken:
                continue
            # Where other rows name another, a blank cell may be an oversight.
            if key is None or beside[id(entry.part)] - {key}:
                notes.refuse(Rank.ID, words.WHICH[kind](known=_known(names, kind)), entry.spot(kind))
                entry.broken.add(kind)
            else:
                entry.values[kind] = key
                spot = Spot(entry.sheet, entry.line)
                notes.say(words.FROM_TITLE, spot, what=words.WHAT[kind], id=key, title=title)


def _known(names: Names, kind: Kind) -> str:
    return ", ".join(f"{key} ({name})" if name else key for key, name in names.called[kind].items())


def _group(entry: Entry) -> tuple[str, ...]:
    radial, zone, area, square = entry.ids("radial", "zone", "area", "square")
    return tuple(filter(None, (radial, zone) if radial else (area, square)))


def number_places(entries: Sequence[Entry], notes: Notes) -> None:
    """Where each zone or square counts its places anew, a place's id becomes `radial.zone.place`."""
    counted = [entry for entry in entries if COUNTED.fullmatch(entry.values.get("place", ""))]
    grouped_ones = [entry for entry in counted if _group(entry)]
    if not _begins_anew(grouped_ones):
        return
    several = len({entry.values.get("station") for entry in grouped_ones if "radial" in entry.values}) > 1
    firsts = {_group(entry)[0] for entry in grouped_ones}
    short = {first: without_azimuth(first) for first in firsts}
    short = short if len(set(short.values())) == len(firsts) else {first: first for first in firsts}
    latest: dict[tuple[object, ...], tuple[str, object]] = {}
    example = ""
    for entry in counted:
        typed, (place, station) = entry.ids("place", "signal"), entry.ids("place", "station")
        if group := _group(entry):
            prefix = f"{station}-" if several and "radial" in entry.values else ""
            latest[typed] = prefix + ".".join((short[group[0]], *group[1:], place)), station
        elif typed not in latest or (latest[typed][1] == station and entry.values.get("attempt", 1) < 2):
            continue
        entry.values["place"] = latest[typed][0]
        example = example or latest[typed][0]
        notes.say(words.NUMBERED_BY_ZONE, entry.spot("place"), example=example)


def _begins_anew(entries: Sequence[Entry]) -> bool:
    """One id typed twice by mistake is not that: the first id must recur, or most of them."""
    recurring = [
        same
        for same in grouped(
            entries, lambda entry: entry.ids("place", "station", "signal", "attempt")
        ).values()
        if len(set(map(_group, same))) > 1
    ]
    return any(same[0] is entries[0] for same in recurring) or 2 * sum(map(len, recurring)) > len(entries)
