"""Load–displacement curves."""
