"""The text log of Android's GnssLogger: `Fix,` records, with or without `NMEA,` records."""

import re

import numpy as np
import pandas as pd

from measure.readers.gnss.fixes import track_of
from measure.readers.gnss.nmea import read_nmea
from measure.readers.model import Track

_RECORD = re.compile(rb"Fix,[^\r\n]*(?=[\r\n])")
_HEADING = re.compile(rb"# ?(Fix,Provider,[^\r\n]*)")
_NMEA_FIX = re.compile(rb"NMEA,\$G[A-Z](?:GGA|RMC),")
_GPS_EPOCH_MS = 315_964_800_000
_LATEST_MS = 7e12


def looks_like_android(head: str) -> bool:
    """Whether a file opens with the logger's description of its records."""
    return re.search(r"^(?:# ?Fix,Provider,|NMEA,\$G)", head, re.MULTILINE) is not None


def read_android(data: bytes, name: str) -> Track:
    """The log's NMEA fixes, else its `Fix` records from satellites. Network positions are no fixes."""
    heading = _HEADING.search(data)
    if heading is None:
        return read_nmea(data, name)
    if _NMEA_FIX.search(data) and len((track := read_nmea(data, name)).times):
        return track
    names = heading[1].decode("ascii", "replace").lower().split(",")
    records = (
        record.decode("ascii", "replace").split(",") for record in _RECORD.findall(data, heading.end())
    )
    whole = [
        cells[: len(names)] for cells in records if len(cells) >= len(names) and cells[1].lower() == "gps"
    ]

    def column(*keys: str) -> "pd.Series[float]":
        index = next((at for at, written in enumerate(names) if written.strip().startswith(keys)), None)
        cells = pd.Series([None if index is None else cells[index] for cells in whole], dtype=object)
        return pd.to_numeric(cells, errors="coerce").astype(np.float64)

    time_ms = column("unixtimemillis", "(utc)timeinms")
    real = time_ms.between(_GPS_EPOCH_MS, _LATEST_MS) & (column("mocklocation") != 1)
    times = time_ms[real].to_numpy().astype(np.int64).astype("datetime64[ms]")
    lat, lon = (np.asarray(column(key)[real], np.float64) for key in ("latitude", "longitude"))
    return track_of(name, times, lat, lon)
