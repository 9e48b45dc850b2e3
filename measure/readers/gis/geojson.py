"""GeoJSON, with the `crs` member that programs still write for other systems than WGS84."""

import json
from typing import Any

import numpy as np
import pandas as pd
from shapely.errors import ShapelyError
from shapely.geometry import shape

from measure.errors import InputError
from measure.readers.decode import decode_text
from measure.readers.gis.features import Layer
from measure.readers.gis.words import DAMAGED
from measure.text import Text

_SYNTAX = Text(
    "the JSON is broken or cut short at column {column}", "JSON нарушен или обрезан в позиции {column}"
)
_TOO_DEEP = Text("it is nested too deeply", "слишком глубокая вложенность")
_NO_FEATURES = Text("it has no list of features", "в нем нет списка объектов")
_BAD_FEATURE = Text("feature {number} has a broken geometry", "у объекта {number} повреждена геометрия")


def read_geojson(data: bytes, name: str) -> list[Layer]:
    """A feature collection, one feature or a bare geometry."""
    try:
        document = json.loads(decode_text(data, name), strict=False)
    except json.JSONDecodeError as error:
        raise _damaged(_SYNTAX(column=error.colno), name).at(line=error.lineno) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise _damaged(_TOO_DEEP, name) from None
    features = _features(document, name)
    geometries = np.empty(len(features), dtype=object)
    geometries[:] = [
        _geometry(feature.get("geometry"), number, name) for number, feature in enumerate(features, 1)
    ]
    properties = [
        found if isinstance(found := feature.get("properties"), dict) else {} for feature in features
    ]
    return [Layer("", geometries, pd.DataFrame(properties), _crs(document.get("crs")))]


def _damaged(reason: Text, name: str) -> InputError:
    return DAMAGED(format="GeoJSON", reason=reason).at(name)


def _features(document: Any, name: str) -> list[dict[str, Any]]:
    if not isinstance(document, dict):
        raise _damaged(_NO_FEATURES, name)
    if "coordinates" in document or "geometries" in document:
        return [{"geometry": document}]
    features = [document] if "geometry" in document else document.get("features")
    if not isinstance(features, list) or not all(isinstance(feature, dict) for feature in features):
        raise _damaged(_NO_FEATURES, name)
    return features


def _geometry(written: Any, number: int, name: str) -> Any:
    try:
        return None if written is None else shape(written)
    except (
        ShapelyError,
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        ArithmeticError,
        RecursionError,
    ):
        raise _damaged(_BAD_FEATURE(number=number), name) from None


def _crs(member: Any) -> str:
    """With no member the format means WGS84. One that cannot be understood is passed on to be refused."""
    if member is None:
        return "WGS84"
    properties = member.get("properties") if isinstance(member, dict) else None
    if isinstance(properties, dict):
        return str(properties.get("name") or properties.get("code") or "?")
    return member if isinstance(member, str) else "?"
