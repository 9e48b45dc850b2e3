"""Each place's level and position, and whether it is usable, covered and served."""
