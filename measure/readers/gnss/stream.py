"""NMEA as it arrives from a port: bytes in, fixes out, by the same rules as for a log."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

import numpy as np
import pynmea2

from measure.readers.gnss.nmea_fields import is_nmea_position
from measure.readers.gnss.sentences import FIX_PATTERNS, SENTENCE

_VALID = {kind: re.compile(FIX_PATTERNS[kind]) for kind in ("GGA", "RMC")}
_LONGEST_SENTENCE = 512
_DAY = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class Fix:
    """A valid position at the receiver's own UTC time, with any week rollover as written."""

    time: datetime
    lat: float
    lon: float


class NmeaStream:
    """Feed it whatever the port gave. Sentences may be split between reads or mixed with binary messages."""

    def __init__(self) -> None:
        self.sentences = 0
        """With a right checksum, fix or no fix: a receiver is there, at this baud rate."""
        self.bad_checksums = 0
        self.satellites: int | None = None
        self.hdop: float | None = None
        self._pending = b""
        self._dated: datetime | None = None
        self._last_epoch: datetime | None = None

    def feed(self, data: bytes) -> list[Fix]:
        """The new fixes, one for each epoch. None is given until an RMC or ZDA has told the date."""
        data = self._pending + data
        matches = list(SENTENCE.finditer(data))
        self._pending = data[matches[-1].end() if matches else 0 :][-_LONGEST_SENTENCE:]
        return [fix for match in matches if (fix := self._take(match[1].decode(), int(match[2], 16)))]

    def _take(self, body: str, checksum: int) -> Fix | None:
        if pynmea2.NMEASentence.checksum(body) != checksum:
            self.bad_checksums += 1
            return None
        self.sentences += 1
        address, _, fields = body.partition(",")
        kind = address[2:]
        if address.startswith("P") or kind not in (*_VALID, "ZDA"):
            return None
        # pynmea2 gives 0° for an empty position, so validity is judged on the text.
        valid = kind in _VALID and _VALID[kind].match(fields) is not None
        with suppress(ValueError, TypeError, AttributeError, OverflowError):
            sentence = pynmea2.parse(f"${body}")
            self._note(kind, sentence, valid)
            if valid:  # pynmea2 wants a digit of degrees, and a decimal point.
                sentence.lat, sentence.lon = (
                    f"{float(text):020.12f}" for text in (sentence.lat, sentence.lon)
                )
            return self._fix(sentence.timestamp, sentence.latitude, sentence.longitude) if valid else None
        return None

    def _note(self, kind: str, sentence: pynmea2.NMEASentence, valid: bool) -> None:
        with suppress(ValueError, TypeError):
            if kind == "GGA":
                self.satellites, self.hdop = int(sentence.num_sats), float(sentence.horizontal_dil)
            elif kind == "ZDA" or valid:
                self._dated = datetime.combine(sentence.datestamp, sentence.timestamp, UTC)

    def _fix(self, time_of_day: time, lat: float, lon: float) -> Fix | None:
        if self._dated is None or not is_nmea_position(np.array(lat), np.array(lon)):
            return None
        epoch = datetime.combine(self._dated.date(), time_of_day, UTC)
        epoch += round((self._dated - epoch) / _DAY) * _DAY
        if epoch == self._last_epoch:
            return None
        self._dated = self._last_epoch = epoch
        return Fix(epoch, lat, lon)
