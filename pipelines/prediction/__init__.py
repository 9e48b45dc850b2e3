"""The prediction engine: fields and calculated boundaries from a model and the terrain."""
