"""Lays the zones of one radial in its station's plane (Method, §11в), on roads where there are any."""

import math
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import angle_difference_deg
from measure.method.profile import Profile
from pipelines.jobs.plan.roads import RoadPoints, cartesian, polar

_PLACES_WITHIN_KM, _PLACES_APART_KM = 0.085, 0.015
_RING_KM = 0.045
_SPARE_KM = 0.05
"""Kept from each limit on a road, since a zone's places centre a little off the point chosen."""


@dataclass(frozen=True, slots=True)
class Site:
    """A zone's places, as points of the plane."""

    places: FloatArray
    on_road: bool
    shift_km: float = 0.0

    @property
    def centre(self) -> FloatArray:
        return np.asarray(self.places.mean(axis=0))

    @property
    def distance_km(self) -> float:
        return float(np.hypot(*self.centre))


@dataclass(frozen=True, slots=True)
class ZoneRules:
    """What every radial of a station shares."""

    profile: Profile
    zones: int
    places: int
    roads: RoadPoints | None
    max_shift_km: float
    max_off_deg: float
    """How far a road may take a zone off its radial."""

    def site(self, point: FloatArray, on_road: bool, shift_km: float = 0.0) -> Site:
        """Places along the road around a point; off the road, the point and a ring inside 100 × 100 m."""
        if on_road and self.roads is not None:
            chosen, left = list[FloatArray](), self.roads.near(point, _PLACES_WITHIN_KM)
            while len(left) and len(chosen) < self.places:
                chosen.append(left[0])
                left = left[np.hypot(*(left - left[0]).T) >= _PLACES_APART_KM]
            # A scrap of road too short for them all takes some places twice.
            return Site(np.resize(np.array(chosen), (self.places, 2)), True, shift_km)
        in_ring = self.places - (self.places != 2)
        ring = cartesian(_RING_KM, 45 + 360 * np.arange(in_ring) / max(in_ring, 1))
        return Site(point + np.vstack([np.zeros((self.places - in_ring, 2)), ring]), False)

    def outer_sites(self, azimuth_deg: float, first_km: float, radii_km: tuple[float, float]) -> list[Site]:
        """The zones after the first, over the span of the least and the greatest calculated radius."""
        profile, sites = self.profile, list[Site]()
        ideal_km = outer_distances_km(profile, self.zones - 1, first_km, radii_km)
        for at, distance_km in enumerate(ideal_km.tolist()):
            if sites:
                low_km = sites[-1].distance_km + profile.min_zone_step_km
                high_km = sites[-1].distance_km + profile.max_zone_step_km
            else:
                latest_km = (profile.span_from + profile.span_tolerance) * radii_km[0]
                low_km, high_km = (first_km + distance_km) / 2, max(latest_km, distance_km)
            if at == len(ideal_km) - 1:
                low_km = max(low_km, (profile.span_to - profile.span_tolerance) * radii_km[1])
            sites.append(self._placed(azimuth_deg, min(max(distance_km, low_km), high_km), low_km, high_km))
        return sites

    def _placed(self, azimuth_deg: float, distance_km: float, low_km: float, high_km: float) -> Site:
        ideal = cartesian(distance_km, azimuth_deg)
        if self.roads is not None:
            near = self.roads.near(ideal, self.max_shift_km)
            distances_km, azimuths_deg = polar(near)
            fits = (distances_km >= low_km + _SPARE_KM) & (distances_km <= high_km - _SPARE_KM)
            fits &= np.abs(angle_difference_deg(azimuths_deg, azimuth_deg)) <= self.max_off_deg
            if fits.any():
                point = near[fits.argmax()]
                return self.site(point, True, float(np.hypot(*(point - ideal))))
        return self.site(ideal, False)


def outer_distances_km(
    profile: Profile, count: int, first_km: float, radii_km: tuple[float, float]
) -> FloatArray:
    """Even steps from 0.65 to 1.35 of the radius (§11в), and never nearer than the first zone.

    Where the step would be too long, there are more zones. Where too short, they spread about the span.
    """
    near_km, far_km = profile.span_from * radii_km[0], profile.span_to * radii_km[1]
    count = max(count, 1 + math.ceil((far_km - near_km) / profile.max_zone_step_km))
    step_km = max((far_km - near_km) / max(count - 1, 1), profile.min_zone_step_km)
    spread_km = (near_km + far_km - step_km * (count - 1)) / 2
    after_first_km = max(min(first_km + step_km, near_km), first_km + min(0.2, 0.25 * first_km))
    return np.asarray(max(spread_km, after_first_km) + step_km * np.arange(count))
