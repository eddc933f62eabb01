"""Finds the lightest or cheapest helical anchors that pass every check."""
