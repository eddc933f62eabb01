"""Mechanisms, groups, displacement and checks."""
