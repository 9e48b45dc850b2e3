"""t2survey."""
