"""A simulated GNSS receiver: RMC and GGA once a second on a pyserial `socket://` URL."""

import math
import select
import socket
from datetime import UTC, datetime

import numpy as np
import pynmea2

from measure.geodesy import destination
from measure.instruments.clock import Clock
from pipelines.simulate.instruments.server import HOST, LoopbackServer

_SCATTER_M = 1.5
_POLL_S = 0.004
_SIMULATED_QUALITY = "8"


def _minutes(angle_deg: float, width: int, signs: str) -> tuple[str, str]:
    degrees, minutes = divmod(round(abs(angle_deg) * 60, 5), 60)
    return f"{degrees:0{width}.0f}{minutes:08.5f}", signs[angle_deg < 0]


def epoch_sentences(time: datetime, position: tuple[float, float] | None) -> bytes:
    """One second's sentences, with GGA's mark for a simulator; void ones where there is no position."""
    of_day, day = time.strftime("%H%M%S.00"), time.strftime("%d%m%y")
    if position is None:
        rmc = (of_day, "V", *[""] * 6, day, "", "", "N")
        gga = (of_day, *[""] * 4, "0", "00", *[""] * 7)
    else:
        where = (*_minutes(position[0], 2, "NS"), *_minutes(position[1], 3, "EW"))
        rmc = (of_day, "A", *where, "0.0", "", day, "", "", "S")
        gga = (of_day, *where, _SIMULATED_QUALITY, "11", "0.8", "100.0", "M", "30.0", "M", "", "")
    return f"{pynmea2.RMC('GN', 'RMC', rmc)}\r\n{pynmea2.GGA('GN', 'GGA', gga)}\r\n".encode("ascii")


class SimulatedGnss:
    """Stands at `position`, and scatters around it. Set that to None to lose the fix."""

    def __init__(self, position: tuple[float, float] | None, clock: Clock) -> None:
        self.position = position
        self._clock = clock
        self.server = LoopbackServer(self._serve)
        self.address = f"socket://{HOST}:{self.server.port}"

    def _serve(self, client: socket.socket) -> None:
        sent = math.floor(self._clock.now().timestamp())
        while not self.server.closing.is_set():
            if select.select([client], [], [], _POLL_S)[0] and not client.recv(256):
                return
            due = range(sent + 1, math.floor(self._clock.now().timestamp()) + 1)
            client.sendall(b"".join(self._epoch(second) for second in due))
            sent += len(due)

    def _epoch(self, second: int) -> bytes:
        position = self.position
        if position is not None:
            random = np.random.default_rng(second)
            lat, lon = destination(*position, random.uniform(0, 360), random.rayleigh(_SCATTER_M) / 1000)
            position = float(lat), float(lon)
        return epoch_sentences(datetime.fromtimestamp(second, UTC), position)
