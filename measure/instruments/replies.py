"""Replies of instruments, as numbers. Whatever is not exactly as expected is refused as garbled."""

import re

import numpy as np

from measure.arrays import FloatArray
from measure.instruments.faults import garbled
from measure.instruments.profile import Sweep

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_WITH_UNIT = re.compile(rf"({_NUMBER})\s*(?:([umkMG]?)(?:Hz|s))?")
_PREFIXES = {"u": 1e-6, "m": 1e-3, "k": 1e3, "M": 1e6, "G": 1e9}
_BLOCK = re.compile(rb"#([1-9])")


def text_of(reply: bytes) -> str:
    """A reply without its quotes and line ending."""
    return reply.decode("ascii", "replace").strip().strip("\"'")


def number(command: str, reply: bytes) -> float:
    """The first of a reply's values: `4.98E+08`, `30.0kHz`, `-15.9,-79.0`."""
    found = _WITH_UNIT.fullmatch(text_of(reply).split(",")[0].strip())
    # SCPI writes 9.9e37 for infinity and 9.91e37 for "not a number".
    if not found or abs(float(found[1])) > 1e37:
        raise garbled(command, reply)
    return float(found[1]) * _PREFIXES.get(found[2], 1.0)


def means(found: str, expected: str) -> bool:
    """Whether a reply is this word in any case, or this number in any notation."""
    if re.fullmatch(_NUMBER, found) and re.fullmatch(_NUMBER, expected):
        return float(found) == float(expected)
    return found.upper() == expected.upper()


def block_payload(command: str, reply: bytes) -> bytes:
    """The bytes of an IEEE 488.2 definite-length block, by its declared length. A final LF is optional."""
    head = _BLOCK.match(reply)
    start = 2 + int(head[1]) if head else 0
    if not reply[2:start].isdigit():
        raise garbled(command, reply)
    end = start + int(reply[2:start])
    if len(reply) < end or reply[end:].strip():
        raise garbled(command, reply)
    return reply[start:end]


def trace_points(sweep: Sweep, reply: bytes) -> FloatArray:
    """A trace as one row of `values_per_point` numbers for each point."""
    if sweep.encoding == "text":
        values = _text_values(sweep.trace, reply)
    else:
        payload = block_payload(sweep.trace, reply)
        kind = np.dtype(sweep.encoding).newbyteorder("<" if sweep.byte_order == "little" else ">")
        if len(payload) % kind.itemsize:
            raise garbled(sweep.trace, reply)
        with np.errstate(invalid="ignore"):
            values = np.frombuffer(payload, kind).astype(np.float64)
    if not values.size or values.size % sweep.values_per_point:
        raise garbled(sweep.trace, reply)
    return values.reshape(-1, sweep.values_per_point)


def _text_values(command: str, reply: bytes) -> FloatArray:
    head = _BLOCK.match(reply)
    body = text_of(reply[2 + int(head[1]) :] if head else reply).removesuffix(",")
    words = re.split(r"\s*,\s*|\s+", body)
    if not all(re.fullmatch(_NUMBER, word) for word in words):
        raise garbled(command, reply)
    return np.array(words, dtype=np.float64)
