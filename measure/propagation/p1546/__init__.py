"""Recommendation ITU-R P.1546-6: point-to-area prediction from curves."""
