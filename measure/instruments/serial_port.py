"""Serial ports and pyserial URLs."""

from contextlib import suppress
from dataclasses import dataclass

import serial
from serial.tools import list_ports
from serial.urlhandler import protocol_socket

from measure.errors import InputError
from measure.instruments.faults import link_lost, timed_out
from measure.instruments.link import Framing, Port
from measure.text import Text

_POLL_S = 0.05
_MOST_BYTES = 65_536
_SCHEMES = ("socket", "rfc2217")
"""pyserial's other URLs write files or search for ports, which a session file must not make it do."""
_NOT_A_PORT = Text("«{address}» is not a serial port.", "«{address}» — не последовательный порт.")
_FORMS = Text("Write it as {forms}.", "Запишите его в виде {forms}.")(
    forms="COM4, /dev/ttyUSB0, socket://host:port, rfc2217://host:port"
)


@dataclass(frozen=True, slots=True)
class SerialPortInfo:
    """A port that the operating system lists."""

    device: str
    description: str
    usb_id: str | None


def serial_ports() -> list[SerialPortInfo]:
    """The computer's serial ports. None of them is opened."""
    return [
        SerialPortInfo(port.device, port.description, f"{port.vid:04x}:{port.pid:04x}" if port.vid else None)
        for port in sorted(list_ports.comports(), key=lambda port: port.device)
    ]


class _SerialWire:
    """One pyserial port."""

    framing: Framing = "serial"

    def __init__(self, port: Port) -> None:
        try:
            self._serial = serial.serial_for_url(
                port.address, port.baud, timeout=_POLL_S, write_timeout=port.timeout_s
            )
        except (ValueError, TypeError) as error:
            raise OSError(str(error)) from error

    def put(self, data: bytes, wait_s: float) -> None:
        self._serial.write(data)

    def take(self, count: int | None = None) -> bytes:
        data = self._serial.read(1)
        return data + self._waiting() if data else data

    def _waiting(self) -> bytes:
        if not isinstance(self._serial, protocol_socket.Serial):
            return self._serial.read(min(self._serial.in_waiting, _MOST_BYTES))
        # A socket:// port counts at most one byte as waiting, and byte by byte we would fall behind.
        self._serial.timeout = 0
        try:
            return self._serial.read(_MOST_BYTES)
        except serial.SerialException:
            # The byte before the break is kept. The next read meets the break again.
            return b""
        finally:
            self._serial.timeout = _POLL_S

    def close(self) -> None:
        with suppress(OSError):
            self._serial.close()


class SerialPort:
    """An open port whose faults are `InstrumentError`s."""

    def __init__(self, port: Port) -> None:
        self._port = port
        self._sent = b""
        scheme, is_url, _ = port.address.lower().partition("://")
        if is_url and scheme not in _SCHEMES:
            raise InputError(_NOT_A_PORT(address=port.address), _FORMS, key="capture")
        try:
            self._wire = port.wire(lambda: _SerialWire(port))
        except OSError as error:
            raise link_lost(port.address, error) from error

    def take(self) -> bytes:
        """What has arrived; nothing after a short wait."""
        try:
            return self._wire.take()
        except TimeoutError as error:  # a replayed wire knows that no more will come
            raise timed_out(self._port.address, self._sent.decode().strip(), self._port.timeout_s) from error
        except OSError as error:
            raise link_lost(self._port.address, error) from error

    def put(self, data: bytes) -> None:
        """Send bytes."""
        self._sent = data
        try:
            self._wire.put(data, self._port.timeout_s)
        except OSError as error:
            raise link_lost(self._port.address, error) from error

    def close(self) -> None:
        """Release the port."""
        self._wire.close()
