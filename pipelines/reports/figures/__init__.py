"""Plots and maps as PNG pictures that read in black and white."""
