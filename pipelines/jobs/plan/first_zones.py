"""Finds a first zone on each azimuth: in the far field, in the main lobe and in sight (Method, §11в)."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import angle_difference_deg
from measure.method.first_zone import far_field_km
from measure.propagation.sight import FRESNEL_CLEAR
from measure.systems.planning import Planning
from pipelines.jobs.plan.roads import Plane, cartesian, polar
from pipelines.jobs.plan.zones import Site, ZoneRules
from pipelines.prediction.land import Land
from pipelines.prediction.sighting import sighting
from pipelines.prediction.transmitter import depression_toward_deg
from pipelines.session.settings.prediction_settings import PredictionSettings
from pipelines.session.settings.station import Station

DEPARTURE = 1000.0
"""The cost of one departure from the Method. Mere preferences cost about 1."""
_TRIED, _TRIED_AGAIN = 48, 4
_NEAREST_KM, _USUAL_KM = 0.1, 1.0
_USUAL_DEPRESSION_DEG = 2.0
_INSIDE_LOBE = 0.8
_OFF_ROAD, _GRAZING, _UNSEEN, _LOBE_EDGE = 3.0, 5.0, 100.0, 0.5


@dataclass(frozen=True, slots=True)
class FirstZones:
    """The conditions on one station's first zones."""

    station: Station
    plannings: list[Planning]
    lobe_deg: tuple[float, float] | None
    plane: Plane
    rules: ZoneRules
    land: Land
    settings: PredictionSettings

    @property
    def far_field_km(self) -> float:
        highest_mhz = max(planning.frequency_mhz for planning in self.plannings)
        return max(far_field_km(self.station.antenna_size_m or 0, highest_mhz), _NEAREST_KM)

    def find(self, azimuths_deg: FloatArray, radii_km: FloatArray) -> list[tuple[Site, float]]:
        """The best site of each azimuth, and its cost. It comes before the span, where that is possible."""
        rules, nearest_km = self.rules, 1.02 * self.far_field_km
        farthest_km = np.maximum(0.9 * rules.profile.span_from * radii_km, nearest_km)
        ideal = cartesian(np.geomspace(nearest_km, farthest_km, _TRIED, axis=1), azimuths_deg[:, None])
        points, on_road = ideal, np.zeros(ideal.shape[:2], bool)
        if rules.roads is not None:
            moved = rules.roads.nearest(ideal, rules.max_shift_km)
            distance_km, azimuth_deg = polar(moved)
            fits = np.abs(angle_difference_deg(azimuth_deg, azimuths_deg[:, None])) <= rules.max_off_deg
            fits &= distance_km <= farthest_km[:, None]
            points = np.hstack([ideal, np.where(fits[..., None], moved, ideal)])
            on_road = np.hstack([on_road, fits])
        ranked = np.argsort(self._cost(points, radii_km) + _OFF_ROAD * ~on_road, axis=1, kind="stable")
        # On a road the places centre a little off the point, so the best few are judged again as laid.
        sites = [
            [rules.site(points[row, at], bool(on_road[row, at])) for at in best]
            for row, best in enumerate(ranked[:, :_TRIED_AGAIN])
        ]
        costs = self._cost(np.array([[site.centre for site in row] for row in sites]), radii_km)
        if rules.roads is not None:
            costs += _OFF_ROAD * ~np.array([[site.on_road for site in row] for row in sites])
        return [(row[cost.argmin()], float(cost.min())) for row, cost in zip(sites, costs, strict=True)]

    def _cost(self, points: FloatArray, radii_km: FloatArray) -> FloatArray:
        """Among sites that meet every condition, the one nearest to a usual distance is cheapest."""
        (distance_km, azimuth_deg), mast_m = polar(points), self.station.antenna_height_m
        usual_km = _USUAL_KM
        if self.lobe_deg is None and mast_m is not None:
            usual_km = max(usual_km, mast_m / 1000 / np.tan(np.radians(_USUAL_DEPRESSION_DEG)))
        cost = 0.3 * np.abs(
            np.log(np.maximum(distance_km, 0.001) / np.minimum(usual_km, radii_km[:, None] / 4 + 0.1))
        )
        cost += DEPARTURE * (distance_km < self.far_field_km)
        planning = min(
            self.plannings, key=lambda of_signal: (of_signal.receiving_height_m, of_signal.frequency_mhz)
        )
        over_terrain_deg = np.full(cost.shape, np.nan)
        if self.settings.terrain and mast_m is not None:
            lats, lons = self.plane.positions(points.reshape(-1, 2))
            seen = sighting(self.land, self.settings, self.station, planning, lats, lons)
            share = seen.fresnel_share.reshape(cost.shape)
            cost += (
                DEPARTURE * (share <= 0.02) + _GRAZING * (share < FRESNEL_CLEAR) + _UNSEEN * np.isnan(share)
            )
            over_terrain_deg = seen.depression_deg.reshape(cost.shape)
        depression_deg = depression_toward_deg(
            self.station, planning.receiving_height_m, distance_km, azimuth_deg, over_terrain_deg
        )
        return np.asarray(cost + self._lobe_cost(depression_deg))

    def _lobe_cost(self, depression_deg: FloatArray) -> FloatArray:
        if self.lobe_deg is None:
            return np.zeros(depression_deg.shape)
        off = np.nan_to_num(np.abs(depression_deg - self.lobe_deg[0]) / (self.lobe_deg[1] / 2))
        return np.asarray((DEPARTURE + off) * (off > 0.995) + _LOBE_EDGE * (off > _INSIDE_LOBE))
