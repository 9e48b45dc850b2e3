"""The exchange with one instrument, byte for byte: taken from a wire, written as text and read back."""

import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import get_args

from measure.errors import Refusal
from measure.instruments.link import Framing, Wire
from measure.text import Text

SENT, RECEIVED, OPENED, CLOSED, TIMEOUT, LOST = ">", "<", "open", "close", "timeout", "lost"

_NAMED = {b"\n": "\\n", b"\r": "\\r", b"\\": "\\\\"}
_BY_NAME = {written.encode(): byte for byte, written in _NAMED.items()}
# A quote could end the TOML string, and an editor may trim spaces from a line's ends.
_UNPRINTABLE = re.compile(rb"[^ -~]|['\\]|\A | \Z")
_ESCAPE = re.compile(rb"\\x[0-9a-f]{2}|\\[nr\\]")
_LINE = re.compile(
    r"(\d+\.\d+) +(>|<|open|close|timeout|lost)(?: ((?:[ -\[\]-~]|\\x[0-9a-f]{2}|\\[nr\\])*))?"
)
_DAMAGED = Refusal(
    Text("This line of the exchange is damaged.", "Эта строка обмена повреждена."),
    Text("Use the recording as it was saved.", "Используйте запись в том виде, в каком она сохранена."),
)


@dataclass(frozen=True, slots=True)
class Event:
    """Bytes sent or received, or what became of the connection. `data` then is its framing, or a reason."""

    at_s: float
    kind: str
    data: bytes = b""
    line: int = 0
    """Its line in the file that it was read from."""


def escaped(data: bytes) -> str:
    """Bytes as printable ASCII, with nothing lost."""
    return _UNPRINTABLE.sub(lambda byte: _NAMED.get(byte[0], f"\\x{byte[0][0]:02x}").encode(), data).decode()


def as_lines(events: Iterable[Event]) -> str:
    """One event to a line, after its time in seconds."""
    return "".join(f"{each.at_s:8.3f} {each.kind} {escaped(each.data)}".rstrip() + "\n" for each in events)


def parse_lines(text: str, first_line: int) -> list[Event]:
    """The events that `as_lines` wrote."""
    events = []
    for line, written in enumerate(text.split("\n"), first_line):
        if not written.strip():
            continue
        found = _LINE.fullmatch(written.strip())
        if found is None or (found[2] == OPENED and found[3] not in get_args(Framing)):
            raise _DAMAGED().at(line=line)
        data = _ESCAPE.sub(
            lambda escape: _BY_NAME.get(escape[0]) or bytes([int(escape[0][2:], 16)]),
            (found[3] or "").encode(),
        )
        events.append(Event(float(found[1]), found[2], data, line))
    return events


class Tape:
    """A `Tap` that notes all that passes, over any number of connections."""

    def __init__(self) -> None:
        self.events: list[Event] = []
        self._start_s = time.monotonic()

    def __call__(self, opener: Callable[[], Wire]) -> Wire:
        """The real wire, opened and listened to."""
        with self.noting_faults():
            wire = opener()
        self.note(OPENED, wire.framing.encode())
        return _TapedWire(wire, self)

    def note(self, kind: str, data: bytes = b"", joins: bool = False) -> None:
        """Add an event. Bytes that `joins` go on the unfinished line before, which takes their time."""
        at_s = time.monotonic() - self._start_s
        if joins and (last := self.events[-1]).kind == kind and not last.data.endswith(b"\n"):
            self.events[-1] = replace(last, at_s=at_s, data=last.data + data)
        else:
            self.events.append(Event(at_s, kind, data))

    @contextmanager
    def noting_faults(self) -> Iterator[None]:
        """Note a time-out or a break that passes through."""
        try:
            yield
        except OSError as error:
            self.note(
                TIMEOUT if isinstance(error, TimeoutError) else LOST, str(error).encode(errors="replace")
            )
            raise


class _TapedWire:
    def __init__(self, wire: Wire, tape: Tape) -> None:
        self.framing = wire.framing
        self._wire, self._tape = wire, tape
        self._asked = self._unanswered = False

    def put(self, data: bytes, wait_s: float) -> None:
        self._note_silence()
        self._asked = True
        self._tape.note(SENT, data)
        with self._tape.noting_faults():
            self._wire.put(data, wait_s)

    def take(self, count: int | None = None) -> bytes:
        with self._tape.noting_faults():
            if self.framing == "lines":
                return self._byte_by_byte(count)
            data = self._wire.take(count)
        if self.framing == "messages":
            self._tape.note(RECEIVED, data)
        else:
            self._note_stream(data)
            self._unanswered = self._asked and not data
        return data

    def close(self) -> None:
        self._note_silence()
        self._wire.close()
        self._tape.note(CLOSED)

    def _byte_by_byte(self, count: int | None) -> bytes:
        """VISA drops what it had read when it times out, and a reply cut short is just what must be seen."""
        data = bytearray()
        try:
            while not data.endswith(b"\n") if count is None else len(data) < count:
                data += self._wire.take(1)
        finally:
            self._note_stream(bytes(data))
        return bytes(data)

    def _note_stream(self, data: bytes) -> None:
        for piece in re.findall(rb"[^\n]*\n|[^\n]+", data):
            self._tape.note(RECEIVED, piece, joins=True)

    def _note_silence(self) -> None:
        """A serial port does not time out by itself: its reader gives up."""
        if self._unanswered:
            self._tape.note(TIMEOUT)
        self._unanswered = False
