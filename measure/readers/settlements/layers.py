"""Layers of outlines and points: repaired with a finding, or refused by name."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.readers.gis import read_features
from measure.readers.gis.features import distance_km, without_pins
from measure.readers.headings import NO_OWN, OwnHeadings
from measure.readers.settlements import words
from measure.readers.settlements.columns import Listing
from measure.shapes import (
    Shape,
    ShapeArray,
    cut_at_antimeridian,
    needs_cutting,
    shape_array,
    union,
    unwrapped,
)
from measure.territory.overlaps import listed

_TYPES = shapely.GeometryType
_PLAIN_TYPES = (_TYPES.POINT, _TYPES.POLYGON, _TYPES.MULTIPOLYGON)


@dataclass(frozen=True, slots=True)
class Layer:
    """Valid shapes, cut at the antimeridian, with their properties."""

    shapes: ShapeArray
    listing: Listing
    findings: list[Finding]

    @property
    def land(self) -> Shape:
        """All its outlines as one shape."""
        return union(self.shapes)


@dataclass(frozen=True, slots=True)
class Anchor:
    """A station, the radius that it serves, and the farthest that land may be from it."""

    lat: float
    lon: float
    radius_km: float
    reach_km: float


def read_layer(path: Path, points: bool = False, own: OwnHeadings = NO_OWN) -> Layer:
    """A GIS file of polygons; with `points`, of points too."""
    features = read_features(path) if points else without_pins(read_features(path), path.name)
    shapes = shape_array(features.geometries)
    if not len(shapes):
        raise words.EMPTY_LAYER().at(path)
    listing = Listing.of_layer(path, features.properties, len(shapes), own)
    absent = shapely.is_missing(shapes) | shapely.is_empty(shapes)
    for row in np.flatnonzero(absent):
        listing.fault(words.NO_SHAPE(), int(row))
    shapes[absent] = shapely.box(0, 0, 1, 1)  # so that the other shapes are checked in the same run
    shapes, names = shapely.force_2d(shapes), listing.names()
    plain = np.isin(shapely.get_type_id(shapes), _PLAIN_TYPES[0 if points else 1 :])
    repaired: dict[str, str] = {}
    for row in np.flatnonzero(~plain | needs_cutting(shapes) | ~shapely.is_valid(shapes)):
        shapes[row], fault = _mended(shapes[row], points)
        if shapes[row].is_empty:
            listing.fault(words.NO_AREA(), int(row))
        if fault is not None:
            repaired[names[row]] = fault
    listing.check()
    findings = list(features.findings)
    if repaired:
        findings.append(
            words.REPAIRED(
                Where(file=path.name), names=listed(repaired), reason=next(iter(repaired.values()))
            )
        )
    return Layer(shapes, listing, findings)


def _mended(shape: Shape, points: bool) -> tuple[Shape, str | None]:
    """A usable shape, and what was invalid in it. A closed line is an outline; several points are one."""
    if points and shapely.get_dimensions(shape) == 0:
        spot = shapely.point_on_surface(shape)
        return shapely.Point((spot.x + 180) % 360 - 180, spot.y), None
    if shapely.get_dimensions(shape) == 1:
        rings = [part for part in shapely.get_parts(shape) if part.is_closed and len(part.coords) > 3]
        shape = shapely.MultiPolygon([shapely.Polygon(ring.coords) for ring in rings])
    whole = unwrapped(shape)
    return cut_at_antimeridian(shape), None if whole.is_valid else shapely.is_valid_reason(whole)


def check_near(shapes: ShapeArray, anchors: Sequence[Anchor], path: Path) -> None:
    """Refuse land that is out of every station's reach, or that only swapped axes bring into coverage."""
    parts = shapely.get_parts(shapes)
    apart = [(distance_km(parts, anchor.lat, anchor.lon), anchor) for anchor in anchors]
    if not anchors or any(km <= 2 * anchor.radius_km for km, anchor in apart):
        return
    swapped = any(distance_km(parts, one.lat, one.lon, swapped=True) <= one.radius_km for one in anchors)
    if swapped or all(km > anchor.reach_km for km, anchor in apart):
        cause = words.FAR_FROM_STATIONS(distance_km=min(km for km, _ in apart))
        raise InputError(cause, words.AXES_SWAPPED if swapped else words.CHECK_CRS, path)


def near_layer(
    path: str | Path | None, anchors: Sequence[Anchor], points: bool = False, own: OwnHeadings = NO_OWN
) -> Layer | None:
    """A layer that lies near the coverage, if a path is given."""
    if path is None:
        return None
    layer = read_layer(Path(path), points, own)
    check_near(layer.shapes, anchors, Path(path))
    return layer
