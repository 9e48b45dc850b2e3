"""From raw files to measured places: sweeps, logs, tracks and the measuring chain."""
