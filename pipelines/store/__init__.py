"""Stored results: schemas, manifest, atomic publishing and the cache."""
