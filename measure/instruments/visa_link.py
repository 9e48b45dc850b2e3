"""SCPI over PyVISA: LAN, USB and serial. Resources are opened by address and never searched for."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import cast

import pyvisa
from pyvisa.constants import StatusCode
from pyvisa.resources import MessageBasedResource, SerialInstrument, TCPIPSocket
from pyvisa.rname import InvalidResourceName, parse_resource_name

from measure.errors import InputError
from measure.instruments.faults import garbled, link_lost, timed_out
from measure.instruments.link import Framing, Port
from measure.text import Text

_MAX_BLOCK_BYTES = 4_000_000
_NOT_VISA = Text("«{address}» is not a VISA address.", "«{address}» — не адрес VISA.")
_FORMS = Text("Write it as {forms}.", "Запишите его в виде {forms}.")(
    forms="TCPIP::host::INSTR, TCPIP::host::port::SOCKET, USB::vendor::product::serial::INSTR, COM3"
)


def resource_name(address: str) -> str:
    """The VISA name of an address. A serial port may be written as the system lists it."""
    if port := re.fullmatch(r"COM(\d+)|(/dev/\S+)", address, re.IGNORECASE):
        return f"ASRL{port[1] or port[2]}::INSTR"
    return address


class _VisaWire:
    """One VISA session."""

    def __init__(self, address: str, port: Port) -> None:
        with _as_os_error(), warnings.catch_warnings():
            # pyvisa-py warns of missing tools for searching the network, which is never done here.
            warnings.simplefilter("ignore")
            manager = pyvisa.ResourceManager(port.visa_library)
            opened = manager.open_resource(address, open_timeout=int(port.timeout_s * 1000))
            self._resource = cast(MessageBasedResource, opened)
            # Sockets and serial lines have no end-of-message signal: there a reply ends at LF.
            stream = isinstance(opened, TCPIPSocket | SerialInstrument)
            self.framing: Framing = "lines" if stream else "messages"
            self._resource.read_termination = "\n" if stream else None
            if isinstance(opened, SerialInstrument):
                opened.baud_rate = port.baud

    def put(self, data: bytes, wait_s: float) -> None:
        with _as_os_error():
            self._resource.timeout = wait_s * 1000
            self._resource.write_raw(data)

    def take(self, count: int | None = None) -> bytes:
        with _as_os_error():
            return bytes(self._resource.read_raw() if count is None else self._resource.read_bytes(count))

    def close(self) -> None:
        with suppress(Exception):
            self._resource.close()


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # the back ends raise anything, bare Exception included
        timeout = getattr(error, "error_code", None) == StatusCode.error_timeout
        raise (TimeoutError if timeout else OSError)(str(error)) from error


class VisaLink:
    """SCPI commands and their replies, as lines or as blocks."""

    def __init__(self, port: Port) -> None:
        self._port = port
        self._wait_s = port.timeout_s
        address = resource_name(port.address)
        try:
            parse_resource_name(address)
        except InvalidResourceName:
            raise InputError(_NOT_VISA(address=port.address), _FORMS, key="capture") from None
        with self._faults(""):
            self._wire = port.wire(lambda: _VisaWire(address, port))

    def send(self, command: str, extra_s: float = 0.0) -> None:
        if "?" in command:
            self.ask(command, extra_s)
        else:
            self._write(command, extra_s)

    def ask(self, command: str, extra_s: float = 0.0) -> bytes:
        self._write(command, extra_s)
        return self.read(command)

    def read(self, command: str) -> bytes:
        with self._faults(command):
            return self._wire.take() if self._wire.framing == "messages" else self._read_stream(command)

    def close(self) -> None:
        self._wire.close()

    def _write(self, command: str, extra_s: float) -> None:
        self._wait_s = self._port.timeout_s + extra_s
        with self._faults(command):
            self._wire.put(command.encode("ascii") + b"\n", self._wait_s)

    def _read_stream(self, command: str) -> bytes:
        take = self._wire.take
        # A block may or may not be followed by a line ending, which is then met here.
        while (first := take(1)) in b"\r\n":
            pass
        if first != b"#":
            return first + take()
        digits = take(1)
        length = take(int(digits)) if digits in b"123456789" else b""
        if not length.isdigit() or int(length) > _MAX_BLOCK_BYTES:
            raise garbled(command, first + digits + length)
        return first + digits + length + take(int(length))

    @contextmanager
    def _faults(self, command: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if command and isinstance(error, TimeoutError):
                raise timed_out(self._port.address, command, self._wait_s) from error
            raise link_lost(self._port.address, error) from error
