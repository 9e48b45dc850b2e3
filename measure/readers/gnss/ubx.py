"""u-blox's binary protocol, UBX: NAV-PVT, or the NAV-POSLLH, status and time of receivers older than it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, TypeAlias

import numpy as np

from measure.findings import Where
from measure.readers.gnss import words
from measure.readers.gnss.fixes import track_of
from measure.readers.model import Track

Epoch: TypeAlias = dict[str, Any]
"""The messages of one navigation solution, by their names."""

# The sync bytes, the class NAV, then each message's id with its payload's length.
_POSITION = re.compile(rb"\xb5\x62\x01(?:\x07[\x54\x5c]|\x02\x1c)\x00")
_WANTED = re.compile(rb"\xb5\x62\x01(?:\x07[\x54\x5c]|\x02\x1c|\x03\x10|\x06\x34|\x20\x10|\x21\x14)\x00")
_PVT = re.compile(rb"\xb5\x62\x01\x07[\x54\x5c]\x00")
_FRAME_BYTES = 8
_DEAD_RECKONING, _FIX_TYPES = 1, (1, 2, 3, 4)
_GPS_EPOCH = datetime(1980, 1, 6)
_WEEK_MS = 604_800_000
_LEAP_S, _LEAP_SINCE_WEEK = 18, 1930
"""GPS time has led UTC by this since January 2017."""


def looks_like_ubx(data: bytes) -> bool:
    """Whether the bytes hold the opening of a UBX message with a position."""
    return _POSITION.search(data) is not None


def read_ubx(data: bytes, name: str) -> Track:
    """One fix for each solution that the receiver marks as valid, and whose UTC date and time it knows."""
    with_pvt = _PVT.search(data) is not None
    messages = list(_messages(data, _PVT if with_pvt else _WANTED))
    good = [message for message in messages if message is not None]
    fixes = list(_pvt_fixes(good) if with_pvt else _older_fixes(good))
    where, bad = Where(file=name), len(messages) - len(good)
    counts = (
        (words.UBX_CHECKSUMS, bad),
        (words.UBX_UNTIMED, sum(time is None for time, *_ in fixes)),
        (words.UBX_RECKONED, sum(kind == _DEAD_RECKONING for *_, kind in fixes)),
    )
    times = np.array([time for time, *_ in fixes], "datetime64[us]")
    lat, lon = np.array([fix[1:3] for fix in fixes], np.float64).reshape(-1, 2).T
    return track_of(
        name, times, lat, lon, [check(where, count=count) for check, count in counts if count], bad
    )


def _messages(data: bytes, opening: re.Pattern[bytes]) -> Iterator[Any]:
    """None stands for a damaged one. Each is found by its own opening, so that it hides no other."""
    from pyubx2 import UBXMessageError, UBXParseError, UBXReader, UBXTypeError  # Few logs need its tables.

    for match in opening.finditer(data):
        try:
            yield UBXReader.parse(data[match.start() : match.start() + match[0][4] + _FRAME_BYTES])
        except (UBXMessageError, UBXParseError, UBXTypeError):
            yield None


def _utc(message: Any, second: int) -> datetime | None:
    with suppress(ValueError, OverflowError):
        minute = datetime(message.year, message.month, message.day, message.hour, message.min)
        return minute + timedelta(seconds=second, milliseconds=round(message.nano / 1e6))
    return None


def _pvt_fixes(messages: list[Any]) -> Iterator[tuple[datetime | None, float, float, int]]:
    for pvt in messages:
        if pvt.gnssFixOk and pvt.fixType in _FIX_TYPES and not pvt.invalidLlh:
            time = _utc(pvt, pvt.second) if pvt.validDate and pvt.validTime else None
            yield time, pvt.lat, pvt.lon, pvt.fixType


def _older_fixes(messages: list[Any]) -> Iterator[tuple[datetime | None, float, float, int]]:
    epochs: list[tuple[int, Epoch]] = []
    for message in messages:
        if not epochs or epochs[-1][0] != message.iTOW:
            epochs.append((message.iTOW, {}))
        epochs[-1][1][message.identity] = message
    stated = [(of_week_ms, _stated_time(epoch)) for of_week_ms, epoch in epochs]
    anchor = next(((of_week_ms, time) for of_week_ms, time in stated if time), None)
    for (of_week_ms, time), (_, epoch) in zip(stated, epochs, strict=True):
        anchor = (of_week_ms, time) if time else anchor
        status, solution = epoch.get("NAV-STATUS"), epoch.get("NAV-SOL")
        valid = status.gpsFixOk if status else solution and solution.gpsfixOK
        kind = getattr(status or solution, "gpsFix", 0)
        if valid and kind in _FIX_TYPES and "NAV-POSLLH" in epoch:
            since_ms = (of_week_ms - anchor[0] + _WEEK_MS // 2) % _WEEK_MS - _WEEK_MS // 2 if anchor else 0
            time = anchor[1] + timedelta(milliseconds=since_ms) if anchor else None
            yield time, epoch["NAV-POSLLH"].lat, epoch["NAV-POSLLH"].lon, kind


def _stated_time(epoch: Epoch) -> datetime | None:
    if (utc := epoch.get("NAV-TIMEUTC")) and utc.validUTC:
        return _utc(utc, utc.sec)
    if (gps := epoch.get("NAV-TIMEGPS")) and gps.weekValid and gps.towValid and gps.leapSValid:
        return _GPS_EPOCH + timedelta(weeks=gps.week, milliseconds=gps.iTOW, seconds=-gps.leapS)
    if (sol := epoch.get("NAV-SOL")) and sol.wknSet and sol.towSet and sol.week >= _LEAP_SINCE_WEEK:
        return _GPS_EPOCH + timedelta(weeks=sol.week, milliseconds=sol.iTOW, seconds=-_LEAP_S)
    return None
