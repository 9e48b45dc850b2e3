"""What a line of text among a table's rows, or a sheet's name, says by its words alone."""

import re
from contextlib import suppress
from datetime import date
from enum import Enum, auto

from measure.errors import InputError
from measure.readers.cells import parse_day
from measure.readers.cells.words import folded
from pipelines.session.journal.form_cells import without_azimuth

_DAY = re.compile(
    r"(?<![\d.])(?:\d\d?\.\d\d\.(?:\d{4}|\d\d)|\d{4}-\d\d-\d\d|\d\d? [^\W\d]{3,9} \d{4})(?!\.?\d)"
)
_DAY_WITH_NO_YEAR = re.compile(
    r"(?<![\d.])(?:[0-2]?\d|3[01])(?:[._-](?:0[1-9]|1[0-2])(?!\d)"
    r"| ?(?:янв|фев|мар|апр|ма[яй]|июн|июл|авг|сен|окт|ноя|дек"
    r"|jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec))"
    r"|\b(?:день|day) ?\d+|\b\d+(?:-?й)? день"
)
_LABELLED = {
    "radial": re.compile(
        r"(?:(?:радиальное )?(?:направление|радиал|radial)[ :]+|напр\. ?)"
        r"(?!ветра|антенны|прихода)(?:(?:№|no\.?) ?)?(.+)",
        re.IGNORECASE,
    ),
    "area": re.compile(r"(?:насел.нный пункт|территория|settlement|area)[ :]+(.+)", re.IGNORECASE),
}
_LIKE_A_NAME = {
    "radial": re.compile(r"[IVXХ]+|[^\W\d]?[ -]?\d{1,3}°?|[^\W\d]|[NSСЮ][EWВЗ]"),
    "area": re.compile(
        r"(?i:(?:[гдспх]|пос|дер|ст|ст-ца|р\.? ?п|н\.? ?п|пгт)\. ?"
        r"|(?:город|село|деревня|пос.лок|станица|хутор|аул|пгт|village|town) )[A-ZА-Я\u0401].*"
    ),
}
_CONTINUED = re.compile(r"[ ,(]*\b(?:продолжение|окончание|continued)\)?$", re.IGNORECASE)
_PAGE_MARK = re.compile(
    r"\W*(?:продолжение|окончание|continued|continuation)(?:\W*$| табл| журн| проток| прилож| на | of | on )"
)
_REMARK = re.compile(
    r"\W*(?:(?:ул|пер|пр|просп|пл|мкр|стр)\.|(?:улица|переулок|проспект|пр-т|микрорайон|страница|page"
    r"|перерыв|обед|дождь|снег|гроза|туман|ветер|погода|примечание|break|lunch|rain|snow|weather|note)\b)"
)
_SPOT_CHECKS = re.compile(
    r"(?:контрольн|дополнительн|отдельн|прочи|выборочн)\w* (?:точк|мест|измерени|замер|пункт)"
    r"|\bвне (?:направлен|радиал|зон|площад|населен)|spot checks?|(?:control|check|extra|additional) p[ol]"
)
_DRAFT = re.compile(r"черновик|копия|\bстар(?:ый|ая|ое)$|\b(?:draft|copy|old|backup)\b|\(\d+\)$")
_SENTENCE_WORDS = 4


class Role(Enum):
    """What a line of text is to the rows below it."""

    NAME = auto()
    REMARK = auto()
    UNCLEAR = auto()


def day_in(text: str) -> date | None:
    """The one date in a text."""
    if len(found := set(_DAY.findall(text))) == 1:
        with suppress(InputError):
            return parse_day(found.pop(), True)
    return None


def day_label(text: str) -> str | None:
    """What tells one day from another, even with no year: `14.05`, `День 2`."""
    found = _DAY.search(text) or _DAY_WITH_NO_YEAR.search(folded(text))
    return found[0] if found else None


def labelled(text: str) -> dict[str, str]:
    """The radial of `Направление 2 (90°)`, or the settlement of `Населенный пункт Мирный`."""
    text = _CONTINUED.sub("", text)
    return {
        name: without_azimuth(found[1]) if name == "radial" else found[1]
        for name, pattern in _LABELLED.items()
        if (found := pattern.fullmatch(text))
    }


def is_like_name(text: str, of: str) -> bool:
    """Whether it is written as a `radial` or an `area` is: `II`, `с. Грузины`."""
    return _LIKE_A_NAME[of].fullmatch(without_azimuth(text)) is not None


def is_page_mark(text: str) -> bool:
    """Whether it says that a table goes on."""
    return bool(_PAGE_MARK.match(folded(text)) or _CONTINUED.search(text))


def is_remark(text: str) -> bool:
    """Whether it plainly begins no group: a page mark, a day, a street, a break or the weather."""
    return bool(is_page_mark(text) or _REMARK.match(folded(text)) or day_label(text))


def is_sentence(text: str) -> bool:
    """Whether it is too long for an id."""
    return len(text.split()) >= _SENTENCE_WORDS


def heads_spot_checks(text: str) -> bool:
    """Whether it says that the rows below are of no radial or settlement."""
    return _SPOT_CHECKS.search(folded(text)) is not None


def is_draft(sheet_name: str) -> bool:
    """Whether a sheet is called a draft or a copy."""
    return _DRAFT.search(folded(sheet_name)) is not None


def role_of(text: str, of: str, inner: str | None, passed: list[str] | None) -> Role:
    """Whether a line of text names the `radial` or `area` of the row below it, which gives none.

    `inner` is that row's zone or square. `passed` has those of the group above, if there is one.
    """
    # A bare number may be the page's.
    if is_like_name(text, of) and not text.isdecimal():
        return Role.NAME
    if is_remark(text) or heads_spot_checks(text):
        return Role.REMARK
    if passed is None or (inner in passed and inner != passed[-1]):
        return Role.NAME
    is_within = bool(passed) and (inner is None or (inner == passed[-1] and len(passed) > 1))
    return Role.REMARK if is_within or is_sentence(text) else Role.UNCLEAR
