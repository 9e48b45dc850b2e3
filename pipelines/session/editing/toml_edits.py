"""Ways to make one change to a settings file's lines, the neatest first. The caller checks each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, TypeAlias

import tomlkit
from tomlkit.exceptions import TOMLKitError

from measure.readers.toml_values import KeyPath
from pipelines.session.editing.text_form import end_of, split_lines
from pipelines.session.editing.toml_outline import Item, outline

Lines: TypeAlias = tuple[str, ...]


def value_at(table: Any, path: KeyPath) -> Any:
    """What stands at a path; None if nothing does."""
    for part in path:
        if isinstance(part, int):
            table = table[part] if isinstance(table, list) and 0 <= part < len(table) else None
        else:
            table = table.get(part) if isinstance(table, Mapping) else None
    return table


def put(table: Any, path: KeyPath, value: object) -> None:
    """Set what stands at a path, in a plain table or one of tomlkit's. None removes it."""
    for part, following in pairwise(path):
        kind = list if isinstance(following, int) else dict
        if not isinstance(value_at(table, (part,)), kind):
            put(table, (part,), kind())
        table = table[part]
    if value is None:
        del table[path[-1]]
    elif path[-1] == len(table):
        table.append(value)
    else:
        table[path[-1]] = value


def inline(value: object) -> str:
    """A value on one line."""
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{_dotted((key,))} = {inline(one)}" for key, one in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    # tomlkit writes the escape character as TOML 1.1 does, which tomllib does not read.
    written = str(tomlkit.item(value).as_string())
    return re.sub(r"\\.", lambda escape: "\\u001b" if escape[0] == "\\e" else escape[0], written)


def _dotted(path: KeyPath) -> str:
    keys = (part for part in path if isinstance(part, str))
    return ".".join(key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else inline(key) for key in keys)


def is_under(path: KeyPath, prefix: KeyPath) -> bool:
    """Whether a path is `prefix`, or leads on from it."""
    return path[: len(prefix)] == prefix


class TomlLines:
    """A file's lines, every one with its end."""

    def __init__(self, lines: Lines, end: str) -> None:
        self.lines, self.end = lines, end
        self.items = outline(lines)
        self.live = [item for item in self.items if not item.is_comment]

    def has_lines_under(self, path: KeyPath) -> bool:
        """Whether a table is written with lines of its own, and not as one key's value."""
        return any(is_under(item.path, path) and (item.is_header or item.path != path) for item in self.live)

    def ways(self, path: KeyPath, value: object, wanted: dict[str, Any]) -> Iterator[Lines]:
        """The lines with `value` at `path`, or with nothing there. `wanted` is the whole table after that."""
        owner = next((one for one in self.live if not one.is_header and is_under(path, one.path)), None)
        if owner is not None and (value is not None or owner.path != path):
            yield from self._revalued(owner, path, value, wanted)
        elif value is None:
            yield self._without(path)
        elif isinstance(path[-1], int) and isinstance(value, Mapping) and not self._offers(path[:-1]):
            yield from self._with_table(path, value)
        else:
            yield from self._with_key(path, wanted)
        with suppress(TOMLKitError, LookupError, TypeError):
            document = tomlkit.parse("".join(self.lines))
            put(document, path, value)
            yield self._own_ends(tomlkit.dumps(document))

    def renamed(self, old: str, new: KeyPath) -> Lines:
        """The lines with a top-level table's headers under another name."""
        lines = list(self.lines)
        for item in self.live:
            if item.is_header and item.path[0] == old:
                lines[item.start] = re.sub(
                    rf"""(["']?){old}\1""", lambda _: _dotted(new), lines[item.start], count=1
                )
        return tuple(lines)

    def _offers(self, path: KeyPath) -> bool:
        """Whether the file has this key as a comment, and nothing under it yet."""
        return not self.has_lines_under(path) and any(
            item.is_comment and not item.is_header and item.path == path for item in self.items
        )

    def _own_ends(self, text: str) -> Lines:
        return tuple(line.rstrip("\r\n") + self.end for line in split_lines(text))

    def _spliced(self, start: int, stop: int, new: Sequence[str]) -> Lines:
        return (*self.lines[:start], *new, *self.lines[stop:])

    def _revalued(self, item: Item, path: KeyPath, value: object, wanted: dict[str, Any]) -> Iterator[Lines]:
        if item.stop > item.start + 1 and path != item.path:
            # A list over several lines may hold comments, which tomlkit keeps.
            with suppress(TOMLKitError, LookupError, TypeError):
                document = tomlkit.parse(f"value = {item.value}")
                new = tomlkit.value(inline(value)) if isinstance(value, Mapping) else value
                put(document, ("value", *path[len(item.path) :]), new)
                text = item.head + tomlkit.dumps(document).removeprefix("value = ") + item.tail
                yield self._spliced(item.start, item.stop, self._own_ends(text))
        yield self._spliced(item.start, item.stop, [_line(item, value_at(wanted, item.path))])

    def _with_key(self, path: KeyPath, wanted: dict[str, Any]) -> Iterator[Lines]:
        tables = [(), *(item.path for item in self.live if item.is_header)]
        table = max((one for one in tables if is_under(path[:-1], one)), key=len)
        key = path[: len(table) + 1]
        for item in self.items:
            if item.is_comment and not item.is_header and item.table == table and item.path == key:
                yield self._spliced(item.start, item.stop, [_line(item, value_at(wanted, key))])
        value = value_at(wanted, path)
        has_own_header = not any(isinstance(part, int) for part in path) and len(path) <= len(table) + 3
        if has_own_header and isinstance(value, dict) and table in ((), ("signals",), ("setups",)):
            yield from self._with_table(path, value)
        elif has_own_header and key != path:
            yield from self._with_table(path[:-1], {str(path[-1]): value})
        own = [item for item in self.items if item.table == table]
        at = own[-1].stop if own else 0
        for stop in dict.fromkeys((key, path)):
            line = f"{_dotted(stop[len(table) :])} = {inline(value_at(wanted, stop))}{self.end}"
            yield self._spliced(at, at, [line])

    def _with_table(self, path: KeyPath, keys: Mapping[str, Any]) -> Iterator[Lines]:
        """A new table: where the file offers it as a comment, or else after its kin."""
        if offered := [item for item in self.items if item.is_comment and item.table == path]:
            lines = list(self.lines)
            lines[offered[0].start] = _uncommented(lines[offered[0].start])
            spots = {item.path[-1]: item for item in offered[1:] if len(item.path) == len(path) + 1}
            for key in keys.keys() & spots.keys():
                lines[spots[key].start] = _line(spots[key], keys[key])
            at = offered[-1].stop
            lines[at:at] = self._key_lines({key: one for key, one in keys.items() if key not in spots})
            if offered[0].is_header:
                yield tuple(lines)
        header = f"[[{_dotted(path)}]]" if isinstance(path[-1], int) else f"[{_dotted(path)}]"
        block = [header + self.end, *self._key_lines(keys)]
        for length in range(len(path) - 1, -1, -1):
            if kin := [item for item in self.items if is_under(item.table, path[:length])]:
                at = kin[-1].stop if length else len(self.lines)
                yield self._spliced(at, at, [self.end, *block])
        yield (*self.lines, *block)

    def _key_lines(self, keys: Mapping[str, Any]) -> list[str]:
        return [f"{_dotted((key,))} = {inline(value)}{self.end}" for key, value in keys.items()]

    def _without(self, path: KeyPath) -> Lines:
        """A key with an explanation beside it becomes a comment again. Comments in words always stay."""
        lines = list(self.lines)
        for item in reversed(self.items):
            if item.path == path and not item.is_header and not item.is_comment:
                is_explained = "#" in item.tail and item.stop == item.start + 1
                tail = re.sub(r"^ {1,2}(?= )", "", item.tail)
                lines[item.start : item.stop] = [f"# {item.head}{item.value}{tail}"] if is_explained else []
            elif is_under(item.table if item.is_comment else item.path, path):
                after_blank = item.is_header and item.start > 0 and not lines[item.start - 1].strip()
                before_blank = not "".join(lines[item.stop : item.stop + 1]).strip()
                del lines[item.start - (after_blank and before_blank) : item.stop]
        return tuple(lines)


def _uncommented(line: str) -> str:
    return re.sub(r"^(\s*)# ?", r"\1", line)


def _line(item: Item, value: object) -> str:
    """A key's line with another value. Its comment stays in its column where there is room."""
    text, comment = _uncommented(item.head) + inline(value), item.tail.lstrip(" \t")
    if not comment.startswith("#"):
        return text + end_of(item.tail)
    column = len(split_lines(item.head + item.value + item.tail)[-1]) - len(comment)
    is_aligned = len(item.tail) - len(comment) > 1
    return f"{text.ljust(column - 1) if is_aligned else text} {comment}"
