"""The road that a van drove while its instrument logged nothing."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from measure.drive.averaging import is_standing
from measure.drive.path import Path

_STEP_S = 1.0


def silences(samples: pd.DataFrame, shortest_s: float) -> list[tuple[Path, bool]]:
    """The two samples around each gap of over `shortest_s`, and whether the van had moved on between them."""
    seconds, lat, lon = (samples[key].to_numpy(np.float64) for key in ("seconds", "lat", "lon"))
    moved = np.diff(samples["pass"]) != 0
    return [
        (Path(seconds[at : at + 2], lat[at : at + 2], lon[at : at + 2]), bool(moved[at]))
        for at in np.flatnonzero(np.diff(seconds) > shortest_s)
    ]


def road_in(
    gaps: Sequence[tuple[Path, bool]], track: Path, max_fix_gap_s: float, stop_radius_m: float
) -> pd.DataFrame:
    """A position for each second on the move: along the track, and in a straight line where it has none."""
    road = pd.concat([_positions(ends, moved, track, max_fix_gap_s) for ends, moved in gaps])
    if road["tracked"].any():
        road = road[~(road["tracked"] & is_standing(track, road["seconds"].to_numpy(), stop_radius_m))]
    return road.drop(columns="tracked")


def _positions(ends: Path, moved: bool, track: Path, max_fix_gap_s: float) -> pd.DataFrame:
    start_s, end_s = ends.seconds.tolist()
    seconds, fixes = np.arange(start_s + _STEP_S, end_s, _STEP_S), track.between(start_s, end_s)
    joined = Path(
        np.insert(ends.seconds, 1, fixes.seconds),
        np.insert(ends.lat, 1, fixes.lat),
        np.insert(ends.lon, 1, fixes.lon),
    )
    lat, lon = joined.at(seconds, np.inf)
    tracked = ~np.isnan(fixes.at(seconds, max_fix_gap_s)[0])
    return pd.DataFrame({"seconds": seconds, "lat": lat, "lon": lon, "tracked": tracked})[tracked | moved]
