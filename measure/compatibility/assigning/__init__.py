"""Channels for requirements: which are available, which pairs conflict, and whether a plan holds."""
