"""Which lines of a settings file hold which table and key, also those that are commented out.

It works line by line, because the product reads files that are not strictly TOML and tomlkit does not.
"""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass

from measure.readers.toml_values import KeyPath

_PART = r"""(?:"(?:\\.|[^"\\])*"|'[^']*'|[A-Za-z0-9_-]+)"""
_KEY = rf"{_PART}(?:\s*\.\s*{_PART})*"
_HEADER = re.compile(rf"\s*(# ?)?(\[\[?)\s*({_KEY})\s*\]\]?\s*(?:#.*)?")
_SETTING = re.compile(rf"\s*(# ?)?({_KEY})\s*=[^\S\r\n]*")
_TOKEN = re.compile(
    r"""(?s:'''.*?'{3,5}|\"\"\"(?:\\.|[^\\])*?"{3,5})|'[^'\r\n]*'|"(?:\\.|[^"\\\r\n])*"|«[^»\r\n]*»"""
    r"|“[^”\r\n]*”|#[^\r\n]*|[\[\]{}\r\n]"
)


@dataclass(frozen=True, slots=True)
class Item:
    """A table's header, or a key with its value."""

    path: KeyPath
    table: KeyPath
    """The table that it stands in; a header's own."""
    start: int
    stop: int
    is_header: bool
    is_comment: bool
    head: str = ""
    """A key's line up to its value."""
    value: str = ""
    tail: str = ""
    """What follows the value: spaces, a comment and the line end."""


def outline(lines: Sequence[str]) -> list[Item]:
    """The headers and keys, in order."""
    items: list[Item] = []
    counts: dict[KeyPath, int] = {}
    table: KeyPath = ()
    offered = table
    at = 0
    while at < len(lines):
        line, stop = lines[at], at + 1
        if (header := _HEADER.fullmatch(line.rstrip())) and (keys := _keys(header[3])):
            offered = _indexed(keys, counts)
            if header[2] == "[[":
                array, offered = offered, (*offered, counts.get(offered, -1) + 1)
                if not header[1]:
                    counts[array] = counts.get(array, -1) + 1
            table = table if header[1] else offered
            items.append(Item(offered, offered, at, stop, True, bool(header[1])))
        elif (setting := _SETTING.match(line)) and (keys := _keys(setting[2])):
            value, tail, count = _value(lines[at:stop] if setting[1] else lines[at:], setting.end())
            own, stop = offered if setting[1] else table, at + count
            items.append(Item((*own, *keys), own, at, stop, False, bool(setting[1]), setting[0], value, tail))
        at = stop
    return items


def _keys(written: str) -> tuple[str, ...]:
    try:
        return tuple(
            next(iter(tomllib.loads(f"{part} = 0"))) if part[0] in "\"'" else part
            for part in re.findall(_PART, written)
        )
    except tomllib.TOMLDecodeError:
        return ()


def _indexed(keys: Sequence[str], counts: dict[KeyPath, int]) -> KeyPath:
    """`[stations.erp_dbw]` belongs to the last `[[stations]]`."""
    path: KeyPath = ()
    for key in keys:
        path = (*path, counts[path], key) if path in counts else (*path, key)
    return path


def _value(lines: Sequence[str], start: int) -> tuple[str, str, int]:
    """The value that begins in the first line, what follows it, and how many lines they take."""
    text = "".join(lines)
    depth, end = 0, len(text)
    for token in _TOKEN.finditer(text, start):
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        if depth <= 0 and token[0][0] in "#\r\n":
            end = token.start()
            break
    if depth > 0:  # a bracket left open must not swallow the rest of the file
        end = len(lines[0].rstrip("\r\n"))
    value, count, length = text[start:end].rstrip(), 0, 0
    while count < len(lines) and length <= end:
        length += len(lines[count])
        count += 1
    return value, text[start + len(value) : length], count
