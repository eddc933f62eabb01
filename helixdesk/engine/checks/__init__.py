"""One file for each check, listed in `registry.py`."""
