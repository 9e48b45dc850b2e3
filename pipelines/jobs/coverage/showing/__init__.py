"""The measured map as people see it: its document, and its part of the web report."""
