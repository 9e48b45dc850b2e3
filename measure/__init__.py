"""What is true of signals, files and land. Knows no session folder and no terminal."""
