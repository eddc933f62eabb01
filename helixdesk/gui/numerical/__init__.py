"""The Numerical view, and the process that its analyses run in."""
