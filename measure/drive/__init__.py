"""A drive as its logs tell it: where the van stood, how the stops are laid out, and levels on the move."""
