"""Inputs and outputs on disk."""
