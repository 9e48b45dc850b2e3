"""`recheck`: a finished protocol against its own data."""
