"""Land: shapes, the grid of squares, population and the territory that a transmitter occupies."""
