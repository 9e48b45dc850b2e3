"""A path's direct ray: the angle at which it leaves, and how well it clears the ground."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.propagation.basics import EARTH_RADIUS_KM, EFFECTIVE_RADIUS_KM, LIGHT_KM_PER_US, Values

FRESNEL_CLEAR = 0.6
"""The share of the first Fresnel zone that a free-space path keeps clear (Method, App. 5 §6а)."""


def effective_radius_km(delta_n: float) -> float:
    """The median effective radius of the earth, for a refractivity lapse of ΔN a kilometre (ITU-R P.1812)."""
    return EARTH_RADIUS_KM * 157 / (157 - delta_n)


def depression_deg(drop_m: Values, distance_km: FloatArray) -> FloatArray:
    """Below the transmitter's horizontal, toward an antenna `drop_m` lower, over a 4/3 earth."""
    return np.asarray(
        np.degrees(np.arctan(drop_m / (1000 * distance_km) + distance_km / (2 * EFFECTIVE_RADIUS_KM)))
    )


def beam_attenuation_db(off_axis_deg: FloatArray, beamwidth_deg: float, null_fill_db: float) -> FloatArray:
    """A main lobe that is 3 dB down at half its width, 12 (θ / θ_3)², over a floor of filled nulls."""
    return np.minimum(12 * (off_axis_deg / beamwidth_deg) ** 2, null_fill_db)


@dataclass(frozen=True, slots=True)
class Clearance:
    """At each point of a profile, in metres."""

    bulge_m: FloatArray
    ray_m: FloatArray
    """The direct ray above the chord between the two ends' sea level."""
    fresnel_m: FloatArray
    clearance_m: FloatArray
    """The ray above the obstacles; negative where they cut it."""

    @property
    def worst(self) -> int:
        """The point between the ends that leaves the least of the first Fresnel zone clear."""
        return 1 + int(np.argmin(self.clearance_m[1:-1] / self.fresnel_m[1:-1]))


def clearance(
    distance_km: FloatArray,
    obstacles_m: FloatArray,
    antennas_m: tuple[float, float],
    frequency_mhz: float,
    radius_km: float = EFFECTIVE_RADIUS_KM,
) -> Clearance:
    """The first Fresnel zone, √(λ d1 d2 / d), over obstacles (ITU-R P.526). Heights are above the sea."""
    length_km = distance_km[-1]
    product_km2 = distance_km * (length_km - distance_km)
    bulge_m = 500 * product_km2 / radius_km
    ray_m = np.interp(distance_km, [0, length_km], antennas_m)
    fresnel_m = np.sqrt(1e6 * LIGHT_KM_PER_US / frequency_mhz * product_km2 / length_km)
    return Clearance(bulge_m, ray_m, fresnel_m, ray_m - obstacles_m - bulge_m)
