"""A survey's maps and plots."""
