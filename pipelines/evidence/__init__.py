"""What stored surveys show of the land, and how sure they are of it."""
