"""Simulated instruments on loopback sockets, so that the real drivers run against them."""
