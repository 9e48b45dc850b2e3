"""A session folder: its settings and its journal."""
