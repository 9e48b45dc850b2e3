"""What the Linux tuner tools share: console lines, with a time before them if the user logged one."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import TypeAlias

from measure.errors import InputError
from measure.readers.cells import parse_time
from measure.readers.decode import decode_text
from measure.readers.registry import RawFile

Reading: TypeAlias = dict[str, object]
NUMBER = r"[-+]?\d{1,12}(?:[.,]\d{1,12})?"
LOCK_BIT = 0x10

_COLOURS = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
_STAMP = re.compile(
    r"[\s*\[]*((?:\d{4}[-/]\d\d[-/]\d\d|\d\d\.\d\d\.\d{4})[T ]+\d\d?:\d\d:\d\d(?:[.,]\d+)?"
    r"(?:Z| ?UTC| ?[+-]\d\d:?\d\d)?"
    r"|\d{10}(?:\.\d+)?(?!\d))\]?"
)
_LONGEST_LINE = 1000


def number(written: str) -> float:
    """A figure with the locale's decimal mark."""
    return float(written.replace(",", "."))


def console_readings(
    file: RawFile, reading_of: Callable[[str], Reading | None], tuned_hz: Callable[[str], float | None]
) -> list[Reading]:
    """Each reading with its line, its time and the frequency last tuned.

    A time stands at the start of the reading's line, or alone on the line before it.
    """
    readings: list[Reading] = []
    frequency_hz = announced = None
    for line, text in enumerate(_COLOURS.sub("", decode_text(file.data, file.name)).split("\n"), 1):
        time, text = _split_time(text[:_LONGEST_LINE].replace("\xa0", " "))
        frequency_hz = tuned_hz(text) or frequency_hz
        if (reading := reading_of(text)) is not None:
            readings.append({"line": line, "time": time or announced, "frequency_hz": frequency_hz} | reading)
            announced = None
        elif time and not text.strip():
            announced = time
    return readings


def _split_time(text: str) -> tuple[datetime | None, str]:
    if stamp := _STAMP.match(text):
        with suppress(InputError):
            return parse_time(" ".join(stamp[1].split())), text[stamp.end() :]
    return None, text
