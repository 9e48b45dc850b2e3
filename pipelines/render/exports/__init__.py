"""Layers and tables for other programs: Google Earth, QGIS and Excel."""
