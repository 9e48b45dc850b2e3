"""`predict`: the calculated coverage, as rasters, boundaries and maps."""
