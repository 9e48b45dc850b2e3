"""Where a reference network's transmitters stand (RRC-04, Annex 3.7; rulings C12 and C13)."""

import math

import numpy as np

from measure.arrays import FloatArray
from measure.compatibility.network_figures import NetworkFigures
from measure.geodesy import angle_difference_deg

_INWARD_DEG = 60.0


def transmitters_km(network: NetworkFigures) -> tuple[FloatArray, FloatArray]:
    """From the network's centre: toward the receiver, and across."""
    if network.transmitters == 3:
        radius_km, angle = np.full(3, network.spacing_km / math.sqrt(3)), np.radians([30, 150, 270])
    else:
        radius_km, angle = np.r_[np.full(6, network.spacing_km), 0], np.radians(np.r_[30:360:60, 0])
    return radius_km * np.cos(angle), radius_km * np.sin(angle)


def setback_km(network: NetworkFigures) -> float:
    """From the boundary back to the centre: to the middle of the service hexagon's side."""
    return network.diameter_km * math.sqrt(3) / 4


def toward(
    network: NetworkFigures, along_km: FloatArray, across_km: FloatArray | float = 0.0
) -> tuple[FloatArray, FloatArray]:
    """Each transmitter's distance in km and e.r.p. in dBW toward points given from the centre, by rows."""
    x_km, y_km = (km[:, None] for km in transmitters_km(network))
    along_km, across_km = along_km - x_km, across_km - y_km
    off_deg = angle_difference_deg(
        np.degrees(np.arctan2(across_km, along_km)), np.degrees(np.arctan2(-y_km, -x_km))
    )
    outer_db = np.where(np.abs(off_deg) > _INWARD_DEG + 1e-6, network.outward_reduction_db, 0)
    reduction_db = np.where(np.hypot(x_km, y_km) == 0, network.centre_reduction_db, outer_db)
    return np.hypot(along_km, across_km), network.erp_dbw - reduction_db


def total_erp_dbw(network: NetworkFigures) -> float:
    """What it radiates toward an aircraft (§5.3.1.3.1)."""
    centres = network.transmitters % 3
    return network.erp_dbw + 10 * math.log10(
        network.transmitters - centres + centres * 10 ** (-network.centre_reduction_db / 10)
    )
