"""What the user said: immutable and always valid."""
