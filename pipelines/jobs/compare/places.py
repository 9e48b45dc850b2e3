"""The places that two surveys both measured, and how the level differs at each."""

import numpy as np
import pandas as pd
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from measure.arrays import FloatArray, IntArray
from measure.geodesy import inverse, on_unit_sphere
from pipelines.evidence.station import SurveyedStation, is_false, is_true, numbers

SAME_PLACE_M = 100.0
COLUMNS = [
    "signal",
    "station",
    "place_a",
    "place_b",
    "lat",
    "lon",
    "azimuth_deg",
    "change_db",
    "side",
    "zone",
]
_EARTH_RADIUS_M = 6_371_000.0


def common_places(first: SurveyedStation, second: SurveyedStation) -> pd.DataFrame:
    """A row for each pair of places, with `change_db`, the second's level less the first's.

    `side` is −1 where the signal was lost, so that the change lies below `change_db`, and +1 where it
    appeared. `change_db` is null where neither survey found a signal.
    """
    a, b = _matched(_measured(first), _measured(second), first.survey.session.profile.height_tolerance_m)
    as_measured, normalised = (
        _level(b, column) - _level(a, column) for column in ("e_dbuv_m", "e_norm_dbuv_m")
    )
    silent_a, silent_b = is_true(a["silent"]), is_true(b["silent"])
    change_db = np.where(np.isnan(as_measured), normalised, as_measured)
    zone = (first.id + "/" + a["radial"] + "/" + a["zone"]).fillna(a["area"] + "/" + a["square"])
    columns = (
        first.signal,
        first.id,
        a["place"].to_numpy(),
        b["place"].to_numpy(),
        numbers(a["lat"]),
        numbers(a["lon"]),
        inverse(first.lat, first.lon, numbers(a["lat"]), numbers(a["lon"]))[1],
        np.where(silent_a & silent_b, np.nan, change_db),
        silent_a.astype(float) - silent_b,
        zone.to_numpy(),
    )
    table = pd.DataFrame(dict(zip(COLUMNS, columns, strict=True)))
    return table[table["change_db"].notna() | (silent_a & silent_b)]


def independent_groups(places: pd.DataFrame) -> IntArray:
    """A number for each place, shared by those of one zone or square and by those that stand together."""
    zones = pd.factorize(places["zone"])[0]
    named = np.flatnonzero(zones >= 0)
    first_of_zone = named[np.unique(zones[named], return_index=True)[1]]
    near = KDTree(_points_m(places)).query_pairs(SAME_PLACE_M, output_type="ndarray")
    ends = np.vstack([near, np.column_stack([named, first_of_zone[zones[named]]])])
    links = coo_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(len(places),) * 2)
    return np.asarray(connected_components(links, directed=False)[1], np.int64)


def _measured(station: SurveyedStation) -> pd.DataFrame:
    """Places whose level can be trusted. With no signal, `bound` is what the level lies below."""
    places = station.survey.table("places", station.signal)
    places = places[(places["station"] == station.id) & (places["status"] == "measured")]
    spoilt = is_false(places["usable"]) & ~is_true(places["at_noise"])
    for flag in ("interference", "anomaly", "doubted"):
        spoilt |= is_true(places[flag])
    places = places[~spoilt].dropna(subset=["lat", "lon"])
    silent = is_true(places["no_signal"]) | is_true(places["at_noise"]) | is_true(places["noise_like"])
    levels = numbers(places["e_dbuv_m"].fillna(places["e_norm_dbuv_m"]))
    weakest = np.nanmin([station.e_med_dbuv_m, *levels[~silent]])
    places = places.assign(silent=silent, bound=np.where(np.isnan(levels), weakest, levels))
    return places[silent | ~np.isnan(levels)]


def _level(places: pd.DataFrame, column: str) -> FloatArray:
    return np.where(is_true(places["silent"]), numbers(places["bound"]), numbers(places[column]))


def _matched(a: pd.DataFrame, b: pd.DataFrame, tolerance_m: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each place once, at one antenna height, the nearest pairs first. Names only settle a tie."""
    points_a, points_b = _points_m(a), _points_m(b)
    names_a, names_b = a["place"].tolist(), b["place"].tolist()
    heights_a, heights_b = numbers(a["height_m"]), numbers(b["height_m"])
    candidates = sorted(
        (round(float(np.linalg.norm(points_a[i] - points_b[j]))), names_a[i] != names_b[j], i, j)
        for i, near in enumerate(KDTree(points_a).query_ball_tree(KDTree(points_b), SAME_PLACE_M))
        for j in near
        if not abs(heights_a[i] - heights_b[j]) > tolerance_m
    )
    pairs, taken = dict[int, int](), set[int]()
    for *_, i, j in candidates:
        if i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
    order = sorted(pairs)
    return a.iloc[order], b.iloc[[pairs[i] for i in order]]


def _points_m(places: pd.DataFrame) -> FloatArray:
    return _EARTH_RADIUS_M * on_unit_sphere(numbers(places["lat"]), numbers(places["lon"]))
