"""The tables of `session.toml`."""
