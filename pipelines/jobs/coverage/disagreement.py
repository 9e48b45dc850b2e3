"""Where the map and the Method's corrected boundary disagree."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
import shapely
from affine import Affine
from pyproj import Transformer
from rasterio.features import geometry_mask, shapes, sieve
from shapely.geometry import shape

from measure.arrays import BoolArray
from measure.propagation.ground import Raster
from measure.shapes import Shape, cut_at_antimeridian, union
from pipelines.evidence.survey import Survey
from pipelines.prediction.area import Area

Kind: TypeAlias = Literal["boundary_only", "map_only"]
_SURE = 0.95
_SMALLEST_PATCH_CELLS = 9


@dataclass(frozen=True, slots=True)
class Patch:
    """The land that only one of the two calls covered. The map's word is the likelier of its two."""

    kind: Kind
    sure: bool
    """Whether the map gives its word a probability of 95 % or more."""
    km2: float
    shape: Shape
    """In WGS84, without specks of under nine cells. `km2` counts those too."""


@dataclass(frozen=True, slots=True)
class Disagreement:
    """Over the cells that the map has."""

    boundary: Shape
    boundary_km2: float
    patches: list[Patch]

    def km2(self, kind: Kind, only_sure: bool = False) -> float:
        return sum(each.km2 for each in self.patches if each.kind == kind and (each.sure or not only_sure))


def corrected_boundary(survey: Survey, signal: str) -> "Shape | None":
    """The union of the stations' corrected boundaries; None where no radial corrects any."""
    if not any(row["radials_used"] for row in survey.rows("stations", signal)):
        return None
    rows = [row for row in survey.rows("service_area", signal) if row["kind"] == "corrected"]
    boundary = union(shapely.from_wkb(row["geometry"]) for row in rows if row["geometry"])
    return None if boundary.is_empty else boundary


def cells_within(area: Area, land: Shape) -> BoolArray:
    """The raster of the cells whose centres lie in a WGS84 shape."""
    plane = Transformer.from_crs(4326, area.epsg, always_xy=True)
    flat = shapely.transform(land, lambda points: np.column_stack(plane.transform(*points.T)))
    return np.asarray(geometry_mask([flat], area.inside.shape, area.transform, invert=True))


def disagreement(area: Area, probability: Raster, boundary: Shape) -> Disagreement:
    """`probability` is the map's whole raster."""
    inside, patches = cells_within(area, boundary), []
    sides: dict[Kind, BoolArray] = {
        "boundary_only": inside & (probability < 0.5),
        "map_only": ~inside & (probability >= 0.5),
    }
    certain = np.maximum(probability, 1 - probability) >= _SURE
    for kind, side in sides.items():
        for sure in (True, False):
            cells = side & (certain == sure)
            patches.append(Patch(kind, sure, float(cells.sum()) * area.cell_km2, _outline(area, cells)))
    return Disagreement(boundary, float((inside & np.isfinite(probability)).sum()) * area.cell_km2, patches)


def _outline(area: Area, cells: BoolArray) -> Shape:
    kept = (sieve(cells.astype(np.uint8), _SMALLEST_PATCH_CELLS) > 0) & cells
    return outline(kept, area.epsg, area.transform)


def outline(kept: BoolArray, epsg: int, transform: Affine) -> Shape:
    """Some cells of a raster as a WGS84 shape."""
    if not kept.any():
        return shapely.Polygon()
    flat: Any = shapely.multipolygons(
        [shape(part) for part, _ in shapes(kept.astype(np.uint8), kept, 4, transform)]
    )
    globe = Transformer.from_crs(epsg, 4326, always_xy=True)
    land: Shape = shapely.transform(flat, lambda points: np.column_stack(globe.transform(*points.T)))
    return cut_at_antimeridian(land) if land.bounds[2] - land.bounds[0] > 180 else land
