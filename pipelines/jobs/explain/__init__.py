"""From a raw file and line to a verdict, step by step, out of the stored results."""
