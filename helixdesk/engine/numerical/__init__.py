"""A second opinion on one vertical anchor, by axisymmetric finite elements."""
