"""How far each session has come, read from what is stored. Nothing here writes or processes."""
