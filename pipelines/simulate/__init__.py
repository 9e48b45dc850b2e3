"""A seeded world with known truth, surveys of it, and simulated instruments."""
