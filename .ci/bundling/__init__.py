"""Builds what an offline Windows laptop needs. Runs on Linux or Windows, through `run.py`."""
