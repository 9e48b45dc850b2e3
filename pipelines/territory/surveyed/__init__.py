"""What stored surveys say about covered land, and how sure they are of it."""
