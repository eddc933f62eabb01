"""What acts on each pile: load combinations, the cap, and the shaft as a beam."""
