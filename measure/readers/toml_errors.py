"""What tomllib and pydantic object to, in words that give the cause and the mend."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from tomllib import TOMLDecodeError
from typing import Any, TypeAlias, cast, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from measure.errors import InputError
from measure.text import Text

KeyPath: TypeAlias = tuple[str | int, ...]

_SYNTAX = Text("This is not valid TOML: {line}", "Строка не соответствует формату TOML: {line}")
_SYNTAX_MENDS = [
    (r"[“”„]|=\s*«", Text('Use straight quotes: "…".', 'Используйте прямые кавычки: "…".')),
    (
        r"=\s*\d\d?\.\d\d?\.\d{2,4}",
        Text("Write a date as 2026-05-14.", "Записывайте дату в виде 2026-05-14."),
    ),
    (r"=\s*-?\d+,\d", Text("Write a decimal point, as in 47.05.", "Отделяйте дробную часть точкой: 47.05.")),
    (r'\\"', Text("Write / in paths.", "Пишите в путях / вместо \\.")),
    (
        r"",
        Text(
            'Write key = value, with text in "quotes" and switches as true or false.',
            'Пишите ключ = значение; текст — в "кавычках", переключатели — true или false.',
        ),
    ),
]
_TWICE = Text("It is given twice: keep one.", "Это задано дважды: оставьте одно.")
_UNKNOWN = Text("There is no such key.", "Такого ключа нет.")
_NEAREST = Text("Did you mean `{nearest}`?", "Возможно, имеется в виду `{nearest}`.")
_KNOWN = Text("The keys here are: {known}.", "Здесь допустимы ключи: {known}.")
_MISSING = Text("This key is needed.", "Не задан обязательный ключ.")
_ADD = Text("Add it.", "Добавьте его.")
_WRONG = Text("{value} is not accepted.", "Значение {value} недопустимо.")
_WRITE = Text("Write {what}.", "Укажите {what}.")
_EXPECTED = {
    "greater_than_equal": Text("a number of at least {ge}", "число не меньше {ge}"),
    "greater_than": Text("a number above {gt}", "число больше {gt}"),
    "less_than_equal": Text("a number of at most {le}", "число не больше {le}"),
    "less_than": Text("a number below {lt}", "число меньше {lt}"),
    "literal": Text("one of {expected}", "одно из значений: {expected}"),
    "enum": Text("one of {expected}", "одно из значений: {expected}"),
    "float": Text("a number, with a decimal point and no unit", "число с точкой и без единицы измерения"),
    "finite": Text("a finite number", "конечное число"),
    "int": Text("a whole number", "целое число"),
    "bool": Text("true or false", "true или false"),
    "string_too_short": Text("some text", "непустой текст"),
    "string": Text('text in "quotes"', 'текст в "кавычках"'),
    "date": Text("a date such as 2026-05-14", "дату в виде 2026-05-14"),
    "too_short": Text("at least {min_length} of them", "не менее {min_length} шт."),
    "list": Text("a list in [brackets], or [[tables]]", "список в [скобках] или таблицы [[…]]"),
    "tuple": Text("a list in [brackets], or [[tables]]", "список в [скобках] или таблицы [[…]]"),
    "dict": Text("a table of keys", "таблицу ключей"),
    "model": Text("a table of keys", "таблицу ключей"),
}
_OTHER = Text("a value that meets this rule: {msg}", "значение, отвечающее правилу: {msg}")


def key_text(path: KeyPath) -> str:
    """`stations[2].lat`, with tables counted from 1."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def syntax_error(failure: TOMLDecodeError, text: str) -> InputError:
    """A syntax error with its line, and the mend for the slip that the line shows."""
    lines = text.rstrip().split("\n")
    position = re.search(r"at line (\d+)", str(failure))
    number = min(int(position[1]), len(lines)) if position else len(lines)
    line = lines[number - 1].strip()
    mend = next(mend for pattern, mend in _SYNTAX_MENDS if re.search(pattern, line))
    if re.search("twice|overwrite", str(failure)):
        mend = _TWICE
    return InputError(_SYNTAX(line=f"`{line[:80]}`."), mend, line=number)


def value_error(failure: ValidationError, model: type[BaseModel], data: object) -> tuple[InputError, KeyPath]:
    """The most telling of pydantic's errors, and the key that it is about.

    A misspelt key comes first, since it is also why its right spelling is missing.
    """
    errors = failure.errors(include_url=False)
    detail = next((error for error in errors if error["type"] == "extra_forbidden"), errors[0])
    path = _path_in(data, detail)
    for other in errors:  # the other branches of a union
        deeper = _path_in(data, other)
        if detail["type"].endswith("_type") and deeper[: len(path)] == path and deeper != path:
            detail, path = other, deeper
    raised = detail.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        inner = [part for part in (raised.key or "").split(".") if part and part not in path]
        return raised, (*path, *inner)
    if detail["type"] == "extra_forbidden":
        return InputError(_UNKNOWN, _nearest_key(model, path)), path
    if detail["type"] == "missing":
        return InputError(_MISSING, _ADD), path
    what = next((text for kind, text in _EXPECTED.items() if detail["type"].startswith(kind)), _OTHER)
    mend = _WRITE(what=what(msg=detail["msg"], **detail.get("ctx", {})))
    return InputError(_WRONG(value=repr(detail["input"])[:60]), mend), path


def _path_in(data: Any, detail: ErrorDetails) -> KeyPath:
    """The error's location without the names that pydantic adds for the branches of a union."""
    path = []
    for part in detail["loc"]:
        if (isinstance(data, dict) and part in data) or (isinstance(data, list) and isinstance(part, int)):
            path.append(part)
            data = cast(Any, data)[part]
    return (*path, detail["loc"][-1]) if detail["type"] == "missing" else tuple(path)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _models_in(inner)


def _keys_below(model: type[BaseModel], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, field in model.model_fields.items():
        yield key, f"{prefix}{key}"
        for inner in _models_in(field.annotation):
            yield from _keys_below(inner, f"{prefix}{key}.")


def _nearest_key(model: type[BaseModel], path: KeyPath) -> Text:
    """The nearest key of the same table; else the table where this very key belongs."""
    table, written = model, str(path[-1]).lower()
    for part in path[:-1]:
        if isinstance(part, str) and part in table.model_fields:
            table = next(_models_in(table.model_fields[part].annotation), table)
    known = list(table.model_fields)
    elsewhere = [full for key, full in _keys_below(model) if key == written]
    nearest = (
        get_close_matches(written, known, 1, 0.8)
        or elsewhere
        or [key for key in known if key.startswith(written) or written.startswith(key)]
        or get_close_matches(written, known, 1, 0.5)
    )
    return _NEAREST(nearest=nearest[0]) if nearest else _KNOWN(known=", ".join(known))
