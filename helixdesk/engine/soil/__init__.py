"""Stresses in the ground, and correlations between soil parameters."""
