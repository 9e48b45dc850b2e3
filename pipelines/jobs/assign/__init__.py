"""The job `assign`: channels for requirements."""
