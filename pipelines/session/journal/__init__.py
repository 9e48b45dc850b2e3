"""The journal: its columns, and reading and writing it."""
