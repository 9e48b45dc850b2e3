"""One key of a settings file as a form sees it: what it takes, and its value as a person types it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from measure.readers.toml_values import KeyPath, Meanings
from measure.text import Lang, Text
from pipelines.session.editing.settings_text import SettingsText

_SHORT_FOR = {"engineers": "name"} | dict.fromkeys(("journal", "gnss", "traces", "receiver"), "path")
"""Tables that may be written as one text, with the key that the text then stands for."""
_PLAIN_NUMBER = re.compile(r"[-+]?\d{1,15}(\.\d+)?")
_MAYBE_TWO = re.compile(r"\d{2,},\d{3}")
"""In a list, `180,195` may be two numbers. It stays text, and the loader asks which is meant."""
_AS_IT_IS = Text("{value}", "{value}")
_IN_FULL = Text("{value:.15g}", "{value:.15g}")


@dataclass(frozen=True, slots=True)
class KeyFacts:
    """What a settings model says of one key."""

    types: tuple[Any, ...]
    """Those of the value, or of each of its items."""
    choices: tuple[object, ...]
    is_list: bool
    default: object = None


def _forms(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) is Annotated:
        yield from _forms(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for inner in get_args(annotation):
            yield from _forms(inner)
    else:
        yield annotation


def _held(forms: list[Any], at: int, *containers: type) -> list[Any]:
    return [one for form in forms if get_origin(form) in containers for one in _forms(get_args(form)[at])]


@cache
def key_facts(model: type[BaseModel], path: KeyPath) -> KeyFacts:
    """Raises KeyError where the model has no such key."""
    forms: list[Any] = [model]
    default = None
    for part in path:
        if isinstance(part, int):
            forms = _held(forms, 0, list, tuple)
        elif tables := [form for form in forms if hasattr(form, "model_fields")]:
            field = tables[0].model_fields[part]
            forms, default = list(_forms(field.annotation)), None if field.is_required() else field.default
        else:
            forms = _held(forms, 1, dict)
    items = _held(forms, 0, list, tuple)
    forms += items
    choices = [choice for form in forms if get_origin(form) is Literal for choice in get_args(form)]
    return KeyFacts(
        tuple(form for form in forms if form in (str, int, float, bool, date)),
        (True, False) if bool in forms else tuple(choices),
        bool(items),
        default if isinstance(default, str | int | float) else None,
    )


def _in_full(value: object, above: KeyPath, part: str | int) -> object:
    """A lone value as the list or the table that it is short for."""
    if isinstance(part, int):
        return value if value is None or isinstance(value, list) else [value]
    names = [one for one in above if isinstance(one, str)]
    if isinstance(value, str) and names[0] != "capture" and names[-1] in _SHORT_FOR:
        return {_SHORT_FOR[names[-1]]: value}
    return value


def value_of(text: SettingsText, path: KeyPath) -> Any:
    """The value at a path, in whichever of its forms the tables above it are written."""
    value: object = text.table
    for at, part in enumerate(path):
        value = _in_full(value, path[:at], part)
        if isinstance(value, list) and isinstance(part, int):
            value = value[part] if part < len(value) else None
        else:
            value = value.get(part) if isinstance(value, dict) else None
    return value


def entries_of(text: SettingsText, path: KeyPath) -> list[Any]:
    """The entries of a list, which a lone value may stand for."""
    value = value_of(text, path)
    return value if isinstance(value, list) else [] if value is None else [value]


def with_value(text: SettingsText, path: KeyPath, value: object) -> SettingsText:
    """With one value set, or with None removed. An instrument goes with the last of its keys."""
    for at in range(1, len(path)):
        written = text.get(path[:at])
        if (full := _in_full(written, path[:at], path[at])) != written:
            text = text.set(path[:at], full)
    text = text.set(path, value)
    is_inner_table = len(path) > 2 and path[0] not in ("signals", "setups") and isinstance(path[-2], str)
    return text.remove(path[:-1]) if is_inner_table and text.get(path[:-1]) == {} else text


def as_typed(value: object, facts: KeyFacts, lang: Lang) -> str | None:
    """A value for a field of text. None where no field could give it back whole."""
    if isinstance(value, list) and facts.is_list:
        items = [None if isinstance(one, list) else as_typed(one, facts, lang) for one in value]
        return None if None in items else ("\n" if str in facts.types else "; ").join(map(str, items))
    if isinstance(value, list | dict):
        return None
    return "" if value is None else (_IN_FULL if isinstance(value, float) else _AS_IT_IS)(value=value)[lang]


def as_stored(typed: str, facts: KeyFacts, path: KeyPath, lang: Lang) -> object:
    """What was typed, as the file holds it. What is not understood stays text, for the loader to refuse."""
    parts = re.split("\n" if str in facts.types else r";|,\s", typed) if facts.is_list else [typed]
    values = [_stored(part.strip(), facts, path, lang) for part in parts if part.strip()]
    if facts.is_list and (len(values) > 1 or str in facts.types):
        return values or None
    return values[0] if values else None


def _stored(typed: str, facts: KeyFacts, path: KeyPath, lang: Lang) -> object:
    if (float in facts.types or int in facts.types) and not (facts.is_list and _MAYBE_TWO.fullmatch(typed)):
        # In English a comma may group thousands, and the loader tells when that is in doubt.
        plain = typed.replace("−", "-").replace(",", "." if lang == "ru" else ",")
        if _PLAIN_NUMBER.fullmatch(plain):
            return float(plain) if "." in plain else int(plain)
    if date in facts.types:
        with suppress(ValueError):
            return date.fromisoformat(typed)
    return Meanings().of(typed, list(facts.types), path)
