"""A GNSS receiver on a serial port, read in the background.

A port may hold minutes of old sentences, so fixes are matched by their own time and not by arrival.
The receiver's clock is tied to ours by the least delayed of the recent fixes.
"""

import threading
import time
from collections import deque
from dataclasses import dataclass

from measure.errors import InputError, Refusal
from measure.instruments.clock import Clock
from measure.instruments.link import Port
from measure.instruments.serial_port import SerialPort
from measure.readers.gnss.stream import Fix, NmeaStream
from measure.text import Text

STALE_S = 6.0
"""With no new fix for this long, the fix is lost."""
_RECENT_S = 10.0
_LIVE_S = 0.5
"""Fixes that all came within this time may be a backlog from a receiver that has since fallen silent."""
_REOPEN_S = 0.5
_CLOSE_S = 0.06
_WEEK_ROLLOVER_S = 1024 * 7 * 86400
_KEPT_FIXES = 50_000
_KEPT_READS = 5_000

_SILENT = Refusal(
    Text(
        "No NMEA sentence came from {address} at {baud} baud.",
        "С {address} на скорости {baud} бод нет сообщений NMEA.",
    ),
    Text(
        "Check the cable, and the address and baud in [capture].",
        "Проверьте кабель, address и baud в [capture].",
    ),
)
_NO_FIX = Refusal(
    Text(
        "The GNSS receiver on {address} has no fix.", "Приемник ГНСС на {address} не определяет координаты."
    ),
    Text("Give its antenna a view of the sky.", "Обеспечьте его антенне обзор неба."),
)


@dataclass(frozen=True, slots=True)
class GnssStatus:
    """The receiver now. `fix` is None while it is lost."""

    fix: Fix | None
    satellites: int | None
    hdop: float | None


class GnssReceiver:
    """Opens the port at once, and again by itself after a pulled cable."""

    def __init__(self, port: Port, clock: Clock) -> None:
        self.port = port
        self._clock = clock
        self._serial: SerialPort | None = SerialPort(port)
        self._stream = NmeaStream()
        self._arrivals: deque[tuple[float, Fix]] = deque(maxlen=_KEPT_FIXES)
        self._raw: deque[bytes] = deque(maxlen=_KEPT_READS)
        self._link_fault: InputError | None = None
        self._lock = threading.Lock()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._listen, name="gnss", daemon=True)
        self._thread.start()

    def close(self) -> None:
        """Stop reading and release the port."""
        self._closing.set()
        # After closing a network port, pyserial sleeps for 0.3 s, which nobody need wait for.
        self._thread.join(_CLOSE_S if "://" in self.port.address else None)

    def status(self) -> GnssStatus:
        """The newest fix, unless it is stale."""
        fixes = self.fixes_since(self._clock.seconds() - STALE_S)
        return GnssStatus(fixes[-1] if fixes else None, self._stream.satellites, self._stream.hdop)

    def fixes_since(self, start_s: float) -> list[Fix]:
        """The fixes that the receiver made after a reading of `Clock.seconds`, in time order."""
        with self._lock:
            lead_s = self._lead_s()
            arrivals = [(at_s, fix) for at_s, fix in self._arrivals if at_s >= start_s]
        fixes = [fix for at_s, fix in arrivals if start_s <= fix.time.timestamp() - lead_s <= at_s + STALE_S]
        return sorted(fixes, key=lambda fix: fix.time)

    def await_fix(self, wait_s: float, since_s: float | None = None) -> Fix | None:
        """A fix from a receiver that is sending now, or None after so many real seconds."""
        deadline = time.monotonic() + wait_s
        while True:
            with self._lock:
                live = bool(self._arrivals) and self._arrivals[-1][0] - self._arrivals[0][0] >= _LIVE_S
            fixes = self.fixes_since(self._clock.seconds() - STALE_S if since_s is None else since_s)
            if live and fixes:
                return fixes[-1]
            if time.monotonic() >= deadline:
                return None
            self._clock.sleep(0.05)
            time.sleep(0.005)

    def why_no_fix(self) -> InputError:
        """A pulled cable, a silent port, or a receiver that sees no satellites."""
        if self._link_fault is not None:
            return self._link_fault
        if not self._stream.sentences:
            return _SILENT(address=self.port.address, baud=self.port.baud)
        return _NO_FIX(address=self.port.address)

    def computer_ahead_s(self) -> float:
        """How far the computer's clock is ahead of GNSS time, with any 1024-week rollover taken out."""
        with self._lock:
            ahead_s = self._clock.now().timestamp() - self._clock.seconds() - self._lead_s()
        return ahead_s - round(ahead_s / _WEEK_ROLLOVER_S) * _WEEK_ROLLOVER_S

    def take_raw(self) -> bytes:
        """The bytes received since the last call."""
        with self._lock:
            data = b"".join(self._raw)
            self._raw.clear()
        return data

    def _lead_s(self) -> float:
        """GNSS time less our seconds."""
        leads_s = []
        for at_s, fix in reversed(self._arrivals):
            if at_s < self._arrivals[-1][0] - _RECENT_S:
                break
            leads_s.append(fix.time.timestamp() - at_s)
        return max(leads_s, default=0.0)

    def _listen(self) -> None:
        while not self._closing.is_set():
            try:
                self._serial = self._serial or SerialPort(self.port)
                self._hear(self._serial.take())
            except InputError as fault:
                self._link_fault = fault
                self._release()
                self._closing.wait(_REOPEN_S)
        self._release()

    def _hear(self, data: bytes) -> None:
        if data:
            at_s, self._link_fault = self._clock.seconds(), None
            fixes = self._stream.feed(data)
            with self._lock:
                self._raw.append(data)
                self._arrivals.extend((at_s, fix) for fix in fixes)

    def _release(self) -> None:
        if self._serial is not None:
            self._serial.close()
        self._serial = None
