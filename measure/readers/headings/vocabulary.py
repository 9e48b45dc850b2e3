"""The fields that one kind of table may have, and which of a file's columns holds each."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import PurePath

from measure.errors import InputError
from measure.findings import Finding
from measure.readers.cells.words import folded, word_key
from measure.readers.headings import words
from measure.readers.headings.own import IGNORE, NO_OWN, OwnHeadings
from measure.readers.headings.spelling import (
    doubtful_glosses,
    heading_key,
    latin,
    readings,
    stated_unit,
    stem_and_unit,
)
from measure.readers.table import Table, cell_name
from measure.text import Text

_SIMILARITY = 0.8
_MISSPELT = 0.9
_MIN_STEM_LETTERS = 4
_MOST_LISTED = 20
_OWN_COLUMN = "#"
_ROW_NUMBERS = {heading_key(text) for text in ("№", "№ п/п", "п/п", "N", "row", "index", "Unnamed: 0")}
# How a heading came to name its field, surest first.
_MAPPED, _ALIAS, _TRIMMED, _PATTERN = range(4)
ANY_GLOSS = ".*"
"""For a field that no result rests on, or whose reader weighs the whole heading itself."""


@dataclass(frozen=True, slots=True)
class Field:
    """One thing that a column may hold."""

    name: str
    """Its plainest heading, and what the user maps a heading to."""
    aliases: str = ""
    """Other headings in either language, separated by `;`."""
    units: tuple[str, ...] = ()
    """The units that may follow the heading, as `unit_named` gives them. Any other makes it another field."""
    title: Text | None = None
    """What a message calls it, if not by its name."""
    needs_unit: bool = False
    """An alias counts only with its unit: `Level` alone is not `level_dbm`."""
    pattern: str | None = None
    """Searched for in the heading's lower-case words, joined by spaces, where no field has it as an alias."""
    ranked: bool = False
    """Several columns are no ambiguity: the earliest alias is taken, as `name` is before `name:en`."""
    glosses: str | None = None
    """Matches the lower-case glosses that are harmless here, beyond those that are so in every column."""

    def suits(self, heading: str) -> bool:
        """Whether the heading's unit, if any, is this field's. Plain dB may be short for any dB unit."""
        unit = stated_unit(heading)
        is_short = unit == "dB" and any(one.startswith("dB") for one in self.units)
        return not unit or not self.units or unit in self.units or is_short

    @property
    def called(self) -> Text:
        """Its title, or else its name."""
        return self.title or Text(self.name, self.name)


@dataclass(frozen=True, slots=True)
class Problem:
    """A refusal with no location yet, and the column that it is about, counted from 0."""

    error: InputError
    column: int | None = None
    name: str | None = None
    """The field that is left with no column."""

    def at(self, file: str | PurePath, table: Table) -> InputError:
        """The refusal, with its file and the cell of its heading."""
        cell = table.sheet if self.column is None else cell_name(table.sheet, table.heading_line, self.column)
        return self.error.at(file, table.heading_line, cell)


@dataclass(frozen=True, slots=True)
class Match:
    """What a row of headings holds. Columns are counted from 0."""

    positions: dict[str, int]
    """By field. An ambiguous field is absent."""
    candidates: dict[str, list[int]]
    """Every column that may hold each field, for a reader that takes several."""
    unread: dict[int, str]
    """The headings that name nothing, but for row numbers, `# own columns` and those mapped to `ignore`."""
    problems: list[Problem]
    outranked: dict[int, Finding]
    """The columns left unread for one with a plainer heading, each with the warning that says so."""


class Vocabulary:
    """The fields of one kind of table."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self.fields = {field.name: field for field in fields}
        self._whole: dict[str, dict[str, int]] = {}
        self._stems: dict[str, dict[str, int]] = {}
        for field in self.fields.values():
            spellings = (field.name, *filter(None, map(str.strip, field.aliases.split(";"))))
            for order, spelling in enumerate(spellings):
                stem, unit = stem_and_unit(spelling)
                if unit is not None or order == 0 or not field.needs_unit:
                    self._whole.setdefault(heading_key(spelling), {}).setdefault(field.name, order)
                key = heading_key(stem if unit in field.units else spelling)
                self._stems.setdefault(key, {}).setdefault(field.name, order)
        self._patterns: list[tuple[str, Callable[[str], str], re.Pattern[str]]] = [
            (name, spell, re.compile(spell(field.pattern)))
            for spell in (str, latin)
            for name, field in self.fields.items()
            if field.pattern
        ]

    def field_of(self, heading: str, own: OwnHeadings = NO_OWN) -> Field | None:
        """The one field that a heading names; None if it names none or several."""
        named = self._named(heading, own.name_of(heading))
        return self.fields[next(iter(named))] if len(named) == 1 else None

    def knows(self, own: OwnHeadings = NO_OWN) -> Callable[[str], bool]:
        """The test by which `read_table` finds the row of headings."""
        return lambda heading: bool(self._named(heading, own.name_of(heading)))

    def resembled(self, heading: str) -> Field | None:
        """The field that a heading misspells, shortens or adds words to: for advice, never for reading."""
        if named := self._spelled(heading, lambda _name: True):
            return self.fields[next(iter(named))]
        key = heading_key(readings(heading)[-1].stem)
        if key.isdigit():  # A spectrum has hundreds of such headings, and a number resembles no word.
            return None
        close = get_close_matches(key, self._stems, n=1, cutoff=_SIMILARITY) or [
            known
            for known in self._stems
            if (
                min(len(known), len(key)) >= _MIN_STEM_LETTERS
                and (key.startswith(known) or known.startswith(key))
            )
            or (len(key) >= 3 and sorted(key) == sorted(known))
        ]
        fields = [self.fields[name] for name in self._stems[max(close, key=len)]] if close else []
        return max(fields, key=lambda field: field.suits(heading), default=None)

    def match(
        self,
        headings: Sequence[str],
        own: OwnHeadings = NO_OWN,
        needed: Iterable[str | Sequence[str]] = (),
        several: Collection[str] = (),
    ) -> Match:
        """Each field's column, and all that is wrong with the headings.

        Args:
            headings: As written.
            own: The user's mapping.
            needed: The fields that must be there; of a group of names, any one.
            several: The fields that may have several columns. `positions` gives the first.
        """
        claims: dict[str, dict[int, tuple[int, int]]] = {}
        unread, problems = {}, []
        for at, heading in enumerate(headings):
            mapped = own.name_of(heading, headings)
            named = self._named(heading, mapped)
            if error := self._fault(heading, mapped, named, own):
                problems.append(Problem(error, at, next(iter(named), None)))
            elif named:
                ((name, rank),) = named.items()
                claims.setdefault(name, {})[at] = rank
            elif not (mapped == IGNORE or heading[:1] == _OWN_COLUMN or heading_key(heading) in _ROW_NUMBERS):
                unread[at] = heading
        candidates = {name: self._surest(name, ranks) for name, ranks in claims.items()}
        positions = {}
        for name, columns in candidates.items():
            if len(columns) == 1 or name in several:
                positions[name] = columns[0]
            else:
                rivals = [headings[at] for at in columns]
                problems.append(Problem(self.ambiguity(name, rivals, own), columns[1], name))
        for group in needed:
            names = [group] if isinstance(group, str) else group
            if not any(name in positions or name in (one.name for one in problems) for name in names):
                problems.append(self.absence(names, unread, own))
        outranked = {
            at: words.OUTRANKED(
                heading=headings[at], read=headings[taken], advice=own.advice(headings[at], IGNORE)
            )
            for name, taken in positions.items()
            for at, (how, _) in claims[name].items()
            if _MAPPED < claims[name][taken][0] < how
        }
        return Match(positions, candidates, unread, problems, outranked)

    def ambiguity(self, name: str, headings: Sequence[str], own: OwnHeadings) -> InputError:
        """The refusal of several columns that may each hold one field."""
        cause = words.SEVERAL_COLUMNS(what=self.fields[name].called, headings=_listed(headings))
        if len(set(map(folded, headings))) < len(headings):
            return InputError(cause, words.SAME_HEADING)
        if own.name_of(headings[-1]) == name:
            return InputError(cause, own.advice(headings[-1], IGNORE))
        return InputError(cause, own.advice(headings[0], name))

    def passed_over(self, found: Match, own: OwnHeadings) -> list[Finding]:
        """Warnings for a reader that ignores unknown columns: the outranked, and the doubtfully glossed."""
        glossed = [
            words.GLOSSED(heading=heading, advice=own.advice(heading, near.name))
            for heading in filter(doubtful_glosses, found.unread.values())
            if (near := self.resembled(heading)) and near.name not in found.candidates and near.suits(heading)
        ]
        return [*found.outranked.values(), *glossed]

    def absence(self, names: Sequence[str], unread: dict[int, str], own: OwnHeadings) -> Problem:
        """The refusal of a table with none of these fields. It points to the likeliest unread column."""
        field, unread = self.fields[names[0]], {at: heading for at, heading in unread.items() if heading}
        if not unread:
            cause = words.NO_COLUMN_AT_ALL(what=field.called)
            return Problem(InputError(cause, words.ADD_COLUMN(name=field.name)), None, field.name)
        fitting = {
            at: [
                name
                for name in names
                if self.fields[name].suits(heading)
                and (self.fields[name].units or stated_unit(heading) in (None, "dB"))
            ]
            for at, heading in unread.items()
        }
        suited = [at for at in unread if fitting[at]]
        alike = {
            at: near.name
            for at in suited
            if (near := self.resembled(unread[at])) and near.name in fitting[at]
        }
        at = next(iter(alike or suited)) if alike or len(suited) == 1 else None
        if at is None:
            mend = own.advice(words.A_HEADING, field.name)
        else:
            mend = own.advice(unread[at], alike.get(at, fitting[at][0]))
        mend = mend if suited else words.ADD_COLUMN(name=field.name)
        cause = words.NO_COLUMN(what=field.called, headings=_listed(list(unread.values())))
        return Problem(InputError(cause, mend), at if alike else None, field.name)

    def _named(self, heading: str, mapped: str | None) -> dict[str, tuple[int, int]]:
        """The fields that a heading may name, each with how it does and the number of its alias."""
        if mapped is not None and mapped in self.fields:
            return {mapped: (_MAPPED, 0)}
        if mapped == IGNORE or heading.startswith(_OWN_COLUMN) or not word_key(heading):
            return {}
        glosses = doubtful_glosses(heading)
        return self._spelled(heading, lambda name: all(self._is_harmless(gloss, name) for gloss in glosses))

    def _is_harmless(self, gloss: str, name: str) -> bool:
        """Whether the field allows for the gloss, or has it as another of its names, as a translation is."""
        allowed = self.fields[name].glosses
        if allowed and re.fullmatch(allowed, folded(gloss)):
            return True
        return name in self._stems.get(heading_key(stem_and_unit(gloss).stem), {})

    def _spelled(self, heading: str, bears_glosses: Callable[[str], bool]) -> dict[str, tuple[int, int]]:
        for step, (stem, unit) in enumerate(readings(heading)):
            found = {
                name: order
                for name, order in self._stems.get(heading_key(stem), {}).items()
                if unit in self.fields[name].units or (unit is None and not self.fields[name].needs_unit)
            }
            if not found and unit != "%":
                found = self._whole.get(heading_key(stem if step and not unit else heading), {})
            found = {name: order for name, order in found.items() if not step or bears_glosses(name)}
            if found:
                return {name: (_TRIMMED if step else _ALIAS, order) for name, order in found.items()}
        spaced = " ".join(re.findall(r"[^\W_]+|%", folded(heading)))
        for name, spell, pattern in self._patterns:
            if pattern.search(spell(spaced)):
                return {name: (_PATTERN, 0)} if bears_glosses(name) else {}
        return {}

    def _fault(
        self, heading: str, mapped: str | None, named: Collection[str], own: OwnHeadings
    ) -> InputError | None:
        if len(named) > 1:
            cause = words.SEVERAL_FIELDS(heading=heading, names=", ".join(named))
            return InputError(cause, own.advice(heading, next(iter(named))))
        if mapped is not None and mapped in self.fields:
            unit, units = stated_unit(heading), self.fields[mapped].units
            if not self.fields[mapped].suits(heading):
                cause = words.OTHER_UNIT(heading=heading, unit=unit, name=mapped, units=", ".join(units))
                return InputError(cause, words.CONVERT)
        elif mapped and not named and (close := get_close_matches(mapped, self.fields, 1, _MISSPELT)):
            return InputError(
                words.MISSPELT_NAME(heading=heading, name=mapped), own.advice(heading, close[0])
            )
        return None

    def _surest(self, name: str, ranks: dict[int, tuple[int, int]]) -> list[int]:
        """Surest first: a mapped column, a plain alias, one with a gloss or prefix, and a pattern."""

        def sureness(at: int) -> tuple[int, int]:
            how, order = ranks[at]
            return (how, order) if self.fields[name].ranked else (how, 0)

        best = min(map(sureness, ranks))
        return [at for at in ranks if sureness(at) == best]


def _listed(headings: Sequence[str]) -> Text:
    quoted = [Text(f"“{heading}”", f"«{heading}»") for heading in headings[:_MOST_LISTED]]
    return Text.joined([*quoted, *["…"] * (len(headings) > _MOST_LISTED)])
