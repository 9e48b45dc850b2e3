"""`interference`: who interferes at a point or at a survey's jammed places, and whom a station harms."""
