"""Propagation models, terrain profiles and the summing of fields, over arrays of many paths."""
