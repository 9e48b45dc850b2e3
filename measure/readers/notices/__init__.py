"""The Bureau's notice files for broadcasting: their syntax, and their reading and writing."""
