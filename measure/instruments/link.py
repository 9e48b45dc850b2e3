"""What the drivers need of a connection."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

Framing: TypeAlias = Literal["messages", "lines", "serial"]
"""Where a read stops: at the bus's end-of-message signal, at LF, or at what has arrived so far."""


class Wire(Protocol):
    """The bytes under a link. Its methods raise `TimeoutError`, or another `OSError` if it broke."""

    framing: Framing

    def put(self, data: bytes, wait_s: float) -> None:
        """Send bytes, whose reply may take so long."""

    def take(self, count: int | None = None) -> bytes:
        """So many bytes, or as many as the framing gives."""

    def close(self) -> None:
        """Release the connection. Never fails."""


Tap: TypeAlias = Callable[[Callable[[], Wire]], Wire]
"""Given the way to open the real wire, gives the one to use: the same but recorded, or a replayed one."""


@dataclass(frozen=True, slots=True)
class Port:
    """Where an instrument is, and how long a plain reply may take."""

    address: str
    baud: int = 9600
    timeout_s: float = 5.0
    visa_library: str = ""
    tap: Tap | None = None

    def wire(self, opener: Callable[[], Wire]) -> Wire:
        """The wire that `opener` opens, through the tap if there is one."""
        return self.tap(opener) if self.tap else opener()


class Link(Protocol):
    """An open connection. Its methods raise `InstrumentError`."""

    def send(self, command: str, extra_s: float = 0.0) -> None:
        """Send a command whose reply, if it has one, is of no interest."""

    def ask(self, command: str, extra_s: float = 0.0) -> bytes:
        """Send a command and read its whole reply, which may take `extra_s` longer than usual."""

    def read(self, command: str) -> bytes:
        """Read one more reply, when the last was a late one to an earlier command."""

    def close(self) -> None:
        """Release the connection. Never fails."""
