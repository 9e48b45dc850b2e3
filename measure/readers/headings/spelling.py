"""A heading taken apart: its name, its unit, a gloss in brackets and a prefix."""

import re
from functools import lru_cache
from typing import NamedTuple

from measure.readers.cells.units import unit_named
from measure.readers.cells.words import folded, word_key
from measure.readers.table.headed import split_heading

_MAX_LETTERS = 200
_LATIN_TWINS = str.maketrans("авекмнорстух", "abekmhopctyx")
_BRACKETS = re.compile(r"(?<!db)(?<!дб)\(([^()]*)\)|\[([^\[\]]*)\]", re.IGNORECASE)
_PREFIX = re.compile(r"^(?:geo|gps|gnss|pos|position|location|loc|wgs ?84|rx|гео|гнсс)[\W_]+", re.IGNORECASE)
_DATUM = re.compile(r"[\W_]+wgs[\W_]?84\W*$", re.IGNORECASE)
# Units that only a heading may state: in a cell, `W` and `с` are points of the compass.
_HEADING_UNITS = {
    "W": "w вт watt watts ватт", "kW": "kw квт", "mW": "mw мвт", "dBW": "dbw дбвт", "dBkW": "dbkw дбквт",
    "V": "v в", "mV": "mv мв", "uV": "uv мкв", "V/m": "v/m в/м", "mV/m": "mv/m мв/м", "uV/m": "uv/m мкв/м",
    "s": "s с sec сек", "ms": "ms мс", "cm": "cm см", "km2": "km2 км2", "m2": "m2 м2", "ha": "ha га",
    "months": "months мес месяцев", "years": "years лет", "days": "days дней",
}  # fmt: skip
_UNIT_OF = {spelling: unit for unit, spellings in _HEADING_UNITS.items() for spelling in spellings.split()}
_LAST_WORD = re.compile(r"(.+?)([\s,(\[_]+)((?:[^\W_]|/)+)[\s.)\]]*", re.DOTALL)
_DB_OF_POWER = re.compile(r"(db|дб) ?(?:\((k?w|к?вт)\)|(?:re|отн)\.? ?1 ?(k?w|к?вт)\b)", re.IGNORECASE)
_PARTS = re.compile(r"[,;]")
# What a gloss may say and leave the column what it is. Any other may change it, as `(required)` does.
_HARMLESS = re.compile(
    r"[\W_]*|[a-zα-ω]|[еу]|[eеu][ _]?(?:изм|meas)\.?|wgs[ -]?84|gps|gnss|гнсс|глонасс"
    r"|[сю]\.? ?ш\.?|[вз]\.? ?д\.?"
    r"|measured|actual|(?:измеренн|фактическ)\w+|изм\.?|факт\.?"
    r"|(?:at the )?input|на входе(?: прибора| приемника)?"
    r"|decimal(?: degrees)?|десятичн\w+(?: град\w*\.?)?|dd|dms|град\W+мин\W+сек\W*|local|местное|мск|msk"
    r"|(?:hh?|чч?|mm|мм|ss|сс|dd|дд|yy|гг|[ :./-])+|yes ?/ ?no|да ?/ ?нет|есть ?/ ?нет"
    r"|iso ?(?:8601)?|reason|причина|1 ?/ ?0|0 ?/ ?1|id|no\.?"
    r"|мп|мз|тп|прд|for the chosen plp|для выбранного plp|(?:after|после) ldpc"
    r"|ids of interfering stations|id мешающих станций|(?:coverage probability|вероятность охвата)\b.*"
)


class Reading(NamedTuple):
    """One way to read a heading."""

    stem: str
    unit: str | None


def latin(text: str) -> str:
    """Lower-case text whose Cyrillic letters that look Latin are made so."""
    return text.translate(_LATIN_TWINS)


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """A heading as it is compared. Look-alike letters are one, since the keyboard layout often slips."""
    return latin(word_key(heading))


def stem_and_unit(heading: str) -> Reading:
    """As `split_heading`, with the units that only a heading may state."""
    stem, unit = split_heading(heading)
    if (last := _LAST_WORD.fullmatch(heading)) and len(stem) > last.start(3):
        word = folded(last[3])
        if word in _UNIT_OF and (len(word) > 1 or last[2].strip()):
            return Reading(last[1], _UNIT_OF[word])
    return Reading(stem, unit)


def _glosses(heading: str) -> list[str]:
    glosses = (first or second for first, second in _BRACKETS.findall(heading[:_MAX_LETTERS]))
    return [part.strip() for gloss in glosses for part in _PARTS.split(gloss)]


@lru_cache(maxsize=4096)
def doubtful_glosses(heading: str) -> tuple[str, ...]:
    """What stands in a heading's brackets and is not known to be harmless in every column."""
    return tuple(
        gloss
        for gloss in _glosses(heading)
        if not (unit_named(gloss) or folded(gloss) in _UNIT_OF or _HARMLESS.fullmatch(folded(gloss)))
    )


@lru_cache(maxsize=4096)
def readings(heading: str) -> tuple[Reading, ...]:
    """The heading's name and unit: as written, then with no gloss, then with no prefix either."""
    heading = _DB_OF_POWER.sub(r"\1\2\3", heading[:_MAX_LETTERS])
    stem, unit = stem_and_unit(heading)
    found = [Reading(stem, unit)]
    if glosses := _glosses(heading):
        stem, outside = stem_and_unit(_BRACKETS.sub(" ", heading).strip())
        inside = (unit_named(gloss) or stem_and_unit(f"x, {gloss}").unit for gloss in glosses)
        unit = unit or outside or next(filter(None, inside), None)
        found.append(Reading(stem, unit))
    found.append(Reading(_DATUM.sub("", _PREFIX.sub("", stem)), unit))
    return tuple(dict.fromkeys(found))


def stated_unit(heading: str) -> str | None:
    """The unit that a heading gives, at its end or in brackets."""
    return readings(heading)[-1].unit
