"""The signal state that TSDuck's tsscan and tuner plugins print."""

import re

from measure.findings import Check, Where
from measure.readers.model import ReceiverLog
from measure.readers.receivers.console import NUMBER, Reading, console_readings, number
from measure.readers.receivers.readings import receiver_log
from measure.readers.registry import RawFile
from measure.text import Text

DOUBTFUL_LOCK = Check(
    "warning",
    "tsduck_lock",
    "§14в",
    Text(
        "{count} readings say “locked: no” and count as a loss of lock, though with some tuners TSDuck "
        "says so while it decodes.",
        "Отсчетов «locked: no»: {count}; они считаются потерей синхронизации, хотя с некоторыми тюнерами "
        "TSDuck выводит это и при успешном приеме.",
    ),
    Text(
        "If the stream was decoded, type the result into the journal and leave this log out.",
        "Если поток декодировался, впишите результат в журнал измерений и исключите этот файл.",
    ),
)
_LOCK = re.compile(r"\blocked: (yes|no)\b")
_FIELD = re.compile(rf"\b(strength|SNR|BER|PER): ({NUMBER}) ?(dB|%)")
_TUNED = re.compile(rf"scanning channel \d+, ([\d,]{{7,14}}) Hz|channel \d+[^(]{{0,20}}\(({NUMBER}) MHz\)")
_COLUMNS = {
    ("strength", "dB"): "relative_db",
    ("strength", "%"): "signal_percent",
    ("SNR", "dB"): "snr_db",
    ("SNR", "%"): "snr_percent",
    ("BER", "%"): "ber_percent",
    ("PER", "%"): "per_percent",
}


def looks_like_tsduck(file: RawFile) -> bool:
    """Whether the file holds `locked: yes` or `locked: no`."""
    return _LOCK.search(file.head) is not None


def read_tsduck(file: RawFile) -> ReceiverLog:
    """Its strength in `dB` is a relative level, and its BER in per cent is no error ratio."""
    readings = console_readings(file, _reading, _tuned_hz)
    unlocked = sum(not reading["locked"] for reading in readings)
    findings = [DOUBTFUL_LOCK(Where(file=file.name), count=unlocked)] if unlocked else []
    return receiver_log(file.name, readings, findings)


def _tuned_hz(text: str) -> float | None:
    match = _TUNED.search(text)
    if match is None:
        return None
    return number(match[2]) * 1e6 if match[2] else float("0" + match[1].replace(",", ""))


def _reading(text: str) -> Reading | None:
    lock = _LOCK.search(text)
    if lock is None:
        return None
    figures = {_COLUMNS.get((key, unit)): number(figure) for key, figure, unit in _FIELD.findall(text)}
    return {"locked": lock[1] == "yes", **{column: value for column, value in figures.items() if column}}
