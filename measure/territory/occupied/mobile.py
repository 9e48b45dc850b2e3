"""The service radius of a land mobile base station (§3)."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.propagation.basics import free_space_loss_db
from measure.propagation.hata import cost231_hata, okumura_hata
from measure.propagation.surface import Surface
from measure.text import Text

_DECADE_KM = np.array([1.0, 10.0])
_COST231_FROM_MHZ = 1500


@dataclass(frozen=True, slots=True)
class MobileSystem:
    """A column of Table 9. A gain is given by the two ends of its range."""

    tx_gain_db: tuple[float, float]
    rx_gain_db: tuple[float, float]
    sensitivity_dbw: float


SYSTEMS = {
    "cdma": MobileSystem((13, 13), (0, 0), -147),
    "gsm": MobileSystem((18, 18), (0, 0), -138),
    "amps": MobileSystem((17, 17), (0, 0), -146),
    "nmt": MobileSystem((10, 17), (6, 6), -115),
    "dect": MobileSystem((3, 3), (3, 3), -112),
    "pmr": MobileSystem((6, 15), (3, 6), -110),
}


def _radius_km(allowed_loss_db: float, decade_loss_db: FloatArray) -> float:
    """Solves L = ϑ + ξ lg R for R (formulas 12 and 16), given L at 1 and 10 km."""
    at_1_km_db, at_10_km_db = decade_loss_db
    return float(10 ** ((allowed_loss_db - at_1_km_db) / (at_10_km_db - at_1_km_db)))


def free_space_radius_km(allowed_loss_db: float, frequency_mhz: float) -> float:
    """Line 3 of Figures 6–9, for short fixed links in line of sight."""
    return _radius_km(allowed_loss_db, free_space_loss_db(frequency_mhz, _DECADE_KM))


def urban_radius_km(
    allowed_loss_db: float, frequency_mhz: float, tx_height_m: float, rx_height_m: float
) -> tuple[float, list[Text]]:
    """The radius in an ordinary city, and the limits of the model that it lies beyond.

    The paper's coefficients (14) and (15) are garbled, so these are Okumura–Hata's and COST 231's own.
    """
    model = cost231_hata if frequency_mhz >= _COST231_FROM_MHZ else okumura_hata
    decade = model(frequency_mhz, _DECADE_KM, tx_height_m, rx_height_m, Surface.urban)
    radius_km = _radius_km(allowed_loss_db, decade.basic_loss_db)
    there = model(frequency_mhz, np.array([radius_km]), tx_height_m, rx_height_m, Surface.urban)
    return radius_km, list(there.outside)
