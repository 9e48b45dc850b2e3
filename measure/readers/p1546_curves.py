"""The user's table of the ITU-R P.1546 curves, one value a row."""

import numpy as np

from measure.errors import InputError
from measure.propagation.p1546.curves import (
    DISTANCES_KM,
    FREQUENCIES_MHZ,
    HEIGHTS_M,
    PATH_TYPES,
    TIMES_PERCENT,
    Curves,
)
from measure.readers.cells import cell_text, word_key
from measure.readers.cells.numbers import parse_quantity
from measure.readers.table import Row, read_table
from measure.text import Text

COLUMNS = ("path_type", "frequency_mhz", "time_percent", "distance_km", "h1_m", "field_dbuv_m")
_AXES = [
    {float(value): index for index, value in enumerate(axis)}
    for axis in (FREQUENCIES_MHZ, TIMES_PERCENT, DISTANCES_KM, HEIGHTS_M)
]
_TYPES = {word_key(name): [index] for index, name in enumerate(PATH_TYPES)} | {word_key("sea"): [1, 2]}

_FORM = Text(
    "The table needs the columns {columns}, with every nominal value of P.1546.",
    "В таблице нужны столбцы {columns} со всеми номинальными значениями P.1546.",
)(columns=", ".join(COLUMNS))
_NO_COLUMN = Text("There is no column {name}.", "Нет столбца {name}.")
_NOT_NOMINAL = Text(
    "{value!r} is not a nominal value of P.1546.", "{value!r} — не номинальное значение P.1546."
)
_TWICE = Text("An earlier row gives this point another field.", "Выше для этой точки задано другое значение.")
_LACKS = Text(
    "The table has no field for {kind}, {mhz} MHz, {time} %, {km} km, {height} m.",
    "В таблице нет значения для {kind}, {mhz} МГц, {time} %, {km} км, {height} м.",
)


def read_curves(data: bytes, name: str) -> Curves:
    """The land curves must be whole; the sea curves whole or absent."""
    keys = [word_key(column) for column in COLUMNS]
    table = read_table(data, name, lambda heading: word_key(heading) in keys)
    headings = [word_key(heading) for heading in table.headings]
    for column, key in zip(COLUMNS, keys, strict=True):
        if key not in headings:
            raise InputError(_NO_COLUMN(name=column), _FORM, name, table.heading_line)
    columns = [headings.index(key) for key in keys]
    fields = np.full((len(PATH_TYPES), *map(len, _AXES)), np.nan)
    for row in table.rows:
        try:
            kinds, point, field = _entry(row, columns)
            for kind in kinds:
                if abs(fields[kind][point] - field) > 0:
                    raise InputError(_TWICE, _FORM)
                fields[kind][point] = field
        except InputError as error:
            raise error.at(name, row.line) from None
    lacking = np.argwhere(np.isnan(fields[:1] if np.isnan(fields[1:]).all() else fields))
    if len(lacking):
        kind, *indices = lacking[0]
        mhz, time, km, height = (list(axis)[index] for axis, index in zip(_AXES, indices, strict=True))
        raise InputError(_LACKS(kind=PATH_TYPES[kind], mhz=mhz, time=time, km=km, height=height), _FORM, name)
    return Curves(fields, name)


def _entry(row: Row, columns: list[int]) -> tuple[list[int], tuple[int, ...], float]:
    kind = cell_text(row.cell(columns[0]))
    *nominal, field = (parse_quantity(row.cell(column), ())[0] for column in columns[1:])
    if word_key(kind) not in _TYPES:
        raise InputError(_NOT_NOMINAL(value=kind), _FORM, key=COLUMNS[0])
    for value, axis, column in zip(nominal, _AXES, COLUMNS[1:], strict=False):
        if value not in axis:
            raise InputError(_NOT_NOMINAL(value=value), _FORM, key=column)
    return (
        _TYPES[word_key(kind)],
        tuple(axis[value] for value, axis in zip(nominal, _AXES, strict=True)),
        field,
    )
