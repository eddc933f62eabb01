"""A group's whole result: checks, verdict, warnings, working, and capacity against depth."""
