"""What a GIS file holds, and its passage to WGS84."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from measure.arrays import FloatArray
from measure.crs import parse_crs, transform_to_wgs84
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg, inverse
from measure.readers.gis import words

MAX_VERTICES = 20_000_000
_FAR_KM = 150.0


class Layer(NamedTuple):
    """Shapes in their file's own coordinates. `crs` is None where it states none."""

    name: str
    geometries: NDArray[Any]
    properties: pd.DataFrame
    crs: str | None
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class Features:
    """Shapes as drawn, neither repaired nor cut, with their properties."""

    geometries: NDArray[Any]
    """Shapely geometries in WGS84 longitude and latitude, without heights; None where a feature has none."""
    properties: pd.DataFrame
    """One row for each geometry, with the file's own column names."""
    crs: str
    """The name of the file's coordinate system."""
    findings: tuple[Finding, ...] = ()

    def __len__(self) -> int:
        return len(self.geometries)


def in_wgs84(layers: list[Layer], name: str) -> Features:
    """The layers joined, with their coordinates converted."""
    if sum(int(shapely.get_num_coordinates(layer.geometries).sum()) for layer in layers) > MAX_VERTICES:
        raise words.TOO_MANY(limit=MAX_VERTICES).at(name)
    try:
        geometries = np.concatenate([_converted(layer) for layer in layers])
        systems = ", ".join(dict.fromkeys(parse_crs(layer.crs).name for layer in layers))
    except InputError as error:
        raise error.at(name) from None
    properties = pd.concat([layer.properties for layer in layers], ignore_index=True)
    assumed = (words.CRS_ASSUMED(Where(file=name)),) if any(layer.crs is None for layer in layers) else ()
    findings = (*assumed, *(finding for layer in layers for finding in layer.findings))
    return Features(geometries, properties.reindex(range(len(geometries))), systems, findings)


def without_pins(features: Features, name: str) -> Features:
    """The outlines of a file that also has points, such as its station's. One of points alone stays."""
    dimensions = shapely.get_dimensions(features.geometries)
    kept = dimensions != 0
    if kept.all() or not (dimensions > 0).any():
        return features
    note = words.PINS_LEFT_OUT(Where(file=name), count=int((~kept).sum()))
    properties = features.properties[kept].reset_index(drop=True)
    return Features(features.geometries[kept], properties, features.crs, (*features.findings, note))


def _converted(layer: Layer) -> NDArray[Any]:
    def convert(points: FloatArray) -> FloatArray:
        if layer.crs is None and np.abs(points).max(initial=0) > 360:
            raise words.NO_CRS()
        return np.column_stack(transform_to_wgs84(points[:, 0], points[:, 1], layer.crs))

    return np.asarray(shapely.transform(layer.geometries, convert))


def distance_km(geometries: NDArray[Any], lat: float, lon: float, swapped: bool = False) -> float:
    """From a position to the nearest bounding box of the shapes, as they are or with axes swapped."""
    bounds = shapely.bounds(geometries)
    bounds = bounds[np.isfinite(bounds).all(axis=1)]
    west, south, east, north = (bounds[:, [1, 0, 3, 2]] if swapped else bounds).T
    if len(bounds) == 0 or max(north.max(), -south.min()) > 90:
        return float("inf")
    middle = (west + east) / 2
    near_lon = np.clip(middle + angle_difference_deg(lon, middle), west, east)
    return float(inverse(lat, lon, np.clip(lat, south, north), near_lon)[0].min())


def check_not_swapped(features: Features, lat: float, lon: float, name: str) -> None:
    """Refuse shapes that are far from the station at `lat`, `lon`, but near it with their axes swapped."""
    as_given_km = distance_km(features.geometries, lat, lon)
    if as_given_km > _FAR_KM and distance_km(features.geometries, lat, lon, True) < min(
        _FAR_KM, as_given_km / 3
    ):
        raise words.SWAPPED(distance=as_given_km).at(name)
