"""Stored messages as a signed document words them: the fact, with no key, column or setting of the program.

The terminal and the web report keep the keys and the advice, which are for the person who mends the session.
"""

import re

from measure.findings import Finding
from measure.setting_names import SETTING_NAMES, VALUE_NAMES, unit_of
from measure.text import Lang, Text

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_RATIO = re.compile(r"(?<![\w.,/-])(\d(?:[.,]\d+)?)e(-\d\d?)(?![\w/-]|\.\w)")
_RULING = re.compile(r" \((?:rulings?|решение|толковани[ея]) R\d+(?:(?:,| and| и) R\d+)*\)")
_ASIDE = re.compile(r" \(`[^`()]+`[^()]*\)")
"""Keys in brackets after a fact that is already in words."""
_VALUE = r"-?\d+(?:[.,]\d+)?(?:e[-+]\d+)?|[a-z]+(?:-[a-z]+)?"
_SET = re.compile(rf"`?\b([a-z][a-z_]+)`? = ({_VALUE})(?:( in place of | вместо )({_VALUE}))?`?")
_QUOTED = re.compile(r"`(?:(equipment|setups\.[^`]+)\.)?([a-z][a-z_]*)`")
_SETUP = Text("{name}, setup {setup}", "{name}, комплект {setup}")
_FACTS = {
    "setting_read_as": Text(
        "A value in the survey's settings was typed irregularly, and was read in its evident sense.",
        "Значение в исходных данных записано с отступлением от формы и прочитано по очевидному смыслу.",
    ),
    "settings_file_name": Text(
        "The survey's settings were read from this file.", "Исходные данные прочитаны из этого файла."
    ),
    "settings_file_unread": Text(
        "This second file of settings was not used.", "Этот второй файл исходных данных не использован."
    ),
    "journal_not_named": Text(
        "This journal was not used in the results.", "Этот журнал при обработке не использован."
    ),
    "log_not_found": Text(
        "A log that the survey's settings name was not found: {path}.",
        "Не найден файл, указанный в исходных данных: {path}.",
    ),
    "acceptance_lapsed": Text(
        "A departure accepted earlier (“{reason}”) no longer applies: its data have changed or are mended.",
        "Ранее принятое отступление («{reason}») больше не действует: данные изменились или исправлены.",
    ),
    "traces_of_other_attempt": Text(
        "The spectra {names} belong to an excluded or superseded attempt (line {line}), and are left out.",
        "Спектры {names} относятся к исключенной или замененной попытке (строка {line}) и не учтены.",
    ),
}
"""Findings whose own message is about the program's files."""


def powers_of_ten(written: str) -> str:
    """`2.5e-08` as `2.5·10⁻⁸`, wherever it stands as a number."""
    return _RATIO.sub(lambda found: f"{found[1]}·10{str(int(found[2])).translate(_SUPERSCRIPTS)}", written)


def _value(written: str, key: str, lang: Lang) -> str:
    if written in VALUE_NAMES:
        return VALUE_NAMES[written][lang]
    return (written.replace(".", ",") if lang == "ru" else written) + unit_of(key)[lang]


def _reworded(written: str, lang: Lang) -> str:
    def setting(found: re.Match[str]) -> str:
        key, value, instead, usual = found.groups()
        if key not in SETTING_NAMES:
            return found[0]
        stated = f"{SETTING_NAMES[key][lang]} = {_value(value, key, lang)}"
        return stated + instead + _value(usual, key, lang) if instead else stated

    def quoted(found: re.Match[str]) -> str:
        table, key = found.groups()
        name = SETTING_NAMES.get(key) or Text.joined([key.replace("_", " ")])
        if table and table != "equipment":
            name = _SETUP(name=name, setup=table.partition(".")[2])
        return f"«{name.ru}»" if lang == "ru" else f"“{name.en}”"

    bare = _ASIDE.sub("", _RULING.sub("", written))
    return powers_of_ten(_QUOTED.sub(quoted, _SET.sub(setting, bare)))


def in_plain_words(text: Text) -> Text:
    """Each setting and column by its name, ratios as powers of ten, and no ruling's number."""
    return Text(_reworded(text.en, "en"), _reworded(text.ru, "ru"))


def fact_of(finding: Finding) -> Text:
    """What a signed document says of a finding."""
    if finding.code in _FACTS:
        return _FACTS[finding.code](**finding.values)
    return in_plain_words(finding.message)
