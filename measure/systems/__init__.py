"""Broadcast systems: their modes, required C/N, thresholds and spectrum masks."""
