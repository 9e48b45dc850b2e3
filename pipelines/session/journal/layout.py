"""Which column of a table holds what. A heading that nearly matches is never passed over."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from measure.errors import InputError
from measure.grouping import grouped
from measure.readers.cells.words import folded
from measure.readers.headings import IGNORE, NO_OWN, doubtful_glosses, heading_key, stated_unit
from measure.readers.headings.words import GLOSS
from measure.readers.table.headed import split_heading
from measure.text import Text
from pipelines.session.journal import words
from pipelines.session.journal.blocks import Block, Naming
from pipelines.session.journal.columns import Column
from pipelines.session.journal.headings import BY_NAME, OTHER_LEVELS, STATED, VOCABULARY
from pipelines.session.journal.names import Names
from pipelines.session.journal.notes import Notes, Rank, Spot

LEVELS = frozenset({"traces", "level_dbuv", "field_dbuv_m", "e_norm_dbuv_m"})
_OF_A_SIGNAL = LEVELS | {"lber", "sigma_sp_db", "artefacts", "no_signal"}
_LEVEL_UNITS = {"dBuV": "level_dbuv", "dBuV/m": "field_dbuv_m", "dBm": "level_dbuv", "dBmV": "level_dbuv"}
# An upper heading that makes those below it something other than what was measured at the place.
_NOT_MEASURED = re.compile(
    r"^(?:по )?(?:план|расчет|прогноз|plan|calc|predict)|^(?:координаты|coordinates of the) "
    r"(?:передат|станц|ртпс|ртс|прд|центра|transm|station)"
)


@dataclass(frozen=True, slots=True)
class Heading:
    """One column's heading, as it was understood."""

    column: int
    text: str
    name: str | None
    """The field; None if it is unknown."""
    group: str | None = None
    """The signal that it stands under, as written or as the session's id."""
    other_level: Column | None = None
    """Set for a level that is not in dBµV."""


@dataclass(frozen=True, slots=True)
class Part:
    """The columns of one signal, with those that all signals share."""

    label: str | None
    columns: dict[str, int]
    headings: dict[str, str]
    other_level: Column | None = None
    """How its levels are typed, if not in dBµV."""


@dataclass(slots=True)
class Layout:
    """A table with its columns matched."""

    block: Block
    headings: list[Heading]
    parts: list[Part] = field(default_factory=list)
    unsettled: set[str] = field(default_factory=set)
    """Fields whose heading is refused. Their absence from the rows is no fault of the rows."""

    @property
    def fields(self) -> set[str]:
        """The names of the columns that it has."""
        return {heading.name for heading in self.headings if heading.name}

    def spot(self, heading: Heading) -> Spot:
        """The cell of a heading."""
        return Spot(self.block.sheet.title, self.block.heading_line(heading.column), heading.column)


@lru_cache(maxsize=4)
def naming(names: Names) -> Naming:
    """Tells the field of a heading, which may also name its signal. A later reading has the answers ready."""

    @lru_cache(maxsize=8192)
    def named(text: str) -> str | None:
        found = VOCABULARY.field_of(text, names.headings)
        if found is None and names.headings.name_of(text) is None and names.mentioned("signal", text):
            found = VOCABULARY.field_of(names.without_signal(text))
        return None if found is None else found.name

    return named


def layout_of(block: Block, names: Names, named: Naming) -> Layout:
    """The headings of a table, with nothing refused yet."""
    headings = [_heading(at, texts, names, named) for at, texts in enumerate(block.headings)]
    read = {one.group for one in headings if one.name in ("level_dbuv", "field_dbuv_m")}
    if names.impedances_ohm and None not in read:
        headings = [one if one.name or one.group in read else _as_level(one, names) for one in headings]
    # Signals that the session does not know show by their columns coming again under another heading.
    for name, same in grouped(headings, lambda heading: heading.name).items():
        uppers = {block.headings[one.column][0] for one in same if len(block.headings[one.column]) > 1}
        if name in _OF_A_SIGNAL and len(uppers) == len(same) > 1:
            headings = [
                replace(one, group=texts[0])
                if one.group is None and len(texts := block.headings[one.column]) > 1 and texts[0] in uppers
                else one
                for one in headings
            ]
    return Layout(block, headings)


def _heading(column: int, texts: tuple[str, ...], names: Names, named: Naming) -> Heading:
    whole, own = " ".join(texts), names.headings
    if any(text.startswith("#") or own.name_of(text) == IGNORE for text in (*texts, whole)):
        return Heading(column, "#", None)
    signals = [found for text in texts if len(found := names.mentioned("signal", text)) == 1]
    group = next(iter(signals[0])) if signals else None
    if own.name_of(whole):
        return Heading(column, whole, named(whole), group)
    if any(_NOT_MEASURED.search(folded(text)) for text in texts[:-1]) and not own.name_of(texts[-1]):
        return Heading(column, whole, named(whole) or named(" ".join(reversed(texts))), group)
    rest = [text for text in texts if named(text) or not names.mentioned("signal", text)] or [whole]
    spellings = [" ".join(rest[start:]) for start in range(len(rest))]
    spellings += [f"{split_heading(rest[-2])[0]} {rest[-1]}"] if len(rest) > 1 else []
    if (text := next((one for one in (rest[-1], *spellings) if own.name_of(one)), None)) is None:
        text = next((one for one in (rest[-1], *spellings) if named(one)), rest[-1])
    return Heading(column, text, named(text), group)


def _as_level(heading: Heading, names: Names) -> Heading:
    """An unknown heading as a level in dBm or dBmV, if it plainly says so or is mapped so."""
    mapped, (stem, unit) = names.headings.name_of(heading.text), split_heading(heading.text)
    known = None if mapped else VOCABULARY.field_of(names.without_signal(stem))
    for name, column in OTHER_LEVELS.items():
        is_mapped = mapped == name and stated_unit(heading.text) in (None, "dB", *column.units)
        if is_mapped or (known and known.name == column.name and unit in column.units):
            return replace(heading, name=column.name, other_level=column)
    return heading


def settle(layout: Layout, names: Names, notes: Notes) -> None:
    """Give the layout its parts, and note all that is wrong with its headings."""
    own = names.headings
    known = [one for one in layout.headings if one.name and _is_sound(one, layout, names, notes)]
    for heading in known:
        if heading.name == STATED:
            notes.say(words.RESULTS_NOT_READ, layout.spot(heading))
    known = [heading for heading in known if heading.name != STATED]
    for label in dict.fromkeys(heading.group for heading in known if heading.group) or [None]:
        part = Part(label, {}, {})
        mine = (heading for heading in known if heading.group in (None, label))
        for name, rivals in grouped(mine, lambda heading: str(heading.name)).items():
            chosen = [one for one in rivals if own.name_of(one.text) == name] or _plainest(
                rivals, layout, names, notes
            )
            if len(chosen) > 1:
                error = VOCABULARY.ambiguity(name, [one.text for one in chosen], own)
                notes.refuse(Rank.HEADING, error, layout.spot(chosen[1]))
            part.columns[name], part.headings[name] = chosen[0].column, chosen[0].text
            part = replace(part, other_level=chosen[0].other_level or part.other_level)
        layout.parts.append(part)
    width = max((len(row.cells) for row in layout.block.rows), default=0)
    beyond = [Heading(at, "", None) for at in range(len(layout.headings), width)]
    unknown = [one for one in (*layout.headings, *beyond) if one.name is None and _has_values(one, layout)]
    for heading in unknown:
        _note_unknown(heading, layout, names, notes)
    if "place" not in layout.fields | layout.unsettled:
        unread = {one.column: one.text for one in layout.headings if one.name is None and one.text != "#"}
        block = layout.block
        error = VOCABULARY.absence(["place"], unread, own).error
        notes.refuse(Rank.HEADING, error, Spot(block.sheet.title, block.head[0].line))
        layout.unsettled.add("place")


def _plainest(rivals: list[Heading], layout: Layout, names: Names, notes: Notes) -> list[Heading]:
    """Of one field's columns, those that no plainer heading outranks. The others are named as unread."""
    match = VOCABULARY.match([one.text for one in rivals])
    if match.unread or len({one.group for one in rivals}) > 1:
        return rivals
    kept = [one for at, one in enumerate(rivals) if at not in match.outranked]
    for one in (rivals[at] for at in match.outranked):
        leave = names.headings.advice(one.text, IGNORE)
        notes.say(words.SIMILAR_COLUMN, layout.spot(one), heading=one.text, known=kept[0].text, leave=leave)
    return kept


def _has_values(heading: Heading, layout: Layout) -> bool:
    rows = layout.block.rows
    return any(row.cell(heading.column) != "" and (heading.text or len(row.filled) > 1) for row in rows)


def _is_sound(heading: Heading, layout: Layout, names: Names, notes: Notes) -> bool:
    if heading.other_level:
        return True
    errors = [problem.error for problem in VOCABULARY.match([heading.text], names.headings).problems]
    column, unit = BY_NAME.get(str(heading.name)), split_heading(heading.text)[1]
    if column and column.name in LEVELS and unit in _LEVEL_UNITS and unit not in column.units:
        errors += [] if column.name == "traces" else [_other_unit(heading, column.name, unit)]
    for error in errors[:1]:
        notes.refuse(Rank.HEADING, error, layout.spot(heading))
        layout.unsettled.add(str(heading.name))
    return not errors


def _other_unit(heading: Heading, name: str, unit: str) -> InputError:
    return words.OTHER_UNIT(heading=heading.text, unit=unit, known=VOCABULARY.fields[name].called)


def _note_unknown(heading: Heading, layout: Layout, names: Names, notes: Notes) -> None:
    """A warning, or a refusal where the column seems to stand for one that the journal lacks."""
    text, own, spot = heading.text, names.headings, layout.spot(heading)
    match = VOCABULARY.match([text], NO_OWN if own.name_of(text) in OTHER_LEVELS else own)
    for problem in match.problems:
        notes.refuse(Rank.HEADING, problem.error, spot)
    if not match.unread:
        return
    if not text:
        notes.say(words.UNKNOWN_COLUMN, spot, heading=f"({heading.column + 1})", advice=words.GIVE_HEADING)
        return
    unit, like = stated_unit(text), VOCABULARY.resembled(text)
    name = like.name if like and like.name in BY_NAME else None
    read = {one.name for one in layout.headings if one.group in (None, heading.group)}
    if name is None and not read & LEVELS:
        name = "field_dbuv_m" if heading_key(text) == "e" else _LEVEL_UNITS.get(str(unit))
    elif name == "level_dbuv" and unit == "dBuV/m":
        name = "field_dbuv_m"
    leave = own.advice(text, IGNORE)
    if name is None:
        notes.say(words.UNKNOWN_COLUMN, spot, heading=text, advice=words.NAME_IT(leave=leave))
    elif name in read:
        notes.say(words.SIMILAR_COLUMN, spot, heading=text, known=VOCABULARY.fields[name].called, leave=leave)
    else:
        if unit and unit not in BY_NAME[name].units:
            error = _other_unit(heading, name, unit)
            other = next((key for key, column in OTHER_LEVELS.items() if unit in column.units), None)
            if other and names.impedances_ohm and "field_dbuv_m" not in read:
                error = InputError(error.cause, own.advice(text, other))
            else:
                error = InputError(error.cause, Text.joined([error.mend, leave], " "))
        else:
            cause = words.NEAR(heading=text, known=VOCABULARY.fields[name].called)
            cause = Text.joined([cause, GLOSS(heading=text)], " ") if doubtful_glosses(text) else cause
            error = InputError(cause, words.OR_OWN(advice=own.advice(text, name)))
        notes.refuse(Rank.HEADING, error, spot)
        layout.unsettled.add(name)
