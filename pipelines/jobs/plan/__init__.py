"""`plan`: where to measure, and in what order."""
