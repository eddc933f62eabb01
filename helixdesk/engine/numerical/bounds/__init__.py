"""Lower and upper bounds by limit analysis."""
