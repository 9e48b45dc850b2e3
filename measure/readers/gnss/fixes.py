"""What every GNSS reader shares: which positions are real, and the track made of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, FloatArray, TimeArray
from measure.findings import Check, Finding, Where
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


@dataclass(frozen=True, slots=True)
class _LoggedTrack(Track):
    ends: tuple[int, int] = (0, -1)


def written_ends(track: Track) -> tuple[int, int]:
    """Where in a track the first and the last fix of its file are: a receiver's clock can step back."""
    return track.ends if isinstance(track, _LoggedTrack) else (0, -1)


def is_position(lat: FloatArray, lon: FloatArray) -> BoolArray:
    """On the globe, and not the 0° N 0° E that receivers write for no position."""
    return np.asarray((np.abs(lat) <= 90) & (np.abs(lon) <= 180) & ((lat != 0) | (lon != 0)))


def track_of(
    name: str,
    times: TimeArray,
    lat: FloatArray,
    lon: FloatArray,
    findings: Sequence[Finding] = (),
    bad_checksums: int = 0,
) -> Track:
    """The real positions in time order. Of several for one epoch, the first written is kept."""
    real = is_position(lat, lon) & ~np.isnat(times)
    epochs, first = np.unique(times[real].astype("datetime64[us]"), return_index=True)
    found = (*findings, *([] if len(epochs) else [NO_FIX(Where(file=name))]))
    ends = (int(first.argmin()), int(first.argmax())) if len(epochs) else (0, -1)
    return _LoggedTrack(epochs, lat[real][first], lon[real][first], bad_checksums, found, ends)
