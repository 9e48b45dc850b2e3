"""KML placemarks from every folder, with their names and extended data. KML is always WGS84."""

import re
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import shapely
from shapely.errors import ShapelyError

from measure.errors import InputError
from measure.readers.decode import decode_text
from measure.readers.gis.features import Layer
from measure.readers.gis.words import DAMAGED
from measure.text import Text

_SYNTAX = Text("the XML is broken or cut short", "XML нарушен или обрезан")
_ENTITIES = Text(
    "it declares XML entities, which KML has no use for", "в нем объявлены сущности XML, ненужные в KML"
)
_BAD_PLACEMARK = Text("placemark {number} has broken coordinates", "у метки {number} повреждены координаты")
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_SPACED_COMMA = re.compile(r" *, *")


def read_kml(data: bytes, name: str) -> list[Layer]:
    """Every placemark. Links to other files or to the network are not followed."""
    text = decode_text(data, name)
    if "<!ENTITY" in text:
        raise _damaged(_ENTITIES, name)
    try:
        root = ElementTree.fromstring(_DECLARATION.sub("", text))
    except ElementTree.ParseError as error:
        raise _damaged(_SYNTAX, name).at(line=error.position[0]) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    placemarks = list(root.iter("Placemark"))
    geometries = np.empty(len(placemarks), dtype=object)
    for at, placemark in enumerate(placemarks):
        try:
            geometries[at] = _geometry(placemark)
        except (ValueError, IndexError, ShapelyError, RecursionError):
            raise _damaged(_BAD_PLACEMARK(number=at + 1), name) from None
    return [Layer("", geometries, pd.DataFrame([_properties(each) for each in placemarks]), "WGS84")]


def _damaged(reason: Text, name: str) -> InputError:
    return DAMAGED(format="KML", reason=reason).at(name)


def _properties(placemark: ElementTree.Element) -> dict[str, str]:
    found = [(tag, placemark.findtext(tag)) for tag in ("name", "description")]
    found += [(data.get("name", ""), data.findtext("value")) for data in placemark.iter("Data")]
    found += [(data.get("name", ""), data.text) for data in placemark.iter("SimpleData")]
    return {key: value.strip() for key, value in found if value and value.strip()}


def _points(element: ElementTree.Element) -> list[tuple[float, float]]:
    tuples = [
        each.split(",") for each in _SPACED_COMMA.sub(",", element.findtext("coordinates") or "").split()
    ]
    if any(len(figures) > 3 for figures in tuples):  # decimal commas
        raise ValueError(tuples[0])
    return [(float(figures[0]), float(figures[1])) for figures in tuples]


def _geometry(parent: ElementTree.Element) -> Any:
    parts: list[Any] = []
    for element in parent:
        if element.tag == "Polygon":
            holes = [_points(ring) for ring in element.findall("innerBoundaryIs/LinearRing")]
            parts.append(shapely.Polygon(_points(element.findall("outerBoundaryIs/LinearRing")[0]), holes))
        elif element.tag in ("LineString", "LinearRing"):
            parts.append(shapely.LineString(_points(element)))
        elif element.tag == "Point":
            parts.append(shapely.Point(_points(element)[0]))
        elif element.tag == "MultiGeometry":
            parts += shapely.get_parts(_geometry(element)).tolist()
    if len(parts) <= 1:
        return parts[0] if parts else None
    # Map makers add a point to an outline only to carry its label.
    polygons = [part for part in parts if part.geom_type == "Polygon"]
    if polygons and all(part.geom_type in ("Polygon", "Point") for part in parts):
        return shapely.MultiPolygon(polygons) if len(polygons) > 1 else polygons[0]
    return shapely.GeometryCollection(parts)
