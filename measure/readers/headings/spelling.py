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
# A gloss that makes the column another quantity: `Level (max)`, `Широта (план)`, `Level (mV)`.
_QUALIFIER = re.compile(
    r"\b(?:min|max|peak|std|sd|err|plan|calc|pred|norm|thresh|limit|tx|transm|station|true|magn|pulkovo|sk\b"
    r"|мин|макс|пик|ско\b|погр|план|расч|прогноз|норм|порог|передат|станц|ртпс|истин|магн|пулково|ск\b)|%"
    r"|\b(?:uncert|toler|phase|return|noise|неопред|допуск|фаз|шум)|(?:utc|gmt) ?[+-]"
    r"|^ *(?:[umk]?[vw](?:/m)?|(?:мк|м|к)?вт?(?:/м)?|[um]?s|м?с|linear|раз[аы]?) *$"
)


class Reading(NamedTuple):
    """One way to read a heading."""

    stem: str
    unit: str | None


def latin(text: str) -> str:
    """Lower-case text whose Cyrillic letters that look Latin are made so."""
    return text.translate(_LATIN_TWINS)


def heading_key(heading: str) -> str:
    """A heading as it is compared. Look-alike letters are one, since the keyboard layout often slips."""
    return latin(word_key(heading))


@lru_cache(maxsize=4096)
def readings(heading: str) -> tuple[Reading, ...]:
    """The heading's name and unit: as written, then with no gloss, then with no prefix either."""
    heading = heading[:_MAX_LETTERS]
    stem, unit = split_heading(heading)
    found = [Reading(stem, unit)]
    glosses = [first or second for first, second in _BRACKETS.findall(heading)]
    if glosses and not any(_QUALIFIER.search(folded(gloss)) for gloss in glosses):
        stem, outside = split_heading(_BRACKETS.sub(" ", heading).strip())
        inside = (split_heading(f" {gloss}")[1] or unit_named(gloss.split(",")[0]) for gloss in glosses)
        unit = unit or outside or next(filter(None, inside), None)
        found.append(Reading(stem, unit))
    found.append(Reading(_DATUM.sub("", _PREFIX.sub("", stem)), unit))
    return tuple(dict.fromkeys(found))
