"""`path`: the profile and the field of one path, and runs of reference cases."""
