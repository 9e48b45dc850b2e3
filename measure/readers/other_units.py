"""The refusal of a setting that is typed in another unit than its key's, with the figure to write."""

import math
import re

from measure.antenna import DIPOLE_GAIN_DBI
from measure.errors import InputError, Refusal
from measure.readers.cells import split_quantity
from measure.readers.cells.units import FREQUENCY_UNITS_MHZ, LENGTH_UNITS_KM, unit_named
from measure.text import Text

_POWER = re.compile(r"(.*?)\s*(kw|квт|dbw|дбвт|w|вт)", re.IGNORECASE)
_POWER_UNITS = {"kw": "kW", "квт": "kW", "dbw": "dBW", "дбвт": "dBW", "w": "W", "вт": "W"}
_WATTS = {"W": 1.0, "kW": 1e3}
_DBW_OF_ZERO = {"dBW": 0.0, "dBm": -30.0}
_DBI_OF_ZERO = {"dBi": 0.0, "dBd": DIPOLE_GAIN_DBI}

_CAUSE = Text(
    "“{typed}” is not in the unit of this setting.", "«{typed}» — не в тех единицах, которые здесь нужны."
)
_CONVERTED = Refusal(
    _CAUSE,
    Text(
        "Write {value:.6g}, which is the same in that unit.",
        "Запишите {value:.6g}: это то же значение в нужных единицах.",
    ),
)
_CONVERT = Refusal(
    _CAUSE,
    Text(
        "Convert it. The same figure with no unit would mean another value.",
        "Пересчитайте значение. То же число без единицы означало бы другую величину.",
    ),
)


def with_unit(text: str) -> tuple[float, str | None] | None:
    """`split_quantity`, which here knows the units of power too."""
    if (power := _POWER.fullmatch(text)) and (bare := split_quantity(power[1])) and bare[1] is None:
        return bare[0], _POWER_UNITS[power[2].lower()]
    return split_quantity(text)


def unit_of_key(name: str) -> str | None:
    """The unit that a key's name ends in."""
    parts = name.split("_")
    if parts[-1] == "percent":
        return "%"
    return _POWER_UNITS.get(parts[-1]) or unit_named("/".join(parts[-2:])) or unit_named(parts[-1])


def other_unit(typed: str, value: float, unit: str, wanted: str) -> InputError:
    """Advice merely to drop the unit would turn 500 W into 500 kW."""
    converted = _converted(value, unit, wanted)
    return _CONVERT(typed=typed) if converted is None else _CONVERTED(typed=typed, value=converted)


def _converted(value: float, unit: str, wanted: str) -> float | None:
    for factors in (_WATTS, FREQUENCY_UNITS_MHZ, LENGTH_UNITS_KM):
        if unit in factors and wanted in factors:
            return value * factors[unit] / factors[wanted]
    for offsets in (_DBW_OF_ZERO, _DBI_OF_ZERO):
        if unit in offsets and wanted in offsets:
            return value + offsets[unit] - offsets[wanted]
    if unit in _WATTS and wanted in _DBW_OF_ZERO and value > 0:
        return round(10 * math.log10(value * _WATTS[unit]) - _DBW_OF_ZERO[wanted], 2)
    if unit in _DBW_OF_ZERO and wanted in _WATTS and abs(value) < 200:
        return math.pow(10, (value + _DBW_OF_ZERO[unit]) / 10) / _WATTS[wanted]
    return None
