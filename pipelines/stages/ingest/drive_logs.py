"""What drafting and routes both start from: timed levels, and the path of the van that took them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from measure.arrays import FloatArray
from measure.drive.path import Path, seconds_of
from measure.readers.model import Track


def seconds_in(table: pd.DataFrame) -> FloatArray:
    """A table's UTC `time`, in seconds from 1970."""
    return seconds_of(
        np.asarray(pd.to_datetime(table["time"], utc=True).dt.tz_localize(None), dtype="datetime64[us]")
    )


def by_setup(table: pd.DataFrame) -> list[tuple[str | None, pd.DataFrame]]:
    """The rows of each setup, in time order and with `seconds`."""
    table = table.assign(seconds=seconds_in(table)).sort_values("seconds", kind="stable")
    setups = table["setup"].fillna("") if "setup" in table else pd.Series("", index=table.index)
    return [(str(setup) or None, rows) for setup, rows in table.groupby(setups.to_numpy())]


def path_for(tracks: Mapping[str | None, Track], setup: str | None, rows: pd.DataFrame) -> Path:
    """The positions that the rows carry themselves, else the setup's GNSS track."""
    if "lat" in rows and len(own := rows.dropna(subset=["seconds", "lat", "lon"]).drop_duplicates("seconds")):
        return Path(own["seconds"].to_numpy(), own["lat"].to_numpy(), own["lon"].to_numpy())
    track = tracks[setup if setup in tracks else None]
    return Path(seconds_of(track.times), track.lat, track.lon)
