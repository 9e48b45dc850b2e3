"""What every GNSS reader shares: which positions are real, and the track made of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from measure.arrays import BoolArray, FloatArray, TimeArray
from measure.findings import Check, Finding, Where
from measure.geodesy import apart_m
from measure.readers.model import Track
from measure.text import Text

NO_FIX = Check(
    "warning",
    "gnss_no_fix",
    "§12г",
    Text("The log holds no valid fix.", "В журнале нет ни одного достоверного определения координат."),
    Text(
        "Check the GNSS antenna, or type the positions into the journal.",
        "Проверьте антенну ГНСС или впишите координаты в журнал измерений.",
    ),
)
TWO_PLACES = Check(
    "warning",
    "gnss_two_places",
    "§12г",
    Text(
        "{count} points share their time with another that is up to {km:.1f} km away. None of them was used.",
        "Точек, у которых то же время указано и для другой точки на расстоянии до {km:.1f} км: {count}; они "
        "не использованы.",
    ),
    Text(
        "Export each vehicle's track as a file of its own, with the seconds in its times.",
        "Выгрузите трек каждой машины отдельным файлом, с секундами во времени точек.",
    ),
)
_ONE_PLACE_M = 200.0


@dataclass(frozen=True, slots=True)
class _LoggedTrack(Track):
    ends: tuple[int, int] = (0, -1)
    timed_points: int | None = None


def timed_points(track: Track) -> int | None:
    """How many timed points an exported track holds, counting those that share a time. None for a log."""
    return track.timed_points if isinstance(track, _LoggedTrack) else None


def written_ends(track: Track) -> tuple[int, int]:
    """Where in a track the first and the last fix of its file are: a receiver's clock can step back."""
    return track.ends if isinstance(track, _LoggedTrack) else (0, -1)


def is_position(lat: FloatArray, lon: FloatArray) -> BoolArray:
    """On the globe, and not the 0° N 0° E that receivers write for no position."""
    return np.asarray((np.abs(lat) <= 90) & (np.abs(lon) <= 180) & ((lat != 0) | (lon != 0)))


def iso_times(written: Sequence[str]) -> TimeArray:
    """XML's dates with times, in UTC; NaT for anything else. A time with no offset is taken as it is."""
    texts = pd.Series(written, dtype=object)
    texts = texts.where(texts.astype(str).str.match(r"^\d{4}-\d\d-\d\d[T ]\d\d:\d\d"))
    return pd.to_datetime(texts, format="ISO8601", utc=True, errors="coerce").dt.tz_localize(None).to_numpy()


def track_of(
    name: str,
    times: TimeArray,
    lat: FloatArray,
    lon: FloatArray,
    findings: Sequence[Finding] = (),
    bad_checksums: int = 0,
) -> _LoggedTrack:
    """The real positions in time order. Of several for one epoch, the first written is kept."""
    real = is_position(lat, lon) & ~np.isnat(times)
    epochs, first = np.unique(times[real].astype("datetime64[us]"), return_index=True)
    found = (*findings, *([] if len(epochs) else [NO_FIX(Where(file=name))]))
    ends = (int(first.argmin()), int(first.argmax())) if len(epochs) else (0, -1)
    return _LoggedTrack(epochs, lat[real][first], lon[real][first], bad_checksums, found, ends)


def exported_track(
    name: str, times: TimeArray, lat: FloatArray, lon: FloatArray, findings: Sequence[Finding]
) -> Track:
    """As `track_of`, for a file that may join several tracks: a time with two places gives neither."""
    real = is_position(lat, lon) & ~np.isnat(times)
    times, lat, lon = times[real], lat[real], lon[real]
    _, first, epoch = np.unique(times, return_index=True, return_inverse=True)
    off_m = apart_m(lat, lon, lat[first][epoch], lon[first][epoch])
    torn = np.isin(epoch, epoch[off_m > _ONE_PLACE_M])
    if torn.any():
        findings = [
            *findings,
            TWO_PLACES(Where(file=name), count=int(torn.sum()), km=float(off_m.max()) / 1000),
        ]
    return replace(track_of(name, times[~torn], lat[~torn], lon[~torn], findings), timed_points=len(times))
