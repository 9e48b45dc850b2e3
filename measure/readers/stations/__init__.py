"""Lists of stations for a planning study: their columns, and their reading and writing."""
