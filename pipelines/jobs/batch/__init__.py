"""Many sessions, one data set and one summary."""
