"""What pydantic objects to, in words that give the cause and the mend."""

from collections.abc import Callable, Collection, Iterator
from difflib import get_close_matches
from typing import Any, cast, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from measure.errors import InputError
from measure.readers import words
from measure.readers.headings.spelling import latin
from measure.readers.toml_values import KeyPath
from measure.text import Text


def key_text(path: KeyPath) -> str:
    """`stations[2].lat`, with tables counted from 1."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def value_errors(
    failure: ValidationError,
    model: type[BaseModel],
    data: object,
    line_of: Callable[[KeyPath], str] = key_text,
    lost_keys: Collection[str] = (),
) -> list[tuple[InputError, KeyPath]]:
    """One error for each key at fault. `line_of` gives a key's line as typed.

    A misspelt or misplaced key comes first, and the key that it was meant for is not called missing too.
    """
    errors = [(_path_in(data, error), error) for error in failure.errors(include_url=False)]
    found: dict[KeyPath, InputError] = {}
    meant = set(lost_keys)
    for path, detail in errors:
        if detail["type"] == "extra_forbidden":
            key, mend = _nearest_key(model, path, line_of(path))
            found[path] = InputError(words.UNKNOWN, mend)
            meant.add(key)
    for path, detail in errors:
        # A union fails once for each of its branches. The one that got furthest tells the most.
        outdone = detail["type"].endswith("_type") and any(
            other[: len(path)] == path and other != path for other, _ in errors
        )
        if path not in found and not outdone and not (detail["type"] == "missing" and path[-1] in meant):
            error, at = _worded(detail, path)
            found.setdefault(at, error)
    return [(error, path) for path, error in found.items()]


def value_error(failure: ValidationError, model: type[BaseModel], data: object) -> tuple[InputError, KeyPath]:
    """The most telling error, and its key, for values that come from no settings file."""
    return value_errors(failure, model, data)[0]


def _worded(detail: ErrorDetails, path: KeyPath) -> tuple[InputError, KeyPath]:
    raised = detail.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        inner = [part for part in (raised.key or "").split(".") if part and part not in path]
        return raised, (*path, *inner)
    if detail["type"] == "missing":
        return words.MISSING(), path
    what = next(
        (text for kind, text in words.EXPECTED.items() if detail["type"].startswith(kind)), words.OTHER
    )
    mend = words.WRITE(what=what(msg=detail["msg"], **detail.get("ctx", {})))
    if detail["type"] == "list_type" and isinstance(detail["input"], dict) and len(path) == 1:
        mend = words.WRITE_LINE(line=f"[[{path[0]}]]")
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


def _tables(
    model: type[BaseModel], header: str = "", prefix: str = ""
) -> Iterator[tuple[str, type[BaseModel]]]:
    """Each table's header as it is typed, with its model. That of the top of the file is empty."""
    yield header, model
    for key, field in model.model_fields.items():
        origin = get_origin(field.annotation)
        name = f"{prefix}{key}.ID" if origin is dict else f"{prefix}{key}"
        for inner in _models_in(field.annotation):
            yield from _tables(inner, f"[[{name}]]" if origin is list else f"[{name}]", f"{name}.")


def _nearest_key(model: type[BaseModel], path: KeyPath, line: str) -> tuple[str, Text]:
    """The key that was meant, and the mend: the nearest key of the same table, or this key's own table."""
    table, written = model, latin(str(path[-1]).lower())
    for part in path[:-1]:
        if isinstance(part, str) and part in table.model_fields:
            table = next(_models_in(table.model_fields[part].annotation), table)
    known = list(table.model_fields)
    homes = [header for header, other in _tables(model) if written in other.model_fields]
    nearest = get_close_matches(written, known, 1, 0.8)
    if line.startswith('"') and "headings" in model.model_fields and not nearest:
        homes = homes or ["[headings]"]
    if homes and not nearest:
        places = [words.UNDER(table=header) if header else words.AT_THE_TOP for header in homes[:2]]
        tables = Text.joined([places[0], words.OR, places[1]], " ") if places[1:] else places[0]
        return written, words.MOVE(tables=tables, line=line)
    nearest = (
        nearest
        or [key for key in known if key.startswith(written) or written.startswith(key)]
        or get_close_matches(written, known, 1, 0.5)
    )
    if not nearest:
        return written, words.KNOWN(known=", ".join(known))
    mend = words.NEAREST(nearest=nearest[0])
    # A key in another unit needs another figure, so only a slip of spelling gets its line.
    same_unit = "_" not in written or written.rpartition("_")[2] == nearest[0].rpartition("_")[2]
    if same_unit and str(path[-1]) in line:
        mend = Text.joined([mend, words.WRITE_LINE(line=line.replace(str(path[-1]), nearest[0], 1))], " ")
    return nearest[0], mend
