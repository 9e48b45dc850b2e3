"""A journal drafted from the stops in the logs."""
