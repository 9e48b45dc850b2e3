"""Whom a station must be coordinated with, and whether it fits its plan entry."""
