"""Bytes to typed values: one module for each format."""
