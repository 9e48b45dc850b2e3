"""A boundary as a table: a radius for each azimuth, or the latitude and longitude of each vertex."""

import re

import numpy as np
import pandas as pd
import shapely

from measure.errors import InputError, Refusal
from measure.readers.boundary.stated import stated_in
from measure.readers.cells import parse_coordinate, word_key
from measure.readers.cells.coordinates import Axis
from measure.readers.cells.units import LENGTH_UNITS_KM
from measure.readers.gis.features import Features
from measure.readers.gis.words import DAMAGED
from measure.readers.model import CalculatedBoundary
from measure.readers.registry import RawFile
from measure.readers.table import Row
from measure.readers.table.azimuths import AZIMUTH, around_circle, azimuths_deg, is_azimuth_heading
from measure.readers.table.headed import split_heading
from measure.readers.table.numeric import Figures, read_figures
from measure.readers.table.sniffing import sniffed_headings
from measure.text import Text

MAX_RADIUS_KM = 1000.0
_COLUMNS = "azimuth_deg, radius_km"
# Best first: our own heading, a calculated radius, any radius.
_RADIUS_HEADINGS = tuple(
    map(
        re.compile,
        ("radius$", "r(adius)?calc|calc|rрасч|расчетн", "r$|radius|dist|range|радиус|расстоян|дальност"),
    )
)
_COORDINATES: dict[Axis, re.Pattern[str]] = {
    "lat": re.compile("lat(itude)?$|широта"),
    "lon": re.compile("(lon|long|lng|longitude)$|долгота"),
}
_NOT_RADIUS = Refusal(
    Text(
        "{value} {unit} cannot be the radius of a boundary.", "{value} {unit} не может быть радиусом границы."
    ),
    Text(
        "Give radii from 0 to 1000 km, and their unit in the heading: radius_km or radius_m.",
        "Задайте радиусы от 0 до 1000 км, а единицу укажите в заголовке: radius_km или radius_m.",
    ),
)
_NO_OUTLINE = Text("an outline needs three whole vertices", "для контура нужны три полные вершины")


def _stem(heading: str) -> str:
    return word_key(split_heading(heading)[0])


def _is_axis(heading: str) -> bool:
    return is_azimuth_heading(heading) or _COORDINATES["lat"].match(_stem(heading)) is not None


def sniff(file: RawFile) -> bool:
    """Headings for an azimuth and a radius."""
    headings = sniffed_headings(file, is_azimuth_heading)
    return any(words.match(_stem(heading)) for heading in headings for words in _RADIUS_HEADINGS)


def read(file: RawFile) -> CalculatedBoundary | Features:
    """The radii; or, of a table of vertices, their polygon."""
    table = read_figures(file.data, file.name, _is_axis, _COLUMNS)
    stems = {at: _stem(heading) for at, heading in table.headings.items()}
    position = {axis: at for axis, words in _COORDINATES.items() for at in stems if words.match(stems[at])}
    radii = [found for words in _RADIUS_HEADINGS if (found := [at for at in stems if words.match(stems[at])])]
    if len(position) == len(_COORDINATES) and not radii:
        return _polygon(table, position)
    axis = table.axis(is_azimuth_heading, AZIMUTH, _COLUMNS)
    column = table.only(
        radii[0] if radii else [at for at in stems if at != axis], Text("the radius", "радиус"), _COLUMNS
    )
    radii_km = [_radius_km(table, row, column) for row in table.rows]
    lines = [row.line for row in table.rows]
    written_deg = azimuths_deg(table, axis)
    azimuth_deg, radius_km, findings = around_circle(written_deg, radii_km, lines, file.name)
    _, firsts = np.unique([round(azimuth, 9) % 360 for azimuth in written_deg], return_index=True)
    stated, own_lines = stated_in(_statements(table)), tuple(lines[at] for at in firsts)
    return CalculatedBoundary(azimuth_deg, radius_km, *stated, tuple(findings), lines=own_lines)


def _radius_km(table: Figures, row: Row, column: int) -> float:
    value, unit = table.quantity(row, column, LENGTH_UNITS_KM)
    radius_km = value * LENGTH_UNITS_KM.get(unit or "km", np.nan)
    if not 0 <= radius_km <= MAX_RADIUS_KM:
        raise _NOT_RADIUS(value=value, unit=unit or "km").at(table.name, row.line)
    return radius_km


def _statements(table: Figures) -> list[tuple[object, object]]:
    """`# model: …` lines above the table, and the first row's cells under their headings."""
    pairs: list[tuple[object, object]] = []
    for row in table.preamble:
        first, *rest = row.filled
        key, *value = re.split("[:=]", first, maxsplit=1)
        pairs.append((key, ", ".join(text for text in (*value, *rest) if text.strip())))
    return pairs + [(heading, table.rows[0].cell(at)) for at, heading in table.headings.items()]


def _polygon(table: Figures, position: dict[Axis, int]) -> Features:
    vertices = []
    for row in table.rows:
        try:
            lat, lon = (parse_coordinate(row.cell(at), axis) for axis, at in position.items())
        except InputError as error:
            raise error.at(table.name, row.line) from None
        if lat is None or lon is None or len(table.rows) < 3:
            raise DAMAGED(format="CSV", reason=_NO_OUTLINE).at(table.name, row.line)
        vertices.append((lon, lat))
    outline = shapely.Polygon([*vertices, vertices[0]])
    return Features(np.array([outline], dtype=object), pd.DataFrame([dict(_statements(table))]), "WGS 84")
