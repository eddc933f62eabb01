"""Importing site data. Nothing here is loaded until a file is imported."""
