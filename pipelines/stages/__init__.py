"""The stages of `process`. Each turns tables into tables and findings."""
