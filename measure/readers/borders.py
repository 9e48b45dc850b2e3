"""The countries' outlines from a GIS file, with their names and codes."""

import re
from dataclasses import dataclass

import pandas as pd
import shapely
from shapely.geometry.base import BaseGeometry

from measure.compatibility.geography import LAND, Region
from measure.errors import InputError, Refusal
from measure.findings import Check, Finding, Where
from measure.readers.cells import cell_text, word_key
from measure.readers.cells.words import yes_or_no
from measure.readers.gis import Features
from measure.shapes import cut_at_antimeridian, polygonal
from measure.text import Text

COUNTRY_LAYERS = re.compile(r"(?i)countr|admin?[_ ]?0|стран|государств")
"""Of a file's several layers, the one that is meant."""
_NAMES = (
    "name",
    "название",
    "наименование",
    "страна",
    "country",
    "nameen",
    "nameru",
    "admin",
    "name0",
    "cntryname",
)
_CODES = (
    *_NAMES,
    "itu",
    "itusymbol",
    "adm",
    "administration",
    "администрация",
    "code",
    "код",
    "iso",
    "iso3",
    "isoa3",
    "gid0",
)
_ZONES = ("zone", "propagationzone", "зона")
_NO_CODE = ("", "-99")
_ROUND_THE_WORLD_DEG = 359.99

_NO_NAMES = Refusal(
    Text(
        "The shapes have no field `name`. Their fields are: {fields}.",
        "У контуров нет поля `name`. Их поля: {fields}.",
    ),
    Text("Give each country its name in a field `name`.", "Запишите название каждой страны в поле `name`."),
)
_NO_AREAS = Refusal(
    Text("The file holds only lines or points.", "В файле только линии или точки."),
    Text("Give each country as a polygon.", "Задайте каждую страну многоугольником."),
)
UNNAMED = Check(
    "warning",
    "border_unnamed",
    "",
    Text(
        "Shape {number} has no name, and is called #{number}.",
        "У контура {number} нет названия, он назван #{number}.",
    ),
    _NO_NAMES.mend,
)
_NOT_AREAS = Check(
    "warning",
    "border_not_area",
    "",
    Text(
        "Lines, points and empty shapes are no countries, and are left out: {names}.",
        "Линии, точки и пустые объекты — не страны и пропущены: {names}.",
    ),
    _NO_AREAS.mend,
)
_OTHER_FIELD = Check(
    "note",
    "border_names_from",
    "",
    Text(
        "The countries' names are taken from the field “{field}”.", "Названия стран взяты из поля «{field}»."
    ),
    _NO_NAMES.mend,
)


@dataclass(frozen=True, slots=True)
class Borders:
    """The regions of one file, and what was left out or assumed."""

    regions: tuple[Region, ...]
    findings: tuple[Finding, ...]
    simulated: bool


def _columns(properties: pd.DataFrame, keys: tuple[str, ...]) -> dict[str, list[str]]:
    """The columns that these keys name, in the keys' order, as text."""
    return {
        str(column): [
            "" if pd.isna(cell) is True else " ".join(cell_text(cell).split())
            for cell in properties[column].tolist()
        ]
        for key in keys
        for column in properties
        if word_key(str(column)) == key
    }


def _area(shape: BaseGeometry | None) -> BaseGeometry:
    """A closed line counts as its inside. A shape that reaches both ±180° is cut there already."""
    if shape is None:
        return shapely.Polygon()
    if shapely.get_dimensions(shape) == 1:
        shape = shapely.build_area(shape)
    if shape.is_empty:
        return shape
    west, _, east, _ = shape.bounds
    return polygonal(shape) if east - west > _ROUND_THE_WORLD_DEG else cut_at_antimeridian(shape)


def borders_of(features: Features, name: str) -> Borders:
    """A region for each shape. A field `zone` may mark one as a sea, or as land of another climate."""
    where, findings = Where(file=name), list(features.findings)
    named = {key: cells for key, cells in _columns(features.properties, _NAMES).items() if any(cells)}
    if not named:
        raise _NO_NAMES(fields=", ".join(map(str, features.properties)) or "—").at(name)
    if word_key(field := next(iter(named))) != _NAMES[0]:
        findings.append(_OTHER_FIELD(where, field=field))
    codes, zones = (_columns(features.properties, keys).values() for keys in (_CODES, _ZONES))
    regions, left_out = [], []
    for index, shape in enumerate(features.geometries):
        title = next(filter(None, (cells[index] for cells in named.values())), "")
        if (area := _area(shape)).is_empty:
            left_out.append(title or f"#{index + 1}")
            continue
        if not title:
            findings.append(UNNAMED(where, number=index + 1))
        own_codes = dict.fromkeys(cells[index] for cells in codes if cells[index] not in (*_NO_CODE, title))
        zone = next(filter(None, (cells[index] for cells in zones)), LAND).upper()
        try:
            regions.append(Region(title or f"#{index + 1}", area, tuple(own_codes), zone))
        except InputError as error:
            raise error.at(name) from None
    if not regions:
        raise _NO_AREAS().at(name)
    if left_out:
        findings.append(_NOT_AREAS(where, names=", ".join(left_out[:20])))
    marks = _columns(features.properties, ("simulated",)).values()
    return Borders(tuple(regions), tuple(findings), any(yes_or_no(cell) for cells in marks for cell in cells))
