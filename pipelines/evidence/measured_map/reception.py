"""What a survey's checks of reception say of covered land: around their own places, and as a sample."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.spatial import KDTree
from scipy.special import betaincinv

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.geodesy import on_unit_sphere
from measure.systems.modes import WITH_QUALITY_TEST
from pipelines.evidence.evidence import Evidence
from pipelines.evidence.station import is_false, is_true, numbers

AROUND_KM, AT_THE_PLACE_KM = 1.0, 0.25
_TAIL, _EARTH_KM = 0.05, 6371.0


def in_space_km(lats: FloatArray, lons: FloatArray) -> FloatArray:
    """Points on a sphere, between which short distances are straight lines."""
    return _EARTH_KM * on_unit_sphere(lats, lons)


def _positions_km(rows: pd.DataFrame) -> FloatArray:
    return in_space_km(numbers(rows["lat"]), numbers(rows["lon"]))


def _near(rows: pd.DataFrame, points_km: FloatArray, within_km: float) -> BoolArray:
    if rows.empty:
        return np.zeros(len(points_km), bool)
    return np.isfinite(KDTree(_positions_km(rows)).query(points_km, distance_upper_bound=within_km)[0])


def _nearest(rows: pd.DataFrame, points_km: FloatArray, count: int) -> IntArray:
    return np.asarray(
        KDTree(_positions_km(rows)).query(points_km, list(range(1, min(count, len(rows)) + 1)))[1]
    )


def most_failing(failed: float, count: int) -> float:
    """The upper Clopper–Pearson bound of a rate, beyond that of a sample with no failure.

    The threshold is set so that enough level gives reception, and a sample with no failure bears that out.
    """
    if failed >= count:
        return 1.0
    bound, of_none = (float(betaincinv(k + 1, count - k, 1 - _TAIL)) for k in (failed, 0))
    return (bound - of_none) / (1 - of_none)


def least_failing(failed: float, count: int) -> float:
    """The lower Clopper–Pearson bound."""
    return float(betaincinv(failed, count - failed + 1, _TAIL)) if failed > 0 else 0.0


@dataclass(frozen=True, slots=True)
class Reception:
    """`sites` are the zones, squares and spot checks with enough level, each one draw of the sample.

    A site has the parts of its places that `failed`, that were `refused` (failed or jammed), and that are
    `unproven` (refused or never checked).
    """

    places: pd.DataFrame
    sites: pd.DataFrame
    dropouts: pd.DataFrame
    """Windows of routes that lost the lock on covered road."""
    dropout_share: float
    needs_checks: bool

    def credit(self, points_km: FloatArray, stations: list[str], strongest: IntArray) -> FloatArray:
        """The part of covered land that is served at each point: rows of the best, the least and the most."""
        credit = np.ones((3, len(points_km)))
        for at, station in enumerate(stations):
            own = strongest == at
            credit[:, own] = self._as_sampled(self.sites[self.sites["station"] == station], points_km[own])
        credit[:2] *= 1 - self.dropout_share
        sites, places = self.sites, self.places
        credit[0, _near(sites[sites["refused"] >= 0.5], points_km, AROUND_KM)] = 0
        credit[1, _near(sites[sites["unproven"] > 0], points_km, AROUND_KM)] = 0
        credit[1, _near(places[is_false(places["place_served"])], points_km, AT_THE_PLACE_KM)] = 0
        credit[:2, _near(self.dropouts, points_km, AT_THE_PLACE_KM)] = 0
        credit[2, _near(sites[sites["failed"] >= 0.5], points_km, AT_THE_PLACE_KM)] = 0
        return credit

    def in_doubt(self, points_km: FloatArray) -> BoolArray:
        """The points whose nearest place is doubted, or was measured with a lapsed instrument."""
        doubted = is_true(self.places["doubted"])
        if not doubted.any():
            return np.zeros(len(points_km), bool)
        nearest = doubted[_nearest(self.places, points_km, 1)[:, 0]]
        return np.asarray(nearest | _near(self.places[doubted], points_km, AT_THE_PLACE_KM))

    def _as_sampled(self, sites: pd.DataFrame, points_km: FloatArray) -> FloatArray:
        """The station's own rate, unless the nearest sites all agree against it."""
        if sites.empty:
            return np.array([[1.0], [float(not self.needs_checks)], [1.0]])
        failed, refused, unproven = (numbers(sites[key]) for key in ("failed", "refused", "unproven"))
        nearest, count = _nearest(sites, points_km, 3), len(sites)
        low = (1 - most_failing(unproven.sum(), count)) * (unproven[nearest[:, :2]] < 0.5).any(axis=1)
        high = 1 - least_failing(failed.sum(), count) * (failed[nearest] > 0).any(axis=1)
        return np.array([np.full(len(points_km), 1 - refused.mean()), low, high])


def read_reception(evidence: Evidence, covered_road: pd.DataFrame) -> Reception:
    """`covered_road` has the windows of routes where the map finds enough level."""
    session, signal = evidence.survey.session, evidence.signal
    places = evidence.survey.table("places", signal)
    places = places[(places["status"] == "measured") | is_true(places["unanswered"])].dropna(
        subset=["lat", "lon"]
    )
    doubted = is_true(places["doubted"]).copy()
    for station in evidence.stations:
        radials = station.radials.loc[is_true(station.radials["doubted"]), "radial"]
        zones = station.zones[is_true(station.zones["doubted"])]
        # A radial with no doubted zone is in doubt as a whole.
        whole = places["radial"].isin(radials[~radials.isin(zones["radial"])]) | station.doubted
        doubted |= is_true((places["station"] == station.id) & whole)
    places = places.assign(doubted=doubted)
    # A failure that was set aside with nothing in its place shows neither service nor the lack of it.
    aside = is_true(places["unanswered"])
    served, covered = places["place_served"].mask(aside), is_true(places["covered"])
    jammed = is_true(places["interference"]) & ~is_true(places["usable"]) & ~is_true(served)
    failed = covered & is_false(served) & ~doubted
    zone, square = places["radial"] + "/" + places["zone"], places["area"] + "//" + places["square"]
    checked = places.assign(
        site=zone.fillna(square).fillna(places["place"]),
        failed=failed,
        refused=failed | jammed,
        unproven=~is_true(served),
    )[covered | jammed | aside]
    means = dict.fromkeys(("failed", "refused", "unproven"), "mean") | {"lat": "first", "lon": "first"}
    sites = checked.groupby(["station", "site"], as_index=False).agg(means)
    tested = session.quality != "ignored" and session.signals[signal].system in WITH_QUALITY_TEST
    lost_m = np.nan_to_num(numbers(covered_road["no_lock_m"])) * tested
    share = min(float(lost_m.sum() / max(np.nansum(numbers(covered_road["length_m"])), 1.0)), 1.0)
    return Reception(places, sites, covered_road[lost_m > 0], share, tested)
