"""Finds, by their headings, the columns of a calibration table that hold what is wanted."""

import re
from dataclasses import replace
from typing import Literal, TypeAlias

from measure.errors import Refusal
from measure.findings import Check, Finding, Where
from measure.readers.cells import split_quantity, word_key
from measure.readers.cells.units import FREQUENCY_UNITS_MHZ
from measure.readers.cells.words import folded
from measure.readers.headings import ANY_GLOSS, IGNORE, NO_OWN, Field, OwnHeadings, Vocabulary
from measure.readers.table.headed import split_heading
from measure.readers.table.numeric import Figures
from measure.text import Text

Quantity: TypeAlias = Literal["antenna_factor", "cable_loss", "preamp_gain"]
Meaning: TypeAlias = Literal["factor", "gain", "loss", "value", "other"]

USUAL_COLUMNS = "frequency_mhz, value_db"
MEANING_NAMES: dict[Meaning, Text] = {
    "factor": Text("the antenna factor", "коэффициент калибровки антенны"),
    "gain": Text("the gain", "усиление"),
    "loss": Text("the loss", "затухание"),
    "value": Text("the value in dB", "значение в дБ"),
}
# What may serve for each quantity, best first.
_SERVES: dict[Quantity | None, tuple[Meaning, ...]] = {
    "antenna_factor": ("factor", "gain", "value"),
    "cable_loss": ("loss", "gain", "value"),
    "preamp_gain": ("gain", "value"),
    None: ("factor", "loss", "gain", "value"),
}
_WORDS: dict[Meaning, str] = {
    "other": r"swr|ксв|uncert|toleran|error|погрешн|неопредел|допуск"
    r"|phase|фаз[аы]|return|\bs(11|22)\b|noise|шум|^(no|n|row|index|no п п|п п)$",
    "factor": r"\b[hv]?ac?f[hv]?\b|ant\w* ?factor|антенн\w* фактор|\bаф\b|калибров|\bk factor|\bк[ак]\b",
    "gain": r"gain|усилен|\bs(21|12)\b|transmission|передач|\b(g|ку)\b",
    "loss": r"loss|atten|затухан|потер|ослаблен|\bil\b",
}
# What the user may map a heading to, with what it then holds and the unit that the name states.
_NAMES: dict[str, tuple[Meaning | None, str | None]] = {
    **{f"frequency_{unit.lower()}": (None, unit) for unit in FREQUENCY_UNITS_MHZ},
    "antenna_factor": ("factor", None),
    "gain_dbi": ("gain", "dBi"),
    "gain_dbd": ("gain", "dBd"),
    "gain": ("gain", None),
    "loss": ("loss", None),
    "value_db": ("value", None),
}
_NAME_OF: dict[Meaning, str] = {
    "factor": "antenna_factor",
    "gain": "gain",
    "loss": "loss",
    "value": "value_db",
}
_HERTZ = "[kmg]?hz|[кмг]?гц"
VOCABULARY = Vocabulary(
    [
        Field(
            "frequency",
            title=Text("the frequency", "частота"),
            pattern=f"^(freq|частот|f( ({_HERTZ}))?$|({_HERTZ})$)",
            glosses=ANY_GLOSS,
        ),
        Field("other", pattern=_WORDS["other"], glosses=ANY_GLOSS),
        *(
            Field(name, title=MEANING_NAMES[meaning], pattern=_WORDS.get(meaning), glosses=ANY_GLOSS)
            for meaning, name in _NAME_OF.items()
        ),
        *(Field(name, units=(unit,), needs_unit=True) for name, (_, unit) in _NAMES.items() if unit),
    ]
)
_POLARISATIONS = {
    "H": re.compile(r"\b(h|haf|afh|hpol|г)\b|\bhor|\bгор"),
    "V": re.compile(r"\b(v|vaf|afv|vpol|в)\b|\bver|\bвер"),
}
_UNIT_MEANINGS: dict[str | None, Meaning] = {"dB/m": "factor", "dBi": "gain", "dBd": "gain"}
_PLAIN_VALUE = re.compile("value|значение|factor|коэффициент|correction|поправка")

_OTHER_QUANTITY = Refusal(
    Text(
        "The column “{heading}” holds {found}, but the file is named for {wanted}.",
        "В столбце «{heading}» — {found}, а файл указан как {wanted}.",
    ),
    Text("Check which file the setting names.", "Проверьте, какой файл указан в настройках."),
)
POLARISATION_ASSUMED = Check(
    "warning",
    "calibration_polarisation",
    "§8",
    Text(
        "The column “{heading}” was used, which may not be for the station's polarisation.",
        "Использован столбец «{heading}», который может не соответствовать поляризации станции.",
    ),
    Text(
        "State the station's polarisation, and give a table that has a column for it.",
        "Укажите поляризацию станции и таблицу, в которой есть столбец для нее.",
    ),
)


def _words(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", folded(heading)))


def _name(heading: str, own: OwnHeadings) -> str:
    """The field that a heading names. Here a leading `#` only marks the line of headings as a comment."""
    field = VOCABULARY.field_of(heading if own.name_of(heading) else heading.lstrip("# "), own)
    return field.name if field else ""


def is_frequency_heading(heading: str, own: OwnHeadings = NO_OWN) -> bool:
    """`Frequency`, `freq_hz`, `Частота, МГц`, `f, МГц`, or a frequency unit alone."""
    return _name(heading, own).startswith("frequency")


def meaning_of(heading: str, own: OwnHeadings = NO_OWN) -> Meaning:
    """What a heading says that its column holds; `value` if it does not say."""
    name = _name(heading, own)
    if name == "other" or own.name_of(heading) == IGNORE:
        return "other"
    return _NAMES.get(name, (None,))[0] or _UNIT_MEANINGS.get(split_heading(f" {heading}")[1], "value")


def with_mapped_units(table: Figures, own: OwnHeadings) -> tuple[Figures, OwnHeadings]:
    """The table and the mapping, with the unit that a mapped name states added to a heading with none."""
    headings, names = dict(table.headings), dict(own.names)
    for at, heading in table.headings.items():
        name = own.name_of(heading) or ""
        if (unit := _NAMES.get(name, (None, None))[1]) and table.unit(at) in (None, "dB"):
            headings[at] = f"{heading}, {unit}"
            names[headings[at]] = name
    return replace(table, headings=headings), replace(own, names=names)


def frequency_column(table: Figures, own: OwnHeadings) -> int:
    """The column that its heading names; in a table of two unnamed columns, the first."""
    named = [at for at, heading in table.headings.items() if is_frequency_heading(heading, own)]
    unnamed = list(table.headings)[:1] if len(table.headings) == 2 else []
    return _only(table, _mapped(table, named, own) or named or unnamed, "frequency", own)


def _mapped(table: Figures, columns: list[int], own: OwnHeadings) -> list[int]:
    return [at for at in columns if own.name_of(table.headings[at]) in VOCABULARY.fields]


def _only(table: Figures, candidates: list[int], name: str, own: OwnHeadings) -> int:
    """The one candidate. Where the columns have headings, the refusal gives the line that chooses one."""
    if len(candidates) == 1 or not all(table.headings.values()):
        return table.only(candidates, VOCABULARY.fields[name].called, USUAL_COLUMNS)
    if candidates:
        raise VOCABULARY.ambiguity(name, [table.headings[at] for at in candidates], own).at(table.name)
    unread = {at: heading for at, heading in table.headings.items() if not _name(heading, own)}
    raise VOCABULARY.absence([name], unread, own).error.at(table.name)


def says_what_it_holds(heading: str) -> bool:
    """Whether a heading marks its table as a calibration, and not as a spectrum."""
    stem, unit = split_heading(heading)
    plain = unit in (None, "dB") and _PLAIN_VALUE.fullmatch(word_key(stem)) is not None
    return plain or meaning_of(heading) in ("factor", "gain", "loss")


def choose_column(
    table: Figures, frequency: int, quantity: Quantity | None, polarisation: str | None, own: OwnHeadings
) -> tuple[int, Meaning, list[Finding]]:
    """The column of values, and what it holds."""
    meanings = {at: meaning_of(heading, own) for at, heading in table.headings.items() if at != frequency}
    numeric = {
        at: meaning for at, meaning in meanings.items() if meaning != "other" and _has_figures(table, at)
    }
    # A polarisation that was not measured is filled with zeros.
    measured = {
        at: meaning
        for at, meaning in numeric.items()
        if _polarisation(table.headings[at]) is None or _has_figures(table, at, but_zero=True)
    }
    serving = [at for at in measured if measured[at] in _SERVES[quantity]]
    for meaning in _SERVES[quantity]:
        if candidates := [at for at in _mapped(table, serving, own) or serving if measured[at] == meaning]:
            column, findings = _by_polarisation(table, candidates, meaning, polarisation, own)
            return column, _from_title(table, quantity) if meaning == "value" else meaning, findings
    wanted = MEANING_NAMES[_SERVES[quantity][0]]
    if measured:
        at, found = next(iter(measured.items()))
        raise _OTHER_QUANTITY(heading=table.headings[at], found=MEANING_NAMES[found], wanted=wanted).at(
            table.name
        )
    unnamed = [at for at in meanings if meanings[at] != "other"]
    return _only(table, unnamed, _NAME_OF[_SERVES[quantity][0]], own), "value", []


def is_polarised(heading: str) -> bool:
    """Whether a heading names one polarisation."""
    return _polarisation(heading) is not None


def _has_figures(table: Figures, column: int, but_zero: bool = False) -> bool:
    quantities = (split_quantity(row.cell(column)) for row in table.rows)
    return any(quantity and not (but_zero and quantity[0] == 0) for quantity in quantities)


def _polarisation(heading: str) -> str | None:
    words = re.sub(r"\bв (дб|мгц)", "", _words(heading))
    return next((name for name, pattern in _POLARISATIONS.items() if pattern.search(words)), None)


def _by_polarisation(
    table: Figures, candidates: list[int], meaning: Meaning, wanted: str | None, own: OwnHeadings
) -> tuple[int, list[Finding]]:
    stated = {at: _polarisation(table.headings[at]) for at in candidates}
    if matching := [at for at in candidates if wanted and stated[at] == wanted]:
        return _only(table, matching, _NAME_OF[meaning], own), []
    if set(stated.values()) == {"H", "V"} or (len(candidates) == 1 and wanted and stated[candidates[0]]):
        alike = [at for at in candidates if stated[at] == stated[candidates[0]]]
        first = _only(table, alike, _NAME_OF[meaning], own)
        return first, [POLARISATION_ASSUMED(Where(file=table.name), heading=table.headings[first])]
    if meaning == "gain" and sorted(str(table.unit(at)) for at in candidates) == ["dBd", "dBi"]:
        candidates = [at for at in candidates if table.unit(at) == "dBi"]
    usual = [at for at in candidates if word_key(table.headings[at]) == "valuedb"]
    return _only(table, usual or candidates, _NAME_OF[meaning], own), []


def _from_title(table: Figures, quantity: Quantity | None) -> Meaning:
    """What the lines above the table say, where they name one quantity and the heading names none."""
    title = _words(" ".join(text for row in table.preamble for text in row.filled))
    named = [meaning for meaning in ("factor", "gain", "loss") if re.search(_WORDS[meaning], title)]
    is_usual = any(word_key(heading) == "valuedb" for heading in table.headings.values())
    return named[0] if len(named) == 1 and named[0] in _SERVES[quantity] and not is_usual else "value"
