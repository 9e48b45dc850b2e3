"""`tune`: measured against predicted, and the model corrected by the measurements."""
