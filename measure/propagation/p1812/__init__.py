"""Recommendation ITU-R P.1812-8: path-specific prediction over a terrain profile."""
