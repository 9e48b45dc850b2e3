"""`mask`: a transmitter's spectrum against a spectrum mask."""
