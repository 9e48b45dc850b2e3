"""Whether stored results still follow from the raw files."""
