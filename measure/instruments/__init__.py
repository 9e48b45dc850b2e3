"""Live links to analysers, receivers and GNSS units. Only addresses that the caller names are opened."""
