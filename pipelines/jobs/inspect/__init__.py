"""What a file is and what was read from it: the `inspect` command."""
