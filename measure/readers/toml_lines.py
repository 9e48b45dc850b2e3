"""Lines of a settings file as people type them. Only a line that is not valid TOML is touched."""

import json
import re
import tomllib
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from measure.errors import InputError
from measure.readers import words

_MOST_LINES = 300
_SETTING = re.compile(r"""\s*((?:"[^"]*"|'[^']*'|[A-Za-z0-9_.-]+))\s*=\s*(.*)""")
_LOOSE_SETTING = re.compile(r"\s*([^\s=:#\[][^=:#]*?)\s*[=:]\s*(.*)")
_COMMENT = re.compile(r"\s+#[^\"”»]*$")
_OPENING, _CLOSING = "\"'“„”«‘", "\"'”“»’"
_SMART_QUOTES = re.compile(r"""("[^"“”]*")|[“„”]([^“”"]*)[”“"]|«([^«»]*)»|‘([^‘’]*)’""")
_BARE_FIGURE = re.compile(r"""("[^"]*")|(?<==)\s*(-?\d+,\d+|\d\d?\.\d\d?\.\d{4})(?=\s*[,}])""")
_COMMAS_IN_LIST = re.compile(r"\[(?=.*\d,\d)(?=.*\d, )[-\d, ]+\]")


@dataclass(slots=True)
class TypedLines:
    """What came of a file's lines."""

    table: dict[str, Any] | None = None
    """None where a fault hides the rest of the file."""
    read_as: dict[tuple[int, str], str] = field(default_factory=dict)
    """By line and key, the line as it was understood."""
    problems: list[InputError] = field(default_factory=list)
    lost_keys: set[str] = field(default_factory=set)
    """Of the lines that could not be read, so that they are not called missing too."""


def toml_value(value: object) -> str:
    """A value as a settings file writes it."""
    return value.isoformat() if isinstance(value, date) else json.dumps(value, ensure_ascii=False)


def read_lines(text: str) -> TypedLines:
    """Parse, mending each faulty line whose meaning is plain, and setting aside the others."""
    lines, typed, tried = text.rstrip().split("\n"), TypedLines(), set[int]()
    typed.problems += _commas_in_lists(lines)
    while typed.table is None:
        try:
            typed.table = tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as failure:
            position = re.search(r"at line (\d+)", str(failure))
            number = min(int(position[1]), len(lines)) if position else len(lines)
            line, twice = lines[number - 1].strip(), re.search("twice|overwrite", str(failure))
            mended = None if twice or number in tried else _mended(line)
            setting = _LOOSE_SETTING.fullmatch(line)
            tried.add(number)
            if mended is not None:
                typed.read_as[number, setting[1] if setting else ""] = lines[number - 1] = mended
                continue
            typed.problems.append(_syntax_error(line, bool(twice)).at(line=number))
            lines[number - 1] = ""
            is_alone = line[:1] not in ("", "[") and _is_valid("\n".join(lines[:number]))
            if not is_alone or line.count("[") > line.count("]") or len(tried) > _MOST_LINES:
                break
            typed.lost_keys |= {setting[1].lower()} if setting else set()
    return typed


def _is_valid(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _commas_in_lists(lines: list[str]) -> list[InputError]:
    """`[150,5, 160,2]` is valid TOML, but not for two numbers."""
    problems = []
    for number, line in enumerate(lines, 1):
        setting = _SETTING.fullmatch(line.partition("#")[0].strip())
        if setting and _COMMAS_IN_LIST.fullmatch(setting[2]) and not re.search(r"\d,\d+,\d", setting[2]):
            points, apart = (re.sub(r"(?<=\d),(?=\d)", mark, setting[0]) for mark in (".", ", "))
            problems.append(words.TWO_MEANINGS(first=points, second=apart).at(line=number))
    return problems


def _straightened(text: str) -> str:
    def quoted(found: re.Match[str]) -> str:
        return found[1] or toml_value(found[2] or found[3] or found[4] or "")

    return _BARE_FIGURE.sub(lambda found: found[1] or f' "{found[2]}"', _SMART_QUOTES.sub(quoted, text))


def _mended(line: str) -> str | None:
    """The line with its value in straight quotes. What that text stands for is settled by its key."""
    setting = _SETTING.fullmatch(line)
    if setting is None or setting[2].startswith(("[", "{")):
        return straight if (straight := _straightened(line)) != line else None
    key, value = setting[1], _COMMENT.sub("", setting[2]).strip()
    if re.search(r"[\"”»]\s*,\s*[\"“«]", value):
        mended = f"{key} = [{_straightened(value)}]"
    elif value[:1] in _OPENING:
        if len(value) < 2 or value[-1] not in _CLOSING or "=" in value:
            return None
        mended = f"{key} = {toml_value(value[1:-1])}"
    elif "=" in value or value.startswith("#") or (value.count('"') % 2 and not key.endswith(("lat", "lon"))):
        return None
    else:
        mended = f"{key} = {toml_value(value)}"
    return mended if _is_valid(mended) else None


def _syntax_error(line: str, twice: bool) -> InputError:
    cause = words.SYNTAX(line=f"`{line[:80]}`.")
    if twice:
        return InputError(cause, words.TWICE)
    if setting := _LOOSE_SETTING.fullmatch(line):
        key = setting[1].strip(_OPENING + _CLOSING)
        key = key if re.fullmatch(r"[A-Za-z0-9_.-]+", key) else toml_value(key)
        value = setting[2]
        for guess in (value, toml_value(value.strip(_OPENING + _CLOSING))):
            if value and "=" not in value and value[0] not in "[{#" and _is_valid(f"{key} = {guess}"):
                return InputError(cause, words.WRITE_LINE(line=f"{key} = {guess}"))
    return InputError(cause, next(mend for pattern, mend in words.SYNTAX_MENDS if re.search(pattern, line)))
