"""NMEA 0183 logs, from any talker, with binary messages, broken lines and logger prefixes among them."""

import codecs
import re
from datetime import date
from pathlib import PurePath
from typing import NamedTuple

import numpy as np
import pandas as pd

from measure.arrays import IntArray, TimeArray
from measure.findings import Finding, Where
from measure.readers.gnss import words
from measure.readers.gnss.fixes import track_of
from measure.readers.gnss.nmea_fields import DAY_US, claims_of, fixes_of, zda_dates
from measure.readers.gnss.sentences import FIX_PATTERNS, blocks
from measure.readers.model import Track

_OPENING = re.compile(rb"\$[A-Z]{2}(?:GGA|RMC|GLL|GNS|GSA|GSV|VTG|ZDA|TXT),")
_STATED_DATE = re.compile(rb"#\s*utc_date:\s*(\d{4}-\d\d-\d\d)")
_PHONE_TIME = re.compile(rb"\*[0-9A-Fa-f]{2},(\d{13})\b")
_NAMED_TIME = re.compile(r"(?<!\d)1\d{9}(?!\d)")
_COMMENT = re.compile(rb"(?m)^#[^\r\n]*")
_HOUR_US = DAY_US // 24
_NAMED_WITHIN_US = _HOUR_US // 6


class DatedFixes(NamedTuple):
    """A log's valid sentences in the order written, each with its `time`, `lat` and `lon`."""

    fixes: pd.DataFrame
    findings: list[Finding]
    bad_checksums: int


def looks_like_nmea(head: bytes) -> bool:
    """Whether the start of a file holds a standard sentence."""
    return _OPENING.search(_as_bytes(head)) is not None


def read_nmea(data: bytes, name: str) -> Track:
    """One fix for each epoch with a GGA of quality 1 or more, or an RMC of status A.

    GNS and GLL serve only a log that has neither. Week rollovers stay as written.
    """
    fixes, findings, bad = dated_fixes(_as_bytes(data), name)
    return track_of(
        name, fixes["time"].to_numpy(), fixes["lat"].to_numpy(), fixes["lon"].to_numpy(), findings, bad
    )


def dated_fixes(data: bytes, name: str, by_line: bool = False) -> DatedFixes:
    """The sentences that `read_nmea` makes its track of; `by_line` adds the `line` of each."""
    parts: dict[str, list[pd.DataFrame]] = {kind: [] for kind in (*FIX_PATTERNS, "ZDA")}
    good = bad = unreadable = 0
    # Offsets count no comments, so these are blanked where offsets must give lines.
    bare = _COMMENT.sub(b"", data) if by_line else data
    for block in blocks(bare, tuple(parts)):
        good, bad = good + block.good, bad + block.bad_checksums
        for kind, sentences in block.by_type.items():
            parts[kind].append(zda_dates(sentences) if kind == "ZDA" else fixes_of(kind, sentences))
            if len(parts[kind][-1]) < len(sentences.offsets):
                unreadable += max(claims_of(kind, sentences) - len(parts[kind][-1]), 0)
    if not good and not bad:
        raise words.NO_SENTENCES().at(name)
    fixes = pd.concat(parts["GGA"] + parts["RMC"])
    if fixes.empty:
        fixes = pd.concat(parts["GNS"] + parts["GLL"])
    fixes = fixes.sort_values("offset", ignore_index=True)
    fixes["time"] = _dated(fixes, pd.concat(parts["ZDA"]), data, name)
    if by_line:
        ends = np.flatnonzero(np.frombuffer(bare, np.uint8) == ord("\n"))
        fixes["line"] = np.searchsorted(ends, fixes["offset"]) + 1
    findings = _findings(name, good, bad, int(fixes["unmeasured"].sum()))
    findings += [words.UNREADABLE(Where(file=name), count=unreadable)] if unreadable else []
    return DatedFixes(fixes, findings, bad)


def _as_bytes(data: bytes) -> bytes:
    """A log redirected to a file by PowerShell is UTF-16."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) and b"$G" not in data[:4096]:
        return data.decode("utf-16", errors="replace").encode("ascii", errors="replace")
    return data.removeprefix(codecs.BOM_UTF8)


def _findings(name: str, good: int, bad: int, unmeasured: int) -> list[Finding]:
    where = Where(file=name)
    found = [words.BAD_CHECKSUMS(where, bad=bad, total=good + bad)] if bad else []
    return found + ([words.UNMEASURED(where, count=unmeasured)] if unmeasured else [])


def _dated(fixes: pd.DataFrame, zda: pd.DataFrame, data: bytes, name: str) -> TimeArray:
    """Each fix's time, counted from the nearest sentence before or after it that has a date."""
    if fixes.empty:
        return np.array([], dtype="datetime64[us]")
    zda = zda[~zda["time_us"].isin(fixes.loc[fixes["day"].notna(), "time_us"])]
    both = pd.concat([fixes.assign(is_fix=True), zda.assign(is_fix=False)]).sort_values("offset")
    time_us, days = both["time_us"].to_numpy(), both["day"].to_numpy(copy=True)
    if np.isnan(days).all():
        days[0] = _first_day(data, int(both["offset"].iloc[0]), int(time_us[0]), name)
    elapsed_us = _elapsed_us(time_us)
    dated = np.flatnonzero(~np.isnan(days))
    following = np.searchsorted(dated, np.arange(len(both)))
    before, after = dated[np.maximum(following - 1, 0)], dated[np.minimum(following, len(dated) - 1)]
    before_is_nearer = np.abs(elapsed_us - elapsed_us[before]) < np.abs(elapsed_us - elapsed_us[after])
    anchor = np.where(before_is_nearer, before, after)
    times_us = days[anchor].astype(np.int64) * DAY_US + time_us[anchor] + elapsed_us - elapsed_us[anchor]
    return np.asarray(times_us[both["is_fix"].to_numpy()].astype("datetime64[us]"))


def _elapsed_us(time_us: IntArray) -> IntArray:
    """Time from the first sentence. A clock that goes back by more than an hour has passed midnight."""
    steps_us = (np.diff(time_us, prepend=time_us[0]) + _HOUR_US) % DAY_US - _HOUR_US
    return np.cumsum(steps_us)


def _first_day(data: bytes, offset: int, time_us: int, name: str) -> int:
    """The first fix's day, from the user's comment, or from a Unix time after a sentence or in the name."""
    if stated := _STATED_DATE.search(data, 0, 4096):
        try:
            return (date.fromisoformat(stated[1].decode()) - date(1970, 1, 1)).days
        except ValueError:
            raise words.NO_DATE().at(name, data.count(b"\n", 0, stated.start()) + 1) from None
    if phone := _PHONE_TIME.search(data, offset):
        return round((int(phone[1]) * 1000 - time_us) / DAY_US)
    for named in _NAMED_TIME.findall(PurePath(name).name):
        day, apart_us = divmod(int(named) * 10**6 - time_us + DAY_US // 2, DAY_US)
        if abs(apart_us - DAY_US // 2) <= _NAMED_WITHIN_US:  # Else it is some other number.
            return day
    raise words.NO_DATE().at(name)
