"""From places to squares, the percentage served and the service area."""
