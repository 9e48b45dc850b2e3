"""Protocols, maps and exports. They read the stored tables and compute nothing."""
