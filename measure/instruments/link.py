"""What the drivers need of a connection."""

from dataclasses import dataclass
from typing import Protocol


@dataclass(frozen=True, slots=True)
class Port:
    """Where an instrument is, and how long a plain reply may take."""

    address: str
    baud: int = 9600
    timeout_s: float = 5.0
    visa_library: str = ""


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
