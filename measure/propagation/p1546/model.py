"""The steps of ITU-R P.1546-6 (Annex 6), for many paths at one frequency."""

import math
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.errors import Refusal
from measure.propagation.basics import Loss, Values, flag_beyond, require_within
from measure.propagation.p1546.curves import Curves
from measure.propagation.p1546.interpolation import (
    CurveReading,
    clearance_distance_km,
    deviate,
    edge_loss_db,
    free_space_dbuv_m,
    log_interpolate,
    sea_enhancement_db,
)
from measure.propagation.surface import Surface
from measure.text import Text

NAME = "ITU-R P.1546-6"
_SHORTEST_KM = 0.04
_HIGHEST_M = 3000
_BUILT_UP = np.isin(list(Surface), [Surface.suburban, Surface.urban, Surface.dense_urban, Surface.forest])
_SIGMA_DB = np.array([12, 10, 8, 8, 8, 12, 0])
"""By `Surface`, where the terrain is unknown (Annex 5 §12)."""

_H1 = Text("transmitting height h1, m,", "высота передающей антенны h1, м,")
_NO_SEA_CURVES = Refusal(
    Text(
        "The path crosses sea, and only the land curves of P.1546 are built in.",
        "Трасса проходит над морем, а встроены только сухопутные кривые P.1546.",
    ),
    Text(
        "Give the full table of curves: `curves` under [prediction], or {option.curves}.",
        "Укажите полную таблицу кривых: ключ `curves` в разделе [prediction] или {option.curves}.",
    ),
)
_NEEDS = Refusal(
    Text("P.1546 needs {key} for this path.", "Для этой трассы модели P.1546 нужен параметр {key}."),
    Text("Add it.", "Добавьте его."),
)


@dataclass(frozen=True, slots=True)
class Paths:
    """The inputs. A step whose input is None is skipped."""

    frequency_mhz: float
    time_percent: float
    distance_km: FloatArray
    effective_height_m: Values
    """Above the mean ground 3–15 km out; on a shorter path with known terrain, from 0.2 d to d."""
    antenna_height_m: Values | None
    rx_height_m: Values
    rx_surface: IntArray | int = Surface.rural
    rx_clutter_m: Values = 10.0
    tx_clutter_m: Values | None = None
    sea_km: Values = 0.0
    warm_sea: bool = False
    terrain_known: bool = False
    rx_clearance_deg: Values | None = None
    scatter_angles_deg: Values | None = None
    """The sum of both ends' clearance angles."""
    ground_drop_m: Values = 0.0
    """The transmitter's ground less the receiver's."""
    location_percent: float = 50.0
    square_m: float | None = None


def p1546(paths: Paths, curves: Curves) -> Loss:
    """The field exceeded at the given percentages of time and locations."""
    _check(paths, curves)
    distance_km = paths.distance_km
    read_km = np.maximum(distance_km, 1)
    uncapped_m = transmitting_height_m(paths)
    h1_m = np.minimum(uncapped_m, _HIGHEST_M)
    rise_km2 = _height_difference_km(paths) ** 2
    ceiling = 106.9 - 10 * np.log10(distance_km**2 + rise_km2)
    if np.any(paths.sea_km):
        ceiling += paths.sea_km / distance_km * sea_enhancement_db(distance_km, paths.time_percent)
    field = _from_curves(paths, curves, read_km, h1_m, ceiling)
    if paths.rx_clearance_deg is not None:
        field += _clearance_db(paths.frequency_mhz, paths.rx_clearance_deg)
    if paths.scatter_angles_deg is not None:
        field = np.maximum(field, _troposcatter_dbuv_m(paths, read_km, paths.scatter_angles_deg))
    field += receiving_height_db(paths, h1_m)
    if paths.antenna_height_m is not None and paths.tx_clutter_m is not None:
        field -= _clutter_loss_db(paths.frequency_mhz, paths.tx_clutter_m - paths.antenna_height_m)
    field -= 10 * np.log10(1 + rise_km2 / read_km**2)
    if (short := distance_km < 1).any():
        field[short] = _under_1_km(
            field[short], distance_km[short], np.broadcast_to(rise_km2, short.shape)[short]
        )
    if paths.location_percent != 50:
        field += deviate(paths.location_percent) * _location_sigma_db(paths)
    field = np.minimum(field, ceiling)
    outside = flag_beyond(_H1, uncapped_m, -_HIGHEST_M, _HIGHEST_M)
    return Loss(field, 139.3 + 20 * math.log10(paths.frequency_mhz) - field, outside)


def _check(paths: Paths, curves: Curves) -> None:
    require_within(NAME, "frequency_mhz", paths.frequency_mhz, 30, 4000)
    require_within(NAME, "time_percent", paths.time_percent, 1, 50)
    require_within(NAME, "location_percent", paths.location_percent, 1, 99)
    require_within(NAME, "distance_km", paths.distance_km, 1e-6, 1000)
    require_within(NAME, "receiving_height_m", paths.rx_height_m, 1, _HIGHEST_M)
    if np.any(at_sea := np.equal(paths.rx_surface, Surface.sea)):
        require_within(
            NAME, "receiving_height_m (sea)", np.where(at_sea, paths.rx_height_m, 3), 3, _HIGHEST_M
        )
    if np.any(paths.sea_km) and not curves.has_sea:
        raise _NO_SEA_CURVES()
    if paths.antenna_height_m is None and (paths.distance_km < 1).any():
        raise _NEEDS(key="ha_m")


def transmitting_height_m(paths: Paths) -> FloatArray:
    """h1 (Annex 5 §3)."""
    height_m = np.broadcast_to(np.asarray(paths.effective_height_m, np.float64), paths.distance_km.shape)
    h1_m = height_m
    if not paths.terrain_known and paths.antenna_height_m is not None:
        share = np.clip((paths.distance_km - 3) / 12, 0, 1)
        h1_m = height_m * share + paths.antenna_height_m * (1 - share)
    if np.any(paths.sea_km):
        h1_m = np.where(paths.sea_km >= paths.distance_km, np.maximum(height_m, 3), h1_m)
    return h1_m


def _height_difference_km(paths: Paths) -> Values:
    """Between the antennas, for the slope correction (Annex 5 §14)."""
    if paths.antenna_height_m is None:
        return 0.0
    return (paths.antenna_height_m - paths.rx_height_m + paths.ground_drop_m) / 1000


def _from_curves(
    paths: Paths, curves: Curves, read_km: FloatArray, h1_m: FloatArray, ceiling: FloatArray
) -> FloatArray:
    """Land, sea and mixed paths (Annex 5 §8)."""
    common = (paths.frequency_mhz, paths.time_percent)
    land = CurveReading(curves.field_dbuv_m[0], False, *common, h1_m, ceiling).field_dbuv_m(read_km)
    if not np.any(paths.sea_km):
        return land
    families = curves.field_dbuv_m[2 if paths.warm_sea else 1]
    sea = CurveReading(families, True, *common, np.maximum(h1_m, 3), ceiling).field_dbuv_m(read_km)
    land_share = np.clip(1 - paths.sea_km / paths.distance_km, 0, 1)
    weight = (1 - land_share ** (2 / 3)) ** np.maximum(1, 1 + (sea - land) / 40)
    return np.asarray(land + weight * (sea - land))


def _clearance_db(frequency_mhz: float, angle_deg: Values) -> FloatArray:
    """The terrain clearance angle correction (Annex 5 §11)."""
    root = math.sqrt(frequency_mhz)
    return edge_loss_db(0.036 * root) - edge_loss_db(0.065 * root * np.clip(angle_deg, 0.55, 40))


def _troposcatter_dbuv_m(paths: Paths, read_km: FloatArray, angles_deg: Values) -> FloatArray:
    """The floor that scatter sets (Annex 5 §13)."""
    log_f = math.log10(paths.frequency_mhz)
    scatter_deg = np.maximum(read_km * (180 / (math.pi * 4 / 3 * 6370)) + angles_deg, 0)
    fixed_db = 24.4 - 5 * log_f + 2.5 * (log_f - 3.3) ** 2 + 0.15 * 325
    fixed_db += 10.1 * math.log10(50 / paths.time_percent) ** 0.7
    return np.asarray(fixed_db - 20 * np.log10(read_km) - 10 * scatter_deg)


def _clutter_loss_db(frequency_mhz: float, depth_m: Values) -> FloatArray:
    """Diffraction over clutter 27 m away that stands `depth_m` above the antenna (Annex 5 §§9, 10)."""
    nu = 0.0108 * np.sqrt(frequency_mhz * depth_m * np.degrees(np.arctan(depth_m / 27)))
    return edge_loss_db(np.copysign(nu, depth_m))


def receiving_height_db(paths: Paths, h1_m: FloatArray) -> Values:
    """The correction for the receiving antenna's height (Annex 5 §9)."""
    per_decade_db, h2_m = 3.2 + 6.2 * math.log10(paths.frequency_mhz), paths.rx_height_m
    correction_db = open_db = per_decade_db * np.log10(h2_m / 10)
    if np.any(built_up := _BUILT_UP[paths.rx_surface]):
        metres = 1000 * np.maximum(paths.distance_km, _SHORTEST_KM)
        clutter_m = np.maximum((metres * paths.rx_clutter_m - 15 * h1_m) / (metres - 15), 1)
        shadowed_db = 6.03 - _clutter_loss_db(paths.frequency_mhz, clutter_m - h2_m)
        town_db = np.where(h2_m < clutter_m, shadowed_db, per_decade_db * np.log10(h2_m / clutter_m))
        town_db -= per_decade_db * np.log10(np.maximum(10 / clutter_m, 1))
        correction_db = np.where(built_up, town_db, correction_db)
    if np.any(low_at_sea := np.equal(paths.rx_surface, Surface.sea) & np.less(h2_m, 10)):
        near_km = clearance_distance_km(paths.frequency_mhz, h1_m, h2_m)
        far_km = clearance_distance_km(paths.frequency_mhz, h1_m, 10)
        with np.errstate(divide="ignore", invalid="ignore"):
            share = np.clip(log_interpolate(paths.distance_km, near_km, 0, far_km, 1), 0, 1)
        sea_db = open_db * np.where(paths.distance_km >= far_km, 1, share)
        correction_db = np.where(low_at_sea, sea_db, correction_db)
    return np.asarray(correction_db)


def _under_1_km(at_1_km: FloatArray, distance_km: FloatArray, rise_km2: FloatArray) -> FloatArray:
    """From free space at 40 m to the curves at 1 km (Annex 5 §15)."""
    slant_km, near_km, far_km = (np.sqrt(km**2 + rise_km2) for km in (distance_km, _SHORTEST_KM, 1))
    between = log_interpolate(slant_km, near_km, free_space_dbuv_m(near_km), far_km, at_1_km)
    return np.where(distance_km <= _SHORTEST_KM, free_space_dbuv_m(slant_km), between)


def _location_sigma_db(paths: Paths) -> FloatArray:
    """σ_L (Annex 5 §12)."""
    by_surface_db = np.asarray(_SIGMA_DB[paths.rx_surface], np.float64)
    if not paths.terrain_known or not by_surface_db.any():
        return by_surface_db
    if paths.square_m is None:
        raise _NEEDS(key="wa_m")
    return np.where(by_surface_db > 0, (0.52 + 0.024 * paths.frequency_mhz / 1000) * paths.square_m**0.28, 0)
