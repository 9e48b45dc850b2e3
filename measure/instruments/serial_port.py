"""Serial ports and pyserial URLs."""

from dataclasses import dataclass

import serial
from serial.tools import list_ports

from measure.instruments.faults import link_lost
from measure.instruments.link import Port

_POLL_S = 0.05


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
