"""One file for each method of finding a single anchor's capacity. `registry` lists them."""
