"""The measured coverage map, which is outside the Method: the prediction, corrected by the measurements.

`build.py` makes a survey's `MeasuredMap`. Its `at` gives the field anywhere, `shares.py` the covered part
of any land or people, and `narrowing.py` the places where measuring would tell most. See `docs/coverage.md`.
"""
