"""Values that are impossible, or far out and unexplained (ruling R22)."""
