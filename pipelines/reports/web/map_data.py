"""What the web report's map draws: the layers, and the user's base map cut to the survey."""

import io
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import asdict, replace

import numpy as np
import shapely
from PIL import Image
from pyproj import CRS, Proj, Transformer
from shapely.geometry.base import BaseGeometry

from measure.readers.osm.extract import Extract
from measure.text import Lang, Text
from pipelines.render.exports.geojson import geometry_json
from pipelines.render.exports.layer import Layer
from pipelines.render.figures.basemap import BaseMap, Bounds, raster_pixels
from pipelines.render.figures.locality import place_names, strokes
from pipelines.reports.web.tables import Json

MAP_WORDS = {
    "legend": Text("Legend", "Условные обозначения"),
    "baseMap": Text("Base map", "Картографическая основа"),
    "zoomIn": Text("Zoom in", "Приблизить"),
    "zoomOut": Text("Zoom out", "Отдалить"),
    "km": Text("km", "км"),
    "m": Text("m", "м"),
}
"""What the map's own controls say."""
_DECIMALS = 6
_RASTER_PX = 2400
_MARGIN = 0.25
_LEAST_MARGIN_DEG = 0.02
_MERCATOR_LIMIT_DEG = 85.0
_VECTOR_TOLERANCE = 1e-4
"""As a share of the map's height."""
_METRES_PER_DEG = 111_000.0
_LOCALITY_MM, _FINEST_M_PER_MM = 900.0, 10.0
"""The extract is drawn as on a sheet of this height."""
_SCREEN_GAIN = 1.5
_BOUNDARIES = ("boundary_calculated", "boundary_corrected")
_OUTLINE_PX = 2.5
_SWAMPING_RATIO = 2


def first_shown(layers: Sequence[Layer], is_sfn: bool) -> list[Layer]:
    """The layers as the page opens. An SFN shows its one combined outline (§15в), with no bands.

    A lone station's band is off too where it would swamp the area, as it does in mountains.
    """
    sizes = {
        layer.name: max(one.geometry.area for one in layer.features)
        for layer in layers
        if layer.name in ("service_area", "uncertainty")
    }
    hidden = [*_BOUNDARIES] if is_sfn and "service_area" in sizes else []
    if is_sfn or sizes.get("uncertainty", 0) > _SWAMPING_RATIO * sizes.get("service_area", np.inf):
        hidden.append("uncertainty")
    shown = [replace(layer, visible=False) if layer.name in hidden else layer for layer in layers]
    return [_outlined(layer) if is_sfn and layer.name == "service_area" else layer for layer in shown]


def _outlined(layer: Layer) -> Layer:
    bold = [replace(one, style=replace(one.style, width=_OUTLINE_PX)) for one in layer.features]
    return replace(layer, features=bold)


def _finite(value: float) -> float | None:
    return value if np.isfinite(value) else None


class MapData:
    """Longitudes run on past ±180° from `centre_lon`, so that a survey across that meridian stays whole."""

    def __init__(self, centre_lon: float) -> None:
        self.centre_lon = centre_lon

    def _unwrapped(self, geometry: BaseGeometry) -> BaseGeometry:
        return shapely.transform(
            geometry, lambda points: points - np.round((points - (self.centre_lon, 0)) / 360) * (360, 0)
        )

    def _shape(self, geometry: BaseGeometry) -> object:
        return geometry_json(self._unwrapped(geometry), _DECIMALS)

    def layer(self, layer: Layer) -> Json:
        """A layer with its styles listed once."""
        styles = {style: number for number, style in enumerate(layer.styles())}
        features = [
            {
                "shape": self._shape(one.geometry),
                "label": one.label,
                "style": styles[one.style],
                "link": one.link,
            }
            | ({"number": one.properties["radial"]} if layer.name == "radials" else {})
            for one in layer.features
        ]
        described = {"name": layer.name, "title": layer.title, "visible": layer.visible}
        return described | {"styles": [asdict(style) for style in styles], "features": features}

    def base_map(self, base_map: BaseMap, layers: Sequence[Layer], lang: Lang) -> Json:
        """Pictures in Web Mercator and named shapes, around everything that the layers show."""
        shapes = [
            self._unwrapped(one.geometry) for layer in layers if layer.visible for one in layer.features
        ]
        west, south, east, north = shapely.total_bounds(shapes).tolist()
        across, up = (max(span * _MARGIN, _LEAST_MARGIN_DEG) for span in (east - west, north - south))
        south, north = max(south - up, -_MERCATOR_LIMIT_DEG), min(north + up, _MERCATOR_LIMIT_DEG)
        bounds = (west - across, south, east + across, north)
        features = []
        for vectors in (layer.within(bounds) for layer in base_map.vectors):
            simple = shapely.simplify(vectors.geometries, (north - south) * _VECTOR_TOLERANCE)
            features += [
                {"shape": self._shape(shape), "label": name}
                for shape, name in zip(simple, vectors.names, strict=True)
            ]
        return {
            "pictures": self._pictures(base_map, bounds),
            "corners": [[south, bounds[0]], [north, bounds[2]]],
            "features": features,
            "credit": base_map.credits(lang),
            "locality": base_map.extract and self._locality(base_map.extract, bounds, lang),
        }

    def _locality(self, extract: Extract, bounds: Bounds, lang: Lang) -> Json:
        """As finely as a page of a few megabytes allows, with the coarsest scale for each part."""
        span_m = (bounds[3] - bounds[1]) * _METRES_PER_DEG
        metres_per_mm = max(span_m / _LOCALITY_MM, _FINEST_M_PER_MM)
        lines = [
            {
                "shape": geometry_json(
                    self._unwrapped(shapely.GeometryCollection(list(shapes))), _DECIMALS - 1
                ),
                "coarsest": _finite(pen.coarsest_m_per_mm * _SCREEN_GAIN),
                "look": {
                    "color": pen.colour,
                    "weight": (weight := max(pen.width_pt * 1.8, 0.7)),
                    "dashArray": " ".join(f"{length * weight:.1f}" for length in pen.dashes) or None,
                    "fill": pen.fill is not None,
                    "fillColor": pen.fill,
                    "fillOpacity": 0.6,
                },
            }
            for pen, shapes in strokes(extract, bounds, metres_per_mm)
        ]
        places = [
            {
                "at": [row["lat"], row["lon"] - round((row["lon"] - self.centre_lon) / 360) * 360],
                "label": row["label"],
                "town": row["is_town"],
                "coarsest": _finite(row["coarsest_m_per_mm"] * _SCREEN_GAIN),
            }
            for row in place_names(extract, bounds, metres_per_mm, lang).to_dict("records")
        ]
        return {"strokes": lines, "places": places}

    def _pictures(self, base_map: BaseMap, bounds: Bounds) -> list[str]:
        crs = CRS(f"+proj=webmerc +lon_0={self.centre_lon} +datum=WGS84")
        xs, ys = Transformer.from_crs("EPSG:4326", crs, always_xy=True).transform(bounds[::2], bounds[1::2])
        spans = np.array([xs[1] - xs[0], ys[1] - ys[0]])
        width, height = np.ceil(spans / spans.max() * _RASTER_PX).astype(int).tolist()
        pictures, frame = [], (xs[0], ys[0], xs[1], ys[1])
        rasters = (raster_pixels(path, crs.to_wkt(), frame, width, height) for path in base_map.rasters)
        for pixels in (base_map.relief(Proj(crs), frame, width // 2 + 1, height // 2 + 1), *rasters):
            if pixels is not None:
                buffer = io.BytesIO()
                Image.fromarray(pixels).save(buffer, "WEBP", quality=80, method=1)
                pictures.append(f"data:image/webp;base64,{b64encode(buffer.getvalue()).decode('ascii')}")
        return pictures
