"""Records as shapes, for maps and for GIS layers."""

from collections.abc import Iterable

import shapely
from shapely.geometry.base import BaseGeometry

from measure.compatibility.geography import Geography
from measure.compatibility.records import Allotment, Record
from measure.compatibility.sphere import densified
from measure.shapes import cut_at_antimeridian, union
from measure.text import Lang, Text
from pipelines.render.exports.layer import Feature, Layer, Style

_STEP_KM = 10.0


def record_shape(record: Record, geography: Geography | None = None) -> BaseGeometry:
    """A station's site, or an allotment's area. A whole country's is empty without `geography`."""
    if not isinstance(record, Allotment):
        return shapely.Point(record.lon, record.lat)
    country = geography.named(record.country) if geography and record.country else None
    rings = [densified(ring, _STEP_KM) for ring in record.contours]
    parts = [cut_at_antimeridian(shapely.Polygon(zip(lons, lats, strict=True))) for lats, lons in rings]
    return union([*parts, *([country.shape] if country else [])])


def record_layer(
    records: Iterable[Record],
    lang: Lang,
    name: str,
    title: Text | str,
    colour: str,
    geography: Geography | None = None,
) -> Layer:
    """Stations as points and allotments as areas, each with its id."""
    worded = title if isinstance(title, str) else title[lang]
    style = Style(worded, colour, fill=0.1, marker="triangle")
    features = [
        Feature(shape, record.label, style, {"id": record.id, "administration": record.administration})
        for record in records
        if not (shape := record_shape(record, geography)).is_empty
    ]
    return Layer(name, worded, features)
