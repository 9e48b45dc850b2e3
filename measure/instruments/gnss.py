"""A GNSS receiver on a serial port, read in the background.

A port may hold minutes of old sentences, so fixes are matched by their own time and not by arrival.
The receiver's clock is tied to ours by the least delayed of the recent fixes. That tie outlasts a
silence, so that what a port held back meanwhile is known to be old.
"""

import threading
import time
from collections import deque
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import takewhile
from typing import NamedTuple

from measure.errors import InputError, Refusal
from measure.instruments.clock import Clock
from measure.instruments.link import Port
from measure.instruments.serial_port import SerialPort
from measure.readers.gnss.stream import Fix, NmeaStream
from measure.text import Text

STALE_S = 6.0
"""With no new fix for this long, the fix is lost."""
_SILENT_S = 3.0
"""Real seconds. A receiver sends sentences each second, even with no fix."""
_RECENT_S = 10.0
_LIVE_S = 0.5
"""Fixes that all came within this time may be a backlog from a receiver that has since fallen silent."""
_REOPEN_S = 0.5
_CLOSE_S = 0.06
_WEEK_ROLLOVER_S = 1024 * 7 * 86400
_NEAR_NOW_S = 400 * 86400
_TIE_HOLDS_S = 60.0
"""After a silence, a receiver whose time stays behind for this long has had its clock set back."""
_DRIFT_S = 3.0
_KEPT_S = 3600.0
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
_FELL_SILENT = Refusal(
    Text(
        "The GNSS receiver on {address} has stopped sending.",
        "Приемник ГНСС на {address} перестал передавать данные.",
    ),
    Text("Check its power and cable.", "Проверьте его питание и кабель."),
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
    is_dead: bool = False
    """No fix because nothing comes from the receiver, and not for want of sky."""


@dataclass(frozen=True, slots=True)
class Rollover:
    """Fixes dated a whole number of 1024-week eras from the computer's date, and the first one's dates."""

    fixes: int
    written: date
    corrected: date


class _Arrival(NamedTuple):
    at_s: float
    made_s: float
    """The fix's own time, with any rollover taken out."""
    fix: Fix


class GnssReceiver:
    """Opens the port at once, and again by itself after a pulled cable."""

    def __init__(self, port: Port, clock: Clock) -> None:
        self.port = port
        self._clock = clock
        self._serial: SerialPort | None = SerialPort(port)
        self._stream = NmeaStream()
        self._arrivals: deque[_Arrival] = deque(maxlen=_KEPT_FIXES)
        self._unbroken_from_s = 0.0
        self._lead_before_s: float | None = None
        self._raw: deque[bytes] = deque(maxlen=_KEPT_READS)
        self._link_fault: InputError | None = None
        self._heard_at_s = time.monotonic()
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
        is_dead = not fixes and (self._link_fault is not None or self._is_silent())
        return GnssStatus(fixes[-1] if fixes else None, self._stream.satellites, self._stream.hdop, is_dead)

    def fixes_since(self, start_s: float) -> list[Fix]:
        """The fixes that the receiver made after a reading of `Clock.seconds`, in time order."""
        with self._lock:
            lead_s = self._lead_s()
            arrivals = self._arrived_since(start_s)
        made = [each for each in arrivals if start_s <= each.made_s - lead_s <= each.at_s + STALE_S]
        return [each.fix for each in sorted(made, key=lambda each: each.made_s)]

    def await_fix(self, wait_s: float, since_s: float | None = None) -> Fix | None:
        """A fix from a receiver that is sending now, or None after so many real seconds."""
        deadline = time.monotonic() + wait_s
        while True:
            with self._lock:
                live = bool(self._arrivals) and self._arrivals[-1].at_s - self._unbroken_from_s >= _LIVE_S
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
        return (_FELL_SILENT if self._is_silent() else _NO_FIX)(address=self.port.address)

    def _is_silent(self) -> bool:
        return time.monotonic() - self._heard_at_s > _SILENT_S

    def computer_ahead_s(self) -> float:
        """How far the computer's clock is ahead of GNSS time, with any 1024-week rollover taken out."""
        with self._lock:
            ahead_s = self._clock.now().timestamp() - self._clock.seconds() - self._lead_s()
        return ahead_s - round(ahead_s / _WEEK_ROLLOVER_S) * _WEEK_ROLLOVER_S

    def rollover(self) -> Rollover | None:
        """The week rollover in the last hour's fixes, if there is one."""
        with self._lock:
            moved = [each for each in self._arrivals if each.made_s != each.fix.time.timestamp()]
        if not moved:
            return None
        written = moved[0].fix.time
        corrected = written + timedelta(seconds=moved[0].made_s - written.timestamp())
        return Rollover(len(moved), written.date(), corrected.date())

    def take_raw(self) -> bytes:
        """The bytes received since the last call."""
        with self._lock:
            data = b"".join(self._raw)
            self._raw.clear()
        return data

    def _arrived_since(self, start_s: float) -> list[_Arrival]:
        return list(takewhile(lambda each: each.at_s >= start_s, reversed(self._arrivals)))[::-1]

    def _lead_s(self) -> float:
        """GNSS time less our seconds."""
        if not self._arrivals:
            return 0.0
        last_s = self._arrivals[-1].at_s
        lead_s = max(each.made_s - each.at_s for each in self._arrived_since(last_s - _RECENT_S))
        if self._lead_before_s is None or last_s - self._unbroken_from_s > _TIE_HOLDS_S:
            return lead_s
        # Less a little, since the two clocks drift apart in hours of silence.
        return max(lead_s, self._lead_before_s - _DRIFT_S)

    def _keep(self, fixes: list[Fix], at_s: float) -> None:
        if not self._arrivals:
            self._unbroken_from_s = at_s
        elif at_s - self._arrivals[-1].at_s > STALE_S:
            self._lead_before_s, self._unbroken_from_s = self._lead_s(), at_s
        now_s = self._clock.now().timestamp()
        self._arrivals.extend(_Arrival(at_s, _unrolled_s(fix, now_s), fix) for fix in fixes)
        while self._arrivals[0].at_s < at_s - _KEPT_S:
            self._arrivals.popleft()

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
            sentences, fixes = self._stream.sentences, self._stream.feed(data)
            if self._stream.sentences != sentences:
                self._heard_at_s = time.monotonic()
            with self._lock:
                self._raw.append(data)
                if fixes:
                    self._keep(fixes, at_s)

    def _release(self) -> None:
        if self._serial is not None:
            self._serial.close()
        self._serial = None


def _unrolled_s(fix: Fix, now_s: float) -> float:
    """A date that is wrong in any other way is left as it is."""
    made_s = fix.time.timestamp()
    moved_s = made_s + round((now_s - made_s) / _WEEK_ROLLOVER_S) * _WEEK_ROLLOVER_S
    return moved_s if abs(now_s - moved_s) < _NEAR_NOW_S else made_s
