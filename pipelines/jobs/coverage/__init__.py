"""`coverage`: the measured coverage map, which is outside the Method."""
