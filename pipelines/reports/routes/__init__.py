"""The report, figures and layers of a driven route."""
