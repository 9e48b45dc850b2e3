"""Terrain and land cover: SRTM HGT tiles and GeoTIFF files, joined into one grid."""
