"""KML placemarks from every folder, with their names and extended data. KML is always WGS84."""

import re
from collections.abc import Iterable
from typing import Any
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

import numpy as np
import pandas as pd
import shapely
from shapely.errors import ShapelyError

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.readers.decode import decode_text
from measure.readers.gis.features import Layer
from measure.readers.gis.words import DAMAGED, SALVAGED
from measure.readers.loose_xml import parse_xml, salvaged
from measure.text import Text

_SYNTAX = Text("the XML is broken or cut short", "XML нарушен или обрезан")
_ENTITIES = Text(
    "it declares XML entities, which KML has no use for", "в нем объявлены сущности XML, ненужные в KML"
)
_BAD_PLACEMARK = Text("placemark {number} has broken coordinates", "у метки {number} повреждены координаты")
_END = re.compile(r"</(?:\w+:)?kml>")
_NO_SHAPE = frozenset({"description", "extendeddata", "region", "style", "stylemap", "model", "metadata"})
_SPACED_COMMA = re.compile(r" *, *")


def read_kml(data: bytes, name: str) -> list[Layer]:
    """Every placemark. Links to other files or to the network are not followed."""
    text = decode_text(data, name)
    if "<!ENTITY" in text:
        raise _damaged(_ENTITIES, name)
    findings: tuple[Finding, ...] = ()
    try:
        placemarks = list(parse_xml(text).iter("placemark"))
    except ExpatError as error:
        found = list(salvaged(text, "placemark", "description|snippet|style"))
        placemarks = [placemark for placemark in found if placemark is not None]
        # An outline or a village that is left out would change an area or a count of people.
        if len(placemarks) < len(found) or not found or not _END.search(text):
            raise _damaged(_SYNTAX, name).at(line=error.lineno) from None
        findings = (SALVAGED(Where(file=name, line=error.lineno), count=len(found)),)
    geometries = np.empty(len(placemarks), dtype=object)
    for at, placemark in enumerate(placemarks):
        try:
            geometries[at] = _geometry(placemark)
        except (ValueError, IndexError, ShapelyError, RecursionError):
            raise _damaged(_BAD_PLACEMARK(number=at + 1), name) from None
    return [
        Layer("", geometries, pd.DataFrame([_properties(each) for each in placemarks]), "WGS84", findings)
    ]


def _damaged(reason: Text, name: str) -> InputError:
    return DAMAGED(format="KML", reason=reason).at(name)


def _properties(placemark: ElementTree.Element) -> dict[str, str]:
    found = [(tag, placemark.findtext(tag)) for tag in ("name", "description")]
    found += [(data.get("name", ""), data.findtext("value")) for data in placemark.iter("data")]
    found += [(data.get("name", ""), data.text) for data in placemark.iter("simpledata")]
    return {key: value.strip() for key, value in found if value and value.strip()}


def _points(element: ElementTree.Element) -> list[tuple[float, float]]:
    tuples = [
        each.split(",") for each in _SPACED_COMMA.sub(",", element.findtext("coordinates") or "").split()
    ]
    if any(len(figures) > 3 for figures in tuples):  # decimal commas
        raise ValueError(tuples[0])
    return [(float(figures[0]), float(figures[1])) for figures in tuples]


def _rings(parents: Iterable[ElementTree.Element]) -> list[list[tuple[float, float]]]:
    holders = (each for parent in parents for each in parent.iter() if each.find("coordinates") is not None)
    return [_points(holder) for holder in holders]


def _polygons(element: ElementTree.Element) -> list[Any]:
    """Tools leave out `outerBoundaryIs` or `LinearRing`, or put several outer rings into one polygon."""
    holes = _rings(element.findall("innerboundaryis"))
    shells = [ring for ring in _rings([element]) if ring not in holes]
    if element.find("outerboundaryis") is None:
        shells, holes = shells[:1], shells[1:] + holes
    if len(shells) <= 1:
        return [shapely.Polygon(shells[0], holes)]
    return [
        shapely.Polygon(
            shell, [hole for hole in holes if shapely.Polygon(shell).intersects(shapely.Point(hole[0]))]
        )
        for shell in shells
    ]


def _geometry(parent: ElementTree.Element) -> Any:
    parts: list[Any] = []
    for element in parent:
        if element.tag == "polygon":
            parts += _polygons(element)
        elif element.tag in ("linestring", "linearring"):
            parts.append(shapely.LineString(_points(element)))
        elif element.tag == "point":
            parts.append(shapely.Point(_points(element)[0]))
        elif element.tag not in _NO_SHAPE and len(element):
            # `MultiGeometry`, or what a tool calls it: `MultiPolygon`, `GeometryCollection` and the like.
            parts += shapely.get_parts(_geometry(element)).tolist()
    if len(parts) <= 1:
        return parts[0] if parts else None
    # Map makers add a point to an outline only to carry its label.
    polygons = [part for part in parts if part.geom_type == "Polygon"]
    if polygons and all(part.geom_type in ("Polygon", "Point") for part in parts):
        return shapely.MultiPolygon(polygons) if len(polygons) > 1 else polygons[0]
    return shapely.GeometryCollection(parts)
