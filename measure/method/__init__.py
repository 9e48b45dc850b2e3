"""The Method as pure functions, one module for each step."""
