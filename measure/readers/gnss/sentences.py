"""Finding NMEA 0183 sentences among any other bytes, and the patterns of those that hold a fix or a date.

A day's log has a million sentences, so they are found and checked as arrays, a block at a time.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from measure.arrays import IntArray

_TIME = r"(?P<time>(?:[01]\d|2[0-3])[0-5]\d[0-5]\d(?:\.\d{0,9})?)"
_MINUTES = r"(?:\d{1,5}[0-5]\d|[0-5]?\d)(?:\.\d{0,15})?"
"""Degrees and minutes run together, with any number of zeros before them: `0412.5`, `00412.5`, `412.5`."""
_POSITION = rf"(?P<lat>{_MINUTES}),(?P<ns>[NS]),(?P<lon>{_MINUTES}),(?P<ew>[EW])"
FIX_PATTERNS = {
    "GGA": rf"^{_TIME},{_POSITION},0?(?P<quality>[1-9])(?:,|$)",
    "RMC": rf"^{_TIME},A,{_POSITION}(?:,[^,]*,[^,]*,(?P<date>[^,]*))?",
    "GNS": rf"^{_TIME},{_POSITION},[A-Z]*[ADPRF]",
    "GLL": rf"^{_POSITION},{_TIME},A(?:,[^N]|$)",
}
"""What follows `$ttTYP,` in a sentence with a valid fix. A void or empty one does not match."""

CLAIM_PATTERNS = {"GGA": r"^(?:[^,]*,){5}0?[1-9](?:,|$)", "RMC": r"^[^,]*,A,"}
"""A sentence that says that it holds a fix, whatever is written for it."""

ZDA_PATTERN = rf"^{_TIME},(?P<day>\d\d?),(?P<month>\d\d?),(?P<year>\d{{4}})(?:,|$)"
SENTENCE = re.compile(rb"\$([A-Z][A-Z0-9]{2,11},[\x20-\x23\x25-\x29\x2b-\x7e]*)\*([0-9A-Fa-f]{2})")

_COMMENT = re.compile(rb"\n#[^\r\n]*")
_HEAD = len("$GPGGA,")
_BLOCK_BYTES = 4 << 20
_HEX = np.full(256, -256, dtype=np.int16)
_HEX[list(b"0123456789ABCDEFabcdef")] = [*range(16), *range(10, 16)]


@dataclass(frozen=True, slots=True)
class Sentences:
    """The sentences of one type whose checksum is right."""

    offsets: IntArray
    """Where each starts, which orders sentences of different types."""
    bodies: pa.Array
    """The fields between the address and the checksum."""


@dataclass(frozen=True, slots=True)
class Block:
    """What a stretch of a log holds."""

    by_type: dict[str, Sentences]
    good: int
    bad_checksums: int


def blocks(data: bytes, types: tuple[str, ...]) -> Iterator[Block]:
    """The sentences of the named types, from any talker. `#` lines are comments."""
    start = 0
    while start < len(data):
        end = data.find(b"\n", start + _BLOCK_BYTES)
        end = len(data) if end < 0 else end
        yield _block(_COMMENT.sub(b"", b"\n" + data[start:end]) + b"\n" * _HEAD, start, types)
        start = end + 1


def _block(data: bytes, offset: int, types: tuple[str, ...]) -> Block:
    raw = np.frombuffer(data, dtype=np.uint8)
    marks = np.flatnonzero((raw < 0x20) | (raw > 0x7E) | (raw == ord("$")) | (raw == ord("*")))
    opens = np.flatnonzero((raw[marks[:-1]] == ord("$")) & (raw[marks[1:]] == ord("*")))
    dollar, star = marks[opens], marks[opens + 1]
    written = _HEX[raw[star + 1]].astype(np.int32) * 16 + np.where(
        _HEX[raw[star + 2]] < 0, -4096, _HEX[raw[star + 2]]
    )
    running = np.bitwise_xor.accumulate(raw)
    good = (running[star - 1] ^ running[dollar]) == written
    bad = sum(SENTENCE.match(data, int(at)) is not None for at in dollar[~good & (written >= 0)])
    dollar, star = dollar[good], star[good]
    standard = (
        (raw[dollar + 1] != ord("P")) & (raw[dollar + _HEAD - 1] == ord(",")) & (star >= dollar + _HEAD)
    )
    kinds = raw[dollar[:, None] + np.arange(3, 6)].view("S3").ravel()
    by_type = {}
    for name in types:
        chosen = standard & (kinds == name.encode())
        by_type[name] = Sentences(offset + dollar[chosen], _cut(data, dollar[chosen] + _HEAD, star[chosen]))
    return Block(by_type, len(dollar), bad)


def _cut(data: bytes, starts: IntArray, ends: IntArray) -> pa.Array:
    """The stretches of `data` as strings, with no Python object for each."""
    edges = np.concatenate([[0], np.column_stack([starts, ends]).ravel()]).astype(np.int64)
    pieces = pa.Array.from_buffers(
        pa.large_binary(), len(edges) - 1, [None, pa.py_buffer(edges), pa.py_buffer(data)]
    )
    return pieces.take(np.arange(1, len(edges) - 1, 2)).cast(pa.large_string())
