"""The Van screen."""
