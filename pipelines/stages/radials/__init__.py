"""From places to zones, radii and the corrected boundary."""
