"""Measuring live in the van: `capture` and `devices`."""
