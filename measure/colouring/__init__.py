"""Giving channels to requirements so that no two in conflict clash. It knows no radio."""
