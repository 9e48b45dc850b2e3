"""What the studies of interference, coordination and channels share: their inputs, maps and documents."""
