"""How a station's antenna is seen from given positions, over the session's terrain."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.propagation.ground import Rays
from measure.propagation.sight import clearance, depression_deg, effective_radius_km
from measure.systems.planning import Planning
from pipelines.prediction.land import Land, gap_findings
from pipelines.session.settings.prediction_settings import PredictionSettings
from pipelines.session.settings.station import Station

_NEAREST_KM = 0.01


@dataclass(frozen=True, slots=True)
class Sighting:
    """For each position; NaN where terrain is missing, which `findings` names."""

    fresnel_share: FloatArray
    """The least clearance, in radii of the first Fresnel zone. Below 0 there is no line of sight."""
    clearance_m: FloatArray
    obstacle_km: FloatArray
    depression_deg: FloatArray
    findings: list[Finding]


def sighting(
    land: Land,
    settings: PredictionSettings,
    station: Station,
    planning: Planning,
    lats: FloatArray,
    lons: FloatArray,
) -> Sighting:
    """The land cover's clutter counts as an obstacle. It needs the station's height, and not its power."""
    assert station.antenna_height_m is not None, "callers ask only of a station with a height"
    distance_km, azimuth_deg, _ = inverse(station.lat, station.lon, lats, lons)
    rays = Rays(station.lat, station.lon, lats, lons, np.maximum(distance_km, _NEAREST_KM), azimuth_deg)
    loaded = land.around(rays, with_terrain=True)
    profiles, known = loaded.ground.profiles(rays, station.ground_height_m)
    obstacles_m = profiles.ground_m + (profiles.clutter_m if len(profiles.clutter_m) else 0)
    tx_m = profiles.tx_ground_m + station.antenna_height_m
    rx_m = profiles.rx_ground_m + planning.receiving_height_m
    radius_km, worst = effective_radius_km(settings.delta_n), np.full((3, len(lats)), np.nan)
    for path, (first, stop) in enumerate(pairwise(profiles.starts)):
        if known[path]:
            along_km, antennas_m = profiles.distance_km[first:stop], (tx_m[path], rx_m[path])
            ray = clearance(along_km, obstacles_m[first:stop], antennas_m, planning.frequency_mhz, radius_km)
            at = ray.worst
            worst[:, path] = ray.clearance_m[at] / ray.fresnel_m[at], ray.clearance_m[at], along_km[at]
    findings = gap_findings([loaded.gaps_on(rays, profiles)], Where(station=station.id))
    return Sighting(worst[0], worst[1], worst[2], depression_deg(tx_m - rx_m, rays.distance_km), findings)
