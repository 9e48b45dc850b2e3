"""NMEA fields as numbers: times of day, dates and degrees."""

from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.readers.gnss.fixes import is_position
from measure.readers.gnss.sentences import CLAIM_PATTERNS, FIX_PATTERNS, ZDA_PATTERN, Sentences

Fields: TypeAlias = dict[str, pa.Array]
DAY_US = 86_400_000_000
_DECIMAL_LON_DEG = 2.0
_UNMEASURED_QUALITIES = (6, 7, 8)
"""GGA's dead reckoning, manual input and simulator."""


def degrees(written: FloatArray, negative: FloatArray | bool) -> FloatArray:
    """`ddmm.mmmm` in degrees."""
    whole, minutes = np.divmod(written, 100)
    return np.where(negative, -1, 1) * (whole + minutes / 60)


def time_of_day_us(written: FloatArray) -> IntArray:
    """`hhmmss.ss` in microseconds from midnight."""
    hours, rest = np.divmod(written, 10_000)
    minutes, seconds = np.divmod(rest, 100)
    return np.asarray(np.rint((hours * 3600 + minutes * 60 + seconds) * 1e6), dtype=np.int64)


def rmc_days(written: pa.Array) -> FloatArray:
    """`ddmmyy` in days from 1970, NaN where unreadable. Years 80–99 are 19xx, since GPS began in 1980."""
    readable = pc.if_else(pc.match_substring_regex(written, r"^\d{6}$"), written, "0")
    day, rest = np.divmod(_numbers(readable), 10_000)
    month, year = np.divmod(rest, 100)
    return _days(year + np.where(year < 80, 2000, 1900), month, day)


def fixes_of(kind: str, sentences: Sentences) -> pd.DataFrame:
    """The valid fixes: `offset`, `time_us` of day, `day` (NaN if not written), `lat`, `lon`, `unmeasured`."""
    offsets, fields = _matched(sentences, FIX_PATTERNS[kind])
    lat = degrees(_numbers(fields["lat"]), pc.equal(fields["ns"], "S").to_numpy(zero_copy_only=False))
    lon = degrees(_numbers(fields["lon"]), pc.equal(fields["ew"], "W").to_numpy(zero_copy_only=False))
    columns = {
        "offset": offsets,
        "time_us": time_of_day_us(_numbers(fields["time"])),
        "day": rmc_days(fields["date"]) if "date" in fields else np.nan,
        "lat": lat,
        "lon": lon,
        "unmeasured": "quality" in fields and np.isin(_numbers(fields["quality"]), _UNMEASURED_QUALITIES),
    }
    return pd.DataFrame(columns)[is_nmea_position(lat, lon)]


def is_nmea_position(lat: FloatArray, lon: FloatArray) -> BoolArray:
    """Decimal degrees, written by mistake, would pass for minutes in the open sea around 0° N 0° E."""
    return np.asarray(is_position(lat, lon) & ((np.abs(lat) >= 1) | (np.abs(lon) >= _DECIMAL_LON_DEG)))


def claims_of(kind: str, sentences: Sentences) -> int:
    """How many sentences say that they hold a fix."""
    if kind not in CLAIM_PATTERNS:
        return 0
    return int(pc.sum(pc.match_substring_regex(sentences.bodies, CLAIM_PATTERNS[kind])).as_py() or 0)


def zda_dates(sentences: Sentences) -> pd.DataFrame:
    """The `offset`, `time_us` and `day` of each ZDA sentence that holds a date."""
    offsets, fields = _matched(sentences, ZDA_PATTERN)
    days = _days(*(_numbers(fields[part]) for part in ("year", "month", "day")))
    return pd.DataFrame(
        {"offset": offsets, "time_us": time_of_day_us(_numbers(fields["time"])), "day": days}
    ).dropna()


def _matched(sentences: Sentences, pattern: str) -> tuple[IntArray, Fields]:
    groups = pc.extract_regex(sentences.bodies, pattern)
    matched = groups.is_valid()
    groups = groups.filter(matched)
    fields = {field.name: groups.field(field.name) for field in groups.type}
    return sentences.offsets[matched.to_numpy(zero_copy_only=False)], fields


def _numbers(written: pa.Array) -> FloatArray:
    return np.asarray(written.cast(pa.float64()).to_numpy(zero_copy_only=False))


def _days(year: FloatArray, month: FloatArray, day: FloatArray) -> FloatArray:
    months = ((year - 1970) * 12 + month - 1).astype(np.int64).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + (day - 1).astype(np.int64)
    exists = (month >= 1) & (month <= 12) & (dates.astype("datetime64[M]") == months)
    return np.where(exists & (year >= 1980) & (year < 2200), dates.astype(np.float64), np.nan)
