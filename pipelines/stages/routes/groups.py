"""A route's windows gathered by segment, grid cell, distance and direction."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import shapely

from measure.arrays import FloatArray
from measure.drive.reach import path_loss_exponent, reach
from measure.geodesy import angle_difference_deg, mean_azimuth_deg, unwrapped_deg
from measure.territory.grid import SquareGrid
from pipelines.store.route_schemas import MEASURED, NO_LOCK, UNKNOWN

_MEDIANS = ["level_db", "snr_db", "mer_db"]
_BIN_WIDTHS_KM = (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 1000)
_MOST_BINS = 30
_TURNS = 6


def states(table: pd.DataFrame) -> "pd.Series[str]":
    """`measured` where most of the road has a level; else `no_lock` or `unknown`, whichever is longer."""
    lacking = np.where(table["no_lock_m"] >= table["unknown_m"], NO_LOCK, UNKNOWN)
    measured = 2 * (table["no_lock_m"] + table["unknown_m"]) < table["length_m"]
    levelled = table["level_db"].notna() & (measured | (table["length_m"] == 0))
    return pd.Series(np.where(levelled, MEASURED, lacking), index=table.index).astype(str)


def above_m(windows: pd.DataFrame, threshold_dbuv_m: float | None) -> "pd.Series[float]":
    """The road of each window that has lock and a level at or above the threshold."""
    reaches = windows["level_db"] >= (np.inf if threshold_dbuv_m is None else threshold_dbuv_m)
    return (windows["length_m"] - windows["no_lock_m"]) * reaches


def is_above(table: pd.DataFrame, threshold_dbuv_m: float | None) -> "pd.Series[bool] | None":
    """By the level. Where some road has none: by most of the road, and null if the unknown decides."""
    if threshold_dbuv_m is None:
        return None
    whole = table["level_db"].notna() & (table["no_lock_m"] + table["unknown_m"] == 0)
    surely = 2 * table["above_m"] > table["length_m"]
    possibly = 2 * (table["above_m"] + table["unknown_m"]) > table["length_m"]
    by_length = surely.astype("boolean").mask(surely != possibly)
    return by_length.mask(whole, table["level_db"] >= threshold_dbuv_m)


def gathered(windows: pd.DataFrame, keys: list[str], threshold_dbuv_m: float | None) -> pd.DataFrame:
    """Medians of the windows that have a level, and shares of the whole length, for each group.

    A group is sparse when most of its measured road is.
    """
    measured_m = (windows["length_m"] - windows["no_lock_m"]) * windows["level_db"].notna()
    groups = windows.assign(measured_m=measured_m, sparse_m=measured_m * windows["sparse"]).groupby(keys)
    sums = groups[
        ["length_m", "samples", "measured_m", "sparse_m", "above_m", "no_lock_m", "unknown_m"]
    ].sum()
    table = groups[_MEDIANS].median().join(sums)
    table = table.assign(
        windows=groups.size(),
        percent_sparse=100 * (sums["sparse_m"] / sums["measured_m"]),
        sparse=(sums["sparse_m"] >= sums["measured_m"] / 2) & groups["sparse"].any(),
        state=states(table),
        above=is_above(table, threshold_dbuv_m),
        percent_above=np.nan if threshold_dbuv_m is None else 100 * sums["above_m"] / sums["length_m"],
        percent_no_lock=100 * sums["no_lock_m"] / sums["length_m"],
        percent_unknown=100 * sums["unknown_m"] / sums["length_m"],
    )
    return table.reset_index()


def segments(windows: pd.DataFrame, threshold_dbuv_m: float | None) -> pd.DataFrame:
    """Each segment, placed at its middle window, with the line of road that it covers."""
    table = gathered(windows, ["segment"], threshold_dbuv_m)
    counts = table["windows"].to_numpy()
    firsts = np.cumsum(counts) - counts
    middles = windows.iloc[firsts + counts // 2]
    for key in ("pass", "time", "lat", "lon", "station", "distance_km", "azimuth_deg"):
        table[key] = middles[key].to_numpy()
    centres = windows[["lon", "lat"]].to_numpy()
    starts, ends = _edges(windows)
    lines = []
    for first, end in zip(firsts, firsts + counts, strict=True):
        lon, lat = np.vstack([starts[first], centres[first:end], ends[end - 1]]).T
        lines.append(shapely.linestrings(unwrapped_deg(lon), lat))
    return table.assign(geometry=shapely.to_wkb(np.array(lines, dtype=object)))


def _edges(windows: pd.DataFrame) -> tuple[FloatArray, FloatArray]:
    """Where each window's road starts and ends, as longitude and latitude: halfway to its neighbours."""
    starts, ends = (windows[[f"{end}_lon", f"{end}_lat"]].to_numpy(copy=True) for end in ("first", "last"))
    joined = np.flatnonzero(np.diff(windows["pass"]) == 0)
    ends[joined] += angle_difference_deg(starts[joined + 1], ends[joined]) / 2
    starts[joined + 1] = ends[joined]
    for edges in (starts, ends):
        edges[:, 0] = angle_difference_deg(edges[:, 0], 0)
    return starts, ends


def cells(windows: pd.DataFrame, grid: SquareGrid, threshold_dbuv_m: float | None) -> pd.DataFrame:
    """Each grid cell that the route entered."""
    columns, rows = np.array(grid.cells_at(windows["lat"], windows["lon"])).T
    table = gathered(windows.assign(column=columns, row=rows), ["row", "column"], threshold_dbuv_m)
    entered = list(zip(table["column"].tolist(), table["row"].tolist(), strict=True))
    lat, lon = np.array([grid.centre(cell) for cell in entered]).T
    names, squares = [grid.name(cell) for cell in entered], shapely.to_wkb(grid.polygons(entered))
    return table.assign(cell=names, lat=lat, lon=lon, geometry=squares)


def distances(windows: pd.DataFrame, threshold_dbuv_m: float | None) -> pd.DataFrame:
    """Each ring around each station: medians, and the levels exceeded in 90 % and 10 % of windows."""
    width_km = next(width for width in _BIN_WIDTHS_KM if windows["distance_km"].max() <= _MOST_BINS * width)
    ringed, keys = windows.assign(ring=windows["distance_km"] // width_km), ["station", "ring"]
    table, groups = gathered(ringed, keys, threshold_dbuv_m), ringed.groupby(keys)
    return table.assign(
        from_km=(table["ring"] * width_km).round(6),
        to_km=((table["ring"] + 1) * width_km).round(6),
        distance_km=groups["distance_km"].median().to_numpy(),
        level_low_db=groups["level_db"].quantile(0.1).to_numpy(),
        level_high_db=groups["level_db"].quantile(0.9).to_numpy(),
        predicted_dbuv_m=groups["predicted_dbuv_m"].median().to_numpy(),
    )


def radii(windows: pd.DataFrame, sector_deg: float, threshold_dbuv_m: float | None) -> pd.DataFrame:
    """Each sector of azimuth around each station, but for those whose road is all unknown."""
    sectors = pd.concat(_sectors_deg(own, sector_deg) for _, own in windows.groupby("station"))
    groups = windows.assign(sector_deg=sectors).groupby(["station", "sector_deg"])
    seen = (group for _, group in groups if (group["state"] != UNKNOWN).any())
    return pd.DataFrame([dict(_sector(group, threshold_dbuv_m)) for group in seen])


def _sectors_deg(windows: pd.DataFrame, width_deg: float) -> "pd.Series[float]":
    """The middle of each window's sector. Sectors are turned so that the route crosses the fewest edges,
    since a road that winds along an edge would give two radii, each from half of its levels."""
    same_pass = np.diff(windows["pass"]) == 0

    def turned(turn_deg: float) -> "pd.Series[float]":
        from_edge_deg = (windows["azimuth_deg"] - turn_deg + width_deg / 2) % 360
        return (from_edge_deg // width_deg * width_deg + turn_deg) % 360

    choices = (turned(width_deg * step / _TURNS) for step in range(_TURNS))
    return min(choices, key=lambda sectors: np.count_nonzero(np.diff(sectors)[same_pass]))


def _sector(windows: pd.DataFrame, threshold_dbuv_m: float | None) -> Iterator[tuple[str, object]]:
    distance_km, level_db, length_m, predicted_db = (
        windows[key].to_numpy() for key in ("distance_km", "level_db", "length_m", "predicted_dbuv_m")
    )
    yield from {
        "station": windows["station"].iloc[0],
        "sector_deg": windows["sector_deg"].iloc[0],
        "azimuth_deg": mean_azimuth_deg(windows["azimuth_deg"]),
        "nearest_km": distance_km.min(),
        "farthest_km": distance_km.max(),
        "length_m": length_m.sum(),
        "windows": len(windows),
        "exponent": path_loss_exponent(distance_km, level_db),
    }.items()
    if threshold_dbuv_m is None:
        return
    known = windows["above"].notna().to_numpy()
    if known.any():
        edge = reach(distance_km[known], windows["above"][known].to_numpy(bool), length_m[known])
        radius_km, unknown_km = edge.radius_km, distance_km[~known].tolist()
        if edge.low_km and edge.high_km and any(edge.low_km < km < edge.high_km for km in unknown_km):
            radius_km = edge.low_km  # The edge lies on unknown road, none of which is credited.
        yield from {"edge": edge.edge, "radius_km": radius_km}.items()
        yield from {"radius_low_km": edge.low_km, "radius_high_km": edge.high_km}.items()
    if np.isfinite(predicted_db).all():
        yield "predicted_radius_km", reach(distance_km, predicted_db >= threshold_dbuv_m, length_m).radius_km
