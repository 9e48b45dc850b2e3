"""The journal beside its stored results, for whoever looks it through and mends it."""
