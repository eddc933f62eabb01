"""Results as figures: plain shapes in the units on show, which any medium can draw."""
