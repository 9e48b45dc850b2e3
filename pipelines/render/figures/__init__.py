"""The canvas, base map and furniture of pictures that read in black and white."""
