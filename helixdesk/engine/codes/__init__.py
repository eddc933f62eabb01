"""One file for each design code, listed in `registry.py`."""
