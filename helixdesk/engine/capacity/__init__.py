"""What the ground holds: mechanisms, groups, the default curve and the design methods."""
