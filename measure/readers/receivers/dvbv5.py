"""The status lines of dvbv5-zap, dvbv5-scan and dvb-fe-tool."""

import re

from measure.readers.model import ReceiverLog
from measure.readers.receivers.console import LOCK_BIT, NUMBER, Reading, console_readings, number
from measure.readers.receivers.readings import receiver_log
from measure.readers.registry import RawFile

_STATUS = re.compile(r"\(0x([0-9a-fA-F]{2})\)(?=\s*$|\s+[\w/]+=|\x1b)", re.MULTILINE)
_FIELD = re.compile(rf"([\w/]+)= *({NUMBER})(?:x10\^(-?\d\d?)|[eE](-?\d\d?))? ?(dBm|dB|%)?(?!\S)")
_TUNED = re.compile(r"(?:tuning to|Scanning frequency #\d+|FREQUENCY =) +(\d{7,10})\b")
_REINITIALISED_BIT = 0x40
_COLUMNS = {
    ("Signal", "dBm"): "level_dbm",
    ("Signal", "dB"): "relative_db",
    ("Signal", "%"): "signal_percent",
    ("C/N", "dB"): "snr_db",
    ("C/N", "%"): "snr_percent",
    ("UCB", ""): "ucb",
    ("postBER", ""): "post_ber",
    ("preBER", ""): "pre_ber",
    ("PER", ""): "per",
}


def looks_like_dvbv5(file: RawFile) -> bool:
    """Whether the file holds a status such as `Lock (0x1f)`."""
    return _STATUS.search(file.head) is not None


def read_dvbv5(file: RawFile) -> ReceiverLog:
    """A percentage is no level. Drivers differ on where they count postBER, so it is not taken as LBER."""
    return receiver_log(file.name, console_readings(file, _reading, _tuned_hz))


def _tuned_hz(text: str) -> float | None:
    return float(match[1]) if (match := _TUNED.search(text)) else None


def _reading(text: str) -> Reading | None:
    status = _STATUS.search(text)
    if status is None:
        return None
    bits = int(status[1], 16)
    reading: Reading = {"locked": bool(bits & LOCK_BIT), "restart": bool(bits & _REINITIALISED_BIT)}
    for key, figure, power, exponent, unit in _FIELD.findall(text.partition("Layer ")[0], status.end()):
        if column := _COLUMNS.get((key, unit)):
            reading[column] = float(f"{number(figure):.12f}e{power or exponent or 0}")
    return reading | {"other_ber": reading.get("post_ber", reading.get("pre_ber"))}
