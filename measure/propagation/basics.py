"""What the models share: their result, range checks, free space and two approximations."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import BoolArray, FloatArray
from measure.errors import InputError
from measure.text import Text

Values: TypeAlias = FloatArray | float
"""One number for all paths, or one for each."""

EARTH_RADIUS_KM = 6371.0
EFFECTIVE_RADIUS_KM = EARTH_RADIUS_KM * 4 / 3
LIGHT_KM_PER_US = 0.299792458
FIELD_PLUS_LOSS_DB = 139.37
"""Field for 1 kW e.r.p. plus basic loss at 1 MHz: 106.92 + 32.45 (ITU-R P.525)."""

_OUT_OF_RANGE = Text(
    "{model} holds for {name} from {low} to {high}, and this is {value}.",
    "Модель {model} применима при {name} от {low} до {high}, а задано {value}.",
)
_MEND_RANGE = Text(
    "Correct the value, or choose another model.", "Исправьте значение или выберите другую модель."
)
_RANGE = Text("{name} outside {low}–{high}", "{name} вне диапазона {low}–{high}")


@dataclass(frozen=True, slots=True)
class Loss:
    """A model's answer for each path."""

    field_1kw_dbuv_m: FloatArray
    """For 1 kW e.r.p."""
    basic_loss_db: FloatArray
    outside: Mapping[Text, BoolArray] = field(default_factory=dict)
    """For each limit of the model, the paths that were computed beyond it."""
    location_margin_db: FloatArray | None = None
    """How far the field at the wanted percentage of locations lies below this one, where a model says."""


def from_basic_loss(
    loss_db: FloatArray, frequency_mhz: float, outside: Mapping[Text, BoolArray] | None = None
) -> Loss:
    """The answer of a model that gives only the basic transmission loss."""
    return Loss(FIELD_PLUS_LOSS_DB + 20 * math.log10(frequency_mhz) - loss_db, loss_db, outside or {})


def require_within(model: str, name: str, values: ArrayLike, low: float, high: float) -> None:
    """Refuse a value for which a model is not defined. NaN, which marks missing terrain, passes."""
    given = np.asarray(values, dtype=np.float64)
    wrong = (given < low) | (given > high)
    if wrong.any():
        value = float(given[wrong].flat[0])
        cause = _OUT_OF_RANGE(model=model, name=name, low=float(low), high=float(high), value=value)
        raise InputError(cause, _MEND_RANGE)


def flag_beyond(name: Text, values: FloatArray, low: float, high: float) -> dict[Text, BoolArray]:
    """An entry of `Loss.outside` for the paths whose value is beyond a model's stated range."""
    wrong = (values < low) | (values > high)
    return {_RANGE(name=name, low=float(low), high=float(high)): wrong} if wrong.any() else {}


DISTANCE = Text("distance, km,", "расстояние, км,")


def free_space_loss_db(frequency_mhz: float, distance_km: Values) -> FloatArray:
    """Basic transmission loss between isotropic antennas (ITU-R P.525)."""
    return np.asarray(32.45 + 20 * np.log10(frequency_mhz * distance_km))


def knife_edge_db(nu: Values, floor: float = -0.78) -> FloatArray:
    """J(ν), the loss over one knife edge (ITU-R P.526); zero from `floor` down."""
    shifted = np.maximum(nu, floor) - 0.1
    return np.asarray(
        (6.9 + 20 * np.log10(np.sqrt(shifted * shifted + 1) + shifted)) * (np.asarray(nu) > floor)
    )


def normal_deviate(probability: Values, first_term: float = 2.515516698) -> FloatArray:
    """The deviate exceeded with this probability, by the approximation that the Recommendations print.

    The exact function differs by up to 0.00045. P.1546 rounds `first_term` to 2.515517.
    """
    tail = np.clip(np.minimum(probability, 1 - probability), 1e-6, None)
    t = np.sqrt(-2 * np.log(tail))
    ratio = (first_term + (0.802853 + 0.010328 * t) * t) / (
        1 + (1.432788 + (0.189269 + 0.001308 * t) * t) * t
    )
    return np.asarray(np.where(np.asarray(probability) > 0.5, ratio - t, t - ratio))
