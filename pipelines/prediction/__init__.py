"""The calculated coverage of a session: fields, boundaries, rasters and single paths."""
