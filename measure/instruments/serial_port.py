"""Serial ports and pyserial URLs."""

from dataclasses import dataclass

import serial
from serial.tools import list_ports

from measure.errors import InputError
from measure.instruments.faults import link_lost
from measure.instruments.link import Port
from measure.text import Text

_POLL_S = 0.05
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


class SerialPort:
    """An open port whose faults are `InstrumentError`s."""

    def __init__(self, port: Port) -> None:
        self._address = port.address
        scheme, is_url, _ = port.address.lower().partition("://")
        if is_url and scheme not in _SCHEMES:
            raise InputError(_NOT_A_PORT(address=port.address), _FORMS, key="capture")
        try:
            self._serial = serial.serial_for_url(
                port.address, port.baud, timeout=_POLL_S, write_timeout=port.timeout_s
            )
        except (OSError, ValueError, TypeError) as error:
            raise link_lost(port.address, error) from error

    def take(self) -> bytes:
        """What has arrived; nothing after a short wait."""
        try:
            data = self._serial.read(1)
            # A socket:// port counts at most one byte as waiting.
            while data and len(data) < 4096 and (waiting := self._serial.in_waiting):
                data += self._serial.read(waiting)
        except OSError as error:
            raise link_lost(self._address, error) from error
        return data

    def put(self, data: bytes) -> None:
        """Send bytes."""
        try:
            self._serial.write(data)
        except OSError as error:
            raise link_lost(self._address, error) from error

    def close(self) -> None:
        """Release the port."""
        try:
            self._serial.close()
        except OSError:
            return
