"""GeoJSON (RFC 7946), with the simplestyle properties that web viewers draw from."""

import json
from collections.abc import Sequence
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from pipelines.answers.json import plain_value, printable_json
from pipelines.render.exports.layer import Feature, Layer


def geometry_json(geometry: BaseGeometry, decimals: int = 7) -> Any:
    """A shape with its outer rings anticlockwise (§3.1.6) and its coordinates rounded."""
    rounded = shapely.transform(shapely.orient_polygons(geometry), lambda points: points.round(decimals))
    return json.loads(shapely.to_geojson(rounded))


def geojson_bytes(layer: Layer, stamps: Sequence[str] = ()) -> bytes:
    """One layer as a feature collection. Stamps go in its `description`."""
    collection: dict[str, object] = {"type": "FeatureCollection", "name": layer.name}
    collection["description"] = ". ".join([layer.title, *stamps])
    collection["features"] = [_feature(feature) for feature in layer.features]
    return printable_json(collection).encode()


def _feature(feature: Feature) -> dict[str, object]:
    style = feature.style
    look: dict[str, object] = {"stroke": style.colour, "stroke-width": style.width}
    if shapely.get_dimensions(feature.geometry) == 0:
        look = {"marker-color": style.colour}
    elif shapely.get_dimensions(feature.geometry) == 2:
        look |= {"fill": style.colour, "fill-opacity": style.fill}
    properties = {name: plain_value(value) for name, value in feature.properties.items()}
    properties |= {"label": feature.label, "legend": style.title, **look}
    return {"type": "Feature", "geometry": geometry_json(feature.geometry), "properties": properties}
