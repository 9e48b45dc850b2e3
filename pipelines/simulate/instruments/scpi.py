"""The grammar of SCPI-99: headers, parameters, compound lines and error codes."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

Reply: TypeAlias = str | bytes | None

_CAUSES = {
    -104: "Data type error",
    -109: "Missing parameter",
    -113: "Undefined header",
    -131: "Invalid suffix",
    -141: "Invalid character data",
    -221: "Settings conflict",
    -222: "Data out of range",
}
_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?)\s*([A-Z]*)")
_SUFFIXES = {
    "HZ": {"HZ": 1.0, "KHZ": 1e3, "MHZ": 1e6, "GHZ": 1e9},
    "S": {"S": 1.0, "MS": 1e-3, "US": 1e-6},
}
_TOKEN = re.compile(r"[A-Za-z0-9_*]+(?:\|[A-Za-z0-9_]+)*|.")
_MARKS = {"[": "(?:", "]": ")?", "#": "1?"}
_UNIT = re.compile(r"""(?:[^;'"]|'[^']*'|"[^"]*")+""")


class ScpiError(Exception):
    """An entry for the error queue."""

    def __init__(self, code: int) -> None:
        super().__init__(f'{code},"{_CAUSES[code]}"')


def short(mnemonic: str) -> str:
    """The capitals of a mnemonic, which are its short form and what a query returns."""
    return re.sub("[a-z]", "", mnemonic)


@cache
def _pattern(notation: str) -> re.Pattern[str]:
    def spelt(token: str) -> str:
        forms = (form for word in token.split("|") for form in (word.upper(), short(word)))
        return _MARKS.get(token) or f"(?:{'|'.join(map(re.escape, forms))})"

    return re.compile("".join(map(spelt, _TOKEN.findall(notation))))


def matches(notation: str, text: str) -> bool:
    """Whether text fits a manual's notation: `[optional]`, `SHORt`, `EITHer|OR`, and `#` for the suffix 1."""
    return _pattern(notation).fullmatch(text.upper()) is not None


def number(text: str, unit: str = "") -> float:
    """A decimal parameter in the base unit; it may carry that unit or a multiple of it."""
    if not text:
        raise ScpiError(-109)
    found = _NUMBER.fullmatch(text.upper())
    if found is None:
        raise ScpiError(-104)
    factor = _SUFFIXES.get(unit, {unit: 1.0}).get(found[2]) if found[2] else 1.0
    if factor is None:
        raise ScpiError(-131)
    return float(found[1]) * factor


def choice(text: str, choices: Mapping[str, str]) -> str:
    """The meaning of a character parameter."""
    for mnemonic, meaning in choices.items():
        if matches(mnemonic, text.replace(" ", "")):
            return meaning
    raise ScpiError(-141 if text else -109)


def boolean(text: str) -> bool:
    """ON, OFF, 1 or 0."""
    return bool(choice(text, {"ON|1": "on", "OFF|0": ""}))


def block(payload: bytes, digits: int = 0) -> bytes:
    """A block of definite length (IEEE 488.2, §8.7.9)."""
    length = str(len(payload)).zfill(digits)
    return f"#{len(length)}{length}".encode() + payload


def units_of(line: str) -> Iterator[tuple[str, str]]:
    """Headers and parameters. After `;` a header continues the last one's path, unless led by `:`."""
    path = ""
    for unit in filter(str.strip, _UNIT.findall(line)):
        header, *parameters = unit.split(maxsplit=1)
        if not header.startswith("*"):
            header = header[1:] if header.startswith(":") else path + header
            path = header[: header.rfind(":") + 1]
        yield header.upper(), "".join(parameters).strip()


@dataclass(frozen=True, slots=True)
class Command:
    """One header, and what it does as a command and as a query. Each takes the parameters' text."""

    notation: str
    do: Callable[[str], object] | None = None
    ask: Callable[[str], Reply] | None = None
    mode: str | None = None
    """The one mode that has this command."""
