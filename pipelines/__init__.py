"""What a user asks for, built from `measure`."""
