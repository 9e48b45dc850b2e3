"""Names a message's tables and keys of session.toml by the Set-up screen's sections and fields.

It works on the finished words, since findings are stored, and read the same whoever made them.
"""

import re
from functools import cache

from measure.text import Lang, Text
from pipelines.app.setup.sections import SECTIONS
from pipelines.app.spelling import SET_UP, quoted

_SECTION_OF = {
    "capture": "van",
    "equipment": "equipment",
    "equipment.instruments": "equipment",
    "setups": "equipment",
    "inputs": "files",
    "prediction": "prediction",
    "protocol": "protocol",
    "report": "protocol",
}
_FILE_ROLES = {
    "journal": Text("the journal", "журнал измерений"),
    "traces": Text("spectra", "спектры"),
    "gnss": Text("GNSS log", "журнал ГНСС"),
    "receiver": Text("receiver log", "журнал приемника"),
    "areas": Text("outlines", "контуры"),
}
"""The keys of `[inputs]` that are set by dropping a file."""
_WITH_NO_FORM = r"accepted|draft|headings|method|route|prediction\.\w+"
_TABLE = re.compile(
    rf"(?P<mark>`)?\[\[?(?P<table>{'|'.join(map(re.escape, _SECTION_OF))}|{_WITH_NO_FORM})\]\]?"
    r"(?: (?P<role>gnss|receiver)\b)?(?(mark)`)(?: (?:in|of|в|файла) session\.toml| session\.toml)?"
)
_KEY = re.compile(
    r"[`«“](?P<quoted>[a-z_]+)(?P<value> = [^`»”]+)?[`»”]|"
    r"(?<![\w./\\`-])(?P<bare>[a-z]+(?:_[a-z]+)+)(?![\w/\\`]|\.\w)"
)
_MEANT = re.compile(
    r"(?i)\b(?:in|under|from|see|в|из|см\.|раздел\w*|таблиц\w*) `?\[|\[(?:capture|equipment|inputs)\]"
)
"""Tells a table from a user's own words in brackets, as in a survey named "North [draft]"."""
_LOCATED = re.compile(r"session\.toml, (?:(?:line|строка) \d+, )?(?P<key>[\w.\[\]-]+)(?=: )")
_ENTRY = re.compile(r"\[(\d+)\]|(?<=^signals)\.([^.]+)|(?<=^setups)\.([^.]+)")
_SWITCH = re.compile(r" = (true|false)\b")
_SWITCHED = {"true": Text(": yes", ": да"), "false": Text(": no", ": нет")}
_OF_A_FORM = {"ключе «": "поле «", "ключом «": "полем «", "таблицы «": "раздела «"}
_OTHER_SETS = Text("other sets", "другие комплекты")
_WAY = Text("{screen} › {section}", "{screen} › {section}")


def in_window_terms(message: str, lang: Lang) -> str:
    """A line that spells out a value, or a key with no field, keeps its TOML and says where that goes."""
    message = located_by_field(message, lang)
    return "\n".join(_line(line, lang) for line in message.split("\n")) if "[" in message else message


def located_by_field(message: str, lang: Lang) -> str:
    """The file, line and key of each refusal become the way to its field, where it has one."""
    return _LOCATED.sub(lambda found: _field_at(found["key"], lang) or found[0], message)


def _field_at(key: str, lang: Lang) -> str | None:
    """The way to the field of a refusal's key, such as `stations[2].lat`."""
    entries = ["".join(parts) for parts in _ENTRY.findall(key)]
    wanted = re.sub(r"^signals\.", "signal.", _ENTRY.sub("", key))
    for name, section in SECTIONS.items():
        for group in section.groups if section.document == "session" else ():
            for field in group.fields:
                if ".".join(map(str, (*group.path, field.key))) == wanted:
                    entry = [f"{group.title[lang]} {entries[0]}"] if entries and group.title else []
                    return " › ".join([_way(name)[lang], *entry, field.label[lang]])
    return None


def _line(line: str, lang: Lang) -> str:
    tables = [found["table"] for found in _TABLE.finditer(line)]
    if not tables or not _MEANT.search(line):
        return line
    of_stations = ["stations"] if re.search("station's|станции", line) else []
    labels = {key: label for table in (*of_stations, *tables) for key, label in _labels(table).items()}
    keys = [found["quoted"] or found["bare"] for found in _KEY.finditer(line)]
    has_form = all(table in _SECTION_OF for table in tables) and all(key in labels for key in keys)
    if not has_form or " = " in _SWITCH.sub("", line):
        return f"{line} ({_way('session_text')[lang]})"

    def field(found: re.Match[str]) -> str:
        return quoted(labels[found["quoted"] or found["bare"]])[lang] + (found["value"] or "")

    def section(found: re.Match[str]) -> str:
        part = _OTHER_SETS if found["table"] == "setups" else _FILE_ROLES.get(found["role"])
        return quoted(_way(_SECTION_OF[found["table"]]))[lang] + (f" ({part[lang]})" if part else "")

    line = _SWITCH.sub(lambda found: _SWITCHED[found[1]][lang], _TABLE.sub(section, _KEY.sub(field, line)))
    for of_a_file, of_a_form in _OF_A_FORM.items():
        line = line.replace(of_a_file, of_a_form)
    return line


def _way(section: str) -> Text:
    return _WAY(screen=SET_UP, section=SECTIONS[section].title)


@cache
def _labels(table: str) -> dict[str, Text]:
    """By key, for the fields of a table and of those within it."""
    if table == "inputs":
        return _FILE_ROLES
    section = SECTIONS.get(_SECTION_OF.get(table, table))
    return {
        field.key.rpartition(".")[2]: field.label
        for group in (section.groups if section else ())
        for field in group.fields
        if ".".join(map(str, (*group.path, field.key))).startswith(f"{table}.")
    }
