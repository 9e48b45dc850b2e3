"""What tomllib and pydantic object to, in words that give the cause and the mend."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from tomllib import TOMLDecodeError
from typing import Any, TypeAlias, cast, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from measure.errors import InputError
from measure.readers import words
from measure.text import Text

KeyPath: TypeAlias = tuple[str | int, ...]


def key_text(path: KeyPath) -> str:
    """`stations[2].lat`, with tables counted from 1."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def syntax_error(failure: TOMLDecodeError, text: str) -> InputError:
    """A syntax error with its line, and the mend for the slip that the line shows."""
    lines = text.rstrip().split("\n")
    position = re.search(r"at line (\d+)", str(failure))
    number = min(int(position[1]), len(lines)) if position else len(lines)
    line = lines[number - 1].strip()
    mend = next(mend for pattern, mend in words.SYNTAX_MENDS if re.search(pattern, line))
    if re.search("twice|overwrite", str(failure)):
        mend = words.TWICE
    return InputError(words.SYNTAX(line=f"`{line[:80]}`."), mend, line=number)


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
        return InputError(words.UNKNOWN, _nearest_key(model, path)), path
    if detail["type"] == "missing":
        return words.MISSING(), path
    what = next(
        (text for kind, text in words.EXPECTED.items() if detail["type"].startswith(kind)), words.OTHER
    )
    mend = words.WRITE(what=what(msg=detail["msg"], **detail.get("ctx", {})))
    return InputError(words.WRONG(value=repr(detail["input"])[:60]), mend), path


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
    return words.NEAREST(nearest=nearest[0]) if nearest else words.KNOWN(known=", ".join(known))
