"""The status lines of femon and tzap, whose figures are in each driver's own scale."""

import re

from measure.readers.model import ReceiverLog
from measure.readers.receivers.console import LOCK_BIT, Reading, console_readings
from measure.readers.receivers.readings import receiver_log
from measure.readers.registry import RawFile

_STATUS = re.compile(r"status (?P<status>[0-9a-f]{2}|[SCVYL ]{0,5}) {0,5}\| signal ")
_FIELD = re.compile(r"\b(signal|snr|ber|unc) +([0-9a-f]{1,10})(%?) *(?=\||$)")
_TUNED = re.compile(r"tuning to (\d{7,10}) Hz")


def looks_like_femon(file: RawFile) -> bool:
    """Whether the file holds a line such as `status SCVYL | signal a147`."""
    return _STATUS.search(file.head) is not None


def read_femon(file: RawFile) -> ReceiverLog:
    """Only the lock has a meaning common to all drivers: the log gives no level, MER or error ratio."""
    return receiver_log(file.name, console_readings(file, _reading, _tuned_hz))


def _tuned_hz(text: str) -> float | None:
    return float(match[1]) if (match := _TUNED.search(text)) else None


def _reading(text: str) -> Reading | None:
    match = _STATUS.search(text)
    if match is None:
        return None
    status = match["status"].strip()
    is_bits = re.fullmatch("[0-9a-f]{2}", status) is not None
    reading: Reading = {"locked": bool(int(status, 16) & LOCK_BIT) if is_bits else "L" in status}
    for key, figure, percent in _FIELD.findall(text):
        decimal = "%" in text and figure.isdigit()
        reading[f"{key}_{'percent' if percent else 'raw'}"] = int(figure, 10 if decimal else 16)
    return reading
