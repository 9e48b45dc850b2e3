"""Time zones, and instrument clocks turned into UTC."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from difflib import get_close_matches
from zoneinfo import ZoneInfo, available_timezones

import numpy as np
import pandas as pd

from measure.arrays import TimeArray
from measure.errors import Refusal
from measure.text import Text

_OFFSET = re.compile(r"(?:UTC|GMT)?\s*([+-])(\d\d?)(?::?(\d\d))?", re.IGNORECASE)
_WRITE_ZONE = Text(
    'Write a name such as "{example}", or an offset such as "+03:00".',
    'Укажите название, например "{example}", или смещение, например "+03:00".',
)
_UNKNOWN = Refusal(Text("There is no time zone {name!r}.", "Часового пояса {name!r} нет."), _WRITE_ZONE)
_NO_ZONE = Refusal(
    Text(
        "Some times are written without an offset, and their time zone is not given.",
        "Часть отметок времени записана без смещения, а их часовой пояс не задан.",
    ),
    _WRITE_ZONE,
)


def time_zone(name: str | None) -> tzinfo:
    """The zone of an IANA name or of a fixed offset."""
    if name is None:
        raise _NO_ZONE(example="Europe/Moscow").at("session.toml", key="timezone")
    if (offset := _OFFSET.fullmatch(name.strip())) and int(offset[2]) <= 14:
        span = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-span if offset[1] == "-" else span)
    try:
        return ZoneInfo(name.strip())
    except (KeyError, ValueError, OSError):
        nearest = get_close_matches(name.title(), available_timezones(), 1, 0.5) or ["Europe/Moscow"]
        raise _UNKNOWN(name=name, example=nearest[0]) from None


def duration(seconds: float) -> np.timedelta64:
    """Seconds, to be added to a time."""
    return np.timedelta64(round(seconds * 1e6), "us")


def aware(moment: np.datetime64) -> datetime:
    """A UTC time as a datetime that knows its zone."""
    naive: datetime = np.asarray(moment, dtype="datetime64[us]").item()
    return naive.replace(tzinfo=UTC)


def to_utc(times: TimeArray, is_utc: bool, zone_name: str | None, clock_offset_s: float = 0.0) -> TimeArray:
    """A log's times in UTC. A local time that the change to or from summer time makes ambiguous is NaT."""
    times = np.asarray(times.astype("datetime64[us]") + duration(clock_offset_s))
    if is_utc or np.isnat(times).all():
        return times
    local = pd.DatetimeIndex(times).tz_localize(time_zone(zone_name), ambiguous="NaT", nonexistent="NaT")
    return np.asarray(local.tz_convert(None), dtype="datetime64[us]")


def moment_utc(moment: datetime, zone_name: str | None) -> np.datetime64 | None:
    """A journal's time in UTC; None where the change to or from summer time makes it ambiguous."""
    if moment.tzinfo is None:
        moment = moment.replace(tzinfo=time_zone(zone_name))
        if moment.utcoffset() != moment.replace(fold=1).utcoffset():
            return None
    return np.datetime64(moment.astimezone(UTC).replace(tzinfo=None), "us")
