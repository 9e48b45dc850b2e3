"""Longley-Rice (the Irregular Terrain Model 1.2.2), through the itmlogic package."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from itmlogic.lrprop import lrprop
from itmlogic.preparatory_subroutines.dlthx import dlthx
from itmlogic.preparatory_subroutines.hzns import hzns
from itmlogic.preparatory_subroutines.qlra import qlra
from itmlogic.preparatory_subroutines.qlrps import qlrps
from itmlogic.preparatory_subroutines.zlsq1 import zlsq1
from itmlogic.statistics.avar import avar

from measure.arrays import FloatArray
from measure.propagation.basics import (
    DISTANCE,
    Loss,
    flag_beyond,
    free_space_loss_db,
    from_basic_loss,
    normal_deviate,
    require_within,
)
from measure.propagation.profiles import Profiles
from measure.text import Text

NAME = "Longley-Rice (ITM)"
BROADCAST_MODE = 3
_State: TypeAlias = dict[str, Any]
_DOUBTFUL = Text(
    "a horizon or another parameter that Longley-Rice itself marks as out of range",
    "горизонт или иной параметр, который сама модель Лонгли — Райса отмечает как недопустимый",
)
_FIRST_DOUBTFUL_CODE = 3


@dataclass(frozen=True, slots=True)
class ItmLink:
    """What the paths of one call share."""

    frequency_mhz: float
    tx_height_m: float
    rx_height_m: float
    vertical: bool
    permittivity: float = 15.0
    conductivity_s_m: float = 0.005
    n0: float = 301.0
    climate: int = 5
    variability_mode: int = BROADCAST_MODE
    time_percent: float = 50.0
    location_percent: float = 50.0
    situation_percent: float = 50.0


def itm_point_to_point(link: ItmLink, profiles: Profiles) -> Loss:
    """Over evenly spaced profiles. `location_margin_db` is what `location_percent` has cost."""
    _check(link)
    states = []
    for first, stop, length_km in zip(
        profiles.starts[:-1], profiles.starts[1:], profiles.length_km, strict=True
    ):
        ground_m, gaps = profiles.ground_m[first:stop].tolist(), int(stop - first - 1)
        middle_m = ground_m[gaps // 10 : gaps - gaps // 10 + 1]
        state = _prepared(link, math.fsum(middle_m) / len(middle_m))
        # The model truncates distances to whole steps, so the step's last bit would choose its samples.
        step_m = round(1000 * float(length_km) / gaps, 8)
        state |= _path_geometry([gaps, step_m, *ground_m], state["hg"], state["gme"])
        states.append(_outcome(link, lrprop(0, state)))
    return _loss(link, states, profiles.length_km)


def itm_area(link: ItmLink, distance_km: FloatArray, irregularity_m: float, siting: tuple[int, int]) -> Loss:
    """With no profile. Each end's siting is 0 (random), 1 (careful) or 2 (very careful)."""
    _check(link)
    states = [
        _outcome(link, lrprop(1000 * km, qlra(siting, _prepared(link, 0) | {"dh": irregularity_m})))
        for km in distance_km.tolist()
    ]
    return _loss(link, states, distance_km)


def _check(link: ItmLink) -> None:
    require_within(NAME, "frequency_mhz", link.frequency_mhz, 20, 20_000)
    require_within(NAME, "antenna_height_m", link.tx_height_m, 0.5, 3000)
    require_within(NAME, "receiving_height_m", link.rx_height_m, 0.5, 3000)
    require_within(NAME, "n0", link.n0, 250, 400)
    require_within(NAME, "climate", link.climate, 1, 7)
    for name in ("time_percent", "location_percent", "situation_percent"):
        require_within(NAME, name, getattr(link, name), 0.1, 99.9)


def _prepared(link: ItmLink, mean_ground_m: float) -> _State:
    wave_number, curvature, refractivity, impedance = qlrps(
        link.frequency_mhz,
        mean_ground_m,
        link.n0,
        int(link.vertical),
        link.permittivity,
        link.conductivity_s_m,
    )
    return {
        "hg": [link.tx_height_m, link.rx_height_m],
        "wn": wave_number,
        "gme": curvature,
        "ens": refractivity,
        "zgnd": impedance,
        "klim": link.climate,
        "mdvar": link.variability_mode,
        "klimx": 0,
        "mdvarx": -1,
        "lvar": 5,
        "kwx": 0,
    }


def _path_geometry(profile: list[float], masts_m: list[float], curvature: float) -> _State:
    """Horizons, Δh and effective heights, as the model's routine QLRPFL finds them.

    itmlogic 1.2 has that routine, but on a path in line of sight it takes the receiver's ground from the
    point before the last, which costs up to 6.7 dB against NTIA's own code.
    """
    length_m = profile[0] * profile[1]
    angles, horizons_m = hzns(profile, length_m, masts_m, curvature)
    near_m, far_m = (
        min(15 * masts_m[0], 0.1 * horizons_m[0]),
        length_m - min(15 * masts_m[1], 0.1 * horizons_m[1]),
    )
    irregularity_m = dlthx(profile, near_m, far_m)
    if in_sight := horizons_m[0] + horizons_m[1] >= 1.5 * length_m:
        fitted_m = zlsq1(profile, near_m, far_m)
    else:
        tx_fit_m = zlsq1(profile, near_m, 0.9 * horizons_m[0])[0]
        fitted_m = tx_fit_m, zlsq1(profile, length_m - 0.9 * horizons_m[1], far_m)[1]
    heights_m = [
        masts_m[0] + max(profile[2] - fitted_m[0], 0),
        masts_m[1] + max(profile[-1] - fitted_m[1], 0),
    ]
    if in_sight:
        reach_m = sum(_open_horizon(height_m, irregularity_m, curvature)[0] for height_m in heights_m)
        heights_m = [height_m * max(length_m / reach_m, 1) ** 2 for height_m in heights_m]
        ends = [_open_horizon(height_m, irregularity_m, curvature) for height_m in heights_m]
        horizons_m, angles = zip(*ends, strict=True)
    return {
        "dist": length_m,
        "the": angles,
        "dl": horizons_m,
        "dh": irregularity_m,
        "he": heights_m,
        "mdp": -1,
    }


def _open_horizon(height_m: float, irregularity_m: float, curvature: float) -> tuple[float, float]:
    """The distance and the angle of the horizon that the model expects over ground this irregular."""
    smooth_m = math.sqrt(2 * height_m / curvature)
    horizon_m = smooth_m * math.exp(-0.07 * math.sqrt(irregularity_m / max(height_m, 5)))
    return horizon_m, (0.65 * irregularity_m * (smooth_m / horizon_m - 1) - 2 * height_m) / smooth_m


def _outcome(link: ItmLink, state: _State) -> tuple[float, float, int]:
    """The loss beyond free space, the part of it due to locations, and the model's own error code."""
    time, location, situation = _deviates(link.time_percent, link.location_percent, link.situation_percent)
    excess_db = avar(time, location, situation, state)[0]
    margin_db = 0.0 if link.location_percent == 50 else excess_db - avar(time, 0.0, situation, state)[0]
    return excess_db, margin_db, state["kwx"]


@cache
def _deviates(*percents: float) -> list[float]:
    return [float(normal_deviate(percent / 100)) for percent in percents]


def _loss(link: ItmLink, outcomes: list[tuple[float, float, int]], distance_km: FloatArray) -> Loss:
    excess_db, margin_db, code = np.reshape(outcomes, (-1, 3)).T
    outside = flag_beyond(DISTANCE, distance_km, 1, 2000)
    if (doubtful := (code >= _FIRST_DOUBTFUL_CODE) & (distance_km >= 1)).any():
        outside[_DOUBTFUL] = doubtful
    loss_db = free_space_loss_db(link.frequency_mhz, distance_km) + excess_db
    return replace(from_basic_loss(loss_db, link.frequency_mhz, outside), location_margin_db=margin_db)
