"""Shapes from GeoJSON, KML, KMZ, Shapefile, GeoPackage and MapInfo, in WGS84."""

from measure.readers.gis.features import Features, check_not_swapped
from measure.readers.gis.files import companion_files, gis_format, parse_features, read_features

__all__ = [
    "Features",
    "check_not_swapped",
    "companion_files",
    "gis_format",
    "parse_features",
    "read_features",
]
