"""The road driven between places."""
