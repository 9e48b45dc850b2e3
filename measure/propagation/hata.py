"""Okumura–Hata (Hata, 1980) and its COST 231 extension: median loss over quasi-smooth terrain."""

import math

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.propagation.basics import (
    DISTANCE,
    Loss,
    Values,
    flag_beyond,
    free_space_loss_db,
    from_basic_loss,
    require_within,
)
from measure.propagation.surface import Surface
from measure.text import Text

_TX_HEIGHT = Text("transmitting height, m,", "высота передающей антенны, м,")
_CAPPED = Text(
    "the formula gives more field than free space does, so free space is taken",
    "формула дает поле выше, чем в свободном пространстве, поэтому принято свободное пространство",
)
_LOWEST_TX_M = 1.0


def okumura_hata(
    frequency_mhz: float,
    distance_km: FloatArray,
    tx_height_m: Values,
    rx_height_m: float,
    surface: IntArray | int,
) -> Loss:
    """150–1500 MHz. Urban is Hata's small or medium city, dense urban his large one, the rest open land."""
    require_within("Okumura–Hata", "frequency_mhz", frequency_mhz, 150, 1500)
    at_1_km_db = 69.55 + 26.16 * math.log10(frequency_mhz)
    large_city_db = _large_city_gain_db(frequency_mhz, rx_height_m)
    gain_db = _surface_gain_db(frequency_mhz, rx_height_m, surface, large_city_db)
    return _loss("Okumura–Hata", at_1_km_db - gain_db, frequency_mhz, distance_km, tx_height_m, rx_height_m)


def cost231_hata(
    frequency_mhz: float,
    distance_km: FloatArray,
    tx_height_m: Values,
    rx_height_m: float,
    surface: IntArray | int,
) -> Loss:
    """1500–2000 MHz. C_m is 3 dB in dense urban areas, else 0; open land takes Hata's correction."""
    require_within("COST 231", "frequency_mhz", frequency_mhz, 1500, 2000)
    at_1_km_db = 46.3 + 33.9 * math.log10(frequency_mhz)
    metropolitan_db = _city_gain_db(frequency_mhz, rx_height_m) - 3
    as_city = np.where(np.equal(surface, Surface.suburban), Surface.urban, surface)
    gain_db = _surface_gain_db(frequency_mhz, rx_height_m, as_city, metropolitan_db)
    return _loss("COST 231", at_1_km_db - gain_db, frequency_mhz, distance_km, tx_height_m, rx_height_m)


def _loss(
    model: str,
    at_1_km_db: FloatArray,
    frequency_mhz: float,
    distance_km: FloatArray,
    tx_height_m: Values,
    rx_height_m: float,
) -> Loss:
    require_within(model, "receiving_height_m", rx_height_m, 1, 10)
    height_m = np.broadcast_to(tx_height_m, distance_km.shape)
    log_height = np.log10(np.maximum(height_m, _LOWEST_TX_M))
    loss_db = at_1_km_db - 13.82 * log_height + (44.9 - 6.55 * log_height) * np.log10(distance_km)
    outside = flag_beyond(DISTANCE, distance_km, 1, 20) | flag_beyond(_TX_HEIGHT, height_m, 30, 200)
    least_db = free_space_loss_db(frequency_mhz, distance_km)
    if (capped := loss_db < least_db).any():
        outside[_CAPPED] = capped
    return from_basic_loss(np.maximum(loss_db, least_db), frequency_mhz, outside)


def _city_gain_db(frequency_mhz: float, rx_height_m: float) -> float:
    log_f = math.log10(frequency_mhz)
    return (1.1 * log_f - 0.7) * rx_height_m - (1.56 * log_f - 0.8)


def _large_city_gain_db(frequency_mhz: float, rx_height_m: float) -> float:
    if frequency_mhz < 300:
        return 8.29 * math.log10(1.54 * rx_height_m) ** 2 - 1.1
    return 3.2 * math.log10(11.75 * rx_height_m) ** 2 - 4.97


def _surface_gain_db(
    frequency_mhz: float, rx_height_m: float, surface: IntArray | int, dense_urban_db: float
) -> FloatArray:
    log_f, city_db = math.log10(frequency_mhz), _city_gain_db(frequency_mhz, rx_height_m)
    gains_db = np.full(len(Surface), city_db + 4.78 * log_f**2 - 18.33 * log_f + 40.94)
    gains_db[Surface.suburban] = city_db + 2 * math.log10(frequency_mhz / 28) ** 2 + 5.4
    gains_db[[Surface.urban, Surface.forest]] = city_db
    gains_db[Surface.dense_urban] = dense_urban_db
    return np.asarray(gains_db[surface])
