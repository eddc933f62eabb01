"""What follows from a project: pure functions in m, kN, kPa and degrees."""
