"""Territory questions: the population covered, the change between surveys, and the occupied area."""
