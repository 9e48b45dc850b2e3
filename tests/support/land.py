"""Shapes whose areas are known exactly, and files that hold them."""

import json

import numpy as np
import shapely
from scipy.integrate import quad

from measure.geodesy import WGS84

# Mid-latitude, the Arctic, across the antimeridian, and both at once in the south.
PLACES = [(47.0, 29.0), (70.0, 25.0), (65.0, 180.0), (-70.0, -179.99)]


def band_km2(south, north, width_deg):
    """The area between two parallels and two meridians, from the ellipsoid's radii of curvature."""

    def element(lat):
        return WGS84.b**2 * np.cos(lat) / (1 - WGS84.es * np.sin(lat) ** 2) ** 2

    return quad(element, np.radians(south), np.radians(north))[0] * np.radians(width_deg) / 1e6


def wrapped_box(west, south, east, north):
    """A box as many files hold it: longitudes in −180…180°, and not cut where they jump."""
    west, east = (west + 180) % 360 - 180, (east + 180) % 360 - 180
    return shapely.Polygon([(west, south), (east, south), (east, north), (west, north)])


def write_geojson(path, features):
    """`features` are shapes, or pairs of a shape and its properties."""
    pairs = [feature if isinstance(feature, tuple) else (feature, {}) for feature in features]
    written = [
        {"type": "Feature", "properties": properties, "geometry": shape and shapely.geometry.mapping(shape)}
        for shape, properties in pairs
    ]
    collection = {"type": "FeatureCollection", "features": written}
    path.write_text(json.dumps(collection, ensure_ascii=False), encoding="utf-8")
    return path


def write_raster(path, values, west, north, step, crs="EPSG:4326", nodata=None):
    """A GeoTIFF of square cells."""
    import rasterio

    size = {"height": values.shape[0], "width": values.shape[1], "count": 1, "dtype": values.dtype}
    placed = {"crs": crs, "transform": rasterio.Affine(step, 0, west, 0, -step, north), "nodata": nodata}
    with rasterio.open(path, "w", driver="GTiff", **size, **placed) as raster:
        raster.write(values, 1)
    return path
