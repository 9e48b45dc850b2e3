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
from measure.instruments.link import Port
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


class VisaLink:
    """One VISA session."""

    def __init__(self, port: Port) -> None:
        self._port = port
        self._wait_s = port.timeout_s
        address = resource_name(port.address)
        try:
            parse_resource_name(address)
        except InvalidResourceName:
            raise InputError(_NOT_VISA(address=port.address), _FORMS, key="capture") from None
        with self._faults(""), warnings.catch_warnings():
            # pyvisa-py warns of missing tools for searching the network, which is never done here.
            warnings.simplefilter("ignore")
            manager = pyvisa.ResourceManager(port.visa_library)
            opened = manager.open_resource(address, open_timeout=int(port.timeout_s * 1000))
            self._resource = cast(MessageBasedResource, opened)
            # Sockets and serial lines have no end-of-message signal: there a reply ends at LF.
            self._stream = isinstance(opened, TCPIPSocket | SerialInstrument)
            self._resource.write_termination = "\n"
            self._resource.read_termination = "\n" if self._stream else None
            if isinstance(opened, SerialInstrument):
                opened.baud_rate = port.baud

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
            return self._read_stream(command) if self._stream else bytes(self._resource.read_raw())

    def close(self) -> None:
        with suppress(Exception):
            self._resource.close()

    def _write(self, command: str, extra_s: float) -> None:
        self._wait_s = self._port.timeout_s + extra_s
        with self._faults(command):
            self._resource.timeout = self._wait_s * 1000
            self._resource.write(command)

    def _read_stream(self, command: str) -> bytes:
        # A block may or may not be followed by a line ending, which is then met here.
        while (first := self._resource.read_bytes(1)) in b"\r\n":
            pass
        if first != b"#":
            return first + bytes(self._resource.read_raw())
        digits = self._resource.read_bytes(1)
        length = self._resource.read_bytes(int(digits)) if digits in b"123456789" else b""
        if not length.isdigit() or int(length) > _MAX_BLOCK_BYTES:
            raise garbled(command, first + digits + length)
        return first + digits + length + self._resource.read_bytes(int(length))

    @contextmanager
    def _faults(self, command: str) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # the back ends raise anything, bare Exception included
            if command and getattr(error, "error_code", None) == StatusCode.error_timeout:
                raise timed_out(self._port.address, command, self._wait_s) from error
            raise link_lost(self._port.address, error) from error
