"""The time that a measurement runs on."""

import time
from datetime import UTC, datetime, timedelta


class Clock:
    """Real time. With a speed above 1, for simulated instruments, waits are that many times shorter."""

    def __init__(self, speed: float = 1.0) -> None:
        self.speed = speed
        self._skipped_s = 0.0

    def seconds(self) -> float:
        """Seconds from an arbitrary start, which never run backwards."""
        return time.monotonic() + self._skipped_s

    def now(self) -> datetime:
        """The computer's time in UTC."""
        return datetime.now(UTC) + timedelta(seconds=self._skipped_s)

    def sleep(self, duration_s: float) -> None:
        """Let that much time pass."""
        if duration_s > 0:
            time.sleep(duration_s / self.speed)
            self._skipped_s += duration_s - duration_s / self.speed
